//! Removing the failure branch of a match that is total only by what was tested before it.
//!
//! In `f [] = 0; f xs = case xs of y : _ -> y`, or with the guards `Just y <- g x` and `Nothing <- g x`, the same value is
//! tested twice. No type of Core can say what the first test found. So the first `case` gets the alternatives of the later
//! ones, which then have nothing left to decide. The smallest term in which that helps is rewritten.

mod rewrite;
mod survey;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::syntax::{Body, Name, Term, TermNode, Types, Var, deeper};
use skolem_systemf::walk::subterms;

use self::survey::Survey;

/// How many terms are looked at and made for one binding, beside eight for each that it has.
const BASIC_FUEL: usize = 200_000;

/// What a `case` does not say of its constructors.
#[derive(Clone, Copy)]
pub struct Tested {
    pub siblings: usize,
    pub is_strict: bool,
}

pub struct Pruner<'p> {
    pub body: &'p mut Body,
    pub types: &'p mut Types,
    pub constructors: FxHashMap<Name, Tested>,
    pub joins: FxHashSet<Var>,
    /// The places where total matches name the function that fails.
    pub failures: FxHashSet<Term>,
}

impl Pruner<'_> {
    pub fn prune(mut self) {
        let mut fuel = BASIC_FUEL + 8 * self.body.terms.len();
        self.visit(self.body.root, &mut fuel);
    }

    /// Gives the failures that are left in the term.
    fn visit(&mut self, term: Term, fuel: &mut usize) -> Vec<Term> {
        if self.failures.contains(&term) {
            return vec![term];
        }
        let mut parts = Vec::new();
        subterms(&self.body.terms[term], |part| parts.push(part));
        let mut left: Vec<_> = parts.into_iter().flat_map(|part| deeper(|| self.visit(part, fuel))).collect();
        let mut tried = 0;
        while matches!(self.body.terms[term], TermNode::Case { .. } | TermNode::Let(..))
            && *fuel > 0
            && let Some(&failure) = left.get(tried)
        {
            let survey = Survey::of(self, term, failure);
            *fuel = fuel.saturating_sub(survey.size);
            match self.rewrite(term, &survey, fuel) {
                Some((new, failures)) => {
                    self.body.terms[term] = self.body.terms[new].clone();
                    self.body.terms[new] = TermNode::Constructor(Name::TRUE);
                    (left, tried) = (failures, 0);
                }
                None => tried += 1,
            }
        }
        left
    }
}
