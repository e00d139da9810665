//! Pattern synonyms. Each becomes a matcher, which takes a continuation for success and a value for
//! failure, and if it is bidirectional a builder.

use std::sync::Arc;

use skolem_frontend::resolved::{Builder, Bundle, PatternSynonym, Signature, Type, TypeForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Declarer;
use crate::constraint::{Assumer, Given, Origin, Promise, Reason};
use crate::env::{Constructor, ConstructorForm, SYNONYM_PREFIXES};
use crate::facts::{BoundBy, Rule};
use crate::infer::{Bound, Checker, Site};
use crate::ir::{Failure, Pat, Row, Term, Var};
use crate::problem::SynonymFault;
use crate::solve::{Quantified, Quantifying, Solving};
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};

/// `forall universals. required => forall existentials. provided => fields -> result`, over skolems.
struct Shape {
    universals: Vec<Ty>,
    required: Vec<Ty>,
    existentials: Vec<Ty>,
    provided: Vec<Ty>,
    fields: Vec<Ty>,
    result: Ty,
}

/// What the matcher does: the pattern, and what it passes to the continuation.
struct Success {
    pattern: Pat,
    types: Vec<Ty>,
    arguments: Vec<Term>,
}

fn split_context(written: &Type) -> (&[Type], &Type) {
    if let TypeForm::Qualified { context, body } = &written.form { (context, body) } else { (&[], written) }
}

impl<'a> Declarer<'a> {
    pub(super) fn declare_synonym_signatures(&mut self) {
        for (span, synonym) in self.checker.facts.pattern_synonyms() {
            let Some(signature) = &synonym.signature else { continue };
            if let Some(shape) = self.nested(|this| this.check_synonym_signature(synonym, signature)) {
                let declared = self.register_synonym(span, synonym, &shape);
                self.checker.validate_type(Site::PatternSynonym, declared.signature, signature.body.span);
            }
        }
    }

    fn check_synonym_signature(&mut self, synonym: &PatternSynonym, signature: &Signature) -> Option<Shape> {
        let span = signature.body.span;
        let (universal, rest) = Checker::outermost_forall(&signature.body);
        let (required, rest) = split_context(rest);
        let (existential, rest) = Checker::outermost_forall(rest);
        let (provided, body) = split_context(rest);
        let outer = self.checker.bind_outer(&signature.implicit, &[universal, existential].concat());
        let (required, provided, mut result) = (
            self.checker.check_context(required),
            self.checker.check_context(provided),
            self.checker.check_open_type(body),
        );
        let (variables, scoped) =
            self.checker.generalise_outer(span, &outer, &[&required[..], &provided, &[result]].concat());

        let (name, mut fields) = (synonym.name, Vec::new());
        while fields.len() < synonym.parameters.len()
            && let Node::Fun(field, rest) = self.types.view(result)
        {
            fields.push(field);
            result = rest;
        }
        if self.types.has_error(result) {
            return None;
        }
        if fields.len() < synonym.parameters.len() || self.types.is_quantified(result) {
            let parameters = synonym.parameters.len();
            self.report(synonym.pattern.span, SynonymFault::Arity { name, parameters, signature: span });
            return None;
        }
        let (written_universals, written_existentials) = outer.explicit.split_at(universal.len());
        let outside = self.types.free_variables(&[&required[..], written_universals, &[result]].concat());
        if let Some(&variable) = written_existentials.iter().find(|variable| outside.contains(variable)) {
            self.report(span, SynonymFault::ExistentialInResult { name, variable, pattern: synonym.pattern.span });
            return None;
        }
        let (universals, existentials): (Vec<Ty>, Vec<Ty>) =
            variables.iter().partition(|variable| outside.contains(variable));
        let sources: Vec<_> = scoped.into_iter().map(|(var, _)| var).collect();
        let scoped = self.checker.positions(&sources, &[&universals[..], &existentials].concat());
        self.declared.synonym_signatures.insert(synonym.name, scoped);
        Some(Shape { universals, required, existentials, provided, fields, result })
    }

