//! Pattern synonyms. Each becomes a matcher, which takes a continuation for success and a value for
//! failure, and if it is bidirectional a builder.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{BindingForm, Builder, Bundle, PatternSynonym, Signature, Type, TypeForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use crate::context::Elaborator;
use crate::environment::{Constructor, ConstructorForm};
use crate::infer::{Binders, Expected};
use crate::ir::{Failure, Pat, Row, Term, Var};
use crate::report::count;
use crate::solve::{Given, Origin, Quantified, Reason};
use crate::summary::BoundBy;
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};
use crate::validity::Site;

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

impl<'a> Elaborator<'a> {
    pub fn pattern_synonyms(&self) -> impl Iterator<Item = (Span, &'a PatternSynonym)> + use<'a> {
        let bindings = self.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten());
        bindings.filter_map(|binding| {
            if let BindingForm::Synonym(synonym) = &binding.form { Some((binding.span, &**synonym)) } else { None }
        })
    }

    pub(super) fn declare_synonym_signatures(&mut self) {
        for (span, synonym) in self.pattern_synonyms() {
            let Some(signature) = &synonym.signature else { continue };
            self.level += 1;
            let shape = self.check_synonym_signature(synonym, signature);
            self.level -= 1;
            if let Some(shape) = shape {
                let declared = self.register_synonym(span, synonym, &shape);
                self.validate_type(Site::PatternSynonym, declared.signature, signature.body.span);
            }
        }
    }

