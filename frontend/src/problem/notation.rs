//! Faults in the notations that the resolver expands.

use crate::surface::Path;

#[derive(Debug, PartialEq)]
pub enum NotationFault {
    /// A function that the expansion calls.
    NotInScope(Path),
    /// What follows `proc p ->` is only an expression.
    NotACommand,
    CommandInExpression,
    ImplicitBinding(Enclosure),
}

/// A form that passes its variables on in a tuple.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Enclosure {
    Recursive,
    Parallel,
    Command,
}