    fn register_synonym(&mut self, span: Span, synonym: &PatternSynonym, shape: &Shape) -> Arc<Constructor> {
        let text = self.names.text(synonym.name);
        let [matcher, builder] = SYNONYM_PREFIXES.map(|prefix| format!("{prefix}{text}"));
        let matcher = self.invent_name(fc::Namespace::Value, matcher);
        let has_builder = matches!(synonym.builder, Builder::Clauses(_));
        let builder = has_builder.then(|| self.invent_name(fc::Namespace::Value, builder));
        let variables = [&shape.universals[..], &shape.existentials].concat();
        let function = self.types.functions(&shape.fields, shape.result);
        let mut close = |types: &[Ty]| types.iter().map(|&ty| self.types.close(ty, &variables)).collect();
        let (required, provided, fields) = (close(&shape.required), close(&shape.provided), close(&shape.fields));
        let constructor = Arc::new(Constructor {
            name: synonym.name,
            span,
            signature: self.types.qualified_forall(
                &variables,
                &[&shape.required[..], &shape.provided].concat(),
                function,
            ),
            written_order: (0..variables.len()).collect(),
            variables: self.types.binders(&variables),
            universals: shape.universals.len(),
            refinements: Vec::new(),
            required,
            provided,
            fields,
            strict: vec![false; shape.fields.len()],
            marks: Vec::new(),
            labels: synonym.fields.clone(),
            result: self.types.close(shape.result, &variables),
            form: ConstructorForm::Synonym { matcher, builder },
        });
        self.env.constructors.insert(synonym.name, constructor.clone());
        self.declare_fields_of(&constructor);
        constructor
    }

    /// An inferred type may mention an unknown that only defaulting solves.
    pub(super) fn export_pattern_synonyms(&mut self) {
        for (_, synonym) in self.checker.facts.pattern_synonyms() {
            let Some(mut declared) = self.env.constructors.remove(&synonym.name) else { continue };
            let constructor = Arc::make_mut(&mut declared);
            let kinds = constructor.variables.iter_mut().map(|variable| &mut variable.kind);
            let lists =
                [&mut constructor.required, &mut constructor.provided, &mut constructor.fields].into_iter().flatten();
            for ty in kinds.chain(lists).chain([&mut constructor.signature, &mut constructor.result]) {
                *ty = self.checker.solver.export_finally(*ty);
            }
            self.env.constructors.insert(synonym.name, declared);
        }
    }

    /// ```text
    /// Γ, ā : *, Q ⊢ p : τ ⇒ Γ′     Γ′ ⊩ Q′
    /// ──────────────────────────────────── pattern synonym
    ///    Γ ⊢ P : ∀ā b̄. (Q, Q′) ⇒ σ̄ → τ
    /// ```
    pub(super) fn define_pattern_synonym(&mut self, span: Span, synonym: &PatternSynonym) {
        self.ir.span = span;
        self.checker.begin_definition(Rule::Synonym, span, synonym.name, Ty::ERROR);
        match (&synonym.signature, self.constructor(synonym.name)) {
            (None, _) => self.infer_synonym(span, synonym),
            (Some(_), Some(declared)) => self.check_synonym(span, synonym, &declared),
            (Some(_), None) => self.problems.taint(),
        }
        let ty = self.env.constructors.get(&synonym.name).map_or(Ty::ERROR, |declared| declared.signature);
        self.checker.record_type_of_definition(ty);
        self.checker.facts.end();
    }

    fn parameters_of(&mut self, synonym: &PatternSynonym, bound: &Bound) -> Vec<(Term, Ty)> {
        let parameter = |source| match bound.variables.iter().find(|bound| bound.0 == source) {
            Some(&(_, var)) => (self.ir.var(var), self.ir.info(var).ty),
            None => (self.ir.hole(), self.tainted_type()),
        };
        synonym.parameters.iter().copied().map(parameter).collect()
    }

