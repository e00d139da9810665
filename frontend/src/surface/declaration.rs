//! Declarations as written.

use super::{
    Body, Clause, ConstructorStyle, Expr, FieldMarks, Foreign, Identifier, Overlap, Path, Pattern, Pragma,
    RoleAnnotation, Strategy, Type, TypeBinder,
};
use crate::names::{Fixity, Namespace};
use crate::span::Span;
use crate::symbol::Symbol;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub span: Span,
    pub form: DeclarationForm,
}

/// `let` and `where` hold only the first five forms, or else only `Implicit`. A class may also hold `DefaultSignature`,
/// `Family` and, for a default, `TypeInstance`; an instance, `TypeInstance` and `DataInstance`.
/// Neither holds a `Pattern`, and an instance holds no `Fixity`.
#[derive(Clone, Debug)]
pub enum DeclarationForm {
    /// `f, g :: t`
    Signature(Vec<Identifier>, Type),
    /// `infixl 6 type +` has a namespace. Without one it applies in both.
    Fixity(Fixity, Option<Namespace>, Vec<Identifier>),
    /// Adjacent equations for one name, whose numbers of parameters may differ. `x = e` is one
    /// clause without parameters, and is never joined by a following equation.
    Function(Identifier, Vec<Clause>),
    /// In `p :: t = e` the pattern is `Annotated` with no `Parenthesised` round it, even if `p` is a variable.
    Pattern(Pattern, Body),
    Pragma(Pragma),
    /// `?x = e`, whose name has no `?`.
    Implicit(Identifier, Expr),
    /// `default m :: t`
    DefaultSignature(Vec<Identifier>, Type),
    Data(Head, DataBody),
    Synonym(Head, Type),
    Class(Box<Class>),
    Family(Box<Family>),
    /// `type T :: k`
    KindSignature(Identifier, Type),
    Roles(Path, RoleAnnotation),
    TypeInstance(Box<Equation>),
    DataInstance(Box<DataInstance>),
    Instance(Box<Instance>),
    Deriving(Box<StandaloneDeriving>),
    /// `default (Int, Double)`
    Default(Vec<Type>),
    /// `pattern P, Q :: t`
    SynonymSignature(Vec<Identifier>, Type),
    PatternSynonym(Box<PatternSynonym>),
    Foreign(Foreign, Type),
    /// `f :: t` in a boot file.
    Promise(Identifier, Type),
    /// `foreign import prim "intAdd" intAdd :: t`, which the parser allows only in the library.
    Primitive {
        name: Identifier,
        primitive: Symbol,
        ty: Type,
    },
}

/// `T (a :: k) b :: K` or `a + b`
#[derive(Clone, Debug)]
pub struct Head {
    pub name: Identifier,
    pub span: Span,
    pub parameters: Vec<TypeBinder>,
    pub result_kind: Option<Box<Type>>,
}

#[derive(Clone, Debug)]
pub struct DataBody {
    /// The parser does not count a newtype's constructors or fields.
    pub is_newtype: bool,
    pub is_type_data: bool,
    pub context: Vec<Type>,
    pub constructors: Vec<ConstructorDeclaration>,
    /// One for each class, however the clauses group them.
    pub deriving: Vec<Deriving>,
}

/// `K1, K2 :: t` gives one each.
#[derive(Clone, Debug)]
pub struct ConstructorDeclaration {
    pub name: Identifier,
    pub span: Span,
    /// The variables of its `forall`, if it has one.
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    /// `a, b :: t` gives one each.
    pub fields: Vec<FieldDeclaration>,
    /// The result type in GADT syntax, where the style is never `Infix`.
    pub result: Option<Type>,
    pub style: ConstructorStyle,
}

#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub name: Option<Identifier>,
    pub strict: bool,
    pub marks: FieldMarks,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Deriving {
    pub strategy: Option<Strategy>,
    pub via: Option<Type>,
    /// Only `deriving () via t` has none.
    pub class: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub superclasses: Vec<Type>,
    pub head: Head,
    pub dependencies: Vec<Dependency>,
    pub declarations: Vec<Declaration>,
}

/// `a b -> c`, as a functional dependency or an injectivity annotation.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub span: Span,
    pub from: Vec<Identifier>,
    pub to: Vec<Identifier>,
}

#[derive(Clone, Debug)]
pub struct Family {
    pub head: Head,
    pub sort: FamilySort,
    /// The variable `r` of `= r`. Its kind, if written, is the head's `result_kind`.
    pub result: Option<Identifier>,
    pub injectivity: Option<Dependency>,
}

#[derive(Clone, Debug)]
pub enum FamilySort {
    Data,
    Open,
    Closed(Vec<Equation>),
}

/// The left side of a family instance.
#[derive(Clone, Debug)]
pub struct InstanceHead {
    /// The variables of its `forall`, if it has one.
    pub binders: Option<Vec<TypeBinder>>,
    /// Should be a family applied to patterns, which is known only once operators are grouped.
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
    pub left: InstanceHead,
    pub result_kind: Option<Type>,
    pub body: DataBody,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// `forall a. Eq a => Eq [a]`, all of it.
    pub ty: Type,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct StandaloneDeriving {
    pub strategy: Option<Strategy>,
    pub via: Option<Type>,
    pub overlap: Option<Overlap>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct PatternSynonym {
    pub name: Identifier,
    /// In a record synonym these are the fields too.
    pub parameters: Vec<Identifier>,
    pub style: ConstructorStyle,
    pub pattern: Pattern,
    pub direction: Direction,
}

#[derive(Clone, Debug)]
pub enum Direction {
    /// `pattern P x <- p`
    MatchOnly,
    /// `pattern P x = p`
    Implicit,
    /// `pattern P x <- p where P x = e`, with at least one clause, each for `P`.
    Explicit(Vec<Clause>),
}
