//! Equalities between kinds that take a proof.
//!
//! Types hold no casts during inference. A type has every kind that is provably equal to its own, so the proof of
//! such an equality is dropped unless it is part of another. Lowering finds it again by [`Prover::normalise`].

use std::rc::Rc;

use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

use super::Solver;
use super::assumptions::Givens;
use super::scope::Solving;
use crate::constraint::{Claim, Goal, Origin, Reason, Wanted};
use crate::context::Prover;
use crate::env::Features;
use crate::ir::{Co, ScopeId};
use crate::ty::{Node, Ty};

impl Solver<'_> {
    /// Whether a written type of the `actual` kind may stand where the `expected` one is needed. If that depends on
    /// an unknown, it may for now, and unless `is_tentative` a goal remains.
    pub fn fit_kind(&mut self, span: Span, ty: Ty, [actual, expected]: [Ty; 2], is_tentative: bool) -> bool {
        if self.unify_kinds(actual, expected) {
            return true;
        }
        let may_rewrite = self.equality_level > 0 || self.types.has_family(actual) || self.types.has_family(expected);
        if !may_rewrite && !self.uses(Features::KIND_EQUALITIES) {
            return false;
        }
        let (_, wanted) = self.capture(|this| this.unify(Origin::new(span, Reason::Kind(ty)), actual, expected));
        let rest = self.solve(wanted);
        let may_yet_hold = |goal: &Goal| match goal.claim {
            Claim::Equal { left, right, .. } => {
                let is_open =
                    |side| self.types.has_metas(side) && (self.types.has_family(side) || self.equality_level > 0);
                is_open(left) || is_open(right)
            }
            Claim::Holds { .. } => false,
        };
        let fits = rest.goals.iter().all(may_yet_hold);
        if fits {
            self.features |= Features::KIND_EQUALITIES;
            self.wanted.goals.extend(rest.goals.into_iter().filter(|_| !is_tentative));
        }
        fits
    }

    /// Solves the goals that [`Solver::fit_kind`] left, before the unknowns that they may determine are generalised.
    pub fn retry_kinds(&mut self) {
        if self.uses(Features::KIND_EQUALITIES) {
            let goals =
                self.wanted.goals.extract_if(.., |goal| matches!(goal.origin.reason, Reason::Kind(_))).collect();
            let rest = self.solve(Wanted { goals, implications: Vec::new() });
            self.wanted.append(rest);
        }
    }

    /// A proof that two kinds are equal, which may rest on new goals. There is none if that looks hopeless for now.
    pub(super) fn equate_kinds(&mut self, left: Ty, right: Ty) -> Option<Co> {
        if self.unify_kinds(left, right) {
            return Some(Co::Refl(left));
        }
        if !self.is_solving {
            return None;
        }
        let ((left, to_left), (right, to_right)) = (self.rewrite(left), self.rewrite(right));
        let middle = if self.unify_kinds(left, right) {
            Co::Refl(left)
        } else if self.types.has_family(left) || self.types.has_family(right) {
            self.kind_goals.insert(self.origin.span);
            deeper(|| self.equate(left, right))
        } else {
            self.find_stuck_given(Role::Nominal, left, right)?
        };
        self.features |= Features::KIND_EQUALITIES;
        Some(self.ir.between(to_left, middle, to_right))
    }

    /// Whether two types have, or are now asked to have, one kind.
    pub(super) fn equate_kinds_of(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.assumed_kind_of(left), self.assumed_kind_of(right));
        self.equate_kinds(left, right).is_some()
    }

    /// The kind of a type, even of `f a` where only an assumption makes the kind of `f` an arrow.
    pub(super) fn assumed_kind_of(&mut self, ty: Ty) -> Ty {
        let kind = self.kind_of(ty);
        let (Ty::ERROR, Node::App(function, _)) = (kind, self.types.view(ty)) else { return kind };
        let kind = deeper(|| self.assumed_kind_of(function));
        let kind = if self.is_solving { self.rewrite(kind).0 } else { self.reveal_kind(self.origin.span, kind) };
        if let Node::Fun(_, result) = self.types.view(kind) { result } else { Ty::ERROR }
    }

    /// Whether the kinds of two types differ, and no family could mend that.
    pub(super) fn kinds_clash(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.kind_of(left), self.kind_of(right));
        !self.types.same(left, right) && !self.types.has_family(left) && !self.types.has_family(right)
    }

    /// Rewrites a kind by the assumptions of the open scopes, in the hope of finding an arrow.
    pub fn reveal_kind(&mut self, span: Span, kind: Ty) -> Ty {
        let revealed = self.under_open_scopes(|this| this.rewrite_at(span, kind).0);
        if revealed != kind {
            self.features |= Features::KIND_EQUALITIES;
        }
        revealed
    }

    /// Works out the assumptions of every scope once more, now that no unknown will change.
    pub(super) fn settle_scopes(&mut self) {
        self.is_supposing = true;
        for scope in self.scopes.keys() {
            self.givens = self.givens_of(self.scopes[scope].parent);
            self.enter_scope(scope);
            self.settled[scope] = self.givens.clone();
        }
    }

    fn givens_of(&self, scope: Option<ScopeId>) -> Rc<Givens> {
        scope.map(|scope| self.settled[scope].clone()).unwrap_or_default()
    }
}

impl<'a> Prover<'a> for Solver<'a> {
    fn normalise(&mut self, scope: Option<ScopeId>, ty: Ty) -> (Ty, Co) {
        self.givens = self.givens_of(scope);
        self.rewrite_at(Span::NONE, ty)
    }
}
