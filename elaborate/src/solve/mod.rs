//! Constraints, and the solver that returns evidence for them (OutsideIn).
//!
//! Inference unifies on the spot where it can, and otherwise leaves a [`Goal`] with a hole. Goals
//! that arise under assumptions are wrapped in an [`Implication`]. Type variables need no such
//! wrapper: their levels alone keep them from escaping.
//!
//! The [`Solver`] alone changes the level, solves unknowns and fills the holes for evidence. It
//! knows no syntax, no dialect and no words.

mod arithmetic;
mod assign;
mod assumptions;
mod coercible;
mod default;
mod defer;
mod diagnose;
mod dictionary;
mod equality;
mod export;
mod field;
mod fresh;
mod generalise;
mod givens;
mod goal;
mod hypothesis;
mod improve;
mod kinds;
mod quantified;
mod quick_look;
mod representation;
mod rewrite;
mod scope;
mod special;
mod superclasses;
mod suppose;
mod tags;
mod trial;
mod typeable;

use std::mem::{replace, take};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

use self::assumptions::Givens;
use self::scope::OpenScope;
use self::superclasses::Occasion;
use crate::constraint::{Claim, Goal, Implication, Origin, Reason, Scopes, Wanted};
use crate::context::{Context, Prover};
use crate::env::Features;
use crate::ir::{Co, Proof, ScopeId};
use crate::problem::MOST_STEPS;
use crate::ty::{Level, Ty};

pub use assumptions::Rewrites;
pub use default::INTERACTIVE_CLASSES;
pub use generalise::{Quantified, Quantifying};
pub use hypothesis::Hypotheses;
pub use scope::{Region, Solving};
pub use trial::{Trial, try_within};

/// What a module's extensions and options mean for solving.
pub struct Settings<'a> {
    /// How deep family reduction and instance search may go.
    pub reduction_depth: u32,
    pub poly_kinds: bool,
    pub overloaded_strings: bool,
    pub extended_defaults: bool,
    pub incoherent_instances: bool,
    /// Whether a match that can never succeed is an error.
    pub refuses_inaccessible: bool,
    /// The library defines what GHC has built in, and may bind a value of any representation.
    pub checks_representations: bool,
    pub families_may_loop: bool,
    /// Only these newtypes may be unwrapped.
    pub visible_constructors: &'a FxHashSet<Name>,
    /// Only these give `HasField`.
    pub visible_fields: &'a FxHashSet<Name>,
    pub reports_defaults: bool,
}

pub struct Solver<'a> {
    context: Context<'a>,
    settings: Settings<'a>,
    level: Level,
    /// The constraints of the innermost open scope.
    wanted: Wanted,
    /// Those of earlier declarations, which later ones or defaulting may yet solve.
    postponed: Wanted,
    scopes: Scopes,
    open: Vec<OpenScope>,
    /// For each substitution in force, the place that brought it and its composition with those before it.
    substitutions: Vec<(Span, Rewrites)>,
    /// Empty during inference.
    givens: Rc<Givens>,
    /// The level of the innermost scope with equalities. An unknown from further out is untouchable.
    equality_level: Level,
    /// Whether the solver proper is running, rather than inference.
    is_solving: bool,
    /// Whether it works on copies of goals, whose limits are no fault of the program.
    is_supposing: bool,
    /// The origin and depth of the constraint at hand, and how much more work it may take.
    origin: Origin,
    depth: u32,
    fuel: u32,
    /// The list of a `default` declaration.
    default_types: Option<Vec<Ty>>,
    /// The innermost scope whose assumptions are in [`Solver::givens`].
    entered: Option<ScopeId>,
    /// Whether no signature can be inferred any more, so that a call stack which nothing provides is empty.
    is_settling: bool,
    /// Whether what remains unsolved may become the context of an inferred type.
    is_generalising: bool,
    nested_improvements: u32,
    representations: Vec<representation::Demand>,
    /// The places at which two kinds were taken to be equal on the strength of a goal.
    kind_goals: FxHashSet<Span>,
    /// The assumptions of each scope, once all is solved, if a kind may need them.
    settled: SecondaryMap<ScopeId, Rc<Givens>>,
}

impl<'a> Deref for Solver<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}

impl<'a> DerefMut for Solver<'a> {
    fn deref_mut(&mut self) -> &mut Context<'a> {
        &mut self.context
    }
}

