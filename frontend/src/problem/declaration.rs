//! Faults in the form of a declaration.

use crate::span::Span;
use crate::surface::Identifier;

#[derive(Debug, PartialEq)]
pub enum DeclarationFault {
    Misplaced(Misplaced, Place),
    BareExpression(Place),
    SignatureOfNoVariable,
    InvalidPrecedence,
    FixityOfArrow,
    InvalidImplicitBinding,
    /// Of this declaration and the first of its block, only one binds an implicit parameter.
    MixedImplicitBindings {
        first: Span,
    },

    InvalidTypeName,
    InvalidParameter,
    InvalidKindSignature,
    UnknownRole,

    InvalidConstructorName,
    TypeArgumentAsField,
    AfterCompleteConstructor,
    FieldsWithoutResult,
    InvalidTypeData(TypeDataFlaw),

    InvalidInjectivity,
    InjectivityWithoutResult,
    AbstractClosedFamily,
    BracesInFamily,

    InvalidSynonymName,
    EmptyBuilder,
    /// The `where` of this pattern synonym holds something else than its equations.
    StrangerInBuilder(Identifier),
}

/// Where a declaration stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    TopLevel,
    /// After `let` or `where`.
    Local,
    Class,
    Instance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Misplaced {
    /// A declaration that starts with this keyword.
    Keyword(Span),
    PatternBinding,
    StrictBinding,
    ImplicitBinding,
    Pragma,
}

/// What only a type with values can have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeDataFlaw {
    Context,
    NamedField,
    StrictField,
    Deriving,
}
