//! Taking models through the patterns and guards of a match.

use std::mem::{replace, take};

use skolem_frontend::names::{KERNEL_MODULE, Name, Namespace};
use skolem_frontend::resolved::Literal;
use skolem_frontend::span::Span;
use skolem_frontend::warning::Warning;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Coverage;
use super::inhabit::{FUEL, equal};
use super::model::{Model, Shape};
use super::value::{Evident, Value};
use crate::constraint::Given;
use crate::ir::{Co, ConPat, Failure, Guard, Match, Matcher, Pat, Proof, Row, Term, TermNode};
use crate::problem::CoverageFault;
use crate::ty::Ty;

/// The types at which different literals are different values.
#[rustfmt::skip]
const PRIMITIVE_NUMBERS: &[&str] = &["Int", "Integer", "Word", "Double", "Float"];

/// The models on their way through one row.
struct Flow {
    /// Those that have matched so far.
    taken: Vec<Model>,
    /// Those that go on to the next row. Past the limit, more are not kept.
    passed: Vec<Model>,
    limit: usize,
    /// Whether the row evaluates something that was not evaluated before it.
    evaluates: bool,
}

/// The warning for a match of this sort that lacks a case.
fn warning_for(matcher: Matcher) -> Option<Warning> {
    match matcher {
        Matcher::Lambda | Matcher::PatternBinding => Some(Warning::IncompleteUniPatterns),
        Matcher::RecordUpdate => Some(Warning::IncompleteRecordUpdates),
        Matcher::Implied => None,
        _ => Some(Warning::IncompletePatterns),
    }
}

impl Coverage<'_, '_> {
    pub(super) fn matching(&mut self, matched: &mut Match, models: &[Model]) {
        matched.scrutinees.iter().for_each(|&(term, _)| self.term(term, models));
        // As in GHC, what an `if` tests tells its branches nothing.
        let is_opaque = matches!(matched.failure, Failure::Report(_, Matcher::Implied, _));
        let value = |&(term, ty): &(Term, Ty)| (if is_opaque { self.values.fresh() } else { self.value_of(term) }, ty);
        let scrutinees: Vec<(Value, Ty)> = matched.scrutinees.iter().map(value).collect();
        if let [only] = &matched.rows[..]
            && let [(guards, body)] = &only.branches[..]
            && guards.is_empty()
            && only.patterns.iter().all(Pat::tests_nothing)
        {
            for (pattern, &(value, _)) in only.patterns.iter().zip(&scrutinees) {
                if let Pat::Bind(var, _) = *pattern {
                    self.values.bind(var, value);
                }
            }
            self.groups(&only.bindings, models);
            return self.term(*body, models);
        }

        let outer = take(&mut self.work);
        let mut remaining: Vec<Model> = models.iter().map(Model::recent).collect();
        if let ([], &[(value, ty)]) = (&matched.rows[..], &scrutinees[..]) {
            remaining.retain_mut(|model| self.evaluate(model, value, ty));
        }
        let reports = !matches!(matched.failure, Failure::Report(_, Matcher::RecordUpdate, _));
        for row in &matched.rows {
            remaining = self.row(row, &scrutinees, remaining, reports);
        }
        if let Failure::Report(span, matcher, function) = matched.failure {
            if remaining.is_empty() {
                matched.is_total = !self.work.has_trusted;
                if self.work.has_ruled_out && (!self.add_refutations(matched) || self.work.has_cast) {
                    self.refute_siblings(matched);
                }
            } else if warning_for(matcher).is_some_and(|it| self.module.warnings.is_on(it)) {
                let values: Vec<Value> = scrutinees.iter().map(|&(value, _)| value).collect();
                let fault = self.incomplete(matched, (matcher, function), &values, &remaining);
                self.solver.report(span, CoverageFault::Incomplete(Box::new(fault)));
            }
        }
        self.work = outer;
    }

