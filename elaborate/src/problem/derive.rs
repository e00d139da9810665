//! Why an instance cannot be derived.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use crate::ty::Ty;

pub enum DeriveFault {
    NotAClass(Ty),
    /// What the head leaves off the type is not a row of otherwise unused variables.
    NotDroppable {
        predicate: Ty,
        applied: Ty,
    },
    NotUnary {
        class: Ty,
        kind: Ty,
    },
    WrongKind {
        class: Ty,
        applied: Ty,
        expected: Ty,
    },
    Refused {
        class: Name,
        head: Ty,
        refusal: Refusal,
    },
}

pub enum Refusal {
    NeedsAnyClass,
    NeedsNewtypeDeriving,
    /// A stock class that has an extension of its own.
    NeedsExtension(Extension),
    NoConstructors,
    /// `Safe` forbids newtype deriving.
    Safe,
    NotStock {
        has_strategy: bool,
    },
    /// The instance of the wrapped type could have been reused instead.
    ThoughCoercible(Box<Refusal>),
    NoDataInstance,
    BuiltIn,
    NotData,
    HiddenConstructor(Name),
    NotNewtype,
    /// The wrapped type does not end in these variables.
    NotEtaReducible(Vec<Ty>),
    Family(Name, FamilyObstacle),
    Constructor(Name, ConstructorObstacle),
    /// Like `Constructor`, for `Generic`, where standalone deriving does not help.
    NoRepresentation(Name, ConstructorObstacle),
    DatatypeContext,
    NotEnumeration {
        allows_product: bool,
        culprit: Option<Name>,
    },
    Unmet {
        need: Ty,
        field: Option<Span>,
        is_superclass: bool,
        remedy: Option<Remedy>,
    },
}

pub enum FamilyObstacle {
    IsData,
    LacksSubject,
    SubjectInKind,
}

pub enum ConstructorObstacle {
    Refines,
    Hides,
    HasContext,
    PolymorphicField,
    UnliftedField,
    /// It constrains the parameter that is mapped over.
    Constrains(Ty),
    Misplaces(Ty, Misplacement),
}

/// Where the parameter that is mapped over may not stand.
#[derive(Clone, Copy)]
pub enum Misplacement {
    Contravariant,
    InFunction,
    NotLast,
    InFamily,
    /// Inside an argument that is no type of values, and so cannot be mapped over.
    UnderOtherKind,
}

pub enum Remedy {
    /// Standalone deriving, with what is needed as its context.
    Standalone,
    AddToClause {
        class: Name,
        owner: Name,
    },
}
