//! The heads by which instances are named.

use crate::check::Environment;
use crate::syntax::{Name, Type, TypeNode, Types};

const LARGEST_HEAD: usize = 100;

/// A class applied to types, in prefix order, with its variables numbered as they first occur.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Head(pub Vec<Piece>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    Con(Name),
    Variable(usize),
    App,
    Fun,
}

/// What is left of an instance's type without its quantifiers and its context.
pub fn conclusion(types: &Types, mut ty: Type) -> Type {
    while let TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest) | TypeNode::Cast(rest, _) = types.node(ty) {
        ty = rest;
    }
    ty
}

impl Head {
    /// There is none if the head is very large, or holds a `forall`.
    pub fn of(types: &Types, instance: Type) -> Option<Head> {
        let (mut pieces, mut variables) = (Vec::new(), Vec::new());
        let mut pending = vec![conclusion(types, instance)];
        while let Some(ty) = pending.pop() {
            pieces.push(match types.node(ty) {
                TypeNode::Con(name) => Piece::Con(name),
                TypeNode::Bound(_) | TypeNode::Var(_) => {
                    Piece::Variable(variables.iter().position(|&seen| seen == ty).unwrap_or_else(|| {
                        variables.push(ty);
                        variables.len() - 1
                    }))
                }
                TypeNode::App(left, right) => {
                    pending.extend([right, left]);
                    Piece::App
                }
                TypeNode::Fun(left, right) => {
                    pending.extend([right, left]);
                    Piece::Fun
                }
                TypeNode::Cast(inner, _) => {
                    pending.push(inner);
                    continue;
                }
                TypeNode::Forall { .. } | TypeNode::Equality(..) | TypeNode::Step(_) => return None,
            });
            if pieces.len() > LARGEST_HEAD {
                return None;
            }
        }
        Some(Head(pieces))
    }

    /// The first instance with this head.
    pub fn find_in(&self, environment: &Environment, types: &Types) -> Option<Name> {
        let &Piece::Con(class) = self.0.iter().find(|&&piece| piece != Piece::App)? else { return None };
        let fits =
            |ty| constructor(types, conclusion(types, ty)) == Some(class) && Head::of(types, ty).as_ref() == Some(self);
        environment.instances().iter().copied().find(|&name| environment.binding_type(name).is_some_and(fits))
    }
}

/// The constructor that a type applies.
pub fn constructor(types: &Types, mut ty: Type) -> Option<Name> {
    loop {
        match types.node(ty) {
            TypeNode::App(function, _) | TypeNode::Cast(function, _) => ty = function,
            TypeNode::Con(name) => return Some(name),
            _ => return None,
        }
    }
}
