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
mod facts;
mod generalise;
mod givens;
mod goal;
mod improve;
mod rewrite;
mod scope;
mod suppose;
mod typeable;

use std::mem::{replace, take};
use std::rc::Rc;

use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

pub use assign::Obstacle;
pub use dictionary::Lookup;
use facts::Givens;
pub use facts::Rewrites;
pub use generalise::Quantified;
pub use goal::{Claim, Goal, Implication, Origin, Reason, Wanted};
use scope::OpenScope;
pub use scope::{Given, Scope, ScopeId};

use crate::context::Elaborator;
use crate::ir::{Co, Proof};
use crate::ty::{Level, Ty};

pub struct Solver {
    /// The constraints of the innermost open scope.
    pub wanted: Wanted,
    scopes: Vec<Scope>,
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
    /// Starts on a constraint.
    pub fn attend(&mut self, origin: Origin, depth: u32) {
        (self.origin, self.depth, self.fuel) = (origin, depth, rewrite::MOST_STEPS);
    }
}

impl Elaborator<'_> {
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
