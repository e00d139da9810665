//! The instances of `Typeable`, which every type without a `forall` has.

use skolem_frontend::names::Name;
use skolem_systemf::syntax as fc;

use super::Solver;
use super::dictionary::Solved;
use crate::ir::{Term, TermNode};
use crate::ty::{Node, Ty};

impl Solver<'_> {
    pub(super) fn solve_typeable(&mut self, class: Name, predicate: Ty, ty: Ty, solved: &mut Solved) -> Option<Term> {
        let method = self.env.class(class).methods.first()?.name;
        let method = self.core_name(method);
        let has_known_prefix = self.has_typeable_prefix(class, ty);
        let mut representation_of = |this: &mut Self, part: Ty| {
            let kind = this.kind_of(part);
            let premise = this.types.apply_con(class, &[kind, part]);
            let (selector, dictionary) =
                (this.ir.leaf(fc::TermNode::Method(method)), this.solve_premise(premise, solved));
            this.ir.call(selector, &[kind, part], &[dictionary])
        };
        let (head, arguments) = match (self.types.split_con(ty).filter(|_| !has_known_prefix), self.types.view(ty)) {
            (Some((name, arguments)), _) => {
                let name = self.core_name(name);
                (self.ir.leaf(fc::TermNode::TypeRep(name)), arguments)
            }
            (None, Node::App(function, argument)) => (representation_of(self, function), [argument][..].into()),
            _ => return None,
        };
        let representation = arguments.into_iter().fold(head, |function, argument| {
            let argument = representation_of(self, argument);
            self.ir.term(TermNode::TypeRepApply(function, argument))
        });
        Some(self.ir.term(TermNode::Dictionary(predicate, Box::new([(method, representation)]))))
    }

    /// Whether an assumption covers the type with fewer arguments, as `Typeable (T a)` does `T a b`.
    fn has_typeable_prefix(&mut self, class: Name, mut ty: Ty) -> bool {
        let known: Vec<_> =
            self.given_dictionaries(Some(class)).iter().filter_map(|it| self.types.spine(it.0).1.pop()).collect();
        while let Node::App(function, _) = self.types.view(ty) {
            if known.iter().any(|&other| self.types.same(other, function)) {
                return true;
            }
            ty = function;
        }
        false
    }
}
