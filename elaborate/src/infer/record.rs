//! Record construction and update.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Clause, Expr, ExprForm, Field, Pattern, PatternForm};
use skolem_frontend::span::Span;

use super::application::Argument;
use super::{Expected, Matched, Owner, plain_clause};
use crate::context::{Elaborator, Entry, Meaning};
use crate::environment::Constructor;
use crate::ir::{Failure, Group, Term};

impl Elaborator<'_> {
    pub(super) fn construction(&mut self, span: Span, name: Name, fields: &[Field<Expr>], expected: Expected) -> Term {
        let Some(constructor) = self.constructor(name) else { return self.faulty(span, expected) };
        let given = |index: usize| fields.iter().find(|field| constructor.labels.get(index) == Some(&field.name));
        let mut messages = vec![String::new(); constructor.fields.len()];
        for index in (0..constructor.fields.len()).filter(|&index| given(index).is_none()) {
            let label = constructor.labels.get(index).map_or("", |&label| self.names.text(label));
            if constructor.strict[index] {
                let field =
                    if label.is_empty() { "a strict field".to_string() } else { format!("the strict field `{label}`") };
                let message = format!("this leaves out {field} of `{}`", self.names.text(name));
                self.report(
                    Diagnostic::error(Code::MissingField, span, message).label(constructor.span, "declared here"),
                );
            }
            let place = (self.input.locate)(span);
            messages[index] =
                format!("{}\n", format!("{place}: Missing field in record construction {label}").trim_end());
        }
        let argument =
            |(index, message)| given(index).map_or(Argument::Omitted(message), |field| Argument::Term(&field.value));
        let arguments: Vec<_> = messages.iter().map(String::as_str).enumerate().map(argument).collect();
        let head = self.constructor_head(span, name);
        self.apply_head(span, head, &arguments, expected)
    }

    /// `r { f = e }` is `let x = e in case r of K _ y -> K x y`, for each constructor that has the fields.
    pub(super) fn update(&mut self, span: Span, record: &Expr, fields: &[Field<Expr>], expected: Expected) -> Term {
        let owners = fields.first().and_then(|field| self.env.fields.get(&field.name)).cloned().unwrap_or_default();
        let mut constructors: Vec<_> = owners.into_iter().filter_map(|name| self.constructor(name)).collect();
        constructors.retain(|constructor| fields.iter().all(|field| constructor.labels.contains(&field.name)));
        let Some(first) = constructors.first() else { return self.faulty(span, expected) };
        let mut values = self.types.fresh_instances(&first.variables, self.level);
        // A refinement that names no variable says nothing about the fields, and is left to the match.
        let refinements: Vec<_> = first.refinements.iter().filter(|it| !self.types.is_closed(it.1)).collect();
        for &(position, ty) in refinements {
            values[position] = self.types.instantiate(ty, &values);
        }
        let ty = self.types.instantiate(first.result, &values);
        self.with_type(span, ty, expected, |this| {
            let (mut groups, mut replacements) = (Vec::new(), Vec::new());
            for field in fields {
                let index = first.labels.iter().position(|&label| label == field.name).unwrap_or(0);
                let ty = this.types.instantiate(first.fields[index], &values);
                let (local, var) =
                    (resolved::Var::Local(this.fresh_local("new")), this.fresh_var(this.names.text(field.name), ty));
                this.define(local, Entry { meaning: Meaning::Var(var), ty, is_closed: false });
                groups.push(Group::single(var, this.check_expr(&field.value, ty)));
                replacements.push((field.name, local));
            }
            let clauses: Vec<_> =
                constructors.iter().map(|it| this.rebuilding_clause(span, it, &replacements)).collect();
            let failure = |_: &mut Self, _| Failure::Report(span, "record update", None);
            let body = this.case(
                record,
                Matched { span, clauses: &clauses, owner: Owner::Expression, failure: &failure },
                Expected::Check(ty),
            );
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
            let var =
                replacement.map_or_else(|| resolved::Var::Local(self.fresh_local("old")), |replacement| replacement.1);
            let form = if replacement.is_some() { PatternForm::Wildcard } else { PatternForm::Var(var) };
            (Pattern { span, form }, resolved::Argument::Term(Expr { span, form: ExprForm::Var(var) }))
        };
        let (fields, arguments) = constructor.labels.iter().map(field).unzip();
        let pattern = Pattern { span, form: PatternForm::Con { name: constructor.name, types: Vec::new(), fields } };
        let head = Box::new(Expr { span, form: ExprForm::Con(constructor.name) });
        plain_clause(vec![pattern], Expr { span, form: ExprForm::Apply(head, arguments) })
    }
}
