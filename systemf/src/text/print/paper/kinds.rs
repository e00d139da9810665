//! Which arguments and variables are only kinds.

use super::super::Printer;
use crate::syntax::{Definition, Name, Type, TypeNode, deeper};

/// Sharing can make a larger type exponentially costly to search, so its variables count as shown.
const LARGEST_SEARCHED: u32 = 2000;

impl Printer<'_> {
    /// For each argument of a type constructor, whether it is a kind that the others determine.
    pub(super) fn silent_arguments(&self, name: Name, count: usize) -> Vec<bool> {
        let is_family = name != Name::ANY && self.library.environment.family_arity(name).is_some();
        let is_class = matches!(self.facts.declaration(name).map(|it| &it.definition), Some(Definition::Class(_)));
        let mut kind = self.facts.kind(name);
        let next = |_| {
            let node = kind.map(|kind| self.types.node(kind));
            kind = node.and_then(TypeNode::children).map(|(_, rest)| rest);
            // Equations and instances may differ in nothing but a kind.
            matches!(node, Some(TypeNode::Forall { body, .. }) if !(is_family || is_class) || self.is_in_a_domain(body))
        };
        (0..count).map(next).collect()
    }

    /// Whether index zero occurs in the kind of some parameter.
    fn is_in_a_domain(&self, mut kind: Type) -> bool {
        let mut index = 0;
        while let node @ (TypeNode::Forall { kind: domain, body: rest, .. } | TypeNode::Fun(domain, rest)) =
            self.types.node(kind)
        {
            if self.types.mentions_bound(domain, index) {
                return true;
            }
            index += u32::from(matches!(node, TypeNode::Forall { .. }));
            kind = rest;
        }
        false
    }

    /// The arguments of a type constructor that are written.
    pub(super) fn written_arguments(&self, name: Name, arguments: &[Type]) -> Vec<Type> {
        let silent = self.silent_arguments(name, arguments.len());
        arguments.iter().zip(silent).filter(|&(_, is_silent)| !is_silent).map(|(&ty, _)| ty).collect()
    }

    /// Whether the variable of a `forall` with this body occurs, but only in kinds.
    pub(super) fn is_kind_variable(&self, body: Type) -> bool {
        self.types.size(body) <= LARGEST_SEARCHED && !self.is_written(body, 0) && self.types.mentions_bound(body, 0)
    }

    fn is_written(&self, ty: Type, index: u32) -> bool {
        if self.types.loose(ty) <= index {
            return false;
        }
        deeper(|| match self.types.node(ty) {
            TypeNode::Bound(found) => found == index,
            TypeNode::Forall { body, .. } => self.is_written(body, index + 1),
            TypeNode::Cast(inner, _) => self.is_written(inner, index),
            TypeNode::App(..) if let Some((name, arguments)) = self.types.split_con(ty) => {
                self.written_arguments(name, &arguments).into_iter().any(|argument| self.is_written(argument, index))
            }
            node => node
                .children()
                .is_some_and(|(left, right)| self.is_written(left, index) || self.is_written(right, index)),
        })
    }
}
