//! What becomes of the goals that can never be solved: they refuse the module, or raise an exception when they are needed.

use std::mem::take;

use super::Solver;
use crate::constraint::{Claim, Goal, Reason};
use crate::ir::{Proof, TermNode};
use crate::problem::Search;

impl Solver<'_> {
    /// Gives each goal its false evidence, if it may have any. Says whether all may.
    pub(super) fn defer(&mut self, goals: &[Goal]) -> bool {
        // Types hold no casts, so nothing could raise an exception in place of an equality between kinds.
        let is_about_kinds =
            |goal: &&Goal| matches!(goal.origin.reason, Reason::Kind(_)) || self.kind_goals.contains(&goal.origin.span);
        let refused: rustc_hash::FxHashSet<_> = goals
            .iter()
            .filter(|it| !self.problems.deferring.type_errors || is_about_kinds(it))
            .map(|it| it.origin.span)
            .collect();
        for goal in goals.iter().filter(|goal| !refused.contains(&goal.origin.span)) {
            let (span, predicate) = (goal.origin.span, self.predicate_of(goal));
            self.problems.deferring.goals.entry(span).or_insert(predicate);
            match goal.claim {
                Claim::Holds { evidence, .. } => self.ir.fill(evidence, TermNode::Deferred(span, predicate)),
                Claim::Equal { left, right, proof, .. } => {
                    let deferred = self.ir.proof(Proof::Deferred(span, left, right));
                    self.ir.prove(proof, deferred);
                }
            }
        }
        refused.is_empty()
    }

    /// Tells each hole what is still asked of its type.
    pub(super) fn pass_to_holes(&mut self, goals: &[Goal]) {
        let mut problems = take(&mut self.problems);
        for (_, hole) in problems.holes_mut(0).filter(|(_, hole)| matches!(hole.search, Search::Pending(..))) {
            let mut unknowns = self.types.free_variables(&[hole.ty]);
            unknowns.retain(|&variable| self.types.is_meta(variable));
            for goal in goals {
                if let Claim::Holds { predicate, .. } = goal.claim
                    && unknowns.iter().any(|&unknown| self.types.mentions(predicate, unknown))
                    && !hole.needs.iter().any(|&known| self.types.same(known, predicate))
                {
                    hole.needs.push(predicate);
                }
            }
        }
        self.problems = problems;
    }
}
