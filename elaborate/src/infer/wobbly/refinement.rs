//! Computing the substitution of a match, and applying it to what is assumed.

use skolem_frontend::span::Span;

use super::unifier::{Equality, Unifier};
use crate::constraint::{Given, Origin, Reason};
use crate::context::Context;
use crate::facts::{Assumption, Refinement};
use crate::infer::Checker;
use crate::infer::constructor::{Matching, Opened};
use crate::infer::expected::Expected;
use crate::ir::Co;
use crate::problem::Feature;
use crate::solve::{Rewrites, Solving};
use crate::ty::Ty;

impl Checker<'_> {
    /// Takes the equalities `τ̄₃ ≐ τ̄₂` of the constructor's result type out of its givens. The solver never hears of them.
    pub(super) fn take_refinements(matching: &Matching, givens: &mut Vec<Given>) -> Vec<Equality> {
        let equality =
            |given| if let Given::Equal(_, left, right, proof) = given { Some((left, right, proof)) } else { None };
        givens.drain(..matching.constructor.refinements.len()).filter_map(equality).collect()
    }

    /// Unknowns take the place of the existentials in the constructor's result type, which must then be the scrutinee's.
    pub(super) fn instantiate_result(
        &mut self,
        matching: &Matching,
        opened: &Opened,
        equalities: Vec<Equality>,
    ) -> Rewrites {
        self.note_refinement(matching, &equalities);
        let own = &opened.pattern.existentials[..];
        let refined: Vec<_> = equalities.iter().map(|&(_, ty, _)| ty).collect();
        let mut variables = self.types.free_variables(&refined);
        variables.retain(|variable| own.contains(variable));
        let (binders, outside) = (self.types.binders(&variables), self.solver.level() - 1);
        let unknowns = self.solver.at_level(outside, |solver| solver.fresh_instances(&binders));
        if let Some(step) = self.facts.current() {
            let chosen = |ty: Ty| variables.iter().position(|&it| it == ty).map(|position| unknowns[position]);
            step.judgement
                .assumes
                .retain(|it| !matches!(*it, Assumption::TypeVariable { variable } if chosen(variable).is_some()));
            step.judgement.conditions.iter_mut().for_each(|it| *it = it.map(|&ty| chosen(ty).unwrap_or(ty)));
        }
        let mut choose = |ty| {
            let closed = self.types.close(ty, &variables);
            self.types.instantiate(closed, &unknowns)
        };
        let chosen: Vec<_> = refined.into_iter().map(&mut choose).collect();
        let mut values = opened.values.clone();
        matching.constructor.refinements.iter().zip(&chosen).for_each(|(&(at, _), &ty)| values[at] = ty);
        let [built, matched] =
            [&values, &opened.values].map(|it| self.types.instantiate(matching.constructor.result, it));
        let origin = Origin { sides: Some((built, matched)), ..Origin::new(matching.span, Reason::Pattern) };
        let instance = |((universal, ty, proof), chosen): (Equality, Ty)| {
            let (to_universal, back) = (self.solver.unify(origin, chosen, universal), self.ir.sym(proof));
            self.record_equality(origin.span, universal, chosen, to_universal);
            (ty, chosen, self.ir.between(back, Co::Refl(universal), to_universal))
        };
        let equalities = equalities.into_iter().zip(chosen).map(instance).collect();
        Rewrites::default().with(self.unifier_of(matching, own, equalities, false))
    }

    /// Keeps what an error near this match needs to say which types it refines.
    pub(super) fn note_refinement(&mut self, matching: &Matching, equalities: &[Equality]) {
        self.facts.clues.refinements.push(Refinement {
            constructor: matching.constructor.name,
            pattern: matching.span,
            extent: None,
            substitution: equalities.iter().map(|&(variable, ty, _)| (variable, ty)).collect(),
            has_rigid_scrutinee: matching.position.mark().is_rigid(),
            infers_result: false,
        });
    }

    /// Whether a branch that is checked now will decide a wobbly result.
    pub(in crate::infer) fn is_result_open(&self, result: Expected) -> bool {
        self.dialect.uses_wobbly_types() && self.known_expectation(result).is_none_or(|it| self.types.is_meta(it))
    }

    /// The matches within `phrase` scope no further than its end.
    #[inline]
    pub(in crate::infer) fn end_refinements(&mut self, phrase: Span, infers_result: bool) {
        let inside = self.facts.clues.refinements.iter_mut().rev().take_while(|it| phrase.contains(it.pattern));
        for refinement in inside.filter(|it| it.extent.is_none()) {
            refinement.extent = Some(Span { start: refinement.pattern.start, ..phrase });
            refinement.infers_result = infers_result;
        }
    }

    /// The most general unifier, which eliminates the constructor's `own` variables first.
    pub(super) fn unifier_of(
        &mut self,
        matching: &Matching,
        own: &[Ty],
        equalities: Vec<Equality>,
        is_fresh: bool,
    ) -> Vec<Equality> {
        let span = matching.span;
        let sides: Vec<_> = equalities.iter().flat_map(|&(left, right, _)| [left, right]).collect();
        let fresh = is_fresh.then_some(self.solver.level());
        let Context { types, ir, .. } = &mut *self.solver;
        let mut unifier = Unifier { types, ir, own, fresh, substitution: Vec::new(), left_over: Vec::new() };
        let outcome = equalities.into_iter().try_for_each(|equality| unifier.unify(equality));
        let Unifier { substitution, left_over, .. } = unifier;
        if let Err((left, right)) = outcome {
            self.solver.report_inaccessible(span, matching.constructor.name, left, right);
        }
        for (left, right) in left_over {
            self.solver.unify(Origin::new(span, Reason::Pattern), left, right);
        }
        let mut kinds: Vec<_> = sides.iter().flat_map(|&side| self.kinds_within(side)).collect();
        kinds.extend(self.types.free_variables(&sides).iter().map(|&variable| self.types.kind_and_level(variable).0));
        let in_kinds = self.types.free_variables(&kinds);
        for &(variable, ty, _) in &substitution {
            if in_kinds.contains(&variable) || !self.solver.unify_kinds_of(variable, ty) {
                self.report(span, Feature::KindEqualities);
            }
        }
        substitution
    }

    /// Givens are rigid, so a branch has each both refined and as it was.
    pub(super) fn add_rewritten(&mut self, givens: &mut Vec<Given>, sources: &[Given], by: Option<&Rewrites>) {
        let rewrite = |this: &mut Self, ty| match by {
            Some(rewrites) => this.solver.rewrite_by(rewrites.clone(), ty),
            None => this.solver.refine(ty),
        };
        for &source in sources {
            let refined = match source {
                Given::Holds(predicate, evidence) => {
                    let (predicate, proof) = rewrite(self, predicate);
                    Given::Holds(predicate, self.ir.cast(evidence, proof))
                }
                Given::Equal(role, left, right, proof) => {
                    let ((left, to_left), (right, to_right)) = (rewrite(self, left), rewrite(self, right));
                    let from_left = self.ir.sym(to_left);
                    let proof = self.ir.trans(from_left, proof);
                    Given::Equal(role, left, right, self.ir.trans(proof, to_right))
                }
            };
            if !givens.iter().chain(sources).any(|&known| self.say_the_same(known, refined)) {
                givens.push(refined);
            }
        }
    }

    fn say_the_same(&self, first: Given, second: Given) -> bool {
        match (first, second) {
            (Given::Holds(first, _), Given::Holds(second, _)) => self.types.same(first, second),
            (Given::Equal(role, a, b, _), Given::Equal(other, c, d, _)) => {
                role == other && self.types.all_same(&[a, b], &[c, d])
            }
            _ => false,
        }
    }
}
