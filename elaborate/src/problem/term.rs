//! Faults in expressions and patterns that need no solver to be found.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::{TypeVar, Var};
use skolem_frontend::span::Span;

use crate::constraint::Origin;
use crate::ty::Ty;

pub enum TermFault {
    /// A field whose type mentions an existential is used as a function.
    HiddenField(Name),
    /// For each type that has the fields of an update, one of them; and the record's type, if it is known to be none of those.
    AmbiguousUpdate {
        fields: Vec<Name>,
        known: Option<Ty>,
    },
    Unidirectional(Name),
    SurplusTypeArgument {
        function: Origin,
        ty: Ty,
    },
    Arity {
        constructor: Name,
        given: usize,
    },
    /// With the places of all the type arguments.
    SurplusTypePattern {
        constructor: Name,
        takes: usize,
        written: Vec<Span>,
    },
    ExistentialInCommand(Name),
    LazyExistential {
        constructor: Name,
        tilde: Span,
    },
    /// `@a` meets a type with no specified `forall`.
    NoVariableToBind,
    /// `@a` is a parameter of the function at this place, whose type is being inferred.
    NoTypeToBind(Span),
    /// A `forall a ->` meets an argument or a pattern that no type is written like.
    NotAType,
    /// A type, or a variable that is bound to one, stands where a value is needed.
    NotAValue,
    /// The variable of a pattern binding has a signature with a context.
    RestrictedSignature(Var),
    MissingStrictField {
        constructor: Name,
        label: Option<Name>,
    },
    Inaccessible {
        constructor: Name,
        left: Ty,
        right: Ty,
        is_refused: bool,
    },
    Restricted {
        by: Restriction,
        var: TypeVar,
        solution: Ty,
        breach: Breach,
    },
    /// A pattern signature gives a new name to something that rule PANN or PAT does not let it name.
    NotNameable(TypeVar, Unnameable),
    WobblyVariable {
        var: Var,
        refining: Span,
    },
    WobblyScrutinee(Name),
    WobblyResult(Name),
}

/// What demands that a type variable of the source stand for a type variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Restriction {
    StandsFor,
    /// `v :: t = e` as a function of no arguments.
    BindingSignature,
    ImplicitLambda,
    ExplicitLambda,
    PartialSignature,
}

#[derive(Clone, Copy)]
pub enum Breach {
    NotVariable,
    SameAs(TypeVar),
    Outer,
    Unquantified,
    /// It would be this existential, or a type that mentions it.
    Existential(Ty),
}

#[derive(Clone, Copy)]
pub enum Unnameable {
    Wobbly,
    NotVariable,
    Named,
    Merged,
    BoundElsewhere,
}
