//! The instances of `Typeable`, which every type without a `forall` has.

use skolem_frontend::names::Name;
use skolem_systemf::syntax as fc;

use super::Solver;
use super::dictionary::Solved;
use crate::env::Features;
use crate::ir::{Term, TermNode};
use crate::ty::{Node, Ty};

impl Solver<'_> {
    /// The `TypeRep` of a type, from those of its parts. `class` is `Typeable`.
    pub(super) fn representation_of(&mut self, class: Name, ty: Ty, solved: &mut Solved) -> Option<Term> {
        if self.types.same(ty, Ty::TYPE) {
            return Some(self.ir.leaf(fc::TermNode::TypeRep(fc::Name::TYPE)));
        }
        let has_known_prefix = self.has_typeable_prefix(class, ty);
        let mut of_part = |this: &mut Self, part: Ty, kind: Ty| {
            let premise = this.types.apply_con(class, &[kind, part]);
            let dictionary = this.solve_premise(premise, solved);
            this.single_method(premise, dictionary)
        };
        let (head, mut kind, arguments) =
            match (self.types.split_con(ty).filter(|_| !has_known_prefix), self.types.view(ty)) {
                (Some((Name::FUN, arguments)), _) => {
                    let (representations, sides) = arguments.split_at_checked(2)?;
                    let is_lifted = self.types.all_same(representations, &[Ty::LIFTED_REP; 2]);
                    (is_lifted.then(|| self.ir.leaf(fc::TermNode::TypeRep(fc::Name::ARROW)))?, None, sides.into())
                }
                (Some((name, arguments)), _) if self.has_representation(name, &arguments) => {
                    let kind = self.kind_of_name(name).filter(|_| name != Name::ARROW);
                    let name = if self.types.as_in_core(name) == name {
                        self.core_name(name)
                    } else {
                        fc::Name::CONSTRAINT_OF
                    };
                    (self.ir.leaf(fc::TermNode::TypeRep(name)), kind, arguments)
                }
                (None, Node::App(function, argument)) => {
                    let kind = self.assumed_kind_of(function);
                    let kind = self.rewrite(kind).0;
                    (of_part(self, function, kind)?, Some(kind), [argument][..].into())
                }
                _ => return self.representation_of_known(ty),
            };
        arguments.into_iter().try_fold(head, |function, argument| {
            // An argument may have the kind that its place needs only by an assumption.
            let needed;
            (needed, kind) = match kind.filter(|_| self.uses(Features::KIND_EQUALITIES)).map(|it| self.types.view(it)) {
                Some(Node::Fun(needed, rest)) => (needed, Some(rest)),
                Some(Node::Forall(variable, rest)) => (variable.kind, Some(self.types.instantiate(rest, &[argument]))),
                _ => (self.kind_of(argument), None),
            };
            let argument = of_part(self, argument, needed)?;
            Some(self.ir.term(TermNode::TypeRepApply(function, argument)))
        })
    }

    /// A constructor whose kind has a `forall` after its kind arguments has none, and nor has a function on unlifted values.
    fn has_representation(&mut self, name: Name, arguments: &[Ty]) -> bool {
        if name == Name::ARROW {
            return arguments
                .iter()
                .all(|&argument| self.is_plainly_lifted(argument) || self.types.has_metas(argument));
        }
        let mut kind = self.kind_of_name(name).unwrap_or(Ty::ERROR);
        let mut supplied = arguments.len();
        while let (Node::Forall(_, body), 1..) = (self.types.view(kind), supplied) {
            (kind, supplied) = (body, supplied - 1);
        }
        !self.types.is_polytype(kind)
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
