//! Which errors are put off until the program runs, as the flags `-fdefer-…` ask.

use rustc_hash::FxHashMap;
use skolem_frontend::span::Span;

use super::{Fault, Hole, Limit, Problem, Problems};
use crate::ty::Ty;

#[derive(Default)]
pub struct Deferring {
    pub type_errors: bool,
    pub holes: bool,
    /// The place of each unsolved goal that will raise an exception, with the goal as a constraint. Not every one is
    /// reported, since some only echo others.
    pub goals: FxHashMap<Span, Ty>,
}

impl Problems {
    /// Whether it is an error that does not keep the module from running.
    pub fn is_deferred(&self, problem: &Problem) -> bool {
        match problem.fault {
            Fault::Hole(_) => self.deferring.holes,
            Fault::Unsolved(_) | Fault::Custom(_) | Fault::Limit(Limit::Explanations) => {
                self.deferring.goals.contains_key(&problem.span)
            }
            _ => false,
        }
    }

    /// Whether it is an error at least as grave as an unsolved goal, so that it may be reported in place of one.
    pub fn may_mask(&self, problem: &Problem) -> bool {
        problem.fault.is_error() && (self.deferring.type_errors || !self.is_deferred(problem))
    }

    /// For a module that cannot run. If no error says why, those that were deferred are errors after all.
    pub fn insist_on_an_error(&mut self) {
        if !self.iter().any(|it| it.fault.is_error() && !self.is_deferred(it)) {
            self.deferring = Deferring::default();
        }
    }

    pub fn count(&self) -> usize {
        self.found.len()
    }

    /// Each with its place, leaving out those among the first `skipped` problems.
    pub fn holes_mut(&mut self, skipped: usize) -> impl Iterator<Item = (Span, &mut Hole)> {
        self.found.iter_mut().skip(skipped).filter_map(|problem| match &mut problem.fault {
            Fault::Hole(hole) => Some((problem.span, &mut **hole)),
            _ => None,
        })
    }
}
