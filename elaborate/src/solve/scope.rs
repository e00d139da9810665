//! The scopes that signatures and matches open during inference, each with what it assumes.

use std::mem::{replace, take};

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{Implication, Solver, Wanted};
use crate::context::Elaborator;
use crate::ir::{Co, ProofId, Term};
use crate::ty::{Level, Predicate, Ty};

#[derive(Clone, Copy)]
pub enum Given {
    Holds(Ty, Term),
    Equal(Role, Ty, Ty, Co),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeId(u32);

/// A part of the program in which more is known.
pub struct Scope {
    pub level: Level,
    pub givens: Vec<Given>,
    pub span: Span,
    /// The constructor whose match opens it.
    pub constructor: Option<Name>,
    /// The head of the instance whose context it holds.
    pub instance_head: Option<Ty>,
    /// Coercion variables, each with the boxed equality that holds it.
    pub unpackings: Vec<(ProofId, Term)>,
    /// Whether it says something about the types of the world outside, which are then untouchable in it.
    pub has_equalities: bool,
    /// Whether it equates kinds, which the solver then cannot use.
    pub has_kind_equality: bool,
}

pub(super) struct OpenScope {
    pub scope: ScopeId,
    outer: Wanted,
    outer_equality_level: Level,
}

/// A depth of scopes to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    open: usize,
    refining_matches: usize,
    level: Level,
}

impl Solver {
    pub fn scope(&self, scope: ScopeId) -> &Scope {
        &self.scopes[scope.0 as usize]
    }

    pub fn scope_mut(&mut self, scope: ScopeId) -> &mut Scope {
        &mut self.scopes[scope.0 as usize]
    }

    /// The scopes around the place that inference has reached, from the outside in.
    pub fn open_scopes(&self) -> Vec<ScopeId> {
        self.open.iter().map(|open| open.scope).collect()
    }
}

impl Elaborator<'_> {
    pub fn mark(&self) -> Mark {
        Mark { open: self.solver.open.len(), refining_matches: self.wobbly.matches.len(), level: self.level }
    }

    /// Opens a scope with these assumptions, if there are any. The caller has raised the level.
    pub fn assume(&mut self, givens: Vec<Given>, span: Span, constructor: Option<Name>) -> Option<ScopeId> {
        if givens.is_empty() {
            return None;
        }
        let has_equalities = givens.iter().any(|given| match *given {
            Given::Holds(predicate, _) => self.may_hold_equality(predicate),
            Given::Equal(..) => true,
        });
        let (scope, level, solver) = (ScopeId(self.solver.scopes.len() as u32), self.level, &mut self.solver);
        let unpackings = Vec::new();
        solver.scopes.push(Scope {
            level,
            givens,
            span,
            constructor,
            instance_head: None,
            unpackings,
            has_equalities,
            has_kind_equality: false,
        });
        let outer = take(&mut solver.wanted);
        solver.open.push(OpenScope { scope, outer, outer_equality_level: solver.equality_level });
        if has_equalities {
            solver.equality_level = level;
        }
        Some(scope)
    }

    /// Closes the scopes opened since the mark, and goes back to its level.
    pub fn leave(&mut self, mark: Mark) {
        let solver = &mut self.solver;
        for OpenScope { scope, outer, outer_equality_level } in solver.open.drain(mark.open..).rev() {
            let wanted = replace(&mut solver.wanted, outer);
            solver.equality_level = outer_equality_level;
            // A match with equalities is looked at even without goals, as it may be inaccessible.
            let Scope { has_equalities, constructor, .. } = solver.scopes[scope.0 as usize];
            if !wanted.is_empty() || (has_equalities && constructor.is_some()) {
                solver.wanted.implications.push(Implication { scope, wanted });
            }
        }
        self.wobbly.matches.truncate(mark.refining_matches);
        self.level = mark.level;
    }

    /// The constructed type that one of the innermost matches says a skolem is, with the proof.
    pub fn matched_refinement(&self, ty: Ty) -> Option<(Ty, Co)> {
        const SCOPES_SEARCHED: usize = 8;
        let skolem = Some(self.types.expand(ty)).filter(|&it| self.types.skolem(it).is_some())?;
        let scopes = self.solver.open.iter().rev().take(SCOPES_SEARCHED);
        scopes.flat_map(|open| &self.solver.scope(open.scope).givens).find_map(|given| match *given {
            Given::Equal(Role::Nominal, left, right, proof) if self.types.expand(left) == skolem => {
                self.types.head_con(right).map(|_| (right, proof))
            }
            _ => None,
        })
    }

    /// The assumptions of the open scopes.
    pub fn assumptions(&self) -> Vec<Given> {
        self.solver.open.iter().flat_map(|open| &self.solver.scope(open.scope).givens).copied().collect()
    }

    pub fn may_hold_equality(&self, predicate: Ty) -> bool {
        self.implies_any(predicate, |implied| matches!(implied, Predicate::Equality { .. } | Predicate::Irreducible))
    }
}
