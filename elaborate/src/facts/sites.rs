//! The types at each use of a name, and the assumptions at each place. Kept only for a module that has a survey.

use rustc_hash::FxHashMap;
use skolem_frontend::resolved::{Local, Target, TypeVar};
use skolem_frontend::span::Span;

use crate::ir::ScopeId;
use crate::ty::Ty;

#[derive(Default)]
pub struct Sites {
    pub uses: Vec<Use>,
    pub phrases: Vec<Phrase>,
    /// Each with the scope that it is bound in.
    pub locals: FxHashMap<Local, (Ty, Option<ScopeId>)>,
    /// What each stands for, and the kind of that.
    pub type_vars: FxHashMap<TypeVar, (Ty, Ty)>,
}

/// A variable or constructor in an expression, or a constructor in a pattern.
pub struct Use {
    pub target: Target,
    /// For a pattern, the whole of it.
    pub span: Span,
    /// With its leading type arguments put in.
    pub ty: Ty,
    /// The type arguments after the last one that is written, each with whether `@` could give it.
    pub inferred: Vec<(Ty, bool)>,
    pub last_written: Option<Span>,
}

pub struct Phrase {
    pub span: Span,
    pub scope: Option<ScopeId>,
    /// Only for one that has neither parts nor a name: a literal, a hole or a wildcard.
    pub ty: Option<Ty>,
}
