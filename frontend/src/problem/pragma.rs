//! Faults in pragmas, and in the form of foreign declarations.

use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum PragmaFault {
    InvalidCategory,
    SpaceInCostCentre,
    CostCentreWithinChain,
    /// The export at `first` gives this name another warning.
    DifferingWarnings {
        text: Symbol,
        first: Span,
    },

    /// The left side of a rule applies no top-level name.
    RuleWithoutHead,
    UnusedRuleVariable(Symbol),
    OwnValueInAnnotation(Symbol),

    JavaScript,
    MalformedEntity,
    NotACName,
}
