//! The Paterson conditions, which make instance search and family reduction end.
//!
//! What a rule leads to must be smaller than what it matches, whatever its variables stand for:
//! it has fewer constructors and variables, no variable more often, and no call of a family.

use skolem_frontend::span::Span;

use super::instance::Opened;
use crate::context::Predicate;
use crate::declare::Declarer;
use crate::problem::{ClassFault, FamilyFault};
use crate::ty::Ty;

impl Declarer<'_> {
    pub(super) fn check_instance_terminates(&mut self, instance: &Opened) -> bool {
        self.flatten_constraints(&instance.context).into_iter().all(|predicate| {
            let parts = match self.classify(predicate) {
                Predicate::Equality { .. } | Predicate::Tuple(_) => return true,
                Predicate::Class(class, arguments) if arguments.is_empty() || self.is_typeable(class) => return true,
                Predicate::Class(class, arguments) => {
                    [&[self.types.con(class)], &self.env.visible_arguments(class, &arguments)[..]].concat()
                }
                Predicate::Irreducible => vec![predicate],
            };
            let Some(growth) = self.why_not_smaller(&parts, &[instance.head], instance.span) else { return true };
            self.report(instance.span, ClassFault::Undecidable { head: instance.head, needed: predicate, growth });
            false
        })
    }

    /// `left` is a call of the family.
    pub(super) fn check_equation_terminates(&mut self, left: Ty, right: Ty, span: Span) {
        let patterns = self.types.split_family(left).map(|call| call.1).unwrap_or_default();
        for call in self.types.outermost_calls(right) {
            let arguments = self.types.split_family(call).map(|call| call.1).unwrap_or_default();
            if let Some(growth) = self.why_not_smaller(&arguments, &patterns, span) {
                return self.report(span, FamilyFault::Undecidable { left, call, growth });
            }
        }
    }
}
