//! Types, which are also kinds.
//!
//! Types are hash-consed and locally nameless. A variable bound by a `forall` or by the parameters
//! of a declaration is a de Bruijn index; one bound by a term is a [`TypeVar`].

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::{Name, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Type(u32);

/// An index into the `type_vars` of the [`Body`](super::Body) in which the type stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct TypeVar(pub u32);

/// Ordered from the finest equality to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TypeNode {
    /// Zero is the innermost binder.
    Bound(u32),
    Var(TypeVar),
    /// A type, class, family or promoted constructor.
    Con(Name),
    /// Kind arguments are explicit: a type of kind `forall k. ..` is applied to a kind. A family
    /// is applied like anything else, but always to at least its arity.
    App(Type, Type),
    /// `(->) a b` is always stored in this form.
    Fun(Type, Type),
    /// The hint takes no part in equality.
    Forall {
        hint: Symbol,
        kind: Type,
        body: Type,
    },
    /// The type of a coercion. It stands only on the left of a [`TypeNode::Fun`].
    Equality(Role, Type, Type),
}

#[derive(Default)]
pub struct Types {
    nodes: IndexSet<TypeNode, FxBuildHasher>,
}

impl Types {
    pub fn intern(&mut self, node: TypeNode) -> Type {
        if let TypeNode::App(partial, result) = node
            && let TypeNode::App(head, argument) = self.node(partial)
            && self.node(head) == TypeNode::Con(Name::ARROW)
        {
            return self.intern(TypeNode::Fun(argument, result));
        }
        Type(self.nodes.insert_full(node).0 as u32)
    }

    pub fn node(&self, ty: Type) -> TypeNode {
        self.nodes[ty.0 as usize]
    }
}
