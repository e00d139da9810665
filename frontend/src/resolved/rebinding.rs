//! Type variables that a writer may well have meant as an outer one.

use super::TypeVar;
use crate::span::Span;

/// A signature quantifies `inner` anew only because an outer variable of that name does not reach it.
#[derive(Clone, Copy, Debug)]
pub struct Rebinding {
    pub inner: TypeVar,
    pub outer: Unreached,
}

/// A type variable that does not scope over a place that it encloses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unreached {
    pub binder: Span,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// `ScopedTypeVariables` is off.
    Extension,
    /// Its signature has no `forall`. The signature's variables are `count` from `first` on.
    Implicit {
        signature: Span,
        first: TypeVar,
        count: u32,
    },
    /// The rules let no `forall` of a declaration's signature scope.
    Forall,
    /// Its `forall` is in parentheses, or is not the first of its signature.
    InnerForall,
    /// Its signature is that of a variable of a pattern binding.
    PatternBinding,
    ExpressionForall,
    Head,
    /// The rules read each local signature with nothing in scope.
    LocalSignature,
}
