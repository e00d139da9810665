//! What is still to be proved, why, and under which assumptions.

mod scope;

use skolem_frontend::names::Name;
use skolem_frontend::resolved;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use crate::ir::{ProofId, ScopeId, Term};
use crate::ty::{Level, Ty};

pub use scope::{Assumer, Given, Scope, Scopes, Unpacking};

/// Why a constraint arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// An expression must have the type that its context expects.
    Expression,
    Pattern,
    /// A type argument or signature in a pattern must be the type that it stands for.
    TypePattern,
    /// A function is applied to, or defined with, this many arguments.
    Applied(usize),
    Defined(usize),
    Use(resolved::Var),
    Constructor(Name),
    Literal,
    Syntax(Construct),
    /// An instance of this class needs its superclasses.
    Superclass(Name),
    /// The head of a quantified constraint, which was this many instances deep.
    QuantifiedHead(u32),
    Subsumption(Promise),
    /// No use of a signature could determine something in it.
    Ambiguity,
    /// An instance of this class is derived.
    Derived(Name),
    /// This written type must have the kind that its place expects.
    Kind(Ty),
    /// The call stack under a use of a variable.
    CallStack,
}

/// A form that stands for overloaded functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Signature,
    Range,
    Negation,
    Successor,
    Do,
    /// A pattern of a `do` block that can fail.
    FallibleBind,
    DefaultDeclaration,
    Annotation,
    PartialSignature,
}

/// Whose type must be at least as general as another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    Binding,
    Method,
    Main,
    Specialisation,
    ForeignExport,
    PatternSynonym,
}

#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub span: Span,
    pub reason: Reason,
    /// The actual and the expected type of which an equality is a part.
    pub sides: Option<(Ty, Ty)>,
}

impl Reason {
    /// The variable or pattern synonym whose type asks for the constraint.
    pub fn used(self) -> Option<resolved::Var> {
        match self {
            Reason::Use(var) => Some(var),
            Reason::Constructor(name) => Some(resolved::Var::Global(name)),
            _ => None,
        }
    }

    pub fn is_use_of(self, name: Name) -> bool {
        self == Reason::Use(resolved::Var::Global(name))
    }
}

impl Origin {
    pub fn new(span: Span, reason: Reason) -> Origin {
        Origin { span, reason, sides: None }
    }
}

#[derive(Clone, Copy)]
pub enum Claim {
    Equal { role: Role, left: Ty, right: Ty, proof: ProofId },
    Holds { predicate: Ty, evidence: Term },
}

#[derive(Clone, Copy)]
pub struct Goal {
    pub claim: Claim,
    pub origin: Origin,
    pub level: Level,
    /// How many instances and family equations led to it.
    pub depth: u32,
}

#[derive(Default)]
pub struct Wanted {
    pub goals: Vec<Goal>,
    pub implications: Vec<Implication>,
}

impl Wanted {
    pub fn is_empty(&self) -> bool {
        self.goals.is_empty() && self.implications.is_empty()
    }

    pub fn append(&mut self, mut other: Wanted) {
        self.goals.append(&mut other.goals);
        self.implications.append(&mut other.implications);
    }
}

pub struct Implication {
    pub scope: ScopeId,
    pub wanted: Wanted,
}
