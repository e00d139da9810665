//! Faults in where type variables and wildcards are bound and used.

use crate::resolved::Unreached;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum TypeScopeFault {
    NotInScope {
        text: Symbol,
        meant: Option<Symbol>,
    },
    /// A variable of this name encloses the place, but does not scope over it.
    OutOfReach {
        text: Symbol,
        outer: Unreached,
    },
    NoEnclosingFunction(Symbol),
    BoundByPatternBinding(Symbol),
    /// `_`, or a named wildcard.
    MisplacedWildcard(Option<Symbol>),
}
