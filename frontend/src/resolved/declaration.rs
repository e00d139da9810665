//! Declarations of types, classes, families and instances.

use serde::{Deserialize, Serialize};

use super::{Clause, Signature, Type, TypeBinder, TypeVar};
use crate::names::Name;
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub span: Span,
    pub head: Head,
    pub form: DeclarationForm,
}

#[derive(Clone, Debug)]
pub enum DeclarationForm {
    Data(DataBody),
    Synonym(Type),
    Class(Class),
    Family(Family),
}

/// `T (a :: k) b :: K`
#[derive(Clone, Debug)]
pub struct Head {
    pub name: Name,
    pub span: Span,
    /// Variables that occur only in the head's kinds, or in the outermost kind annotation of a
    /// synonym's right side. In an associated family, a variable of the class is the class's own
    /// [`TypeVar`], here and in `parameters`.
    pub implicit: Vec<TypeVar>,
    pub parameters: Vec<TypeBinder>,
    pub result_kind: Option<Type>,
    /// `type T :: K`
    pub kind_signature: Option<Signature>,
    pub roles: Option<RoleAnnotation>,
}

#[derive(Clone, Debug)]
pub struct RoleAnnotation {
    pub span: Span,
    /// `None` is `_`.
    pub roles: Vec<Option<Role>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

#[derive(Clone, Debug)]
pub struct DataBody {
    /// A newtype has exactly one constructor with exactly one lazy field.
    pub is_newtype: bool,
    /// `type data`, whose constructors are types.
    pub is_type_data: bool,
    /// `data Eq a => T a`
    pub context: Vec<Type>,
    /// `K1, K2 :: t` gives one each.
    pub constructors: Vec<Constructor>,
    /// One for each class, however the clauses group them.
    pub deriving: Vec<Deriving>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub span: Span,
    /// The variables that a signature in GADT syntax quantifies implicitly, in order of first occurrence.
    pub implicit: Vec<TypeVar>,
    /// The variables of its `forall`.
    pub binders: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub fields: Vec<ConstructorField>,
    /// The result type in GADT syntax, where the variables of the head are not in scope.
    pub result: Option<Type>,
    pub style: ConstructorStyle,
}

/// How derived `Show` and `Read` spell a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorStyle {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug)]
pub struct ConstructorField {
    /// Constructors of one type share the name of a field that they have in common.
    pub name: Option<Name>,
    pub strict: bool,
    pub marks: FieldMarks,
    pub ty: Type,
}

/// What is written before the type of a field. `GHC.Generics` tells it.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct FieldMarks {
    /// `UNPACK` or `NOUNPACK`
    pub unpack: Option<bool>,
    /// `!` or `~`
    pub strict: Option<bool>,
}

#[derive(Clone, Debug)]
pub struct Deriving {
    pub strategy: Option<Strategy>,
    /// The type of [`Strategy::Via`], whose variables scope over the class.
    pub via: Option<Signature>,
    /// The class with all but its last argument. Only `deriving () via t` has none.
    pub class: Option<Signature>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    Via,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub superclasses: Vec<Type>,
    pub dependencies: Vec<Dependency>,
    pub methods: Vec<Method>,
    /// Each has the form [`DeclarationForm::Family`].
    pub families: Vec<TypeDeclaration>,
    pub family_defaults: Vec<Equation>,
    pub minimal: Option<Formula<Name>>,
}

/// The methods that a `MINIMAL` pragma asks an instance to define.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Formula<T> {
    One(T),
    All(Vec<Formula<T>>),
    Any(Vec<Formula<T>>),
}

impl<T: Copy> Formula<T> {
    /// What is still asked for, if anything, when `rename` drops the methods that are there.
    pub fn remainder<U>(&self, rename: &mut impl FnMut(T) -> Option<U>) -> Option<Formula<U>> {
        let (Formula::All(parts) | Formula::Any(parts)) = self else {
            return if let Formula::One(method) = *self { rename(method).map(Formula::One) } else { None };
        };
        let mut rest: Vec<_> = parts.iter().filter_map(|part| part.remainder(rename)).collect();
        match self {
            Formula::Any(_) if rest.len() < parts.len() => None,
            _ if rest.len() <= 1 => rest.pop(),
            Formula::Any(_) => Some(Formula::Any(rest)),
            _ => Some(Formula::All(rest)),
        }
    }

    pub fn methods(&self) -> Vec<T> {
        match self {
            Formula::One(method) => vec![*method],
            Formula::All(parts) | Formula::Any(parts) => parts.iter().flat_map(Formula::methods).collect(),
        }
    }
}

/// `a b -> c`, as a functional dependency or an injectivity annotation.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub from: Vec<TypeVar>,
    pub to: Vec<TypeVar>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: Name,
    pub span: Span,
    pub signature: Signature,
    /// `default m :: t`
    pub default_signature: Option<Signature>,
    pub default: Option<MethodDefinition>,
}

#[derive(Clone, Debug)]
pub struct MethodDefinition {
    pub name: Name,
    pub span: Span,
    /// The signature that `InstanceSigs` allows.
    pub signature: Option<Signature>,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct Family {
    pub sort: FamilySort,
    /// `= r | r -> a`. The kind of `r`, if written, is the head's `result_kind`.
    pub injectivity: Option<Dependency>,
}

#[derive(Clone, Debug)]
pub enum FamilySort {
    Data,
    Open,
    Closed(Vec<Equation>),
}

/// The left side of a family instance. In an instance of a class, a variable of the instance's
/// head is that same [`TypeVar`], and is in neither list.
#[derive(Clone, Debug)]
pub struct InstanceHead {
    pub family: Name,
    pub implicit: Vec<TypeVar>,
    /// The variables of its `forall`.
    pub binders: Vec<TypeBinder>,
    /// The family applied to its patterns.
    pub application: Type,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub span: Span,
    pub left: InstanceHead,
    pub right: Type,
}

#[derive(Clone, Debug)]
pub struct DataInstance {
    pub span: Span,
    pub left: InstanceHead,
    pub result_kind: Option<Type>,
    pub body: DataBody,
}

#[derive(Clone, Debug)]
pub enum FamilyInstance {
    Type(Equation),
    Data(DataInstance),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub span: Span,
    pub overlap: Option<Overlap>,
    /// `forall a. Eq a => Eq [a]`, all of it.
    pub signature: Signature,
    /// Each is a method of the class, and is defined once.
    pub methods: Vec<MethodDefinition>,
    /// Each belongs to a family of the class.
    pub families: Vec<FamilyInstance>,
}

#[derive(Clone, Debug)]
pub struct StandaloneDeriving {
    pub span: Span,
    pub strategy: Option<Strategy>,
    /// The type of [`Strategy::Via`], whose variables scope over the signature.
    pub via: Option<Signature>,
    pub overlap: Option<Overlap>,
    pub signature: Signature,
}

#[derive(Clone, Debug)]
pub struct DefaultDeclaration {
    pub span: Span,
    pub types: Vec<Type>,
}

/// `foreign import prim "intAdd" intAdd :: Int -> Int -> Int`, which only the library may write.
#[derive(Clone, Debug)]
pub struct PrimitiveImport {
    pub name: Name,
    pub span: Span,
    pub primitive: Symbol,
    pub signature: Signature,
}
