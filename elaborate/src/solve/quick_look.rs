//! The unifier of *A Quick Look at Impredicativity* (Serrano, Hage, Peyton Jones and Vytiniotis, 2020).

use skolem_systemf::syntax::deeper;

use super::Solver;
use crate::ty::{Node, Ty};

impl Solver<'_> {
    /// Solves those unknowns that are in `instantiating`, with polymorphic types too, as far as the two types say
    /// without doubt. It never fails: ordinary unification follows.
    pub fn quick_unify(&mut self, instantiating: &[Ty], left: Ty, right: Ty) {
        let heads = (self.types.expand(left), self.types.expand(right));
        if heads.0 == heads.1 {
            return;
        }
        for (unknown, ty) in [(heads.0, right), (heads.1, left)] {
            if self.types.is_meta(unknown) && instantiating.contains(&unknown) {
                if !self.types.mentions(ty, unknown) && self.unify_kinds_of(unknown, ty) {
                    self.types.assign(unknown, ty);
                }
                return;
            }
        }
        let parts = match (self.types.view(left), self.types.view(right)) {
            (Node::Fun(a, b), Node::Fun(c, d)) | (Node::Qualified(a, b), Node::Qualified(c, d)) => {
                Some(((a, b), (c, d)))
            }
            _ => self.split_both(left, right).map(<_>::into),
        };
        let cons = self.types.head_con(left).zip(self.types.head_con(right));
        if let Some(((a, b), (c, d))) = parts.filter(|_| cons.is_none_or(|(first, second)| first == second)) {
            deeper(|| {
                self.quick_unify(instantiating, a, c);
                self.quick_unify(instantiating, b, d);
            });
        }
    }
}
