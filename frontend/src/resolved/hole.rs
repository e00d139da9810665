//! The gaps that a program leaves on purpose, each with what is in scope at it.

use super::{Local, TypeVar};
use crate::names::Name;
use crate::span::Span;
use crate::symbol::Symbol;

/// `_`, or a name that begins with `_` and is not in scope.
#[derive(Clone, Debug)]
pub struct Hole {
    pub name: Symbol,
    /// Only the first holes of a module have any.
    pub surroundings: Option<Surroundings>,
}

/// The variables in scope, from the outside in.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    pub locals: Vec<Local>,
    pub type_vars: Vec<TypeVar>,
}

/// A wildcard in a signature.
#[derive(Clone, Debug)]
pub struct Wildcard {
    pub span: Span,
    /// Of a named one, whose first occurrence this is.
    pub var: Option<TypeVar>,
    pub type_vars: Vec<TypeVar>,
}

/// A top-level value, with the qualifier that it needs.
#[derive(Clone, Copy, Debug)]
pub struct Spelt {
    pub qualifier: Option<Symbol>,
    pub name: Name,
}

#[derive(Debug, Default)]
pub struct Holes {
    pub wildcards: Vec<Wildcard>,
    /// Every top-level value that can be named. Empty unless an expression has a hole.
    pub values: Vec<Spelt>,
}
