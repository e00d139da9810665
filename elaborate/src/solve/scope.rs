//! The levels and the scopes that signatures and matches open during inference.
//!
//! Invariant: whatever raises the level or brings an assumption lasts only as long as a closure.
//! Levels keep existentials from escaping, so nothing else may change one.

use std::marker::PhantomData;
use std::mem::{replace, take};

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Solver;
use crate::constraint::{Assumer, Given, Implication, Scope, Wanted};
use crate::ir::{Co, ScopeId, Var};
use crate::problem::TermFault;
use crate::ty::{Level, Ty};

pub(super) struct OpenScope {
    pub scope: ScopeId,
    outer: Wanted,
    outer_equality_level: Level,
}

/// Permission to go deeper and to assume more, until the end of the [`Solving::region`] that gave it.
///
/// A constructor pattern needs this: what it brings lasts past its own end, over the patterns to its right and the body.
#[derive(Clone, Copy)]
pub struct Region<'r>(PhantomData<&'r ()>);

/// The scopes, for the solver and for whatever owns it.
pub trait Solving<'a>: Sized {
    fn solver(&mut self) -> &mut Solver<'a>;

    /// Afterwards the level, the assumptions and the substitution are as they were.
    #[inline]
    fn region<R>(&mut self, inside: impl FnOnce(&mut Self, Region) -> R) -> R {
        let solver = self.solver();
        let (open, substitutions, level) = (solver.open.len(), solver.substitutions.len(), solver.level);
        let result = inside(self, Region(PhantomData));
        let solver = self.solver();
        if solver.open.len() > open {
            solver.close_scopes(open);
        }
        solver.substitutions.truncate(substitutions);
        solver.level = level;
        result
    }

    /// Runs `inside` one level deeper.
    #[inline]
    fn nested<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let level = self.solver().level;
        self.at_level(level + 1, inside)
    }

    #[inline]
    fn at_level<R>(&mut self, level: Level, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = replace(&mut self.solver().level, level);
        let result = inside(self);
        self.solver().level = outer;
        result
    }

    /// Runs `check`, and returns the constraints that it leaves.
    fn capture<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> (R, Wanted) {
        let outer = take(&mut self.solver().wanted);
        let result = check(self);
        (result, replace(&mut self.solver().wanted, outer))
    }

    /// Runs `check`, and solves at once what it can of the constraints that it leaves.
    fn solving_now<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> R {
        let (result, wanted) = self.capture(check);
        let solver = self.solver();
        let unsolved = solver.solve(wanted);
        solver.wanted.append(unsolved);
        result
    }
}

impl<'a> Solving<'a> for Solver<'a> {
    fn solver(&mut self) -> &mut Solver<'a> {
        self
    }
}

impl Solver<'_> {
    pub fn level(&self) -> Level {
        self.level
    }

    /// Goes one level deeper for the rest of the region.
    pub fn descend(&mut self, _: Region) {
        self.level += 1;
    }

    /// Assumes the givens, if there are any, for the rest of the region. The caller has descended.
    pub fn assume(&mut self, _: Region, givens: Vec<Given>, span: Span, assumer: Assumer) -> Option<ScopeId> {
        let parent = if self.is_solving { self.entered } else { self.open.last().map(|open| open.scope) };
        let inherits = parent.is_some_and(|parent| self.scopes[parent].yields_equalities);
        if givens.is_empty() && !inherits {
            return None;
        }
        let yields_equalities = inherits
            || givens.iter().any(|given| matches!(*given, Given::Holds(it, _) if self.may_yield_equalities(it)));
        let has_equalities = givens.iter().any(|given| match *given {
            Given::Holds(predicate, _) => self.may_hold_equality(predicate),
            Given::Equal(..) => true,
        });
        let (level, unpackings) = (self.level, Vec::new());
        let scope = self.scopes.push(Scope {
            parent,
            level,
            givens,
            span,
            assumer,
            unpackings,
            has_equalities,
            yields_equalities,
        });
        let outer = take(&mut self.wanted);
        self.open.push(OpenScope { scope, outer, outer_equality_level: self.equality_level });
        if has_equalities {
            self.equality_level = level;
        }
        Some(scope)
    }

    /// A dictionary variable for each constraint, and the scope in which they hold.
    pub fn assume_context(
        &mut self,
        region: Region,
        context: &[Ty],
        span: Span,
        assumer: Assumer,
    ) -> (Vec<Var>, Option<ScopeId>) {
        let dictionaries: Vec<_> = context.iter().map(|&predicate| self.dictionary_var(predicate)).collect();
        let givens = context.iter().zip(&dictionaries).map(|(&ty, &var)| Given::Holds(ty, self.ir.var(var))).collect();
        (dictionaries, self.assume(region, givens, span, assumer))
    }

    /// Leaves only the outermost `count` open.
    fn close_scopes(&mut self, count: usize) {
        for OpenScope { scope, outer, outer_equality_level } in self.open.drain(count..).rev() {
            let wanted = replace(&mut self.wanted, outer);
            self.equality_level = outer_equality_level;
            // A match with equalities is looked at even without goals, as it may be inaccessible.
            let closed = &self.scopes[scope];
            if !wanted.is_empty() || (closed.has_equalities && closed.constructor().is_some()) {
                self.wanted.implications.push(Implication { scope, wanted });
            }
        }
    }

    /// The constructed type that one of the innermost matches says a skolem is, with the proof.
    pub fn matched_refinement(&self, ty: Ty) -> Option<(Ty, Co)> {
        const SCOPES_SEARCHED: usize = 8;
        let skolem = Some(self.types.expand(ty)).filter(|&it| self.types.skolem(it).is_some())?;
        let scopes = self.open.iter().rev().take(SCOPES_SEARCHED);
        scopes.flat_map(|open| &self.scopes[open.scope].givens).find_map(|given| match *given {
            Given::Equal(Role::Nominal, left, right, proof) if self.types.expand(left) == skolem => {
                self.types.head_con(right).map(|_| (right, proof))
            }
            _ => None,
        })
    }

    /// The assumptions of the open scopes.
    pub fn assumptions(&self) -> Vec<Given> {
        self.open.iter().flat_map(|open| &self.scopes[open.scope].givens).copied().collect()
    }

    /// Extends, for the rest of the region, the substitution that [`Solver::refine`] applies. No goal hears of it.
    pub fn substitute(&mut self, _: Region, span: Span, entries: Vec<(Ty, Ty, Co)>) {
        let outer = self.substitutions.last().map(|(_, substitution)| substitution.clone()).unwrap_or_default();
        self.substitutions.push((span, outer.with(entries)));
    }

    /// The places of the substitutions in force, from the outside in.
    pub fn substitution_places(&self) -> impl ExactSizeIterator<Item = Span> {
        self.substitutions.iter().map(|&(span, _)| span)
    }

    /// Applies the substitution in force.
    pub fn refine(&mut self, ty: Ty) -> (Ty, Co) {
        match self.substitutions.last() {
            Some((_, substitution)) => self.rewrite_by(substitution.clone(), ty),
            None => (ty, Co::Refl(ty)),
        }
    }

    /// Reports that a match on the constructor would need two types to be equal that never are.
    pub fn report_inaccessible(&mut self, span: Span, constructor: Name, left: Ty, right: Ty) {
        let ([left, right], is_refused) = (self.snapshot([left, right]), self.settings.refuses_inaccessible);
        self.report(span, TermFault::Inaccessible { constructor, left, right, is_refused });
    }
}
