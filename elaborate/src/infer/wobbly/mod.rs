//! Wobbly types, from *Simple Unification-based Type Inference for GADTs* (2006): the other way of
//! giving meaning to a GADT match.
//!
//! A match computes a substitution `θ`, and the solver never hears of its equalities. The substitution
//! applies only to *rigid* types (`ʳ`), which a signature gave; all others are *wobbly* (`ʷ`). The rest
//! of the checker passes a [`Mark`] (`ᵐ`) along with each expected type, and only this module can read it.

mod pattern;
mod refinement;
mod scrutinee;
mod unifier;

use rustc_hash::FxHashMap;
use skolem_frontend::resolved;

use super::Checker;
use crate::constraint::Reason;
use crate::facts::Rigidity;
use crate::ir::{Co, Term};
use crate::problem::TermFault;
use crate::ty::{Flags, Ty};

pub(super) use pattern::Alternative;

#[derive(Clone, Copy)]
pub(super) struct Mark(bool);

impl Mark {
    pub const RIGID: Mark = Mark(true);
    pub const WOBBLY: Mark = Mark(false);

    fn is_rigid(self) -> bool {
        self.0
    }
}

#[derive(Default)]
pub(super) struct Wobbly {
    /// The wobbly variables, each with the number of refining matches around its binder.
    variables: FxHashMap<resolved::Var, usize>,
}

impl Checker<'_> {
    /// The mark as a derivation shows it.
    pub(super) fn rigidity(&self, mark: Mark) -> Option<Rigidity> {
        self.dialect.uses_wobbly_types().then_some(if mark.is_rigid() { Rigidity::Rigid } else { Rigidity::Wobbly })
    }

    /// `θᵐ(τ)`
    pub(super) fn refine_marked(&mut self, ty: Ty, mark: Mark) -> (Ty, Co) {
        if mark.is_rigid() { self.solver.refine(ty) } else { (ty, Co::Refl(ty)) }
    }

    /// `θᵐ(τt)` for the right side of an alternative, if the substitution applies to it.
    pub(super) fn refine_result(&mut self, ty: Ty, mark: Mark) -> Option<(Ty, Co)> {
        (mark.is_rigid() && self.dialect.uses_wobbly_types()).then(|| self.solver.refine(ty))
    }

    /// An argument is wobbly, unless a rigid function asks for a polytype that its own instantiation does not touch.
    pub(super) fn mark_of_parameter(&self, function: Reason, ty: Ty) -> Mark {
        let is_rigid_function = || match function {
            Reason::Use(var) => self.mark_of_variable(var).is_rigid(),
            reason => reason != Reason::Expression,
        };
        Mark(
            self.dialect.uses_wobbly_types()
                && self.types.is_quantified(ty)
                && !self.types.flags(ty).intersects(Flags::META)
                && is_rigid_function(),
        )
    }

    pub(super) fn mark_variable(&mut self, var: resolved::Var, mark: Mark) {
        if mark.is_rigid() {
            self.wobbly.variables.remove(&var);
        } else if self.dialect.uses_wobbly_types() {
            self.wobbly.variables.insert(var, self.solver.substitution_places().len());
        }
    }

    pub(super) fn mark_of_variable(&self, var: resolved::Var) -> Mark {
        Mark(!self.wobbly.variables.contains_key(&var))
    }

    /// `θ(Γ)`, one occurrence at a time: a rigid variable is refined, and a wobbly one is left alone, or hidden (rule PAT-R).
    pub(super) fn refine_occurrence(&mut self, var: resolved::Var, term: Term, ty: Ty) -> (Term, Ty) {
        if self.solver.substitution_places().len() == 0 {
            return (term, ty);
        }
        let Some(&outside) = self.wobbly.variables.get(&var) else {
            let (refined, proof) = self.solver.refine(ty);
            return (self.ir.cast(term, proof), refined);
        };
        let refining = self.solver.substitution_places().nth(outside);
        if let Some(refining) = refining.filter(|_| self.dialect.refuses_wobbly_parts()) {
            let span = self.ir.span;
            self.report(span, TermFault::WobblyVariable { var, refining });
        }
        (term, ty)
    }
}
