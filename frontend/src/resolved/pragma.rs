//! The pragmas that hold types or expressions, and foreign declarations.

use rustc_hash::FxHashMap;

use super::{Expr, Local, Signature, Type, TypeBinder, TypeVar, Var};
use crate::names::Name;
use crate::span::Span;
pub use crate::surface::Entity;

#[derive(Debug, Default)]
pub struct Pragmas {
    pub rules: Vec<Rule>,
    /// The values of `ANN` pragmas.
    pub annotations: Vec<Expr>,
    /// By the place of an instance's type, the `SPECIALISE` pragmas of its methods, and without a name its own.
    pub in_instances: FxHashMap<Span, Vec<(Option<Name>, Signature)>>,
}

/// `"name" forall a. forall x (y :: a). left = right`
#[derive(Debug)]
pub struct Rule {
    pub span: Span,
    /// The type variables that only the signatures of `terms` bind.
    pub implicit: Vec<TypeVar>,
    pub types: Vec<TypeBinder>,
    pub terms: Vec<(Local, Option<Type>)>,
    pub left: Expr,
    pub right: Expr,
}

/// `foreign import ccall "sin" sine :: Double -> Double`
#[derive(Debug)]
pub struct ForeignImport {
    pub name: Name,
    pub span: Span,
    pub entity: Entity,
    pub signature: Signature,
}

/// `foreign export ccall double :: Int -> Int`
#[derive(Debug)]
pub struct ForeignExport {
    pub var: Var,
    pub signature: Signature,
}
