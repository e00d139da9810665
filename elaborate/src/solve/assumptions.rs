//! The assumptions in force, in a form that the solver can look things up in.

use std::rc::Rc;

use skolem_frontend::names::Name;
use skolem_systemf::syntax::Role;

use super::Solver;
use super::quantified::LocalInstance;
use crate::ir::{Co, Term};
use crate::ty::{Ty, Types};

/// An equality with its proof.
#[derive(Clone, Copy)]
pub struct Fact {
    pub role: Role,
    pub left: Ty,
    pub right: Ty,
    pub proof: Co,
}

#[derive(Clone, Default)]
pub struct Givens {
    /// Nominal equalities with a variable or a family call on the left, to be used from left to right.
    pub rewrites: Vec<Fact>,
    /// Likewise for `Coercible`.
    pub representations: Vec<Fact>,
    /// Equalities of no use as rules, which still prove themselves.
    pub stuck: Vec<Fact>,
    pub dictionaries: Vec<Dictionary>,
    /// The quantified constraints, each also with the superclasses of its head.
    pub instances: Vec<Rc<LocalInstance>>,
}

#[derive(Clone, Copy)]
pub struct Dictionary {
    /// An irreducible constraint has none.
    pub class: Option<Name>,
    pub predicate: Ty,
    pub evidence: Term,
    /// In `instance D [a] => C [a]`, the dictionary for `D [a]` may be built from the one being defined. So a
    /// superclass of it must not serve as a superclass of `C [a]`, unless it came by way of smaller constraints only.
    pub may_loop: bool,
}

fn find(facts: &[Fact], types: &Types, ty: Ty) -> Option<(Ty, Co)> {
    let is_variable = types.is_variable(ty);
    let applies = |fact: &&Fact| if is_variable { fact.left == ty } else { types.same(fact.left, ty) };
    facts.iter().find(applies).map(|fact| (fact.right, fact.proof))
}

impl Givens {
    pub fn has_rewrites(&self) -> bool {
        !self.rewrites.is_empty()
    }

    pub fn rewrite_of(&self, types: &Types, ty: Ty) -> Option<(Ty, Co)> {
        if self.rewrites.is_empty() { None } else { find(&self.rewrites, types, ty) }
    }

    pub fn representation_of(&self, types: &Types, ty: Ty) -> Option<(Ty, Co)> {
        find(&self.representations, types, types.expand(ty))
    }

    /// The nominal equalities, as pairs.
    pub fn rewrites(&self) -> impl Iterator<Item = (Ty, Ty)> {
        self.rewrites.iter().map(|fact| (fact.left, fact.right))
    }
}

/// A substitution with proofs, kept apart from the solver's own assumptions.
#[derive(Clone, Default)]
pub struct Rewrites(Rc<Givens>);

impl Rewrites {
    /// Each entry is a variable that is not yet rewritten, a type without it, and the proof that they are equal.
    pub fn with(mut self, entries: Vec<(Ty, Ty, Co)>) -> Rewrites {
        let facts = entries.into_iter().map(|(left, right, proof)| Fact { role: Role::Nominal, left, right, proof });
        Rc::make_mut(&mut self.0).rewrites.extend(facts);
        self
    }
}

impl Solver<'_> {
    pub(super) fn givens_mut(&mut self) -> &mut Givens {
        Rc::make_mut(&mut self.givens)
    }

    /// Rewrites a call from now on, with a proof that must not be used.
    pub(super) fn suppose(&mut self, call: Ty, result: Ty) {
        let fact = Fact { role: Role::Nominal, left: call, right: result, proof: Co::Refl(call) };
        self.givens_mut().rewrites.push(fact);
    }

    /// Undoes [`Solver::suppose`].
    pub(super) fn retract(&mut self, call: Ty) {
        self.givens_mut().rewrites.retain(|fact| fact.left != call);
    }

    /// Rewrites a type by these equalities alone.
    pub fn rewrite_by(&mut self, rewrites: Rewrites, ty: Ty) -> (Ty, Co) {
        let outer = std::mem::replace(&mut self.givens, rewrites.0);
        let rewritten = self.rewrite_at(self.ir.span, ty);
        self.givens = outer;
        rewritten
    }

    /// An assumption that is exactly this equality, either way round.
    pub(super) fn find_stuck_given(&mut self, role: Role, left: Ty, right: Ty) -> Option<Co> {
        let givens = self.givens.clone();
        givens.stuck.iter().filter(|fact| fact.role <= role).find_map(|fact| {
            let is = |this: &Self, a, b| this.types.same(fact.left, a) && this.types.same(fact.right, b);
            if is(self, left, right) {
                Some(fact.proof)
            } else {
                is(self, right, left).then(|| self.ir.sym(fact.proof))
            }
        })
    }
}
