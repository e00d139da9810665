//! Constructor patterns and pattern signatures under wobbly types (figures 4 and 6).

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{TypePattern, TypeVar};
use skolem_frontend::rules::{Refinement, StandsFor, WobblyParts};
use skolem_frontend::span::Span;

use super::unifier::{Equality, Unifier};
use crate::context::Elaborator;
use crate::environment::Constructor;
use crate::infer::function::Input;
use crate::infer::pattern::Adapter;
use crate::infer::{Binders, Expected};
use crate::ir::Co;
use crate::solve::{Given, Origin, Reason, Rewrites};
use crate::ty::{Provenance, Ty};

/// What rule PAT knows of the alternative that a pattern is part of.
#[derive(Default)]
pub struct Alternative {
    pub has_rigid_scrutinee: bool,
    pub has_rigid_result: bool,
    /// The type variables that a signature in it may name, besides the existentials that it opens.
    pub nameable: Vec<Ty>,
    /// Whether its matches bring equalities whatever the rules say, as in generated code and in pattern synonyms.
    pub keeps_equalities: bool,
    named: Vec<Ty>,
}

impl Binders {
    pub fn of_synonym() -> Binders {
        Binders { alternative: Alternative { keeps_equalities: true, ..Alternative::default() }, ..Binders::default() }
    }

    /// For the patterns of an alternative with such a scrutinee and result.
    pub(in crate::infer) fn of_alternative(has_rigid_scrutinee: bool, result: Expected) -> Binders {
        let alternative =
            Alternative { has_rigid_scrutinee, has_rigid_result: result.is_rigid(), ..Alternative::default() };
        Binders { alternative, ..Binders::default() }
    }
}

/// A constructor being matched.
pub(in crate::infer) struct Matching<'m> {
    pub span: Span,
    pub constructor: &'m Constructor,
    /// The universals, then the existentials.
    pub values: &'m [Ty],
    pub position: Expected,
}

