//! Improvement: solving unknowns that functional dependencies and injectivity determine.
//!
//! It yields no evidence. The goals that it helps are then solved in the ordinary way.

use skolem_frontend::names::Name;
use skolem_systemf::syntax::{Role, deeper};

use super::Solver;
use super::scope::Solving;
use crate::constraint::{Claim, Goal};
use crate::context::Predicate;
use crate::env::{Equation, FamilySort, Search, only, pick};
use crate::ty::{Node, Ty, Tys};

/// How often one goal's improvement may lead to another. Equations that are not smaller would go on for ever.
const MOST_NESTED: u32 = 200;

impl Solver<'_> {
    /// Adds a goal that cannot be solved where two goals contradict each other.
    pub(super) fn improve(&mut self, goals: &mut Vec<Goal>) {
        let before = self.types.assignments;
        let implied = self.implied_goals(goals);
        let mut contradictions = self.improve_by_dependencies(&[goals, &implied[..]].concat());
        if self.types.assignments == before {
            self.improve_by_supposing(goals, &implied);
        }
        contradictions.retain(|found| !goals.iter().any(|goal| self.is_same_equality(goal, found)));
        goals.append(&mut contradictions);
    }

    fn is_same_equality(&self, first: &Goal, second: &Goal) -> bool {
        matches!((first.claim, second.claim), (Claim::Equal { left: a, right: b, .. }, Claim::Equal { left: c, right: d, .. })
            if self.types.all_same(&[a, b], &[c, d]) || self.types.all_same(&[a, b], &[d, c]))
    }

    /// Returns the contradictions that it finds.
    pub(super) fn improve_by_dependencies(&mut self, goals: &[Goal]) -> Vec<Goal> {
        let mut constraints: Vec<(Name, Tys)> = Vec::new();
        let mut equalities: Vec<(Ty, Ty)> = self.givens.rewrites().collect();
        let mut contradictions = Vec::new();
        for goal in goals {
            self.attend(goal.origin, goal.depth);
            (self.level, self.nested_improvements) = (goal.level, 0);
            match goal.claim {
                Claim::Holds { predicate, .. } => {
                    if let Predicate::Class(class, arguments) = self.classify(predicate)
                        && !self.env.class(class).dependencies.is_empty()
                    {
                        contradictions.extend(self.improve_constraint(class, &arguments, &constraints));
                        constraints.push((class, arguments));
                    }
                }
                Claim::Equal { role: Role::Nominal, left, right, .. } => {
                    for (call, result) in [(left, right), (right, left)] {
                        if let Some((family, arguments)) = self.types.split_family(call) {
                            contradictions.extend(self.improve_call(family, &arguments, result, &equalities));
                            equalities.push((call, result));
                        }
                    }
                }
                Claim::Equal { .. } => {}
            }
        }
        contradictions
    }

    /// Unifies as far as possible, and returns the parts that can never be equal.
    fn nudge(&mut self, left: &[Ty], right: &[Ty]) -> Vec<Goal> {
        let equate = |this: &mut Self| {
            for (&left, &right) in left.iter().zip(right) {
                this.origin.sides = Some((left, right));
                if this.unify_kinds_of(left, right) {
                    this.equate(left, right);
                }
            }
        };
        let mut stuck = self.capture(equate).1.goals;
        for goal in &stuck {
            self.improve_nested(goal);
        }
        let is_rigid = |ty| !self.types.has_family(ty) && !self.types.is_meta(ty);
        stuck
            .retain(|goal| matches!(goal.claim, Claim::Equal { left, right, .. } if is_rigid(left) && is_rigid(right)));
        stuck
    }

    /// What injectivity says may itself be about an injective family.
    fn improve_nested(&mut self, goal: &Goal) {
        let Claim::Equal { left, right, .. } = goal.claim else { return };
        for (call, result) in [(left, right), (right, left)] {
            if let Some((family, arguments)) = self.types.split_family(call)
                && self.nested_improvements < MOST_NESTED
            {
                self.nested_improvements += 1;
                deeper(|| self.improve_call(family, &arguments, result, &[]));
            }
        }
    }

    fn improve_constraint(&mut self, class: Name, arguments: &[Ty], wanted: &[(Name, Tys)]) -> Vec<Goal> {
        let givens = self.given_dictionaries(Some(class));
        let mut others: Vec<Tys> = givens.iter().map(|given| self.types.spine(given.0).1).collect();
        others.extend(wanted.iter().filter(|other| other.0 == class).map(|other| other.1.clone()));
        let instances = self.env.instances.get(&class).cloned().unwrap_or_default();
        let mut contradictions = Vec::new();
        let before = self.types.assignments;
        for (from, to) in &self.env.class(class).dependencies {
            let (known, determined) = (pick(arguments, from), pick(arguments, to));
            for other in &others {
                if self.types.all_same(&pick(other, from), &known) {
                    contradictions.extend(self.nudge(&determined, &pick(other, to)));
                }
            }
            // What was learnt may be enough for an assumption to solve the goal, whatever the instances say.
            if self.types.assignments != before {
                return contradictions;
            }
            for instance in instances.search(&self.types, &only(arguments, from), Search::Matching) {
                if !self.sees(instance.span) {
                    continue;
                }
                let (patterns, results) = (pick(&instance.arguments, from), pick(&instance.arguments, to));
                let Some(slots) = self.match_types(&instance.variables, &patterns, &known) else { continue };
                // If it matches already, new unknowns for the instance's variables would be no progress.
                let all = |first: &[Ty], second: &[Ty]| [first, second].concat();
                if self.match_types(&instance.variables, &all(&patterns, &results), &all(&known, &determined)).is_none()
                {
                    let values = self.complete_match(&instance.variables, &slots);
                    let results = self.types.instantiate_all(&results, &values);
                    contradictions.extend(self.nudge_towards(&determined, &results, &known));
                }
            }
        }
        contradictions
    }

    /// Like [`Solver::nudge`], where solving only the new unknowns in `outline` does not count as progress.
    /// Its other unknowns come from `source`.
    fn nudge_towards(&mut self, types: &[Ty], outline: &[Ty], source: &[Ty]) -> Vec<Goal> {
        let mut unknowns = self.types.free_variables(&[types, source].concat());
        unknowns.retain(|&variable| self.types.is_meta(variable));
        let progress = (self.types.assignments, self.types.outermost_assigned);
        let contradictions = self.nudge(outline, types);
        if !self.has_learnt(&unknowns) {
            (self.types.assignments, self.types.outermost_assigned) = progress;
        }
        contradictions
    }

    fn improve_call(&mut self, family: Name, arguments: &[Ty], result: Ty, equalities: &[(Ty, Ty)]) -> Vec<Goal> {
        let mut contradictions = Vec::new();
        let Some(declared) = self.env.types.get(&family).and_then(|declared| declared.family().cloned()) else {
            return contradictions;
        };
        let injective: Vec<usize> = (0..declared.injective.len()).filter(|&index| declared.injective[index]).collect();
        let determined = pick(arguments, &injective);
        for &(call, other_result) in equalities.iter().chain(&[(result, result)]) {
            let Some((_, other)) = self.types.split_family(call).filter(|other| other.0 == family) else { continue };
            if self.types.all_same(&other, arguments) {
                contradictions.extend(self.nudge(&[result], &[other_result]));
            } else if self.types.same(result, other_result) {
                contradictions.extend(self.nudge(&determined, &pick(&other, &injective)));
                let (lefts, rights): (Vec<_>, Vec<_>) =
                    declared.builtin.iter().flat_map(|&it| self.cancel(it, arguments, &other)).unzip();
                self.nudge(&lefts, &rights);
            }
        }
        if let Some(builtin) = declared.builtin {
            let (lefts, rights): (Vec<_>, Vec<_>) = self.invert(builtin, arguments, result).into_iter().unzip();
            self.nudge(&lefts, &rights);
            return contradictions;
        }
        if injective.is_empty() || matches!(self.types.view(result), Node::Meta(_)) {
            return contradictions;
        }
        let equations = self.env.equations.get(&family).cloned().unwrap_or_default();
        for equation in equations.iter() {
            if !self.sees(equation.span) {
                continue;
            }
            let Some(patterns) = self.arguments_for_result(equation, result) else { continue };
            let mut earlier = equation.conflicts.iter().map(|&branch| &equations[branch as usize]);
            if declared.sort != FamilySort::Closed || earlier.all(|other| self.is_apart(other, &patterns)) {
                self.nudge_towards(&determined, &pick(&patterns, &injective), &[result]);
            }
        }
        contradictions
    }

    /// What an equation's arguments must look like if it is to give this result.
    fn arguments_for_result(&mut self, equation: &Equation, result: Ty) -> Option<Vec<Ty>> {
        let values = self.nested(|this| this.fresh_instances(&equation.variables));
        let right = self.types.instantiate(equation.result, &values);
        let progress = (self.types.assignments, self.types.outermost_assigned);
        let fits = self.match_outside_families(right, result, &values);
        (self.types.assignments, self.types.outermost_assigned) = progress;
        fits.then(|| self.types.instantiate_all(&equation.arguments, &values))
    }

    /// Solves `unknowns` so that the pattern looks like the target. A family call may be anything.
    fn match_outside_families(&mut self, pattern: Ty, target: Ty, unknowns: &[Ty]) -> bool {
        let pattern = self.types.expand(pattern);
        if unknowns.contains(&pattern) {
            return self.unify_kinds_of(pattern, target) && self.try_assign(pattern, target);
        }
        if self.types.split_family(pattern).is_some() || self.types.split_family(target).is_some() {
            return true;
        }
        match self.split_both(pattern, target) {
            Some([(f, a), (g, b)]) => {
                deeper(|| self.match_outside_families(f, g, unknowns) && self.match_outside_families(a, b, unknowns))
            }
            _ => self.types.same(pattern, target),
        }
    }

    /// Solves unknowns so as to make the types equal, if that could be. A call of a family could be anything.
    pub fn pre_unify(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.types.expand(left), self.types.expand(right));
        if self.types.same(left, right) {
            return true;
        }
        deeper(|| match (self.types.node(left), self.types.node(right)) {
            (Node::Meta(_), _) | (_, Node::Meta(_)) => {
                let (unknown, ty) = if self.types.is_meta(left) { (left, right) } else { (right, left) };
                let kinds = (self.kind_of(unknown), self.kind_of(ty));
                let fits = self.pre_unify(kinds.0, kinds.1);
                if fits && self.types.is_meta(unknown) && !self.types.free_variables(&[ty]).contains(&unknown) {
                    self.types.assign(unknown, ty);
                }
                fits
            }
            (Node::Family(_), _) | (_, Node::Family(_)) => {
                let calls = self.types.split_family(left).zip(self.types.split_family(right));
                let Some((first, second)) = calls.filter(|(first, second)| first.0 == second.0) else { return true };
                let [lefts, rights] =
                    [first, second].map(|(family, arguments)| self.env.injective_arguments(family, &arguments));
                lefts.into_iter().zip(rights).all(|(left, right)| self.pre_unify(left, right))
            }
            _ => match self.split_both(left, right) {
                Some([(f, a), (g, b)]) => self.pre_unify(f, g) && self.pre_unify(a, b),
                _ => false,
            },
        })
    }
}
