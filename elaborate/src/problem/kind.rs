//! Faults in a type as written, and in the head of a declaration.

use skolem_frontend::names::Name;
use skolem_frontend::resolved::TypeVar;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Symbol;

use crate::ty::Ty;

pub enum KindFault {
    Mismatch {
        ty: Ty,
        actual: Ty,
        expected: Ty,
        fills: Option<Filled>,
    },
    SurplusArgument {
        function: Ty,
        kind: Ty,
        is_invisible: bool,
    },
    /// The kind of a `forall`'s body mentions its variable.
    Escapes {
        ty: Ty,
        kind: Ty,
    },
    /// A variable of a term is used as a type.
    Term(skolem_frontend::resolved::Var),
    /// A quantified constraint concludes with this.
    QuantifiedHead(Ty),
    /// An implicit parameter stands in the context of a class or an instance.
    ImplicitParameter(Ty),
    ConstraintInKind,
    TupleTooLarge,
    /// A type is used in a kind of its own recursive group.
    Recursive(Name),
    Unpromotable(Name, Unpromotable),
    /// A synonym or type family lacks arguments.
    Unsaturated(Name),
    /// Nothing determines a kind in this type.
    Undetermined(Ty),
    /// Nothing determines a type whose kind mentions this variable.
    UndeterminedDependent(Ty),
    IllScoped {
        early: Ty,
        late: Ty,
    },
    /// It would instantiate a variable.
    PolymorphicArgument(Ty),
    /// It would be matched against.
    PolymorphicPattern(Ty),
    /// A variable of an associated family would have to be one that its class does not name.
    CapturedByClass(TypeVar),
    InvisibleParameter,
    /// The kind of a data type or class ends in this family.
    EndsInFamily(Name),
    SameVariable(TypeVar, TypeVar),
    ResultKind {
        actual: Ty,
        expected: Ty,
    },
    SurplusParameter {
        name: Name,
        parameter: TypeVar,
        signature: Span,
    },
}

/// The variable that a type argument in an expression is for.
#[derive(Clone, Copy)]
pub struct Filled {
    pub function: Span,
    pub function_type: Ty,
    pub variable: Symbol,
}

pub enum Unpromotable {
    OfDataInstance,
    PatternSynonym,
    SameGroup,
    HasContext,
}
