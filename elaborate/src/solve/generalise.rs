//! Choosing what an inferred type quantifies over.

use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Solver;
use super::scope::Solving;
use super::superclasses::Occasion;
use crate::constraint::{Assumer, Claim, Goal, Wanted};
use crate::env::Features;
use crate::ir::{ScopeId, Var};
use crate::problem::KindFault;
use crate::ty::{Flags, Level, Node, Provenance, Ty, Variable, Visibility};

#[derive(Default)]
pub struct Quantified {
    pub skolems: Vec<Ty>,
    pub dictionaries: Vec<Var>,
    pub scope: Option<ScopeId>,
    /// The constraints that partial signatures state.
    pub declared: Vec<Ty>,
}

/// Which constraints an inferred type may have.
#[derive(Default)]
pub struct Quantifying {
    /// Under the monomorphism restriction no constrained variable is generalised.
    pub is_restricted: bool,
    /// Those that partial signatures state.
    pub declared: Vec<Ty>,
    /// Whether there may be no others.
    pub is_complete: bool,
    /// Whether the variables that have a default get it first, as for `:type +d`.
    pub takes_defaults: bool,
}

impl Solver<'_> {
    /// Generalises types that were inferred one level deeper, and passes on the constraints that remain.
    pub fn generalise(&mut self, wanted: Wanted, types: &[Ty], plan: Quantifying, span: Span) -> Quantified {
        // As in GHC, instances are used here even where an enclosing signature gives the very constraint.
        self.is_generalising = !plan.is_restricted;
        let mut wanted = self.solve_in_open_scopes(wanted, false);
        if self.want_superclasses(&mut wanted, Occasion::Generalising) {
            wanted = self.solve_in_open_scopes(wanted, false);
        }
        while plan.takes_defaults && self.nested(|this| this.apply_defaults(&wanted)) {
            wanted = self.solve_in_open_scopes(wanted, false);
        }
        self.is_generalising = false;
        let mut candidates = self.quantifiable(&wanted, self.level);
        // Whatever its guide says, GHC 9.10 gives a call stack only to a binding whose signature asks for one.
        candidates.retain(|&predicate| !self.is_call_stack(predicate) && !self.is_for_tag_to_enum(predicate));
        let mut fixed = self.determined_from_outside(&candidates);
        if self.uses(Features::REPRESENTATIONS) {
            fixed.extend(self.unknowns_of_wrong_kind(&wanted));
        }
        if plan.is_restricted {
            fixed.append(&mut candidates);
        } else if plan.is_complete {
            candidates.clear();
        }
        for ty in fixed {
            self.promote(ty);
        }
        let (metas, inferred) = self.connected(&[types, &plan.declared].concat(), &candidates);
        let context = [&plan.declared[..], &inferred].concat();
        self.region(|this, region| {
            this.descend(region);
            let skolems = this.skolemise_metas(&metas, &[types, &context].concat(), span);
            let context = this.without_implied(&context);
            let (dictionaries, scope) = this.assume_context(region, &context, span, Assumer::Signature);
            this.wanted.append(wanted);
            Quantified { skolems, dictionaries, scope, declared: plan.declared }
        })
    }

    /// Assumes for both sides of a rule, which were inferred one level deeper, all that its left side asks for. That
    /// includes what an instance would give, since a match of the left side takes the dictionary that it finds there.
    pub fn generalise_rule(&mut self, left: Wanted, mut right: Wanted, types: &[Ty], span: Span) {
        let is_class = |goal: &Goal| matches!(goal.claim, Claim::Holds { .. });
        let classes = Wanted { goals: left.goals.iter().copied().filter(is_class).collect(), ..Wanted::default() };
        // The type variables that the rule binds are skolems of that deeper level.
        let own_level = self.level + 1;
        let mut context = self.quantifiable(&classes, own_level);
        self.is_generalising = true;
        let mut left = self.solve_in_open_scopes(left, false);
        self.is_generalising = false;
        left.goals.retain(|goal| !is_class(goal));
        context.extend(self.quantifiable(&left, own_level));
        context.retain(|&predicate| !self.is_call_stack(predicate));
        let types = [types, &context].concat();
        let (unknowns, _) = self.connected(&types, &[]);
        self.region(|this, region| {
            this.descend(region);
            this.skolemise_metas(&unknowns, &types, span);
            this.assume_context(region, &context, span, Assumer::Signature);
            right.append(left);
            this.wanted.append(right);
        });
    }

    /// The goals, with those of inner scopes. Unless `past_equalities`, a scope with equalities keeps its own.
    pub fn approximate(&self, wanted: &Wanted, past_equalities: bool) -> Vec<Goal> {
        let (mut goals, mut pending) = (Vec::new(), vec![wanted]);
        while let Some(wanted) = pending.pop() {
            goals.extend(&wanted.goals);
            let open =
                wanted.implications.iter().filter(|inner| past_equalities || !self.scopes[inner.scope].has_equalities);
            pending.extend(open.rev().map(|inner| &inner.wanted));
        }
        goals
    }

    /// Those that would be solved but for their kinds. As variables of the type they would hide that from the message.
    fn unknowns_of_wrong_kind(&mut self, wanted: &Wanted) -> Vec<Ty> {
        let mut unknowns = Vec::new();
        for goal in &wanted.goals {
            let Claim::Equal { role: Role::Nominal, left, right, .. } = goal.claim else { continue };
            if self.kinds_clash(left, right) {
                unknowns.extend([left, right].into_iter().filter(|&side| self.types.is_meta(side)));
            }
        }
        unknowns
    }

    /// The goals that could be assumed instead. They have no skolem that is deeper than `level`.
    fn quantifiable(&mut self, wanted: &Wanted, level: Level) -> Vec<Ty> {
        let mut candidates: Vec<Ty> = Vec::new();
        let mut seen = rustc_hash::FxHashMap::<u64, Vec<Ty>>::default();
        let goals = self.approximate(wanted, false);
        // Assuming `F a ~ Int` and `F a ~ Bool` would prove the contradiction that they led to.
        let is_contradictory = goals.iter().any(|goal| {
            matches!(goal.claim, Claim::Equal { role: Role::Nominal, left, right, .. }
    if self.types.head_con(left).and(self.types.head_con(right)).is_some())
        });
        for goal in goals {
            if let Claim::Equal { role: Role::Nominal, left, right, .. } = goal.claim
                && (is_contradictory || self.types.split_family(left).or(self.types.split_family(right)).is_none())
            {
                continue;
            }
            let predicate = self.predicate_of(&goal);
            let is_inner = |part, node| matches!(node, Node::Skolem(_)) && self.types.level(part) > level;
            let alike = seen.entry(self.types.rough_hash(predicate)).or_default();
            if !self.types.any(predicate, Flags::SKOLEM, is_inner)
                && self.custom_error(predicate).is_none()
                && !alike.iter().any(|&other| self.types.same(other, predicate))
            {
                alike.push(predicate);
                candidates.push(predicate);
            }
        }
        candidates
    }

    /// The variables that equalities and functional dependencies tie to constants or to the types of the enclosing scope.
    fn determined_from_outside(&mut self, candidates: &[Ty]) -> Vec<Ty> {
        let mut outer = self.types.free_variables(candidates);
        outer.retain(|&variable| self.types.level(variable) <= self.level);
        // The name of an implicit parameter determines its type only where it is bound.
        let candidates =
            &Vec::from_iter(candidates.iter().copied().filter(|&it| self.as_implicit_parameter(it).is_none()));
        let may_determine = candidates.iter().any(|&predicate| self.may_improve(predicate));
        if may_determine { self.close_under_dependencies(outer, candidates) } else { outer }
    }

    /// The inner unknowns of the types, with the implicit parameters and the constraints that reach those unknowns, directly or through one another.
    pub fn connected(&mut self, types: &[Ty], candidates: &[Ty]) -> (Vec<Ty>, Vec<Ty>) {
        let inner = |this: &Self, types: &[Ty]| {
            let mut variables = this.types.free_variables(types);
            variables.retain(|&variable| this.types.level(variable) > this.level);
            variables
        };
        let mut variables: indexmap::IndexSet<Ty> = inner(self, types).into_iter().collect();
        let mut waiting: Vec<_> = candidates.iter().map(|&predicate| Some(inner(self, &[predicate]))).collect();
        for (own, &predicate) in waiting.iter_mut().zip(candidates) {
            if self.as_implicit_parameter(predicate).is_some() || types.contains(&predicate) {
                variables.extend(own.take().into_iter().flatten());
            }
        }
        while let Some(found) = waiting.iter_mut().find(|own| own.iter().flatten().any(|it| variables.contains(it))) {
            variables.extend(found.take().into_iter().flatten());
        }
        let context = candidates.iter().zip(&waiting).filter(|(_, own)| own.is_none()).map(|(&predicate, _)| predicate);
        (variables.into_iter().collect(), context.collect())
    }

    /// The unknowns of the current level in the types.
    pub fn own_unknowns(&self, types: &[Ty]) -> Vec<Ty> {
        let mut unknowns = self.types.free_variables(types);
        unknowns.retain(|&variable| self.types.is_meta(variable) && self.types.level(variable) >= self.level);
        unknowns
    }

    /// Turns the unknowns of the current level into skolems.
    pub fn generalise_kinds(&mut self, span: Span, types: &[Ty]) -> Vec<Ty> {
        self.retry_kinds();
        let unknowns = self.own_unknowns(types);
        self.skolemise_metas(&unknowns, types, span)
    }

    /// Like [`Solver::generalise_kinds`] for the patterns of an equation, which may match any representation.
    pub fn generalise_patterns(&mut self, span: Span, patterns: &[Ty]) {
        self.retry_kinds();
        let unknowns = self.own_unknowns(patterns);
        self.skolemise_all(&unknowns, patterns, span);
    }

    /// Like [`Solver::skolemise_all`], but a representation gets its default.
    pub fn skolemise_metas(&mut self, variables: &[Ty], within: &[Ty], span: Span) -> Vec<Ty> {
        if self.uses(Features::REPRESENTATIONS) {
            self.default_representations(variables);
        }
        self.skolemise_all(variables, within, span)
    }

    /// Solves each unknown among the variables with a new skolem of the current level.
    ///
    /// Without `PolyKinds`, one that is used as a kind in `within` becomes `Type`.
    fn skolemise_all(&mut self, variables: &[Ty], within: &[Ty], span: Span) -> Vec<Ty> {
        if !self.settings.poly_kinds && !variables.is_empty() {
            let all = self.types.free_variables(&[variables, within].concat());
            let mut kinds: Vec<_> = all.iter().map(|&variable| self.types.kind_and_level(variable).0).collect();
            kinds.extend(within.iter().flat_map(|&ty| self.kinds_within(ty)).collect::<Vec<_>>());
            let in_kinds: Vec<_> =
                self.types.free_variables(&kinds).into_iter().filter(|it| variables.contains(it)).collect();
            self.default_kinds(&in_kinds);
            let is_open = |&&it: &&Ty| self.types.meta(it).is_some_and(|meta| !meta.is_solved && !meta.variable_only);
            if let Some((_, &ty)) = in_kinds.iter().find(is_open).zip(within.last()) {
                self.report(span, KindFault::Undetermined(ty));
            }
        }
        let mut skolems: Vec<Ty> = Vec::new();
        let mut taken = rustc_hash::FxHashSet::default();
        let mut letters = (0..).map(|index: u32| match (char::from(b'a' + (index % 26) as u8), index / 26) {
            (letter, 0) => letter.to_string(),
            (letter, round) => format!("{letter}{round}"),
        });
        for &variable in variables {
            let Some(&meta) = self.types.meta(variable).filter(|meta| !meta.is_solved) else { continue };
            let mut name = meta.name.filter(|&name| taken.insert(name));
            while name.is_none() {
                name = letters.next().map(|text| self.symbol(&text)).filter(|&name| taken.insert(name));
            }
            let Some(name) = name else { continue };
            let binder = Variable { name, kind: meta.kind, visibility: Visibility::Inferred };
            let skolem = self.fresh_skolem(binder, span, Provenance::Inferred);
            self.types.assign(variable, skolem);
            skolems.push(skolem);
        }
        skolems
    }

    /// Solves with `Type` each unknown that could be it.
    pub fn default_kinds(&mut self, variables: &[Ty]) {
        for &variable in variables {
            if let Some(&meta) = self.types.meta(variable)
                && !meta.is_solved
                && !meta.variable_only
                && self.unify_kinds(meta.kind, Ty::TYPE)
            {
                self.types.assign(variable, Ty::TYPE);
            }
        }
    }
}
