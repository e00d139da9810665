//! Definitions that clash, are missing, or do not hold together.

use crate::names::{Name, Sort};
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum DefinitionFault {
    Duplicate {
        text: Symbol,
        first: Span,
    },
    DuplicateInPatterns {
        text: Symbol,
        first: Span,
    },
    DuplicateFixity {
        text: Symbol,
        other: Span,
    },
    DuplicateDefault {
        first: Span,
    },
    DuplicateMinimal {
        first: Span,
    },
    RepeatedAnnotation {
        annotation: Annotation,
        text: Symbol,
        first: Span,
    },
    LoneAnnotation {
        annotation: Annotation,
        text: Symbol,
        meant: Option<Symbol>,
    },
    OrphanComplete,
    RedefinedCons,
    DifferingParameters {
        count: usize,
        first: Span,
        first_count: usize,
    },
    ViewOutOfReach(Symbol),

    ContextOnGadt,
    ConstraintInTypeData,
    MalformedNewtype(NewtypeFlaw),
    NestedQuantifier(Signed),
    InferredVariable(Signed),
    MisplacedRoles(Name),
    SynonymCycle {
        name: Name,
        through: Vec<Span>,
    },

    MalformedInjectivity,
    /// The right side of an associated instance has a variable that its left side lacks.
    UnboundOnLeft {
        text: Symbol,
        binder: Span,
    },
    NotAFamilyApplication,
    EquationOfAnother {
        family: Name,
        own: Name,
    },
    WrongSortOfFamily {
        family: Name,
        wanted: Sort,
    },
    NotAssociated {
        family: Name,
        class: Name,
    },
    OutsideClassInstance {
        family: Name,
        class: Name,
    },

    RecursivePatternSynonym {
        name: Name,
        through: Vec<Span>,
    },
    UnboundSynonymParameter(Symbol),
    OneWayPattern {
        synonym: Symbol,
        obstacle: Obstacle,
    },
}

/// A declaration that says something of a name that is defined beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Annotation {
    Signature,
    DefaultSignature,
    KindSignature,
    Fixity,
    Roles,
    Pragma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NewtypeFlaw {
    Constructors(usize),
    Fields(usize),
    Strict,
    Context,
}

/// What has a signature with one `forall` and one context at most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Signed {
    Instance,
    Constructor,
    /// The type after `via`, which has no context.
    Via,
}

/// A part of a pattern that no expression mirrors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    OtherVariable,
    Wildcard,
    As,
    Bang,
    Lazy,
    View,
    NPlusK,
}
