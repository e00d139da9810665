//! Asking, once a module is solved, whether something more would have held at one of its places.

use std::mem::{replace, take};

use skolem_systemf::syntax::Role;

use super::{Solver, Solving};
use crate::constraint::{Claim, Goal, Implication, Wanted};
use crate::ir::ScopeId;
use crate::problem::Fault;
use crate::ty::{Flags, Level, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trial {
    Holds,
    Fails,
    /// It met a limit, as others are likely to.
    GivesUp,
}

/// Whether all that `ask` asks for holds within the scopes. It reports nothing, but does solve the unknowns that it meets.
pub fn try_within<'a, S: Solving<'a>>(
    owner: &mut S,
    scopes: &[ScopeId],
    level: Level,
    ask: impl FnOnce(&mut S),
) -> Trial {
    let solver = owner.solver();
    let refining = scopes.iter().map(|&id| &solver.scopes[id]).filter(|scope| scope.has_equalities);
    let equality_level = refining.map(|scope| scope.level).max().unwrap_or(0);
    let outer = (replace(&mut solver.equality_level, equality_level), take(&mut solver.problems), solver.features);
    let (_, wanted) = owner.at_level(level, |owner| owner.capture(ask));
    let solver = owner.solver();
    solver.equality_level = outer.0;
    let holds = !wanted.goals.iter().any(|goal| solver.is_plain_clash(goal)) && solver.holds_within(scopes, wanted);
    let problems = replace(&mut solver.problems, outer.1);
    solver.features = outer.2;
    if problems.iter().any(|problem| matches!(problem.fault, Fault::Limit(_))) {
        Trial::GivesUp
    } else if holds && !problems.has_error() {
        Trial::Holds
    } else {
        Trial::Fails
    }
}

impl Solver<'_> {
    pub fn innermost_scope(&self) -> Option<ScopeId> {
        self.open.last().map(|open| open.scope)
    }

    /// The scopes that inference is in, from the outside in.
    pub fn open_scopes(&self) -> Vec<ScopeId> {
        self.open.iter().map(|open| open.scope).collect()
    }

    /// The types with new unknowns for their own, so that a trial leaves those as they are.
    pub fn with_new_unknowns(&mut self, types: &[Ty]) -> Vec<Ty> {
        let mut copies = rustc_hash::FxHashMap::default();
        let mut copy = |ty| {
            self.types.replace(ty, Flags::META, |types, part| {
                types
                    .meta(part)
                    .is_some_and(|it| !it.is_solved)
                    .then(|| *copies.entry(part).or_insert_with(|| types.copy_meta(part)))
            })
        };
        types.iter().map(|&ty| copy(ty)).collect()
    }

    /// Spares most trials the work of entering the scopes.
    fn is_plain_clash(&self, goal: &Goal) -> bool {
        let Claim::Equal { role: Role::Nominal, left, right, .. } = goal.claim else { return false };
        matches!((self.types.head_con(left), self.types.head_con(right)), (Some(one), Some(other)) if one != other)
    }

    fn holds_within(&mut self, scopes: &[ScopeId], wanted: Wanted) -> bool {
        if wanted.is_empty() {
            return true;
        }
        let enclose = |wanted, &scope| Wanted { goals: Vec::new(), implications: vec![Implication { scope, wanted }] };
        let mut wanted = scopes.iter().rev().fold(wanted, enclose);
        loop {
            wanted = self.solve(wanted);
            if wanted.is_empty() || !self.apply_defaults(&wanted) {
                return wanted.is_empty();
            }
        }
    }
}
