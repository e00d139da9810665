//! Constraints, and the solver that returns evidence for them (OutsideIn).
//!
//! Inference unifies on the spot where it can, and otherwise leaves a [`Goal`] with a hole. Goals
//! that arise under assumptions are wrapped in an [`Implication`]. Type variables need no such
//! wrapper: their levels alone keep them from escaping.

mod assign;
mod coercible;
mod default;
mod dictionary;
mod equality;
mod generalise;
mod givens;
mod improve;
mod rewrite;
mod suppose;
mod typeable;

use std::mem::{replace, take};
use std::rc::Rc;

use skolem_frontend::names::Name;
use skolem_frontend::resolved;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role, deeper};

pub use assign::Obstacle;
pub use dictionary::Lookup;
pub use generalise::Quantified;
use givens::Givens;
pub use givens::Rewrites;

use crate::context::Elaborator;
use crate::ir::{Co, Proof, ProofId, Term, TermNode};
use crate::ty::{Level, Predicate, Ty};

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

#[derive(Clone, Copy)]
pub enum Given {
    Holds(Ty, Term),
    Equal(Role, Ty, Ty, Co),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeId(u32);

/// A part of the program in which more is known.
pub struct Scope {
    pub level: Level,
    pub givens: Vec<Given>,
    pub span: Span,
    /// The constructor whose match opens it.
    pub constructor: Option<Name>,
    /// The head of the instance whose context it holds.
    pub instance_head: Option<Ty>,
    /// Coercion variables, each with the boxed equality that holds it.
    pub unpackings: Vec<(ProofId, Term)>,
    /// Whether it says something about the types of the world outside, which are then untouchable in it.
    pub has_equalities: bool,
    /// Whether it equates kinds, which the solver then cannot use.
    pub has_kind_equality: bool,
}

struct OpenScope {
    scope: ScopeId,
    outer: Wanted,
    outer_equality_level: Level,
}

/// A depth of scopes to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    open: usize,
    refining_matches: usize,
    level: Level,
}

pub struct Solver {
    /// The constraints of the innermost open scope.
    pub wanted: Wanted,
    pub scopes: Vec<Scope>,
    open: Vec<OpenScope>,
    /// Empty during inference.
    givens: Rc<Givens>,
    /// The level of the innermost scope with equalities. An unknown from further out is untouchable.
    equality_level: Level,
    /// Whether the solver proper is running, rather than inference.
    is_solving: bool,
    /// The origin and depth of the constraint at hand, and how much more work it may take.
    origin: Origin,
    depth: u32,
    fuel: u32,
    /// The list of a `default` declaration.
    pub default_types: Option<Vec<Ty>>,
}

impl Default for Solver {
    fn default() -> Self {
        Solver {
            wanted: Wanted::default(),
            scopes: Vec::new(),
            open: Vec::new(),
            givens: Rc::default(),
            equality_level: 0,
            is_solving: false,
            origin: Origin::new(Span::NONE, Reason::Expression),
            depth: 0,
            fuel: 0,
            default_types: None,
        }
    }
}

impl Solver {
    pub fn scope(&self, scope: ScopeId) -> &Scope {
        &self.scopes[scope.0 as usize]
    }

    pub fn scope_mut(&mut self, scope: ScopeId) -> &mut Scope {
        &mut self.scopes[scope.0 as usize]
    }

    /// The scopes around the place that inference has reached, from the outside in.
    pub fn open_scopes(&self) -> Vec<ScopeId> {
        self.open.iter().map(|open| open.scope).collect()
    }

    /// Starts on a constraint.
    pub fn attend(&mut self, origin: Origin, depth: u32) {
        (self.origin, self.depth, self.fuel) = (origin, depth, rewrite::MOST_STEPS);
    }
}

