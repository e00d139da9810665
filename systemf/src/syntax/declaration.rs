//! Modules and their declarations.
//!
//! Types in declarations mention no [`TypeVar`](super::TypeVar). A list of [`Parameter`]s binds de
//! Bruijn indices as nested `forall`s would: the last is zero, and each kind sees those before it.

use serde::{Deserialize, Serialize};

use super::{Body, Name, Role, Span, Symbol, Type};

/// Everything in a module may mention everything else in it, and in the modules checked before it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Module {
    pub name: Symbol,
    /// Whether it and the next module of its program may mention each other, and so must be checked as one.
    pub joins_next: bool,
    /// A kind mentions only the types before it.
    pub types: Vec<TypeDeclaration>,
    pub axioms: Vec<Axiom>,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Parameter {
    pub name: Symbol,
    pub kind: Type,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypeDeclaration {
    pub name: Name,
    pub span: Span,
    /// A parameter that occurs in any kind, here or in the definition, is nominal.
    pub kind: Type,
    /// Kind parameters included. A family has as many as its arity; anything else has all that its kind allows.
    pub parameters: Vec<Parameter>,
    /// One for each parameter.
    pub roles: Vec<Role>,
    pub definition: Definition,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Definition {
    /// Built in and abstract, like `Int` and `IO`.
    Primitive,
    Data(Vec<Constructor>),
    /// The constructor exists only to be promoted; in terms it is a cast.
    Newtype {
        constructor: Name,
        promoted_kind: Option<Type>,
        representation: Type,
    },
    /// A record of superclasses and methods.
    Class(Vec<ClassField>),
    /// Reduces by any nominal [`Axiom`] of one branch.
    OpenFamily,
    /// Reduces only by this axiom, which is in the same module.
    ClosedFamily(Option<Name>),
    /// Injective at the nominal role. Each of its axioms is representational, has one branch, and
    /// leads to a data type or newtype made for that instance.
    DataFamily,
}

/// `K :: forall parameters existentials. equalities => fields -> T parameters`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Name,
    pub span: Span,
    pub existentials: Vec<Parameter>,
    /// Each is a [`TypeNode::Equality`](super::TypeNode::Equality).
    pub equalities: Vec<Type>,
    /// Dictionaries are fields too.
    pub fields: Vec<Field>,
    /// The closed kind of `'K`, if it may be promoted: the constructor's type as the source declares it.
    pub promoted_kind: Option<Type>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Field {
    pub ty: Type,
    /// Evaluating the saturated constructor evaluates this field first.
    pub strict: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ClassField {
    pub name: Name,
    pub ty: Type,
    /// A binding of type `forall parameters. C parameters -> ty`.
    pub default: Option<Name>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axiom {
    pub name: Name,
    pub span: Span,
    pub family: Name,
    pub branches: Vec<Branch>,
}

/// `forall parameters. family arguments ~ result`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Branch {
    pub parameters: Vec<Parameter>,
    pub arguments: Vec<Type>,
    pub result: Type,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Binding {
    pub name: Name,
    pub span: Span,
    pub ty: Type,
    /// Whether this is a class instance, which other modules name by the head of its type.
    pub is_instance: bool,
    pub body: Body,
}
