//! Goals that can never be solved.

use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use crate::constraint::Goal;
use crate::ir::ScopeId;
use crate::ty::Ty;

pub struct Unsolved {
    pub goal: Goal,
    /// The scopes around it, from the outside in.
    pub scopes: Vec<ScopeId>,
    /// The goal as a constraint.
    pub predicate: Ty,
    pub cause: Cause,
}

pub enum Cause {
    /// No use of a signature could solve it.
    AmbiguousSignature,
    /// The instances at these places match, and none is the most specific.
    Overlapping(Vec<Span>),
    /// One instance matches, and another might if more were known.
    Depends {
        chosen: Span,
        rival: Span,
    },
    /// Nothing determines this unknown.
    Undetermined(Ty),
    NoInstance,
    /// The instance at this place, with this dictionary, would do, if its module were imported.
    NotImported(Span, fc::Name),
    UnboundParameter,
    Mismatch(Ty, Ty),
    NotCoercible(Ty, Ty),
    /// An unknown of the first kind met this type, of the second.
    WrongKind {
        ty: Ty,
        kinds: [Ty; 2],
    },
    Escape {
        skolem: Ty,
        within: Ty,
    },
    Occurs {
        unknown: Ty,
        within: Ty,
    },
    /// An unknown would have to be this type.
    Polytype(Ty),
    /// The unknown comes from outside a match that brings an equality.
    Untouchable {
        unknown: Ty,
        ty: Ty,
        scope: ScopeId,
        branches_agree: bool,
    },
}
