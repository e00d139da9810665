//! The assumptions that signatures and matches bring.

use cranelift_entity::PrimaryMap;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use crate::ir::{Co, ProofId, ScopeId, Term};
use crate::ty::{Level, Ty};

#[derive(Clone, Copy)]
pub enum Given {
    Holds(Ty, Term),
    Equal(Role, Ty, Ty, Co),
}

pub type Scopes = PrimaryMap<ScopeId, Scope>;

/// What brings the assumptions of a scope.
#[derive(Clone, Copy)]
pub enum Assumer {
    Signature,
    /// `let ?x = e`, which has no place in Core at which to open an equality.
    ImplicitBinding,
    /// The context of the instance, or of the quantified constraint, with this head.
    Instance(Ty),
    /// Generated code matches every constructor, whatever the type, so it is never called inaccessible.
    Match {
        constructor: Name,
        is_generated: bool,
    },
}

/// A part of the program in which more is known.
pub struct Scope {
    pub parent: Option<ScopeId>,
    pub level: Level,
    pub givens: Vec<Given>,
    pub span: Span,
    pub assumer: Assumer,
    pub unpackings: Vec<Unpacking>,
    /// Whether it says something about the types of the world outside, which are then untouchable in it.
    pub has_equalities: bool,
    /// Whether an assumption here or further out may yield an equality for any types. Its box must be opened where
    /// those are in scope, so every binder of types inside gets a scope too.
    pub yields_equalities: bool,
}

impl Scope {
    /// The constructor whose match opens it.
    pub fn constructor(&self) -> Option<Name> {
        if let Assumer::Match { constructor, .. } = self.assumer { Some(constructor) } else { None }
    }
}

/// A coercion variable, and the boxed equality that holds it.
#[derive(Clone, Copy)]
pub struct Unpacking {
    pub variable: ProofId,
    pub predicate: Ty,
    pub evidence: Term,
}