impl<'a> Solver<'a> {
    pub fn new(context: Context<'a>, settings: Settings<'a>) -> Self {
        Solver {
            context,
            settings,
            level: 0,
            wanted: Wanted::default(),
            postponed: Wanted::default(),
            scopes: Scopes::new(),
            open: Vec::new(),
            substitutions: Vec::new(),
            givens: Rc::default(),
            equality_level: 0,
            is_solving: false,
            is_supposing: false,
            origin: Origin::new(Span::NONE, Reason::Expression),
            depth: 0,
            fuel: 0,
            default_types: None,
            entered: None,
            is_settling: false,
            is_generalising: false,
            nested_improvements: 0,
            representations: Vec::new(),
            kind_goals: FxHashSet::default(),
            settled: SecondaryMap::new(),
        }
    }

    pub fn finish(mut self) -> (Box<dyn Prover<'a> + 'a>, Scopes) {
        let scopes = take(&mut self.scopes);
        (Box::new(self), scopes)
    }

    /// Starts on a constraint.
    fn attend(&mut self, origin: Origin, depth: u32) {
        (self.origin, self.depth, self.fuel) = (origin, depth, MOST_STEPS);
    }

    /// Solves what the latest declaration asks for, while it is fresh, and puts the rest aside.
    pub fn settle(&mut self) {
        let wanted = take(&mut self.wanted);
        self.is_settling = true;
        let rest = self.solve(wanted);
        self.is_settling = false;
        self.postponed.append(rest);
    }

    /// Solves all that is left, with defaulting, and reports what can never be solved. Faults within one of the
    /// `declarations` may be echoes of one another.
    pub fn conclude(&mut self, declarations: impl FnOnce() -> Vec<Span>) {
        self.settle();
        let mut postponed = take(&mut self.postponed);
        self.want_superclasses(&mut postponed, Occasion::Defaulting);
        self.is_settling = true;
        let unsolved = self.solve_finally(postponed);
        if !unsolved.is_empty() {
            let goals = self.approximate(&unsolved, true);
            let may_run = self.defer(&goals);
            self.pass_to_holes(&goals);
            self.report_unsolved(unsolved, &declarations());
            if !may_run {
                self.problems.taint();
                self.problems.insist_on_an_error();
            }
        }
        if self.uses(Features::HETEROGENEOUS) {
            let outermost = (self.givens.clone(), self.level, self.equality_level, self.entered);
            self.settle_scopes();
            self.judge_representations();
            (self.givens, self.level, self.equality_level, self.entered) = outermost;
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
        self.under_open_scopes(|this| {
            if !uses_dictionaries {
                let givens = this.givens_mut();
                givens.dictionaries.clear();
                givens.instances.clear();
            }
            this.solve_under_givens(wanted)
        })
    }

    /// Runs the solver proper, with the assumptions of the open scopes.
    fn under_open_scopes<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = (take(&mut self.wanted), take(&mut self.givens), replace(&mut self.equality_level, 0));
        let state = (replace(&mut self.is_solving, true), self.level, self.entered.take());
        for index in 0..self.open.len() {
            self.enter_scope(self.open[index].scope);
        }
        self.level = state.1;
        let result = work(self);
        (self.wanted, self.givens, self.equality_level) = outer;
        (self.is_solving, self.level, self.entered) = state;
        result
    }

    fn solve_under_givens(&mut self, mut wanted: Wanted) -> Wanted {
        loop {
            wanted.goals = self.solve_goals(wanted.goals);
            wanted.implications.append(&mut self.wanted.implications);
            self.discharge_if_unsatisfiable(&mut wanted.goals);
            let mut learnt_more = false;
            for implication in &mut wanted.implications {
                let before = replace(&mut self.types.outermost_assigned, Level::MAX);
                deeper(|| self.solve_implication(implication));
                learnt_more |= self.types.outermost_assigned < self.scopes[implication.scope].level;
                self.types.outermost_assigned = self.types.outermost_assigned.min(before);
            }
            wanted.implications.retain(|implication| !implication.wanted.is_empty());
            if !learnt_more || wanted.is_empty() {
                return wanted;
            }
        }
    }

    fn solve_implication(&mut self, implication: &mut Implication) {
        let outer = (self.givens.clone(), self.equality_level, self.entered);
        self.enter_scope(implication.scope);
        implication.wanted = self.solve_under_givens(take(&mut implication.wanted));
        (self.givens, self.equality_level, self.entered) = outer;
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
            goals = take(&mut self.wanted.goals);
            if self.types.assignments == before && improvements <= self.settings.reduction_depth {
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
        self.attend(goal.origin, goal.depth);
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
