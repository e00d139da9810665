//! Faults in the form of a file's header, and of expressions, patterns and types.

use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Debug, PartialEq)]
pub enum SyntaxFault {
    LanguageWantsName,
    LanguageWantsComma,
    NotAFlag,
    UnknownExtension {
        meant: Option<&'static str>,
    },
    QualifiedInImport,
    NotAPackageName,
    AllAndNamesInImport,

    /// A top-level line starts left of `column`.
    Outdented {
        column: u32,
    },
    TooDeep,
    TupleTooLarge {
        arity: usize,
    },
    QualifiedBinder {
        qualifier: Symbol,
        text: Symbol,
    },
    /// A form that nothing after it made legal.
    Unconfirmed(Provisional),

    WidePrimitiveString,
    EmptyLambda,
    EmptyCases,
    EmptyDo,
    DoEndsInBinding,
    NothingToTransform,
    FieldAfterWildcard,
    WildcardInUpdate,
    EmptyUpdate,
    NestedFieldOfConstructor,
    QualifiedOverloadedField,
    /// `within` is the form that made the parser read it as a pattern, if only that did.
    NotAPattern {
        flaw: PatternFlaw,
        within: Option<(Provisional, Span)>,
    },

    BracesInVisibleForall,
    MisplacedVisibleForall,
    NegativeTypeLiteral,
    FractionInType,
    TermInType {
        name: Span,
    },
    RecordInType,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PatternFlaw {
    OnlyAnExpression,
    /// What is applied is no constructor.
    Function(Span),
    /// This operator is no constructor.
    Operator(Span),
    /// This minus stands before something that is no number.
    Negation(Span),
    TypeArgumentAfterField,
    /// A primitive floating-point number or string.
    UnmatchableLiteral,
}

/// A form whose fate depends on what follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provisional {
    BangPattern,
    LazyPattern,
    AsPattern,
    ViewPattern,
    /// `@t` while `TypeApplications` is off. Patterns and declaration heads have other rules.
    TypeArgument,
    /// An infix type while `TypeOperators` is off. The head of a declaration may still use backquotes.
    TypeOperator,
    StrictField,
    LazyField,
    UnpackedField,
}
