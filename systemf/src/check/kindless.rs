//! Comparing types without their kinds, for an erased program that is being evaluated.
//!
//! A step can change a kind in a way that only a cast would justify, and erasure has removed those.

use rustc_hash::FxHashSet;

use super::scope::Checker;
use crate::syntax::{Type, TypeNode};

impl Checker<'_> {
    /// Whether two types differ only in the kinds of bound variables and in the kind arguments of constructors.
    #[cold]
    pub fn same_but_for_kinds(&self, left: Type, right: Type) -> bool {
        let (mut pending, mut seen) = (vec![(left, right)], FxHashSet::default());
        while let Some((left, right)) = pending.pop() {
            let are_arrows =
                self.types.arrow_representations(left).and(self.types.arrow_representations(right)).is_some();
            if self.types.same(left, right) || are_arrows || !seen.insert((left, right)) {
                continue;
            }
            match (self.types.node(left), self.types.node(right)) {
                (TypeNode::Forall { body: left, .. }, TypeNode::Forall { body: right, .. }) => {
                    pending.push((left, right))
                }
                (TypeNode::App(left, _), TypeNode::App(right, _)) if self.takes_kind(left) => {
                    pending.push((left, right))
                }
                (TypeNode::App(a, b), TypeNode::App(c, d)) | (TypeNode::Fun(a, b), TypeNode::Fun(c, d)) => {
                    pending.extend([(a, c), (b, d)]);
                }
                (TypeNode::Equality(role, a, b), TypeNode::Equality(other, c, d)) if role == other => {
                    pending.extend([(a, c), (b, d)]);
                }
                _ => return false,
            }
        }
        true
    }

    /// Whether the type is a constructor whose next argument is for a `forall` in its kind.
    fn takes_kind(&self, ty: Type) -> bool {
        let Some((name, arguments)) = self.types.split_con(ty) else { return false };
        let pass = |kind, _| Some(self.types.node(kind).children()?.1);
        let rest = self.environment.kind(name).and_then(|kind| arguments.iter().try_fold(kind, pass));
        rest.is_some_and(|rest| matches!(self.types.node(rest), TypeNode::Forall { .. }))
    }
}
