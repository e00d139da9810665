//! Types and kinds as written.

use super::{BinderStyle, Identifier, Path, TypeLiteral};
use crate::span::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub form: TypeForm,
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    Var(Identifier),
    /// `T` or `(+)`
    Con(Path),
    /// `'K` or `'(:)`
    Promoted(Path),
    Special(SpecialType),
    Literal(TypeLiteral),
    /// `?x :: t`, whose name has no `?`.
    Implicit(Identifier, Box<Type>),
    /// `f a @k b`, with at least one argument.
    Apply(Box<Type>, Vec<TypeArgument>),
    /// `a + b * c`, with at least one operator. Each is a `Var`, `Con` or `Promoted`.
    Operators(Box<Type>, Vec<(Type, Type)>),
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
    /// `()` or `(a, b)`
    Tuple(Vec<Type>),
    /// `'[]`, `'[a]` or `[a, b]`
    PromotedList(Vec<Type>),
    /// `'(a, b)`
    PromotedTuple(Vec<Type>),
    /// `t :: k`
    Annotated(Box<Type>, Box<Type>),
    Parenthesised(Box<Type>),
    /// `_`, wherever it is written.
    Wildcard,
    /// `!t`. The parser takes the mark off a constructor's field, and reports any that is left.
    Strict(Box<Type>),
}

/// A type constructor that is part of the syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecialType {
    /// `*`, under `StarIsType`
    Star,
    /// `(->)`
    Arrow,
    /// `[]`
    List,
    /// `(,)`, with its arity
    Tuple(usize),
    /// `'()` or `'(,)`, with its arity
    PromotedTuple(usize),
    /// `(#,#)`, with its arity. `(# a, b #)` is read as an application of it, in parentheses.
    UnboxedTuple(usize),
    /// `(# | #)`, likewise.
    UnboxedSum(usize),
}

#[derive(Clone, Debug)]
pub enum TypeArgument {
    Type(Type),
    /// `@k`
    Kind(Type),
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Identifier,
    pub span: Span,
    pub kind: Option<Type>,
    pub style: BinderStyle,
}
