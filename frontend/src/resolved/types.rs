//! Types and kinds as written.

use num_bigint::BigUint;

use super::{Local, TypeVar};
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
    Literal(TypeLiteral),
    /// Under `RequiredTypeArguments`, a term variable. Only the elaborator knows whether its pattern binds a type.
    Term(Local),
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
    /// `_`, in a type argument, a pattern of a family equation, or a partial signature. As the last
    /// constraint of a signature's outermost context, it stands for any further constraints.
    Wildcard,
    /// Stands for a type whose fault has been reported.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeLiteral {
    Natural(BigUint),
    /// Code points, which may be surrogates.
    Symbol(Box<[u32]>),
    Char(u32),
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
    /// Its named wildcards, such as `_a`, which scope over the definition.
    pub wildcards: Vec<TypeVar>,
    pub body: Type,
}

impl Signature {
    /// Whether it leaves something to inference.
    pub fn is_partial(&self) -> bool {
        !self.wildcards.is_empty() || self.body.has_wildcard()
    }
}

impl Type {
    fn has_wildcard(&self) -> bool {
        let mut pending = smallvec::SmallVec::<[&Type; 16]>::from_elem(self, 1);
        while let Some(ty) = pending.pop() {
            match &ty.form {
                TypeForm::Wildcard => return true,
                TypeForm::Apply(left, right)
                | TypeForm::ApplyKind(left, right)
                | TypeForm::Function(left, right)
                | TypeForm::Annotated(left, right) => {
                    pending.extend([&**left, &**right]);
                }
                TypeForm::Forall { binders, body, .. } => {
                    pending.extend(binders.iter().filter_map(|binder| binder.kind.as_ref()).chain([&**body]));
                }
                TypeForm::Qualified { context, body } => pending.extend(context.iter().chain([&**body])),
                TypeForm::List(inner) | TypeForm::Parenthesised(inner) => pending.push(inner),
                TypeForm::Tuple(parts) | TypeForm::PromotedList(parts) | TypeForm::PromotedTuple(parts) => {
                    pending.extend(parts)
                }
                TypeForm::Var(_) | TypeForm::Con(_) | TypeForm::Literal(_) | TypeForm::Term(_) | TypeForm::Error => {}
            }
        }
        false
    }
}

/// A type inside a pattern: `p :: t`, `K @t` or `f @t`.
#[derive(Clone, Debug)]
pub struct TypePattern {
    /// The variables that it brings into scope, named wildcards included.
    pub binds: Vec<TypeVar>,
    pub body: Type,
}
