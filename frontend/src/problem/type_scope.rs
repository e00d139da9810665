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
    /// A top-level variable, which `RequiredTypeArguments` keeps a signature from quantifying anew.
    TermInType(Symbol),
    /// A part of a pattern that names a type is none.
    NotATypePattern,
    /// `_`, or a named wildcard.
    MisplacedWildcard(Option<Symbol>, WildcardFlaw),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WildcardFlaw {
    InDeclaration,
    InConstraint,
    /// It is one of several constraints of a standalone `deriving`.
    AmongDerivedConstraints,
}