    fn check_synonym_signature(&mut self, synonym: &PatternSynonym, signature: &Signature) -> Option<Shape> {
        let span = signature.body.span;
        let (universal, rest) = Self::outermost_forall(&signature.body);
        let (required, rest) = split_context(rest);
        let (existential, rest) = Self::outermost_forall(rest);
        let (provided, body) = split_context(rest);
        let outer = self.bind_outer(&signature.implicit, &[universal, existential].concat());
        let (required, provided, mut result) =
            (self.check_context(required), self.check_context(provided), self.check_type(body, Ty::TYPE));
        let (variables, scoped) = self.generalise_outer(span, &outer, &[&required[..], &provided, &[result]].concat());

        let (name, mut fields) = (self.names.text(synonym.name), Vec::new());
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
            let has = count(synonym.parameters.len(), "parameter");
            let message = format!(
                "`{name}` has {has}, and its signature must end in a type without `forall` after as many arrows"
            );
            self.report(
                Diagnostic::error(Code::InvalidPatternSignature, synonym.pattern.span, message)
                    .label(span, "its signature"),
            );
            return None;
        }
        let (written_universals, written_existentials) = outer.explicit.split_at(universal.len());
        let outside = self.types.free_variables(&[&required[..], written_universals, &[result]].concat());
        if let Some(&escaping) = written_existentials.iter().find(|variable| outside.contains(variable)) {
            let message = format!(
                "`{}` is existential in `{name}`, so the type that it matches cannot mention it",
                self.show(escaping)
            );
            self.report(
                Diagnostic::error(Code::InvalidPatternSignature, span, message)
                    .label(synonym.pattern.span, "the pattern"),
            );
            return None;
        }
        let (universals, existentials): (Vec<Ty>, Vec<Ty>) =
            variables.iter().partition(|variable| outside.contains(variable));
        let sources: Vec<_> = scoped.into_iter().map(|(var, _)| var).collect();
        let scoped = self.positions(&sources, &[&universals[..], &existentials].concat());
        self.declared.synonym_signatures.insert(synonym.name, scoped);
        Some(Shape { universals, required, existentials, provided, fields, result })
    }

    fn register_synonym(&mut self, span: Span, synonym: &PatternSynonym, shape: &Shape) -> Arc<Constructor> {
        let text = self.names.text(synonym.name);
        let [matcher, builder] = crate::SYNONYM_PREFIXES.map(|prefix| format!("{prefix}{text}"));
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
            signature: self.qualified_forall(&variables, &[&shape.required[..], &shape.provided].concat(), function),
            written_order: (0..variables.len()).collect(),
            variables: self.types.binders(&variables),
            universals: shape.universals.len(),
            refinements: Vec::new(),
            required,
            provided,
            fields,
            strict: vec![false; shape.fields.len()],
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
        for (_, synonym) in self.pattern_synonyms() {
            let Some(constructor) = self.env.constructors.get_mut(&synonym.name).map(Arc::make_mut) else { continue };
            let kinds = constructor.variables.iter_mut().map(|variable| &mut variable.kind);
            let lists =
                [&mut constructor.required, &mut constructor.provided, &mut constructor.fields].into_iter().flatten();
            for ty in kinds.chain(lists).chain([&mut constructor.signature, &mut constructor.result]) {
                *ty = self.types.export(*ty, &[]);
            }
        }
    }

    pub fn define_pattern_synonym(&mut self, span: Span, synonym: &PatternSynonym) {
        self.ir.span = span;
        match (&synonym.signature, self.constructor(synonym.name)) {
            (None, _) => self.infer_synonym(span, synonym),
            (Some(_), Some(declared)) => self.check_synonym(span, synonym, &declared),
            (Some(_), None) => self.is_tainted = true,
        }
    }

    fn parameters_of(&mut self, synonym: &PatternSynonym, binders: &Binders) -> Vec<(Term, Ty)> {
        let parameter = |source| match binders.variables.iter().find(|bound| bound.0 == source) {
            Some(&(_, var)) => (self.ir.var(var), self.ir.info(var).ty),
            None => (self.ir.hole(), self.tainted_type()),
        };
        synonym.parameters.iter().copied().map(parameter).collect()
    }

    fn check_synonym(&mut self, span: Span, synonym: &PatternSynonym, declared: &Constructor) {
        let mark = self.mark();
        self.level += 1;
        let (universal, existential) = declared.variables.split_at(declared.universals);
        let universals = self.types.open(universal, self.level, span, Provenance::Signature);
        let scoped = self.declared.synonym_signatures.get(&synonym.name).cloned().unwrap_or_default();
        self.bring_into_scope(&scoped, &universals);
        self.note_variables(
            scoped.iter().filter(|it| it.1 < universals.len()).map(|it| it.0),
            BoundBy::Signature,
            span,
        );
        let mut values = [&universals[..], &vec![Ty::ERROR; existential.len()]].concat();
        let required = self.types.instantiate_all(&declared.required, &values);
        let result = self.types.instantiate(declared.result, &values);
        let (dictionaries, scope) = self.assume_context(&required, span);
        let mut binders = Binders::of_synonym();
        let pattern = self.pattern(&synonym.pattern, Expected::Check(result), &mut binders);

        // Inside the pattern, the declared existentials are whatever makes its variables fit.
        let slots: Vec<_> = (0..values.len()).map(|index| universals.get(index).copied()).collect();
        values = self.complete_match(&declared.variables, &slots);
        let reason = Reason::Subsumption("a pattern synonym must provide what its signature promises");
        let origin = Origin::new(synonym.pattern.span, reason);
        let provided = self.types.instantiate_all(&declared.provided, &values);
        let mut arguments: Vec<_> = provided.into_iter().map(|predicate| self.want(origin, predicate)).collect();
        for ((term, actual), &field) in self.parameters_of(synonym, &binders).into_iter().zip(&declared.fields) {
            let field = self.types.instantiate(field, &values);
            arguments.push(self.subsume(origin, term, actual, field));
        }
        self.leave(mark);
        let success = Success { pattern, types: values[declared.universals..].to_vec(), arguments };
        self.emit_matcher(declared, &Quantified { skolems: universals, dictionaries, scope }, success);
    }

    fn infer_synonym(&mut self, span: Span, synonym: &PatternSynonym) {
        let mut binders = Binders::of_synonym();
        self.level += 1;
        let ((pattern, result), wanted) = self.capture(|this| {
            let (mark, slot) = (this.mark(), this.new_slot());
            let pattern = this.pattern(&synonym.pattern, slot, &mut binders);
            this.leave(mark);
            (pattern, this.expected_type(slot))
        });
        self.level -= 1;
        let (mut provided, mut arguments) = (Vec::new(), Vec::new());
        for &given in &binders.givens {
            let (predicate, evidence) = match given {
                Given::Holds(predicate, evidence) => (predicate, evidence),
                Given::Equal(role, left, right, proof) => {
                    (self.equality_predicate(role, left, right), self.box_equality(role, left, right, proof))
                }
            };
            provided.push(predicate);
            arguments.push(evidence);
        }
        let (terms, fields): (Vec<_>, Vec<_>) = self.parameters_of(synonym, &binders).into_iter().unzip();
        arguments.extend(terms);
        let quantified =
            self.generalise(wanted, &[&[result], &fields[..], &binders.existentials].concat(), false, span);
        let is_undetermined = |&it: &Ty| self.types.is_meta(it) && self.types.level(it) > self.level;
        let has_undetermined = self.types.free_variables(&provided).iter().any(is_undetermined);
        let required: Vec<_> = quantified.dictionaries.iter().map(|&var| self.ir.info(var).ty).collect();
        let outside = self.types.free_variables(&[&quantified.skolems[..], &[result]].concat());
        if has_undetermined || outside.iter().any(|variable| binders.existentials.contains(variable)) {
            let message = format!("the type of `{}` cannot be inferred", self.names.text(synonym.name));
            return self
                .report(Diagnostic::error(Code::EscapingTypeVariable, span, message).help("give it a signature"));
        }
        for &existential in &binders.existentials {
            if let Some(skolem) = self.types.skolem_mut(existential) {
                skolem.variable.visibility = Visibility::Inferred;
            }
        }
        let (universals, existentials) = (quantified.skolems.clone(), binders.existentials);
        let shape = Shape { universals, required, existentials, provided, fields, result };
        let declared = self.register_synonym(span, synonym, &shape);
        self.emit_matcher(&declared, &quantified, Success { pattern, types: shape.existentials, arguments });
    }

    fn emit_matcher(&mut self, declared: &Constructor, quantified: &Quantified, success: Success) {
        let ConstructorForm::Synonym { matcher, .. } = declared.form else { return };
        let variable = Variable { name: self.symbol("r"), kind: Ty::TYPE, visibility: Visibility::Inferred };
        let answer = self.fresh_skolem(variable, Span::NONE, Provenance::Inferred);
        let mut values = quantified.skolems.clone();
        self.types.open_more(
            &mut values,
            &declared.variables[declared.universals..],
            self.level,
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
        for &Bundle { span, ty, synonym } in &self.module.bundles {
            let Some(declared) = self.constructor(synonym) else { continue };
            let skolems = self.types.open(&declared.variables, self.level, span, Provenance::Head);
            let matched = self.types.instantiate(declared.result, &skolems);
            let fits = match self.types.head_con(matched) {
                _ if matches!(self.types.view(matched), Node::Fun(..)) => false,
                Some(head) => head == ty,
                None => self.types.split_family(matched).is_none(),
            };
            if !fits {
                let (synonym, ty, matched) = (self.names.text(synonym), self.names.text(ty), self.show(matched));
                let message = format!("`{synonym}` matches a `{matched}`, so it cannot be exported as part of `{ty}`");
                let help = format!("export it by itself, as `pattern {synonym}`");
                self.report(Diagnostic::error(Code::NotAMember, span, message).help(help));
            }
        }
    }

    pub(super) fn define_builders(&mut self) {
        for (span, synonym) in self.pattern_synonyms() {
            let (Builder::Clauses(clauses), Some(declared)) = (&synonym.builder, self.constructor(synonym.name)) else {
                continue;
            };
            let ConstructorForm::Synonym { builder: Some(builder), .. } = declared.form else { continue };
            let scoped = self.declared.synonym_signatures.remove(&synonym.name).unwrap_or_default();
            let name = format!("$b{}", self.names.text(synonym.name));
            let term = self.check_function(span, &name, clauses, Expected::Check(declared.signature), Some(&scoped));
            let var = self.global_var(builder, declared.signature, span);
            self.emit(var, term);
        }
    }
}
