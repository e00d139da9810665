//! The Paterson conditions, which make instance search and family reduction end.
//!
//! What a rule leads to must be smaller than what it matches, whatever its variables stand for:
//! it has fewer constructors and variables, no variable more often, and no call of a family.

use skolem_frontend::span::Span;

use crate::declare::Declarer;
use crate::problem::FamilyFault;
use crate::ty::Ty;

impl Declarer<'_> {
    /// `left` is a call of the family.
    pub(super) fn check_equation_terminates(&mut self, left: Ty, right: Ty, span: Span) {
        let patterns = self.types.split_family(left).map(|call| call.1).unwrap_or_default();
        for call in self.types.outermost_calls(right) {
            let arguments = self.types.split_family(call).map(|call| call.1).unwrap_or_default();
            if let Some(growth) = self.why_not_smaller(&arguments, &patterns, &[], span) {
                return self.report(span, FamilyFault::Undecidable { left, call, growth });
            }
        }
    }
}
