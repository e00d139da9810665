//! The pragmas among declarations, and foreign declarations, as written.

use super::{Constructor, Expr, Identifier, Path, Type, TypeBinder};
use crate::extension::Extensions;
use crate::names::{Namespace, Notice};
use crate::resolved::Formula;
use crate::span::Span;

/// None changes what a program does, but each is checked.
#[derive(Clone, Debug)]
pub enum Pragma {
    /// `INLINE`, `NOINLINE`, `INLINABLE` or `OPAQUE`
    Inline(Path),
    /// `SCC f`
    CostCentre(Path),
    Specialise(Path, Vec<Type>),
    SpecialiseInstance(Vec<Type>),
    Minimal(Formula<Path>),
    /// `WARNING` or `DEPRECATED`. A name without a namespace is meant in both.
    Warning(Vec<(Option<Namespace>, Path, Notice)>),
    /// `COMPLETE A, B :: T`
    Complete(Vec<Constructor>, Option<Constructor>),
    /// With the extensions that are on within it.
    Rules(Vec<Rule>, Extensions),
    /// `ANN`, with what it annotates unless that is the module.
    Annotation(Option<(Namespace, Path)>, Expr),
}

/// `"name" forall a. forall x (y :: a). left = right`
#[derive(Clone, Debug)]
pub struct Rule {
    pub span: Span,
    /// The variables of the first `forall`, if there are two.
    pub types: Option<Vec<TypeBinder>>,
    pub terms: Vec<(Identifier, Option<Type>)>,
    pub left: Expr,
    pub right: Expr,
}

/// What the string of a foreign import asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entity {
    Function,
    /// `"value NAME"`, under `capi`.
    Value,
    /// `"&name"`
    Address,
    Dynamic,
    Wrapper,
}

#[derive(Clone, Debug)]
pub enum Foreign {
    Import(Identifier, Entity),
    Export(Path),
}