impl Elaborator<'_> {
    /// The arguments of a clause are one pattern, which introduces the variables of the function's signature.
    pub(in crate::infer) fn binders_of_clause(&self, inputs: &[Input], result: Expected) -> Binders {
        let is_rigid = inputs.iter().all(|input| !matches!(input, Input::Term(position) if !position.is_rigid()));
        let mut binders = Binders::of_alternative(is_rigid, result);
        if self.input.rules.stands_for == StandsFor::Own {
            let variables =
                inputs.iter().filter_map(|input| if let Input::Type(skolem) = *input { Some(skolem) } else { None });
            binders.alternative.nameable.extend(variables);
        }
        binders
    }

    /// A refinement is computed on the spot, so a rigid type that an `a ~ b` context reveals is needed now.
    pub(in crate::infer) fn scrutinise_constructor(
        &mut self,
        span: Span,
        constructor: &Constructor,
        position: Expected,
        result: Ty,
    ) -> Adapter {
        if !self.uses_wobbly_types() || !position.is_rigid() || constructor.refinements.is_empty() {
            return self.scrutinise(span, position, result);
        }
        self.solving_now(|this| this.scrutinise(span, position, result))
    }

    /// Takes the equalities of the constructor's result type out of its givens, and uses them as the
    /// mark of its position says. Returns what its fields are cast by, which is nothing in a rigid position.
    pub(in crate::infer) fn refine_by_match(
        &mut self,
        matching: &Matching,
        givens: &mut Vec<Given>,
        binders: &Binders,
    ) -> Option<Rewrites> {
        let &Matching { span, constructor, position, .. } = matching;
        if !self.uses_wobbly_types() || binders.alternative.keeps_equalities || self.derived_spans.contains(&span) {
            return None;
        }
        let equality =
            |given| if let Given::Equal(_, left, right, proof) = given { Some((left, right, proof)) } else { None };
        let equalities: Vec<_> = givens.drain(..constructor.refinements.len()).filter_map(equality).collect();
        let mut for_fields = None;
        if !equalities.is_empty() {
            self.demand_rigidity(matching, &binders.alternative);
            if position.is_rigid() {
                let entries =
                    self.unifier_of(matching, equalities, self.input.rules.refinement == Refinement::FreshMgu);
                let outer =
                    self.wobbly.matches.last().map(|(_, substitution)| substitution.clone()).unwrap_or_default();
                self.wobbly.matches.push((span, outer.with(entries)));
                let assumed = self.assumptions();
                self.add_rewritten(givens, &assumed, None);
            } else {
                let instantiation = self.instantiate_result(matching, equalities);
                self.add_rewritten(givens, &givens.clone(), Some(&instantiation));
                for_fields = Some(instantiation);
            }
        }
        self.add_rewritten(givens, &givens.clone(), None);
        for_fields
    }

    /// Givens are rigid, so a branch has each both refined and as it was.
    fn add_rewritten(&mut self, givens: &mut Vec<Given>, sources: &[Given], by: Option<&Rewrites>) {
        let rewrite = |this: &mut Self, ty| match by {
            Some(rewrites) => this.rewrite_by(rewrites.clone(), ty),
            None => this.refine(ty),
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

    /// Rule PAT-R of the appendix.
    fn demand_rigidity(&mut self, matching: &Matching, alternative: &Alternative) {
        let (part, help) =
            match (matching.position.is_rigid() && alternative.has_rigid_scrutinee, alternative.has_rigid_result) {
                _ if self.input.rules.wobbly_parts == WobblyParts::Allow => return,
                (false, _) => {
                    ("the value that it matches", "give that value, or the function that takes it, a signature")
                }
                (true, false) => {
                    ("the result of the match", "give the whole `case`, or the function around it, a signature")
                }
                (true, true) => return,
            };
        let name = self.names.text(matching.constructor.name);
        let message = format!("`{name}` refines types, so a signature must give the type of {part}");
        self.refuse_wobbly_part(Diagnostic::error(Code::WobblyType, matching.span, message).help(help));
    }

    /// Whether the match is by rule PCON-W.
    pub(in crate::infer) fn instantiates_result(&self, matching: &Matching) -> bool {
        self.uses_wobbly_types() && !matching.position.is_rigid() && !matching.constructor.refinements.is_empty()
    }

    /// Rule PCON-W: unknowns take the place of the variables in the constructor's result type.
    fn instantiate_result(&mut self, matching: &Matching, equalities: Vec<Equality>) -> Rewrites {
        let refined: Vec<_> = equalities.iter().map(|&(_, ty, _)| ty).collect();
        let mut variables = self.types.free_variables(&refined);
        variables.retain(|variable| matching.values[matching.constructor.universals..].contains(variable));
        let binders = self.types.binders(&variables);
        let unknowns = self.types.fresh_instances(&binders, self.level - 1);
        let instance = |(universal, ty, proof): Equality| {
            let closed = self.types.close(ty, &variables);
            let chosen = self.types.instantiate(closed, &unknowns);
            let (to_universal, back) =
                (self.unify(Origin::new(matching.span, Reason::Pattern), chosen, universal), self.ir.sym(proof));
            (ty, chosen, self.ir.between(back, Co::Refl(universal), to_universal))
        };
        let equalities = equalities.into_iter().map(instance).collect();
        Rewrites::default().with(self.unifier_of(matching, equalities, false))
    }

    fn unifier_of(&mut self, matching: &Matching, equalities: Vec<Equality>, is_fresh: bool) -> Vec<Equality> {
        let (span, own) = (matching.span, &matching.values[matching.constructor.universals..]);
        let sides: Vec<_> = equalities.iter().flat_map(|&(left, right, _)| [left, right]).collect();
        let (types, ir, fresh) = (&mut self.types, &mut self.ir, is_fresh.then_some(self.level));
        let mut unifier = Unifier { types, ir, own, fresh, substitution: Vec::new(), left_over: Vec::new() };
        let outcome = equalities.into_iter().try_for_each(|equality| unifier.unify(equality));
        let Unifier { substitution, left_over, .. } = unifier;
        if let Err((left, right)) = outcome {
            self.report_inaccessible(span, matching.constructor.name, left, right);
        }
        for (left, right) in left_over {
            self.unify(Origin::new(span, Reason::Pattern), left, right);
        }
        let mut kinds: Vec<_> = sides.iter().flat_map(|&side| self.kinds_within(side)).collect();
        kinds.extend(self.types.free_variables(&sides).iter().map(|&variable| self.types.kind_and_level(variable).0));
        let in_kinds = self.types.free_variables(&kinds);
        for &(variable, ty, _) in &substitution {
            if in_kinds.contains(&variable) || !self.unify_kinds_of(variable, ty) {
                self.unsupported(span, "equalities between kinds");
            }
        }
        substitution
    }

    /// Section 5.3: in a wobbly position a field is still rigid if it mentions no variable of the constructor's result.
    pub(in crate::infer) fn is_rigid_field(&mut self, matching: &Matching, index: usize) -> bool {
        let constructor = matching.constructor;
        if matching.position.is_rigid() || !self.uses_wobbly_types() {
            return matching.position.is_rigid();
        }
        let skolems = self.types.open(&constructor.variables, self.level, matching.span, Provenance::Head);
        let result: Vec<_> = constructor.refinements.iter().map(|&(_, ty)| ty).chain([constructor.result]).collect();
        let (result, field) = (
            self.types.instantiate_all(&result, &skolems),
            self.types.instantiate(constructor.fields[index], &skolems),
        );
        let in_result = self.types.free_variables(&result);
        !self.types.free_variables(&[field]).iter().any(|variable| in_result.contains(variable))
    }

    /// Rules PANN and PAT: a new name must be the only one for a type variable that this very pattern introduces.
    pub(in crate::infer) fn check_names_own_variables(&mut self, signature: &TypePattern, binders: &mut Binders) {
        if self.input.rules.stands_for != StandsFor::Own {
            return;
        }
        for &var in &signature.binds {
            let meaning = self.types.expand(self.type_vars[var.0 as usize]);
            let Alternative { nameable, named, .. } = &mut binders.alternative;
            let is_merged = |it: &crate::ty::Skolem| matches!(it.provenance, Provenance::Merges(_));
            let cause = match self.types.skolem(meaning) {
                _ if self.types.has_error(meaning) => continue,
                None if self.types.is_meta(meaning) => "a type that no signature gives",
                None => "a type that is not a variable",
                Some(_)
                    if named.contains(&meaning)
                        || self.wobbly.named.iter().any(|it| self.type_vars[it.0 as usize] == meaning) =>
                {
                    "a type variable that has a name already"
                }
                Some(_) if binders.existentials.contains(&meaning) || nameable.contains(&meaning) => {
                    named.push(meaning);
                    continue;
                }
                Some(skolem) if is_merged(skolem) => "two type variables that a match has made equal",
                Some(_) => "a type variable that is bound elsewhere",
            };
            self.refuse_name(var, cause);
        }
    }

    fn refuse_name(&mut self, var: TypeVar, cause: &str) {
        let name = self.type_var_text(var);
        let diagnostic = Diagnostic::error(
            Code::RestrictedTypeVariable,
            self.type_var_span(var),
            format!("`{name}` would stand for {cause}"),
        )
        .note("a pattern may name only a type variable that it introduces itself, such as an existential")
        .help(format!("bind `{name}` with a `forall` in the function's signature, or write the type out"));
        self.report(self.input.rules.blame(diagnostic, StandsFor::SWITCH, |other| other.stands_for == StandsFor::Any));
    }
}
