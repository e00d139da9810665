//! Wobbly types, from *Simple Unification-based Type Inference for GADTs* (2006): the other way of
//! giving meaning to a GADT match.
//!
//! A match computes a substitution, and the solver never hears of its equalities. The substitution
//! applies only to *rigid* types, which a signature gave; all others are *wobbly*. The mark of an
//! expected type is [`super::Expected::Rigid`], and that of a variable is kept here.

mod pattern;
mod scrutinee;
mod unifier;

use rustc_hash::FxHashMap;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{self, TypeBinder, TypeVar};
use skolem_frontend::rules::{Refinement, StandsFor, WobblyParts};
use skolem_frontend::span::Span;

pub use pattern::Alternative;
pub(super) use pattern::Matching;

use crate::context::Elaborator;
use crate::ir::{Co, Term};
use crate::solve::{Reason, Rewrites};
use crate::ty::{Flags, Ty};

#[derive(Default)]
pub struct Wobbly {
    /// For each refining match in force, its place and the whole substitution from there on.
    pub matches: Vec<(Span, Rewrites)>,
    /// The wobbly variables, each with the number of refining matches around its binder.
    variables: FxHashMap<resolved::Var, usize>,
    /// The type variables of explicit `forall`s, which no pattern may name again.
    named: Vec<TypeVar>,
}

impl Elaborator<'_> {
    pub fn uses_wobbly_types(&self) -> bool {
        self.input.rules.refinement != Refinement::Equalities
    }

    /// Applies the substitution in force.
    pub fn refine(&mut self, ty: Ty) -> (Ty, Co) {
        match self.wobbly.matches.last() {
            Some((_, substitution)) => self.rewrite_by(substitution.clone(), ty),
            None => (ty, Co::Refl(ty)),
        }
    }

    pub fn note_named_variables(&mut self, binders: &[TypeBinder]) {
        if self.input.rules.stands_for == StandsFor::Own {
            self.wobbly.named.extend(binders.iter().map(|binder| binder.var));
        }
    }

    /// An argument is wobbly, unless a rigid function asks for a polytype that its own instantiation does not touch.
    pub(super) fn is_rigid_parameter(&self, function: Reason, ty: Ty) -> bool {
        let is_rigid_function = || match function {
            Reason::Use(var) => self.is_rigid_variable(var),
            reason => reason != Reason::Expression,
        };
        self.uses_wobbly_types()
            && self.types.is_quantified(ty)
            && !self.types.flags(ty).meets(Flags::META)
            && is_rigid_function()
    }

    pub(super) fn mark_variable(&mut self, var: resolved::Var, is_rigid: bool) {
        if is_rigid {
            self.wobbly.variables.remove(&var);
        } else if self.uses_wobbly_types() {
            self.wobbly.variables.insert(var, self.wobbly.matches.len());
        }
    }

    pub(super) fn is_rigid_variable(&self, var: resolved::Var) -> bool {
        !self.wobbly.variables.contains_key(&var)
    }

    /// An occurrence of a variable: refined if it is rigid, and otherwise left alone, or hidden (rule PAT-R).
    pub(super) fn refine_occurrence(&mut self, var: resolved::Var, term: Term, ty: Ty) -> (Term, Ty) {
        if self.wobbly.matches.is_empty() {
            return (term, ty);
        }
        let Some(&outside) = self.wobbly.variables.get(&var) else {
            let (refined, proof) = self.refine(ty);
            return (self.ir.cast(term, proof), refined);
        };
        if let Some(&(span, _)) = self.wobbly.matches.get(outside)
            && self.input.rules.wobbly_parts == WobblyParts::Refuse
        {
            let name = self.var_text(var);
            let message = format!("`{name}` cannot be used under a refining match, as no signature gives its type");
            let diagnostic = Diagnostic::error(Code::WobblyType, self.ir.span, message)
                .label(span, "this match refines types")
                .help(format!("give `{name}` a signature"));
            self.refuse_wobbly_part(diagnostic);
        }
        (term, ty)
    }

    fn refuse_wobbly_part(&mut self, diagnostic: Diagnostic) {
        let allows = |rules: &skolem_frontend::rules::Rules| rules.wobbly_parts == WobblyParts::Allow;
        self.report(self.input.rules.blame(diagnostic, WobblyParts::SWITCH, allows));
    }
}
