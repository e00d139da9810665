//! Questions about a module that is solved: what would follow if a constructor were matched?
//!
//! None of them reports a problem or leaves a goal.

use std::mem::replace;
use std::rc::Rc;

use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Solver;
use super::assumptions::{Dictionary, Fact, Givens};
use crate::constraint::{Assumer, Given, Origin, Reason, Scope};
use crate::env::{FamilySort, Features, Special};
use crate::ir::{Co, Proof, ScopeId};
use crate::ty::{Level, Ty};

/// Deeper than any that the module has.
const HYPOTHETICAL: Level = 1 << 24;

/// The assumptions at some place, with the innermost scope that brought any.
#[derive(Clone, Default)]
pub struct Hypotheses {
    givens: Rc<Givens>,
    pub scope: Option<ScopeId>,
}

pub struct Supposed {
    pub hypotheses: Hypotheses,
    /// Whether they cannot all hold.
    pub is_absurd: bool,
    /// A proof that two different constructors are equal, if that is the reason and Core can say it.
    pub refutation: Option<Co>,
}

/// A step from a type towards the data type whose constructors its values have.
pub struct Unwrapping {
    pub ty: Ty,
    /// There is none if it changes a kind, in a module whose Core has no casts.
    pub proof: Option<Co>,
}

impl Solver<'_> {
    fn hypothetically<R>(&mut self, under: &Hypotheses, ask: impl FnOnce(&mut Self) -> R) -> R {
        let outer =
            (replace(&mut self.givens, under.givens.clone()), replace(&mut self.is_supposing, true), self.features);
        let place = (self.level, self.equality_level, self.entered);
        self.attend(Origin::new(Span::NONE, Reason::Pattern), 0);
        let answer = ask(self);
        (self.givens, self.is_supposing, self.features) = outer;
        (self.level, self.equality_level, self.entered) = place;
        answer
    }

    /// The assumptions that a scope of the module adds, if they may hold an equality.
    pub fn equalities_of(&self, scope: ScopeId) -> Option<Vec<Given>> {
        let givens = &self.scopes[scope].givens;
        let matters =
            |given: &Given| !matches!(*given, Given::Holds(predicate, _) if !self.may_hold_equality(predicate));
        givens.iter().any(matters).then(|| givens.clone())
    }

    /// All that holds in a scope of the module, with proofs that are valid there.
    pub fn hypotheses_of(&mut self, scope: Option<ScopeId>) -> Hypotheses {
        let enclosing: Vec<_> = std::iter::successors(scope, |&scope| self.scopes[scope].parent).collect();
        self.hypothetically(&Hypotheses::default(), |this| {
            enclosing.into_iter().rev().for_each(|scope| _ = this.enter_scope(scope));
            Hypotheses { givens: this.givens.clone(), scope }
        })
    }

    /// Assumes more, in a new scope.
    pub fn suppose_givens(&mut self, under: &Hypotheses, givens: Vec<Given>) -> Supposed {
        let scope = self.scopes.push(Scope {
            parent: under.scope,
            level: HYPOTHETICAL,
            givens,
            span: Span::NONE,
            assumer: Assumer::Signature,
            unpackings: Vec::new(),
            has_equalities: true,
            yields_equalities: false,
        });
        self.hypothetically(under, |this| {
            let had_casts = this.uses(Features::KIND_EQUALITIES);
            let errors = this.assumed_errors();
            let contradiction = this.enter_scope(scope);
            let is_new =
                |fact: &&Fact| under.givens.stuck.iter().all(|old| (old.left, old.right) != (fact.left, fact.right));
            let is_absurd = contradiction.is_some()
                || this.assumed_errors() > errors
                || this.givens.clone().stuck.iter().filter(is_new).any(|fact| this.is_insoluble(fact));
            if had_casts {
                this.settled[scope] = this.givens.clone();
            }
            let can_be_lowered = had_casts || !this.uses(Features::KIND_EQUALITIES);
            let head_in_core = |ty| this.types.head_con(ty).map(|name| this.types.as_in_core(name));
            let holds_in_core = |fact: &Fact| can_be_lowered && head_in_core(fact.left) != head_in_core(fact.right);
            let refutation = contradiction.filter(holds_in_core).map(|fact| fact.proof);
            Supposed {
                hypotheses: Hypotheses { givens: this.givens.clone(), scope: Some(scope) },
                is_absurd,
                refutation,
            }
        })
    }

    /// How many of the constraints in force are a `TypeError` or `Unsatisfiable`.
    fn assumed_errors(&mut self) -> usize {
        let givens = self.givens.clone();
        let is_error = |given: &&Dictionary| match given.class {
            Some(class) => self.env.special(class) == Some(Special::Unsatisfiable),
            None => {
                let normal = self.rewrite(given.predicate).0;
                self.type_error_in(normal, false).is_some()
            }
        };
        givens.dictionaries.iter().filter(is_error).count()
    }

    /// `a ~ [a]`, or `Coercible Int Bool`.
    fn is_insoluble(&self, &Fact { role, left, right, .. }: &Fact) -> bool {
        let is_data = |name| self.env.types.get(&name).is_some_and(|it| !it.is_newtype() && it.family().is_none());
        match (self.types.head_con(left), self.types.head_con(right)) {
            (Some(left), Some(right)) => left != right && is_data(left) && is_data(right),
            _ => {
                role == Role::Nominal
                    && self.types.is_variable(left)
                    && !self.types.has_family(right)
                    && self.types.contains(right, left)
            }
        }
    }

    pub fn normal_form(&mut self, under: &Hypotheses, ty: Ty) -> Ty {
        self.hypothetically(under, |this| this.rewrite(ty).0)
    }

    /// By rewriting, by a data instance or by a newtype, whose constructor need not be in scope.
    pub fn unwrap_once(&mut self, under: &Hypotheses, ty: Ty) -> Option<Unwrapping> {
        let had_casts = self.uses(Features::KIND_EQUALITIES);
        let (step, has_casts) =
            self.hypothetically(under, |this| (this.unwrap_any(ty), this.uses(Features::KIND_EQUALITIES)));
        let (ty, proof) = step.filter(|&(ty, _)| !self.types.has_error(ty))?;
        Some(Unwrapping { ty, proof: (had_casts || !has_casts).then_some(proof) })
    }

    fn unwrap_any(&mut self, ty: Ty) -> Option<(Ty, Co)> {
        let Some((name, arguments)) = self.types.split_con(ty) else {
            return Some(self.rewrite(ty)).filter(|&(normal, _)| self.types.head_con(normal).is_some());
        };
        if self.env.family_sort(name) == Some(FamilySort::Data) {
            return self.unwrap_data_instance(ty);
        }
        self.env.types.get(&name).filter(|declared| declared.is_newtype())?;
        Some((
            self.newtype_representation(name, &arguments)?,
            self.ir.proof(Proof::Newtype(name, arguments[..].into())),
        ))
    }

    fn unwrap_data_instance(&mut self, ty: Ty) -> Option<(Ty, Co)> {
        let (normal, to_normal) = self.rewrite(ty);
        let (family, arguments) = self.types.split_con(normal)?;
        let (instance, to_instance) = self.use_equation(Role::Representational, family, &arguments)?;
        Some((instance, self.ir.trans(to_normal, to_instance)))
    }
}
