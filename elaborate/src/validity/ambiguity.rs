//! Which types need the ambiguity check.
//!
//! No use of `f :: Show a => Int` could say what `a` is. The check proper asks the solver whether
//! `g = f` would be accepted with the same signature. As in GHC 9.10, only the quantifiers at the
//! front of a type are looked at.

use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::ty::{Flags, Ty};

impl Elaborator<'_> {
    pub fn refuse_ambiguous(&mut self, ty: Ty, span: Span) {
        if !self.has(Extension::AllowAmbiguousTypes) && !self.is_plainly_unambiguous(ty, span) {
            self.check_ambiguity(ty, span);
        }
    }

    /// Whether matching the type with itself settles every variable that matters, with no help from the solver.
    fn is_plainly_unambiguous(&mut self, ty: Ty, span: Span) -> bool {
        let (_, body) = self.types.split_foralls(ty);
        if !self.types.flags(body).meets(Flags::POLYTYPE.or(Flags::FAMILY)) || self.types.has_error(ty) {
            return true;
        }
        let (variables, mut used, body) = self.open_quantifiers(ty, span);
        let determined = self.determined_variables(&[body], false);
        used.push(body);
        let used = self.types.free_variables(&used);
        variables.iter().all(|variable| determined.contains(variable) || !used.contains(variable))
    }
}
