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
    /// The context of the instance with this head.
    Instance(Ty),
    /// Generated code matches every constructor, whatever the type, so it is never called inaccessible.
    Match {
        constructor: Name,
        is_generated: bool,
    },
}

/// A part of the program in which more is known.
pub struct Scope {
    pub level: Level,
    pub givens: Vec<Given>,
    pub span: Span,
    pub assumer: Assumer,
    /// Coercion variables, each with the boxed equality that holds it.
    pub unpackings: Vec<(ProofId, Term)>,
    /// Whether it says something about the types of the world outside, which are then untouchable in it.
    pub has_equalities: bool,
    /// Whether it equates kinds, which the solver then cannot use.
    pub has_kind_equality: bool,
}

impl Scope {
    /// The constructor whose match opens it.
    pub fn constructor(&self) -> Option<Name> {
        if let Assumer::Match { constructor, .. } = self.assumer { Some(constructor) } else { None }
    }
}