    fn check_synonym(&mut self, span: Span, synonym: &PatternSynonym, declared: &Constructor) {
        let (quantified, success) = self.region(|this, region| {
            this.checker.solver.descend(region);
            let (universal, existential) = declared.variables.split_at(declared.universals);
            let universals = this.checker.solver.open(universal, span, Provenance::Signature);
            let scoped = this.declared.synonym_signatures.get(&synonym.name).cloned().unwrap_or_default();
            this.checker.bring_into_scope(&scoped, &universals);
            this.checker.note_variables(
                scoped.iter().filter(|it| it.1 < universals.len()).map(|it| it.0),
                BoundBy::Signature,
                span,
            );
            let mut values = [&universals[..], &vec![Ty::ERROR; existential.len()]].concat();
            let required = this.types.instantiate_all(&declared.required, &values);
            let result = this.types.instantiate(declared.result, &values);
            let (dictionaries, scope) = this.checker.solver.assume_context(region, &required, span, Assumer::Signature);
            this.checker.record_quantifiers(&universals, &required);
            let (pattern, _, bound) = this.checker.synonym_pattern(region, &synonym.pattern, Some(result));

            // Inside the pattern, the declared existentials are whatever makes its variables fit.
            let slots: Vec<_> = (0..values.len()).map(|index| universals.get(index).copied()).collect();
            values = this.checker.solver.complete_match(&declared.variables, &slots);
            let reason = Reason::Subsumption(Promise::PatternSynonym);
            let origin = Origin::new(synonym.pattern.span, reason);
            let provided = this.types.instantiate_all(&declared.provided, &values);
            let mut arguments: Vec<_> =
                provided.into_iter().map(|predicate| this.checker.want(origin, predicate)).collect();
            for ((term, actual), &field) in this.parameters_of(synonym, &bound).into_iter().zip(&declared.fields) {
                let field = this.types.instantiate(field, &values);
                arguments.push(this.checker.subsume(origin, term, actual, field));
            }
            let success = Success { pattern, types: values[declared.universals..].to_vec(), arguments };
            (Quantified { skolems: universals, dictionaries, scope, declared: Vec::new() }, success)
        });
        self.emit_matcher(declared, &quantified, success);
    }

    fn infer_synonym(&mut self, span: Span, synonym: &PatternSynonym) {
        let infer =
            |this: &mut Self| this.region(|this, region| this.checker.synonym_pattern(region, &synonym.pattern, None));
        let ((pattern, result, bound), wanted) = self.nested(|this| this.capture(infer));
        let (mut provided, mut arguments) = (Vec::new(), Vec::new());
        for &given in &bound.givens {
            let (predicate, evidence) = match given {
                Given::Holds(predicate, evidence) => (predicate, evidence),
                Given::Equal(role, left, right, proof) => {
                    let predicate = self.equality_predicate(role, left, right);
                    (predicate, self.box_equality(predicate, proof))
                }
            };
            provided.push(predicate);
            arguments.push(evidence);
        }
        let (terms, fields): (Vec<_>, Vec<_>) = self.parameters_of(synonym, &bound).into_iter().unzip();
        arguments.extend(terms);
        let quantified = self.checker.solver.generalise(
            wanted,
            &[&[result], &fields[..], &bound.existentials].concat(),
            Quantifying::default(),
            span,
        );
        self.checker.record_generalisation(&quantified);
        let is_undetermined = |&it: &Ty| self.types.is_meta(it) && self.types.level(it) > self.checker.solver.level();
        let has_undetermined = self.types.free_variables(&provided).iter().any(is_undetermined);
        let required: Vec<_> = quantified.dictionaries.iter().map(|&var| self.ir.info(var).ty).collect();
        let outside = self.types.free_variables(&[&quantified.skolems[..], &[result]].concat());
        if has_undetermined || outside.iter().any(|variable| bound.existentials.contains(variable)) {
            return self.report(span, SynonymFault::NotInferable(synonym.name));
        }
        for &existential in &bound.existentials {
            if let Some(skolem) = self.types.skolem_mut(existential) {
                skolem.variable.visibility = Visibility::Inferred;
            }
        }
        let (universals, existentials) = (quantified.skolems.clone(), bound.existentials);
        let shape = Shape { universals, required, existentials, provided, fields, result };
        let declared = self.register_synonym(span, synonym, &shape);
        self.emit_matcher(&declared, &quantified, Success { pattern, types: shape.existentials, arguments });
    }