    fn flow(&self, taken: Vec<Model>) -> Flow {
        let limit = taken.len().max(self.module.warnings.most_models as usize);
        Flow { taken, passed: Vec::new(), limit, evaluates: false }
    }

    /// What goes on after `flow`. If that is too much, it is as if the row had taken nothing.
    fn onward(&mut self, flow: Flow, incoming: Vec<Model>) -> Vec<Model> {
        self.work.is_approximate |= flow.passed.len() > flow.limit;
        if flow.passed.len() > flow.limit { incoming } else { flow.passed }
    }

    /// Gives the models that the row does not take.
    fn row(&mut self, row: &Row, scrutinees: &[(Value, Ty)], incoming: Vec<Model>, reports: bool) -> Vec<Model> {
        let (scope, mut flow) = (self.scope, self.flow(incoming.clone()));
        for (pattern, &(value, ty)) in row.patterns.iter().zip(scrutinees) {
            self.pattern(pattern, value, ty, &mut flow);
        }
        let mut waiting = take(&mut flow.taken);
        self.inside(&waiting, |this, models| this.groups(&row.bindings, models));
        for (index, (guards, body)) in row.branches.iter().enumerate() {
            let (scope, mut branch) = (self.scope, self.flow(waiting.clone()));
            guards.iter().for_each(|guard| self.guard(guard, &mut branch));
            let guard_span = row.guard_spans.get(index).copied();
            if let span = guard_span.unwrap_or(row.span)
                && branch.taken.is_empty()
                && reports
                && span != Span::NONE
                && !guards.iter().any(|guard| self.is_considered_accessible(guard))
            {
                let evaluates = replace(&mut flow.evaluates, false) || branch.evaluates;
                self.solver.report(span, CoverageFault::Unreachable { is_guard: guard_span.is_some(), evaluates });
            }
            self.inside(&branch.taken, |this, models| this.term(*body, models));
            (waiting, self.scope) = (self.onward(branch, waiting), scope);
        }
        self.scope = scope;
        flow.passed.append(&mut waiting);
        self.onward(flow, incoming)
    }

    /// Code that nothing reaches is checked as if anything did, so that it gets one warning and not many.
    fn inside(&mut self, models: &[Model], check: impl FnOnce(&mut Self, &[Model])) {
        if models.is_empty() { check(self, &[Model::default()]) } else { check(self, models) }
    }

    fn guard(&mut self, guard: &Guard, flow: &mut Flow) {
        match guard {
            Guard::Let(groups) => self.inside(&flow.taken, |this, models| this.groups(groups, models)),
            Guard::Match(term, ty, pattern) => self.view(*term, *ty, pattern, flow),
            Guard::Test(_) if self.is_considered_accessible(guard) => {}
            Guard::Test(condition) => {
                let Some(truth) = self.solver.known(Namespace::Value, "True") else { return };
                let ty = self.solver.known_type("Bool");
                self.view(*condition, ty, &Pat::vanilla(truth, Vec::new()), flow);
            }
        }
    }

    fn view(&mut self, term: Term, ty: Ty, pattern: &Pat, flow: &mut Flow) {
        self.inside(&flow.taken, |this, models| this.term(term, models));
        let value = self.value_of(term);
        self.pattern(pattern, value, ty, flow);
    }

    /// Whether a term is this function of the library, applied to anything.
    fn calls(&self, mut term: Term, module: &str, function: &str) -> bool {
        loop {
            term = match *self.solver.ir.node(term) {
                TermNode::Solved(inner)
                | TermNode::Cast(inner, _)
                | TermNode::Apply(inner, _)
                | TermNode::ApplyType(inner, _) => inner,
                TermNode::Leaf(fc::TermNode::Global(name) | fc::TermNode::Method(name)) => {
                    return self.solver.store.names.find(fc::Namespace::Value, module, function) == Some(name);
                }
                _ => return false,
            }
        }
    }

    fn is_considered_accessible(&self, guard: &Guard) -> bool {
        matches!(*guard, Guard::Test(condition) if self.calls(condition, "GHC.Exts", "considerAccessible"))
    }

