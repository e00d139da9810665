//! Record construction, update and selection.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{self, Clause, Expr, ExprForm, Field, Pattern, PatternForm};
use skolem_frontend::span::Span;

use super::Checker;
use super::application::Argument;
use super::expected::Expected;
use super::function::{Matched, Owner};
use super::variables::{Entry, Meaning};
use crate::env::Constructor;
use crate::facts::{Form, Rule};
use crate::ir::{Failure, Group, Matcher, Term};
use crate::problem::{Doubt, TermFault};
use crate::ty::Ty;

impl Checker<'_> {
    /// ```text
    /// Γ ⊢ K : τ̄ → τ     Γ ⊢ eᵢ : τᵢ
    /// ───────────────────────────── record
    ///      Γ ⊢ K { f̄ = ē } : τ
    /// ```
    pub(super) fn construction(&mut self, span: Span, name: Name, fields: &[Field<Expr>], expected: Expected) -> Term {
        self.facts.cite(Rule::Record);
        let Some(constructor) = self.constructor(name) else { return self.faulty(span, expected) };
        let given = |index: usize| fields.iter().find(|field| constructor.labels.get(index) == Some(&field.name));
        let mut messages = vec![String::new(); constructor.fields.len()];
        for index in (0..constructor.fields.len()).filter(|&index| given(index).is_none()) {
            let label = constructor.labels.get(index).copied();
            if constructor.strict[index] {
                self.report(span, TermFault::MissingStrictField { constructor: name, label });
            }
            let label = label.map_or("", |label| self.names.text(label));
            let place = (self.locate)(span);
            messages[index] =
                format!("{}\n", format!("{place}: Missing field in record construction {label}").trim_end());
        }
        if fields.len() < constructor.fields.len() {
            let is_missing = |label: &Name| fields.iter().all(|field| field.name != *label);
            let labels = constructor.labels.iter().copied().filter(is_missing).collect();
            self.report(span, Doubt::MissingFields { constructor: name, labels });
        }
        let argument =
            |(index, message)| given(index).map_or(Argument::Omitted(message), |field| Argument::Term(&field.value));
        let arguments: Vec<_> = messages.iter().map(String::as_str).enumerate().map(argument).collect();
        let head = self.constructor_head(span, name);
        let head = self.atom(head);
        self.apply_head(span, head, &arguments, expected)
    }

    /// Of several types that have the fields, the expected one is meant, or else that of a signature on the record.
    ///
    /// ```text
    /// Γ ⊢ e : T ῡ     Γ ⊢ eᵢ : the type of fᵢ in T τ̄
    /// ────────────────────────────────────────────── record update
    ///             Γ ⊢ e { f̄ = ē } : T τ̄
    /// ```
    pub(super) fn update(
        &mut self,
        span: Span,
        record: &Expr,
        fields: &[Field<Expr>],
        rivals: &[Vec<Name>],
        expected: Expected,
    ) -> Term {
        self.facts.cite(Rule::Update);
        let readings: Vec<Vec<Name>> =
            [fields.iter().map(|field| field.name).collect()].into_iter().chain(rivals.iter().cloned()).collect();
        let update_at = |this: &mut Self, record: &Expr, known: Option<Ty>| {
            let owner = known.and_then(|ty| this.solver.record_owner(ty));
            let fits = |reading: &&Vec<Name>| {
                owner.is_some_and(|owner| this.fields_of(owner).any(|field| field == reading[0]))
            };
            let Some(reading) = readings.iter().find(|reading| rivals.is_empty() || fits(reading)) else {
                let (fields, known) =
                    (readings.iter().map(|reading| reading[0]).collect(), known.filter(|_| owner.is_some()));
                if !known.is_some_and(|ty| this.types.has_error(ty)) {
                    this.report(span, TermFault::AmbiguousUpdate { fields, known });
                }
                return this.faulty(span, expected);
            };
            let fields =
                reading.iter().zip(fields).map(|(&name, field)| Field { name, span: field.span, value: &field.value });
            this.update_fields(span, record, &fields.collect::<Vec<_>>(), expected)
        };
        let pushed = self.pushed_record_type(expected);
        if rivals.is_empty() || pushed.is_some() || !matches!(record.form, ExprForm::Annotated(..)) {
            return update_at(self, record, pushed);
        }
        let (term, ty) = self.infer_expr(record);
        let (local, var) = (resolved::Var::Local(self.facts.fresh_local("record")), self.fresh_var("record", ty));
        self.define(local, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
        let body = update_at(self, &Expr { span: record.span, form: ExprForm::Var(local) }, Some(ty));
        let result = self.expected_type(expected);
        self.ir.let_in(vec![Group::single(var, term)], body, result)
    }

    /// As in GHC, what a function's type variable has turned out to be does not count: `Just r { f = e }` is ambiguous.
    fn pushed_record_type(&self, expected: Expected) -> Option<Ty> {
        let Expected::Check(ty, _) = expected else { return None };
        let is_instantiated = self.types.meta(ty).is_some_and(|meta| meta.name.is_some());
        Some(ty).filter(|&ty| {
            self.types.head_con(ty).is_some() && (!is_instantiated || self.has(Extension::ImpredicativeTypes))
        })
    }

    /// `r { f = e }` is `let x = e in case r of K _ y -> K x y`, for each constructor that has the fields.
    fn update_fields(&mut self, span: Span, record: &Expr, fields: &[Field<&Expr>], expected: Expected) -> Term {
        let owners = fields.first().and_then(|field| self.env.fields.get(&field.name)).cloned().unwrap_or_default();
        let mut constructors: Vec<_> = owners.into_iter().filter_map(|name| self.constructor(name)).collect();
        constructors.retain(|constructor| fields.iter().all(|field| constructor.labels.contains(&field.name)));
        let Some(first) = constructors.first() else { return self.faulty(span, expected) };
        let mut values = self.solver.fresh_instances(&first.variables);
        // A refinement that names no variable says nothing about the fields, and is left to the match.
        let refinements: Vec<_> = first.refinements.iter().filter(|it| !self.types.is_closed(it.1)).collect();
        for &(position, ty) in refinements {
            values[position] = self.types.instantiate(ty, &values);
        }
        let ty = self.types.instantiate(first.result, &values);
        self.with_type(span, ty, expected, |this| {
            let (mut groups, mut replacements, names) = (Vec::new(), Vec::new(), this.names);
            for field in fields {
                let index = first.labels.iter().position(|&label| label == field.name).unwrap_or(0);
                let ty = this.types.instantiate(first.fields[index], &values);
                let (local, var) =
                    (resolved::Var::Local(this.facts.fresh_local("new")), this.fresh_var(names.text(field.name), ty));
                this.define(local, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
                groups.push(Group::single(var, this.check_expr(field.value, ty)));
                replacements.push((field.name, local));
            }
            let clauses: Vec<_> =
                constructors.iter().map(|it| this.rebuilding_clause(span, it, &replacements)).collect();
            let failure = |_: &mut Self, _| Failure::Report(span, Matcher::RecordUpdate, None);
            this.begin(Form::Term, span, &[Expected::wobbly(ty)]);
            let body = this.case(
                record,
                Matched { span, clauses: &clauses, owner: Owner::Expression, failure: &failure },
                Expected::wobbly(ty),
            );
            this.facts.end();
            this.ir.let_in(groups, body, ty)
        })
    }

    fn rebuilding_clause(
        &mut self,
        span: Span,
        constructor: &Constructor,
        replacements: &[(Name, resolved::Var)],
    ) -> Clause {
        let field = |label: &Name| {
            let replacement = replacements.iter().find(|replacement| replacement.0 == *label);
            let var = replacement
                .map_or_else(|| resolved::Var::Local(self.facts.fresh_local("old")), |replacement| replacement.1);
            let form = if replacement.is_some() { PatternForm::Wildcard } else { PatternForm::Var(var) };
            (Pattern { span, form }, resolved::Argument::Term(Expr { span, form: ExprForm::Var(var) }))
        };
        let (fields, arguments) = constructor.labels.iter().map(field).unzip();
        let pattern = Pattern { span, form: PatternForm::Con { name: constructor.name, types: Vec::new(), fields } };
        let head = Box::new(Expr { span, form: ExprForm::Con(constructor.name) });
        Clause::plain(vec![pattern], Expr { span, form: ExprForm::Apply(head, arguments) })
    }

    /// The function of type `ty` that selects a field from those constructors that have it.
    pub fn selector(&mut self, span: Span, label: Name, owners: &[Name], ty: Ty) -> Term {
        self.mark_generated(span);
        let clause = |&name| {
            let var = resolved::Var::Local(self.facts.fresh_local("x"));
            let field = Field { name: label, span, value: Pattern { span, form: PatternForm::Var(var) } };
            let pattern = Pattern { span, form: PatternForm::Record { name, fields: vec![field] } };
            Clause::plain(vec![pattern], Expr { span, form: ExprForm::Var(var) })
        };
        let clauses: Vec<_> = owners.iter().map(clause).collect();
        let message = format!("No match in record selector {}", self.names.text(label));
        let failure = |this: &mut Self, result| match this.known(Namespace::Value, "recordSelectorError") {
            Some(_) => Failure::Term(this.run_time_error("recordSelectorError", result, &message)),
            None => Failure::Report(span, Matcher::Implied, None),
        };
        let matched = Matched { span, clauses: &clauses, owner: Owner::Expression, failure: &failure };
        self.check_clauses(matched, Expected::wobbly(ty), None)
    }
}
