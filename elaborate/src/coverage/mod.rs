//! Match coverage, after *Lower Your Guards* (Graf, Peyton Jones and Scott, 2020).
//!
//! A [`Model`] is the paper's ∇: what is known of the values and types at some place. Each row of a match splits the
//! models that reach it into those that it takes and those that go on, and a model that no value satisfies is dropped.
//! What is left at the end is not covered. The models that a row takes are where the matches inside it start.
//!
//! It runs on a module without errors, once everything is solved.

mod example;
mod inhabit;
mod model;
mod refute;
mod rows;
mod siblings;
mod value;

use std::mem::replace;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Module;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use self::model::Model;
use self::value::Values;
use crate::ir::{Group, Output, ScopeId, Term, TermNode};
use crate::solve::Solver;

/// How many constructors one match may try on its values. After that, every model is taken to have a value.
const MOST_TRIALS: u32 = 20_000;

struct Coverage<'c, 'a> {
    solver: &'c mut Solver<'a>,
    module: &'c Module,
    /// The places of derived code, which is not looked at.
    generated: &'c FxHashSet<Span>,
    values: Values,
    /// The innermost scope around the term at hand.
    scope: Option<ScopeId>,
    /// For each data type that has been asked about, whether all its constructors are vanilla and lazy.
    plain_types: FxHashMap<Name, bool>,
    work: Work,
}

/// What checking one match has come to.
#[derive(Default)]
struct Work {
    trials: u32,
    is_approximate: bool,
    /// Whether a type or an empty field has ruled out a constructor.
    has_ruled_out: bool,
    /// Whether a `COMPLETE` pragma has ruled out a value. That is a promise, and no proof.
    has_trusted: bool,
    /// Whether a refuting row has a cast. The written rows may cast to another form of the type, and share no test with it.
    has_cast: bool,
}

/// Reports missing and unreachable clauses, and gives each match that is total only by its types the rows that say so.
pub fn check(solver: &mut Solver, module: &Module, generated: &FxHashSet<Span>, output: &Output) {
    let (values, plain_types, work) = Default::default();
    let mut coverage = Coverage { solver, module, generated, values, scope: None, plain_types, work };
    let anything = [Model::default()];
    for &(_, term) in &output.bindings {
        coverage.values.clear();
        coverage.term(term, &anything);
    }
}

impl Coverage<'_, '_> {
    fn term(&mut self, mut term: Term, models: &[Model]) {
        loop {
            term = match *self.solver.ir.node(term) {
                TermNode::Solved(inner)
                | TermNode::Lambda(_, inner)
                | TermNode::TypeLambda(_, inner)
                | TermNode::ApplyType(inner, _)
                | TermNode::ApplyCoercion(inner, ..)
                | TermNode::Cast(inner, _) => inner,
                TermNode::Apply(function, argument) | TermNode::ApplyStrictly(function, argument, ..) => {
                    if !matches!(self.solver.ir.node(argument), TermNode::Var(_) | TermNode::Leaf(_)) {
                        deeper(|| self.term(argument, models));
                    }
                    function
                }
                TermNode::Scope(scope, body, _) => return deeper(|| self.within(scope, body, models)),
                TermNode::Let(..) | TermNode::Match(_) | TermNode::Dictionary(..) => {
                    return deeper(|| self.compound(term, models));
                }
                _ => return,
            }
        }
    }

    fn within(&mut self, scope: ScopeId, body: Term, models: &[Model]) {
        let outer = self.scope.replace(scope);
        match self.solver.equalities_of(scope) {
            Some(givens) => {
                let models: Vec<_> = models.iter().map(|model| model.assuming(givens.clone())).collect();
                self.term(body, &models);
            }
            None => self.term(body, models),
        }
        self.scope = outer;
    }

    /// The node is out of the arena meanwhile, since the solver adds to that.
    fn compound(&mut self, term: Term, models: &[Model]) {
        if !self.generated.is_empty() && self.generated.contains(&self.solver.ir.terms[term].1) {
            return;
        }
        let mut node = replace(&mut self.solver.ir.terms[term].0, TermNode::Hole);
        match &mut node {
            TermNode::Let(groups, body, _) => {
                self.groups(groups, models);
                self.term(*body, models);
            }
            TermNode::Match(matched) => self.matching(matched, models),
            TermNode::Dictionary(_, fields) => fields.iter().for_each(|&(_, field)| self.term(field, models)),
            _ => {}
        }
        self.solver.ir.fill(term, node);
    }

    fn groups(&mut self, groups: &[Group], models: &[Model]) {
        for group in groups {
            for &(var, term) in &group.members {
                self.term(term, models);
                if !group.recursive {
                    self.values.define(var, term);
                }
            }
        }
    }
}
