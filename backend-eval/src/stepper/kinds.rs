//! When the check of a step leaves kinds out.
//!
//! The program has lost the casts in its types, and a rule that pushes a coercion does not add any.

use skolem_systemf::syntax::{Binding, CoercionNode, TermNode};

use super::Stepper;

impl Stepper<'_> {
    pub(super) fn ignore_kinds(&mut self) {
        self.ignores_kinds = true;
        self.context.ignore_kinds();
    }

    /// A binding is about to enter the heap, and with it the types of all that it names.
    pub(super) fn admit(&mut self, binding: &Binding) {
        let (checked, body) = (self.checked, &binding.body);
        let in_terms = body.terms.values().filter_map(|node| match *node {
            TermNode::Global(name) | TermNode::TypeRep(name) | TermNode::Constructor(name) | TermNode::Method(name) => {
                Some(checked.member(name).map_or(name, |member| member.parent))
            }
            TermNode::Dictionary { ty, .. } => self.store.types.split_con(ty).map(|(class, _)| class),
            _ => None,
        });
        let in_coercions = body.coercions.values().filter_map(|node| match *node {
            CoercionNode::Con(_, name, _) | CoercionNode::Newtype(name, _) | CoercionNode::Axiom { name, .. } => {
                Some(name)
            }
            _ => None,
        });
        if in_terms.chain(in_coercions).chain([binding.name]).any(|name| checked.has_kind_coercions(name)) {
            self.ignore_kinds();
        }
    }
}
