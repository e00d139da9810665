//! Which types need the ambiguity check.
//!
//! No use of `f :: Show a => Int` could say what `a` is. The check proper asks the solver whether
//! `g = f` would be accepted with the same signature. As in GHC 9.10, only the quantifiers at the
//! front of a type are looked at.

use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;

use crate::infer::Checker;
use crate::ty::{Flags, Provenance, Ty, Variable};

impl Checker<'_> {
    pub fn refuse_ambiguous(&mut self, ty: Ty, span: Span) {
        if !self.has(Extension::AllowAmbiguousTypes) && !self.is_plainly_unambiguous(ty, span) {
            self.check_ambiguity(ty, span);
        }
    }

    /// Whether matching the type with itself settles every variable that matters, with no help from the solver.
    fn is_plainly_unambiguous(&mut self, ty: Ty, span: Span) -> bool {
        let (_, body) = self.types.split_foralls(ty);
        if !self.types.flags(body).intersects(Flags::POLYTYPE | Flags::FAMILY) || self.types.has_error(ty) {
            return true;
        }
        let (variables, mut used, body) = self.open_quantifiers(ty, span);
        let determined = self.determined_variables(&[body], false);
        used.push(body);
        let used = self.types.free_variables(&used);
        variables.iter().all(|variable| determined.contains(variable) || !used.contains(variable))
    }

    pub fn open_variables(&mut self, variables: &[Variable], span: Span) -> Vec<Ty> {
        self.solver.open(variables, span, Provenance::Head)
    }

    /// Takes all the `forall`s and contexts off the front of a type: its variables, its constraints and the rest.
    pub fn open_quantifiers(&mut self, mut ty: Ty, span: Span) -> (Vec<Ty>, Vec<Ty>, Ty) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        loop {
            let (binders, body) = self.types.split_foralls(ty);
            let skolems = self.open_variables(&binders, span);
            let body = self.types.instantiate(body, &skolems);
            let (constraints, rest) = self.types.split_context(body);
            if skolems.is_empty() && constraints.is_empty() {
                return (variables, context, ty);
            }
            variables.extend(skolems);
            context.extend(constraints);
            ty = rest;
        }
    }
}