    fn emit_matcher(&mut self, declared: &Constructor, quantified: &Quantified, success: Success) {
        let ConstructorForm::Synonym { matcher, .. } = declared.form else { return };
        let variable = Variable { name: self.symbol("r"), kind: Ty::TYPE, visibility: Visibility::Inferred };
        let answer = self.checker.solver.fresh_skolem(variable, Span::NONE, Provenance::Inferred);
        let mut values = quantified.skolems.clone();
        self.checker.solver.open_more(
            &mut values,
            &declared.variables[declared.universals..],
            declared.span,
            Provenance::Head,
        );
        let parts = self.types.instantiate_all(&[&declared.provided[..], &declared.fields].concat(), &values);
        let continuation = self.types.functions(&parts, answer);
        let continuation = self.types.forall(&values[declared.universals..], continuation);
        let result = self.types.instantiate(declared.result, &values);
        let vars = [("value", result), ("success", continuation), ("failure", answer)]
            .map(|(name, ty)| self.fresh_var(name, ty));
        let [value, succeed, fail] = vars.map(|var| self.ir.var(var));

        let call = self.ir.call(succeed, &success.types, &success.arguments);
        let body = self.ir.matching(
            vec![(value, result)],
            vec![Row::plain(vec![success.pattern], call)],
            answer,
            Failure::Term(fail),
        );
        let body = self.ir.scoped(quantified.scope, body, answer);
        let skolems = [&quantified.skolems[..], &[answer]].concat();
        let parameters: Vec<Var> = [&quantified.dictionaries[..], &vars].concat();
        let types: Vec<_> = parameters.iter().map(|&var| self.ir.info(var).ty).collect();
        let function = self.types.functions(&types, answer);
        let ty = self.types.forall(&skolems, function);
        let (var, term) =
            (self.global_var(matcher, ty, declared.span), self.ir.abstraction(&skolems, &parameters, body));
        self.emit(var, term);
    }

    /// A synonym that is exported as part of a type must be able to match a value of that type.
    pub(super) fn check_bundles(&mut self) {
        for &Bundle { span, ty, synonym } in &self.checker.module.bundles {
            let Some(declared) = self.constructor(synonym) else { continue };
            let skolems = self.checker.solver.open(&declared.variables, span, Provenance::Head);
            let matched = self.types.instantiate(declared.result, &skolems);
            let fits = match self.types.head_con(matched) {
                _ if matches!(self.types.view(matched), Node::Fun(..)) => false,
                Some(head) => head == ty,
                None => self.types.split_family(matched).is_none(),
            };
            if !fits {
                self.report(span, SynonymFault::WrongBundle { name: synonym, ty, matched });
            }
        }
    }

    /// ```text
    /// Γ, ā : *, Q ⊢ (P p̄ = e) : τ, for each clause
    /// ──────────────────────────────────────────── builder
    ///              Γ ⊢ P : ∀ā. Q ⇒ τ
    /// ```
    pub(super) fn define_builders(&mut self) {
        for (span, synonym) in self.checker.facts.pattern_synonyms() {
            let (Builder::Clauses(clauses), Some(declared)) = (&synonym.builder, self.constructor(synonym.name)) else {
                continue;
            };
            let ConstructorForm::Synonym { builder: Some(builder), .. } = declared.form else { continue };
            let scoped = self.declared.synonym_signatures.remove(&synonym.name).unwrap_or_default();
            let name = format!("$b{}", self.names.text(synonym.name));
            self.checker.begin_definition(Rule::Builder, span, synonym.name, declared.signature);
            let term = self.checker.check_function(span, &name, clauses, declared.signature, &scoped);
            self.checker.facts.end();
            let var = self.global_var(builder, declared.signature, span);
            self.emit(var, term);
        }
    }
}
