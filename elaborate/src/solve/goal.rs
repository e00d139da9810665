//! What is still to be proved, why, and how inference asks for it.

use std::mem::{replace, take};

use skolem_frontend::names::Name;
use skolem_frontend::resolved;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::ScopeId;
use crate::context::Elaborator;
use crate::ir::{Co, Proof, ProofId, Term, TermNode};
use crate::ty::{Level, Ty};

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
    /// A form that stands for overloaded functions, such as "a `do` block".
    Syntax(&'static str),
    /// An instance of this class needs its superclasses.
    Superclass(Name),
    /// A type must be at least as general as another, for this purpose.
    Subsumption(&'static str),
    /// No use of a signature could determine something in it.
    Ambiguity,
    /// An instance of this class is derived.
    Derived(Name),
}

#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub span: Span,
    pub reason: Reason,
    /// The actual and the expected type of which an equality is a part.
    pub sides: Option<(Ty, Ty)>,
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

impl Elaborator<'_> {
    /// Runs `check`, and returns the constraints that it leaves.
    pub fn capture<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> (R, Wanted) {
        let outer = take(&mut self.solver.wanted);
        let result = check(self);
        (result, replace(&mut self.solver.wanted, outer))
    }

    /// Runs `check`, and solves at once what it can of the constraints that it leaves.
    pub fn solving_now<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> R {
        let (result, wanted) = self.capture(check);
        let unsolved = self.solve(wanted);
        self.solver.wanted.append(unsolved);
        result
    }

    /// Asks for a constraint, and returns its future evidence.
    pub fn want(&mut self, origin: Origin, predicate: Ty) -> Term {
        self.solver.attend(origin, 0);
        let evidence = self.ir.hole();
        self.postpone(Claim::Holds { predicate, evidence });
        evidence
    }

    /// Asks for an equality at either role.
    pub fn want_equality(&mut self, origin: Origin, role: Role, left: Ty, right: Ty) -> Co {
        if role == Role::Nominal {
            return self.unify(origin, left, right);
        }
        self.solver.attend(Origin { sides: Some((left, right)), ..origin }, 0);
        self.postpone_equality(role, left, right)
    }

    pub(super) fn postpone(&mut self, claim: Claim) {
        let goal = Goal { claim, origin: self.solver.origin, level: self.level, depth: self.solver.depth };
        self.solver.wanted.goals.push(goal);
    }

    pub(super) fn postpone_equality(&mut self, role: Role, left: Ty, right: Ty) -> Co {
        let proof = self.ir.proof_id(Proof::Hole);
        self.postpone(Claim::Equal { role, left, right, proof });
        Co::Proof(proof)
    }

    /// The evidence for `left ~ right` or `Coercible left right`.
    pub fn box_equality(&mut self, role: Role, left: Ty, right: Ty, proof: Co) -> Term {
        let constructor = if role == Role::Nominal { fc::Name::MK_EQUAL } else { fc::Name::MK_COERCIBLE };
        let (constructor, kind) = (self.ir.leaf(fc::TermNode::Constructor(constructor)), self.kind_of(left));
        let boxing = self.ir.call(constructor, &[kind, left, right], &[]);
        self.ir.term(TermNode::ApplyCoercion(boxing, role, proof))
    }

    /// A goal as a constraint.
    pub fn predicate_of(&mut self, goal: &Goal) -> Ty {
        match goal.claim {
            Claim::Holds { predicate, .. } => predicate,
            Claim::Equal { role, left, right, .. } => self.equality_predicate(role, left, right),
        }
    }
}