impl Elaborator<'_> {
    pub fn mark(&self) -> Mark {
        Mark { open: self.solver.open.len(), refining_matches: self.wobbly.matches.len(), level: self.level }
    }

    /// Opens a scope with these assumptions, if there are any. The caller has raised the level.
    pub fn assume(&mut self, givens: Vec<Given>, span: Span, constructor: Option<Name>) -> Option<ScopeId> {
        if givens.is_empty() {
            return None;
        }
        let has_equalities = givens.iter().any(|given| match *given {
            Given::Holds(predicate, _) => self.may_hold_equality(predicate, 0),
            Given::Equal(..) => true,
        });
        let (scope, level, solver) = (ScopeId(self.solver.scopes.len() as u32), self.level, &mut self.solver);
        let unpackings = Vec::new();
        solver.scopes.push(Scope {
            level,
            givens,
            span,
            constructor,
            instance_head: None,
            unpackings,
            has_equalities,
            has_kind_equality: false,
        });
        let outer = take(&mut solver.wanted);
        solver.open.push(OpenScope { scope, outer, outer_equality_level: solver.equality_level });
        if has_equalities {
            solver.equality_level = level;
        }
        Some(scope)
    }

    /// Closes the scopes opened since the mark, and goes back to its level.
    pub fn leave(&mut self, mark: Mark) {
        let solver = &mut self.solver;
        for OpenScope { scope, outer, outer_equality_level } in solver.open.drain(mark.open..).rev() {
            let wanted = replace(&mut solver.wanted, outer);
            solver.equality_level = outer_equality_level;
            // A match with equalities is looked at even without goals, as it may be inaccessible.
            let Scope { has_equalities, constructor, .. } = solver.scopes[scope.0 as usize];
            if !wanted.is_empty() || (has_equalities && constructor.is_some()) {
                solver.wanted.implications.push(Implication { scope, wanted });
            }
        }
        self.wobbly.matches.truncate(mark.refining_matches);
        self.level = mark.level;
    }

    /// The constructed type that one of the innermost matches says a skolem is, with the proof.
    pub fn matched_refinement(&self, ty: Ty) -> Option<(Ty, Co)> {
        const SCOPES_SEARCHED: usize = 8;
        let skolem = Some(self.types.expand(ty)).filter(|&it| self.types.skolem(it).is_some())?;
        let scopes = self.solver.open.iter().rev().take(SCOPES_SEARCHED);
        scopes.flat_map(|open| &self.solver.scope(open.scope).givens).find_map(|given| match *given {
            Given::Equal(Role::Nominal, left, right, proof) if self.types.expand(left) == skolem => {
                self.types.head_con(right).map(|_| (right, proof))
            }
            _ => None,
        })
    }

    /// The assumptions of the open scopes.
    pub fn assumptions(&self) -> Vec<Given> {
        self.solver.open.iter().flat_map(|open| &self.solver.scope(open.scope).givens).copied().collect()
    }

    /// Runs `check`, and returns the constraints that it leaves.
    pub fn capture<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> (R, Wanted) {
        let outer = take(&mut self.solver.wanted);
        let result = check(self);
        (result, replace(&mut self.solver.wanted, outer))
    }

    /// Asks for a constraint, and returns its future evidence.
    pub fn want(&mut self, origin: Origin, predicate: Ty) -> Term {
        self.solver.attend(origin, 0);
        self.want_part(predicate)
    }

    /// Like [`Elaborator::want`] for a part of the constraint at hand.
    fn want_part(&mut self, predicate: Ty) -> Term {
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

    fn postpone(&mut self, claim: Claim) {
        let goal = Goal { claim, origin: self.solver.origin, level: self.level, depth: self.solver.depth };
        self.solver.wanted.goals.push(goal);
    }

    fn postpone_equality(&mut self, role: Role, left: Ty, right: Ty) -> Co {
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

    pub fn may_hold_equality(&self, predicate: Ty, depth: u32) -> bool {
        match self.classify(predicate) {
            _ if depth > 12 => true,
            Predicate::Class(class, _) => self.env.classes.get(&class).is_some_and(|class| {
                class.superclasses.iter().any(|&(_, superclass)| self.may_hold_equality(superclass, depth + 1))
            }),
            Predicate::Tuple(parts) => parts.iter().any(|&part| self.may_hold_equality(part, depth + 1)),
            Predicate::Equality { .. } | Predicate::Irreducible => true,
        }
    }

    /// Solves what it can, under the assumptions of the open scopes, and returns the rest.
    pub fn solve(&mut self, wanted: Wanted) -> Wanted {
        self.solve_in_open_scopes(wanted, true)
    }

    fn solve_in_open_scopes(&mut self, wanted: Wanted, uses_dictionaries: bool) -> Wanted {
        if wanted.is_empty() {
            return wanted;
        }
        let solver = &mut self.solver;
        let outer = (take(&mut solver.wanted), take(&mut solver.givens), replace(&mut solver.equality_level, 0));
        let (was_solving, level) = (replace(&mut solver.is_solving, true), self.level);
        for index in 0..self.solver.open.len() {
            self.enter_scope(self.solver.open[index].scope);
        }
        if !uses_dictionaries {
            Rc::make_mut(&mut self.solver.givens).dictionaries.clear();
        }
        let rest = self.solve_under_givens(wanted);
        (self.solver.wanted, self.solver.givens, self.solver.equality_level) = outer;
        (self.solver.is_solving, self.level) = (was_solving, level);
        rest
    }

    fn solve_under_givens(&mut self, mut wanted: Wanted) -> Wanted {
        loop {
            wanted.goals = self.solve_goals(wanted.goals);
            let mut learnt_more = false;
            for implication in &mut wanted.implications {
                let before = replace(&mut self.types.outermost_assigned, Level::MAX);
                deeper(|| self.solve_implication(implication));
                learnt_more |= self.types.outermost_assigned < self.solver.scope(implication.scope).level;
                self.types.outermost_assigned = self.types.outermost_assigned.min(before);
            }
            wanted.implications.retain(|implication| !implication.wanted.is_empty());
            if !learnt_more || wanted.is_empty() {
                return wanted;
            }
        }
    }

    fn solve_implication(&mut self, implication: &mut Implication) {
        let outer = (self.solver.givens.clone(), self.solver.equality_level);
        self.enter_scope(implication.scope);
        implication.wanted = self.solve_under_givens(take(&mut implication.wanted));
        (self.solver.givens, self.solver.equality_level) = outer;
    }

    /// Goes over the goals until a round solves no unknown.
    fn solve_goals(&mut self, mut goals: Vec<Goal>) -> Vec<Goal> {
        let mut solved = dictionary::Solved::default();
        let mut improvements = 0;
        while !goals.is_empty() {
            let before = self.types.assignments;
            solved.waiting.clear();
            // Equalities first, so that constraints are looked up with as much known as can be.
            goals.sort_by_key(|goal| matches!(goal.claim, Claim::Holds { .. }));
            for goal in goals {
                self.solve_goal(goal, &mut solved);
            }
            goals = take(&mut self.solver.wanted.goals);
            if self.types.assignments == before && improvements <= self.input.reduction_depth {
                improvements += 1;
                self.improve(&mut goals);
            }
            if self.types.assignments == before {
                break;
            }
        }
        goals
    }

    fn solve_goal(&mut self, goal: Goal, solved: &mut dictionary::Solved) {
        self.solver.attend(goal.origin, goal.depth);
        self.level = goal.level;
        match goal.claim {
            Claim::Equal { role, left, right, proof } => {
                let co = self.equate_at(role, left, right);
                self.ir.prove(proof, co);
            }
            Claim::Holds { predicate, evidence } => self.solve_predicate(predicate, evidence, solved),
        }
    }

    fn equate_at(&mut self, role: Role, left: Ty, right: Ty) -> Co {
        match role {
            Role::Nominal => self.equate(left, right),
            Role::Representational => self.equate_representations(left, right),
            Role::Phantom if self.types.same(left, right) => Co::Refl(left),
            Role::Phantom => self.ir.proof(Proof::Phantom(left, right)),
        }
    }
}
