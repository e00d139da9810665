//! Improvement by supposing that the goals hold.
//!
//! With `class (Up (Down a) ~ a) => Convert a`, the goals `Convert t` and `Down t ~ Int8` are both
//! stuck. But if they are ever solved then `Up Int8 ~ t` holds, so that is the only choice for `t`.
//! The goals are therefore copied, with their superclasses, and the copies rewrite one another.
//! Only the solutions of unknowns are kept: no evidence from here reaches Core.

use std::mem::take;

use skolem_systemf::syntax::Role;

use super::Solver;
use super::dictionary::Solved;
use crate::constraint::{Claim, Goal};
use crate::context::Predicate;
use crate::ty::Ty;

/// How often the copies are gone over. Each round but the last finds a new equation.
const MOST_ROUNDS: usize = 8;

impl Solver<'_> {
    /// The goals' superclasses that could say something about a type, each as a goal that nothing needs.
    pub(super) fn implied_goals(&mut self, goals: &[Goal]) -> Vec<Goal> {
        let mut implied = Vec::new();
        for goal in goals {
            let Claim::Holds { predicate, .. } = goal.claim else { continue };
            if !self.may_improve(predicate) {
                continue;
            }
            for predicate in self.with_superclasses(&[predicate]).into_iter().skip(1) {
                implied.push(self.copy_goal(goal, predicate));
            }
        }
        implied
    }

    /// Whether a constraint or a superclass of it may be an equality or have a dependency.
    pub(super) fn may_improve(&self, predicate: Ty) -> bool {
        !matches!(self.classify(predicate), Predicate::Irreducible)
            && self.implies_any(predicate, |implied| match implied {
                Predicate::Class(class, _) => self.env.classes.get(class).is_some_and(|it| !it.dependencies.is_empty()),
                Predicate::Quantified => false,
                _ => true,
            })
    }

    pub(super) fn improve_by_supposing(&mut self, goals: &[Goal], implied: &[Goal]) {
        let is_equation = |goal: &Goal| match goal.claim {
            Claim::Equal { role: Role::Nominal, left, right, .. } => {
                self.types.split_family(left).or(self.types.split_family(right)).is_some()
            }
            _ => false,
        };
        if implied.is_empty() && !goals.iter().any(is_equation) {
            return;
        }
        let predicates: Vec<_> = goals.iter().map(|goal| self.predicate_of(goal)).collect();
        let mut unknowns = self.types.free_variables(&predicates);
        unknowns.retain(|&variable| self.types.is_meta(variable));
        if unknowns.is_empty() {
            return;
        }
        let (givens, was_supposing) = (self.givens.clone(), std::mem::replace(&mut self.is_supposing, true));
        let (outer, progress) = (take(&mut self.wanted), (self.types.assignments, self.types.outermost_assigned));
        let mut copies: Vec<_> = goals.iter().zip(predicates).map(|(goal, it)| self.copy_goal(goal, it)).collect();
        copies.extend(implied);
        self.rewrite_one_another(copies, &unknowns);
        if !self.has_learnt(&unknowns) {
            (self.types.assignments, self.types.outermost_assigned) = progress;
        }
        (self.givens, self.wanted, self.is_supposing) = (givens, outer, was_supposing);
    }

    pub(super) fn copy_goal(&mut self, goal: &Goal, predicate: Ty) -> Goal {
        Goal { claim: Claim::Holds { predicate, evidence: self.ir.hole() }, ..*goal }
    }

    /// Whether the unknowns have become anything but distinct unknowns.
    pub(super) fn has_learnt(&self, unknowns: &[Ty]) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        !unknowns.iter().all(|&unknown| self.types.is_meta(unknown) && seen.insert(self.types.expand(unknown)))
    }

    /// Stops as soon as one of the `unknowns` is solved, which may make a supposed equation cyclic.
    fn rewrite_one_another(&mut self, mut copies: Vec<Goal>, unknowns: &[Ty]) {
        let mut supposed: Vec<(Goal, Ty, Ty)> = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let (known, mut stuck, mut has_new) = (self.types.assignments, Vec::new(), false);
            for copy in take(&mut copies) {
                self.solve_goal(copy, &mut Solved::default());
                let left_over = take(&mut self.wanted.goals);
                if self.has_learnt(unknowns) {
                    return;
                }
                // All but the first may mention what the first is about to rewrite.
                let mut is_fresh = true;
                for goal in left_over {
                    match self.as_equation(&goal).filter(|_| is_fresh) {
                        Some((call, result)) => {
                            (is_fresh, has_new) = (false, true);
                            for (evicted, left, right) in
                                supposed.extract_if(.., |it| self.types.contains(it.1, call)).collect::<Vec<_>>()
                            {
                                self.retract(left);
                                let predicate = self.equality_predicate(Role::Nominal, left, right);
                                stuck.push(self.copy_goal(&evicted, predicate));
                            }
                            self.suppose(call, result);
                            supposed.push((goal, call, result));
                        }
                        None => stuck.push(goal),
                    }
                }
            }
            copies = stuck;
            if !has_new && self.types.assignments == known {
                break;
            }
        }
        copies.extend(supposed.into_iter().map(|(goal, ..)| goal));
        self.improve_by_dependencies(&copies);
    }

    /// A stuck goal as a family call and what it must be.
    fn as_equation(&self, goal: &Goal) -> Option<(Ty, Ty)> {
        let Claim::Equal { role: Role::Nominal, left, right, .. } = goal.claim else { return None };
        let is_rule =
            |&(call, result): &(Ty, Ty)| self.types.split_family(call).is_some() && !self.types.contains(result, call);
        [(left, right), (right, left)].into_iter().find(is_rule)
    }
}
