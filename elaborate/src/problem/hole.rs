//! A gap in the program, with all that helps to fill it.

use skolem_frontend::resolved::{Surroundings, TypeVar, Var};
use skolem_frontend::symbol::Symbol;

use crate::ir::ScopeId;
use crate::ty::{Level, Ty};

/// In an expression. What depends on solving is added when the module ends.
pub struct Hole {
    pub name: Symbol,
    pub ty: Ty,
    pub level: Level,
    /// The signatures and matches around it, from the outside in.
    pub scopes: Vec<ScopeId>,
    /// The local variables in scope whose types are known at it, innermost first.
    pub bindings: Vec<(Var, Ty)>,
    pub type_variables: Vec<(TypeVar, Ty)>,
    /// The unsolved constraints on the unknowns of its type.
    pub needs: Vec<Ty>,
    pub search: Search,
}

pub enum Search {
    /// The module has too many holes.
    Skipped,
    /// With the module's own values whose types are known at the hole. Using another would make a cycle.
    Pending(Surroundings, Vec<(Var, Ty)>),
    Done {
        /// Best first.
        fits: Vec<Fit>,
        is_complete: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Fit {
    pub qualifier: Option<Symbol>,
    pub var: Var,
    pub ty: Ty,
}

/// A wildcard in a signature.
pub struct TypeHole {
    pub name: Option<TypeVar>,
    pub filling: Filling,
    pub type_variables: Vec<(TypeVar, Ty)>,
    /// Whether `PartialTypeSignatures` is on.
    pub is_allowed: bool,
}

#[derive(Clone)]
pub enum Filling {
    Type(Ty),
    /// For the last constraint of a context.
    Constraints(Vec<Ty>),
    /// Inference never met it.
    Unknown,
}