    fn pattern(&mut self, pattern: &Pat, value: Value, ty: Ty, flow: &mut Flow) {
        deeper(|| match pattern {
            Pat::Wild => {}
            Pat::Bind(var, inner) => {
                self.values.bind(*var, value);
                self.pattern(inner, value, ty, flow);
            }
            Pat::Aliases(_, inner) => self.pattern(inner, value, ty, flow),
            Pat::Cast(proof, ty, inner) => {
                self.note_wrapper(*proof, value);
                self.pattern(inner, value, *ty, flow);
            }
            Pat::Force(inner) => {
                flow.evaluates |= flow.taken.iter().any(|model| !self.is_evaluated(model, value));
                flow.taken.retain_mut(|model| self.evaluate(model, value, ty));
                self.pattern(inner, value, ty, flow);
            }
            Pat::View(var, view, result, inner) => {
                self.values.bind(*var, value);
                self.view_pattern((value, ty), (*view, *result), inner, flow);
            }
            Pat::Let(var, groups) => {
                self.values.bind(*var, value);
                self.inside(&flow.taken, |this, models| this.groups(groups, models));
            }
            Pat::Char(code) => self.literal(Literal::Char(*code), true, (value, ty), flow),
            Pat::Number(number, ty, _) => {
                let head =
                    self.solver.types.head_con(*ty).filter(|&head| self.solver.module_of(head).starts_with("Skolem."));
                let is_primitive = head.is_some_and(|head| PRIMITIVE_NUMBERS.contains(&self.solver.name_text(head)));
                self.literal(Literal::Integer(number.clone()), is_primitive, (value, *ty), flow);
            }
            Pat::Con(pattern) => self.constructor_pattern(pattern, value, ty, flow),
        })
    }

    /// A string is the list of its characters, and an overloaded list at the type of lists is a list.
    fn view_pattern(&mut self, (value, ty): (Value, Ty), (view, result): (Term, Ty), inner: &Pat, flow: &mut Flow) {
        if let TermNode::Apply(_, argument) = *self.solver.ir.node(view)
            && let TermNode::Leaf(fc::TermNode::Literal(fc::Literal::String(text))) = self.solver.ir.node(argument)
            && self.calls(view, KERNEL_MODULE, "eqString")
        {
            let (text, character, mut rest) = (text.clone(), self.solver.known_type("Char"), value);
            for &code in &text {
                self.test_constructor(Name::CONS, (rest, ty), (&[], &[], &[]), flow);
                let first = self.values.field(rest, Name::CONS, 0);
                self.literal(Literal::Char(code), true, (first, character), flow);
                rest = self.values.field(rest, Name::CONS, 1);
            }
            return self.test_constructor(Name::NIL, (rest, ty), (&[], &[], &[]), flow);
        }
        if self.solver.types.head_con(ty) == Some(Name::LIST) && self.calls(view, "GHC.IsList", "toList") {
            return self.pattern(inner, value, ty, flow);
        }
        self.view(view, result, inner, flow);
    }

    fn note_wrapper(&mut self, proof: Co, value: Value) {
        if let Co::Proof(id) = proof
            && let Proof::Newtype(owner, _) = self.solver.ir.proofs[id]
            && let Some(&constructor) = self.solver.env.types.get(&owner).and_then(|it| it.constructors().first())
            && let wrappers = self.values.wrappers.entry(value).or_default()
            && !wrappers.contains(&constructor)
        {
            wrappers.push(constructor);
        }
    }

    fn is_evaluated(&self, model: &Model, value: Value) -> bool {
        model.knowledge(value).is_some() || self.values.evident(value).is_some()
    }

    /// Says whether the model still has a value.
    fn evaluate(&mut self, model: &mut Model, value: Value, ty: Ty) -> bool {
        if model.knowledge(value).is_some() {
            return true;
        }
        model.learn(value, ty);
        self.is_possible(model, value, FUEL)
    }

