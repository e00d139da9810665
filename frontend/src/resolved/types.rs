//! Types and kinds as written.

use super::TypeVar;
use crate::names::Name;
use crate::span::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub form: TypeForm,
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    Var(TypeVar),
    /// A type, class or family; or, if the name is a value's, a promoted constructor.
    /// `*` is [`Name::TYPE`], and `[]`, `(->)` and `(,)` are names too.
    Con(Name),
    /// Infix operators become applications too.
    Apply(Box<Type>, Box<Type>),
    /// `T @k`
    ApplyKind(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    /// `forall a. t`, or when `visible` `forall a -> t`.
    Forall {
        binders: Vec<TypeBinder>,
        visible: bool,
        body: Box<Type>,
    },
    /// `(c1, c2) => t`
    Qualified {
        context: Vec<Type>,
        body: Box<Type>,
    },
    /// `[t]`
    List(Box<Type>),
    /// `()` or `(a, b)`, of kind `Type` or `Constraint`.
    Tuple(Vec<Type>),
    /// `'[]`, `'[a]` or `[a, b]`
    PromotedList(Vec<Type>),
    /// `'(a, b)`
    PromotedTuple(Vec<Type>),
    /// `t :: k`
    Annotated(Box<Type>, Box<Type>),
    /// Kept because a `forall` in parentheses is not outermost.
    Parenthesised(Box<Type>),
    /// `_`. It occurs only in type arguments and in the patterns of family equations.
    Wildcard,
    /// Stands for a type whose fault has been reported.
    Error,
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub var: TypeVar,
    pub span: Span,
    pub kind: Option<Type>,
    pub style: BinderStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderStyle {
    /// `a`
    Plain,
    /// `{a}`, in a `forall`
    Inferred,
    /// `@a`, in the head of a declaration
    Invisible,
}

/// A type that quantifies over its free variables.
///
/// If the variables of its outermost `forall`, or the implicit ones, scope over a definition, that
/// definition simply mentions the same [`TypeVar`]s.
#[derive(Clone, Debug)]
pub struct Signature {
    /// In order of first occurrence.
    pub implicit: Vec<TypeVar>,
    pub body: Type,
}

/// A type inside a pattern: `p :: t`, `K @t` or `f @t`.
#[derive(Clone, Debug)]
pub struct TypePattern {
    /// The variables that it brings into scope.
    pub binds: Vec<TypeVar>,
    pub body: Type,
}
