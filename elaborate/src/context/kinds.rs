//! The kinds of elaborated types.

use skolem_frontend::names::Name;

use super::Context;
use crate::ty::{Flags, Node, Ty};

/// The name of a binder that GHC's kind does not have. No variable of the source is called so.
pub const PINNED: &str = "_";

impl Context<'_> {
    /// The kind of a well-kinded type.
    pub fn kind_of(&mut self, ty: Ty) -> Ty {
        let (head, arguments) = self.types.spine(ty);
        let kind = match self.types.node(head) {
            Node::Meta(_) | Node::Skolem(_) => self.types.kind_and_level(head).0,
            Node::Con(name) => self.kind_of_name(name).unwrap_or(Ty::ERROR),
            Node::Family(call) => self.kind_of(call),
            Node::Fun(..) | Node::Qualified(..) | Node::Forall(..) => Ty::TYPE,
            Node::Bound(_) | Node::App(..) | Node::Synonym(..) | Node::Error => Ty::ERROR,
        };
        arguments.iter().fold(kind, |kind, &argument| match self.types.view(kind) {
            Node::Fun(_, result) => result,
            Node::Forall(_, body) => self.types.instantiate(body, &[argument]),
            _ => Ty::ERROR,
        })
    }

    /// The kind of a type constructor or a promoted data constructor.
    pub fn kind_of_name(&mut self, name: Name) -> Option<Ty> {
        self.declare_tuple(name);
        let promoted = || self.env.constructors.get(&name).map(|constructor| constructor.signature);
        self.env.types.get(&name).map(|declared| declared.kind).or_else(promoted)
    }

    /// For each of the first `count` arguments of a constructor, whether it is a kind, which no coercion may change.
    pub fn dependent_arguments(&mut self, name: Name, count: usize) -> smallvec::SmallVec<[bool; 8]> {
        let mut kind = self.kind_of_name(name).unwrap_or(Ty::ERROR);
        let next = |_| {
            let node = self.types.view(kind);
            if let Node::Fun(_, rest) | Node::Forall(_, rest) = node {
                kind = rest;
            }
            matches!(node, Node::Forall(..))
        };
        (0..count).map(next).collect()
    }

    /// The parts of a type that stand in a kind: the kinds of binders, and the kind arguments of constructors.
    pub fn kinds_within(&mut self, ty: Ty) -> Vec<Ty> {
        let (mut kinds, mut applications) = (Vec::new(), Vec::new());
        self.types.any_part(ty, |part, node| {
            match node {
                Node::Forall(variable, _) => kinds.push(variable.kind),
                Node::App(..) => applications.push(part),
                _ => {}
            }
            false
        });
        for application in applications {
            if let Some((name, arguments)) = self.types.split_con(application)
                && self.dependent_arguments(name, arguments.len()).last() == Some(&true)
            {
                kinds.extend(arguments.last());
            }
        }
        kinds
    }

    pub fn has_pinned_parameter(&self, kind: Ty) -> bool {
        self.types.any(
            kind,
            Flags::POLYTYPE,
            |_, node| matches!(node, Node::Forall(variable, _) if self.store.names.text(variable.name) == PINNED),
        )
    }
}