    /// Splits each model on whether the value has a shape, unless that is `evident`. `accept` adds that it has.
    fn test(
        &mut self,
        (shape, evident): (Shape, Option<bool>),
        (value, ty): (Value, Ty),
        flow: &mut Flow,
        mut accept: impl FnMut(&mut Self, Model) -> Option<Model>,
    ) {
        for model in take(&mut flow.taken) {
            let knowledge = model.knowledge(value);
            flow.evaluates |= knowledge.is_none() && evident.is_none();
            if knowledge.is_some_and(|it| it.excludes(shape)) {
                flow.passed.push(model);
                continue;
            }
            let is_certain = evident == Some(true) || knowledge.is_some_and(|it| it.existentials(shape).is_some());
            if !is_certain && flow.passed.len() <= flow.limit {
                let mut other = model.clone();
                other.learn(value, ty).is_not.push(shape);
                if evident.is_some() || self.is_possible(&other, value, FUEL) {
                    flow.passed.push(other);
                }
            }
            if evident != Some(false) {
                flow.taken.extend(accept(self, model));
            }
        }
    }

    fn literal(&mut self, literal: Literal, is_primitive: bool, (value, ty): (Value, Ty), flow: &mut Flow) {
        let id = self.values.literal_id(literal);
        let shape = if is_primitive { Shape::Literal(id) } else { Shape::Overloaded(id) };
        let evident = match self.values.evident(value) {
            Some(&Evident::Literal(known)) if is_primitive || known == id => Some(known == id),
            _ => None,
        };
        self.test((shape, evident), (value, ty), flow, |_, mut model| {
            if model.knowledge(value).is_none_or(|knowledge| knowledge.existentials(shape).is_none()) {
                model.learn(value, ty).is.push((shape, Default::default()));
            }
            Some(model)
        });
    }

    fn test_constructor(
        &mut self,
        name: Name,
        (value, ty): (Value, Ty),
        (existentials, givens, fields): (&[Ty], &[Given], &[Ty]),
        flow: &mut Flow,
    ) {
        let Some(constructor) = self.solver.constructor(name) else { return };
        let (mut evident, mut givens) = (None, givens.to_vec());
        if let Some(Evident::Constructed(known, arguments)) = self.values.evident(value).cloned()
            && constructor.shape().is_exclusive()
        {
            evident = Some(known == self.solver.core_name(name));
            if evident == Some(true) {
                self.values.identify_fields(value, name, &arguments, constructor.fields.len());
                givens.extend(
                    existentials
                        .iter()
                        .rev()
                        .zip(self.type_arguments(value))
                        .map(|(&bound, given)| equal(bound, given)),
                );
            }
        }
        self.test((constructor.shape(), evident), (value, ty), flow, |this, model| {
            this.constructed(model, (value, ty), &constructor, (existentials, givens.clone(), fields), FUEL)
        });
    }

    fn constructor_pattern(&mut self, pattern: &ConPat, value: Value, ty: Ty, flow: &mut Flow) {
        let mut givens = Vec::new();
        for &id in &pattern.coercions {
            if let Proof::Variable(role, left, right) = self.solver.ir.proofs[id] {
                givens.push(Given::Equal(role, left, right, Co::Proof(id)));
            }
        }
        for &dictionary in &pattern.dictionaries {
            let predicate = self.solver.ir.info(dictionary).ty;
            if self.solver.may_hold_equality(predicate) {
                givens.push(Given::Holds(predicate, self.solver.ir.var(dictionary)));
            }
        }
        self.test_constructor(pattern.name, (value, ty), (&pattern.existentials, &givens, &pattern.field_types), flow);
        self.scope = pattern.scope.or(self.scope);

        for (position, field) in pattern.fields.iter().filter(|field| !matches!(field.1, Pat::Wild)) {
            let part = self.values.field(value, pattern.name, *position);
            self.pattern(field, part, pattern.field_types[*position], flow);
        }
    }
}
