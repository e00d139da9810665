//! `OverloadedRecordDot` and `OverloadedRecordUpdate`, as calls of `getField` and `setField`.

use super::{Resolver, deeper};
use crate::extension::Extension;
use crate::names::{Namespace, RECORDS_MODULE};
use crate::problem::Feature;
use crate::resolved::{Argument, Clause, Expr, ExprForm, Pattern, PatternForm, Var};
use crate::span::Span;
use crate::surface::{self, Identifier, Path};

/// `getField` and `setField`
#[derive(Clone, Copy)]
struct Accessors {
    get: Var,
    set: Var,
}

impl Resolver<'_> {
    /// `e.f` is `getField @"f" e`.
    pub(super) fn selection(&mut self, span: Span, record: &surface::Expr, label: Identifier) -> Option<ExprForm> {
        let (record, get) = (self.expr(record), self.getter(span)?);
        Some(self.access(span, get, label, vec![record]).form)
    }

    /// `(.f)` is `getField @"f"`, and `(.f.g)` is `\r -> r.f.g`.
    pub(super) fn projection(&mut self, span: Span, labels: &[Identifier]) -> Option<ExprForm> {
        let get = self.getter(span)?;
        if let [only] = labels {
            return Some(self.access(span, get, *only, Vec::new()).form);
        }
        let (parameter, record) = self.record_variable(span);
        let result = labels.iter().fold(record, |record, &label| self.access(span, get, label, vec![record]));
        Some(ExprForm::Lambda(vec![Clause::plain(vec![parameter], result)]))
    }

    /// Each field is set in what the fields before it have made of the record.
    pub(super) fn overloaded_update(
        &mut self,
        span: Span,
        record: &surface::Expr,
        fields: &[(Vec<Identifier>, Option<surface::Expr>)],
    ) -> Option<ExprForm> {
        let mut record = self.expr(record);
        let accessors = Accessors { get: self.getter(span)?, set: self.rebound_accessor("setField", span)? };
        for (path, value) in fields {
            let value = match value {
                Some(value) => self.expr(value),
                None => self.pun(*path.last()?),
            };
            record = self.set_path(span, accessors, record, path, value);
        }
        Some(record.form)
    }

    /// `e { f.g = v }` is `case e of r -> setField @"f" r (setField @"g" r.f v)`.
    fn set_path(&mut self, span: Span, accessors: Accessors, record: Expr, path: &[Identifier], value: Expr) -> Expr {
        match *path {
            [] => value,
            [label] => self.access(span, accessors.set, label, vec![record, value]),
            [label, ref rest @ ..] => {
                let (pattern, shared) = self.record_variable(span);
                let old = self.access(span, accessors.get, label, vec![shared.clone()]);
                let new = deeper(|| self.set_path(span, accessors, old, rest, value));
                let result = self.access(span, accessors.set, label, vec![shared, new]);
                Expr { span, form: ExprForm::Case(Box::new(record), vec![Clause::plain(vec![pattern], result)]) }
            }
        }
    }

    fn getter(&mut self, span: Span) -> Option<Var> {
        if self.extensions.has(Extension::RebindableSyntax) {
            return self.rebound_accessor("getField", span);
        }
        self.entity_for(Feature::FieldSelection, span, RECORDS_MODULE, Namespace::Value, "getField").map(Var::Global)
    }

    fn rebound_accessor(&mut self, text: &str, span: Span) -> Option<Var> {
        let text = self.names.symbols.intern(text);
        self.variable(Path { qualifier: None, text, span })
    }

    fn access(&self, span: Span, accessor: Var, label: Identifier, arguments: Vec<Expr>) -> Expr {
        let accessor = Box::new(Expr { span: label.span, form: ExprForm::Var(accessor) });
        let arguments =
            [Argument::Type(self.label(label))].into_iter().chain(arguments.into_iter().map(Argument::Term));
        Expr { span, form: ExprForm::Apply(accessor, arguments.collect()) }
    }

    fn record_variable(&mut self, span: Span) -> (Pattern, Expr) {
        let text = self.names.symbols.intern("record");
        let var = Var::Local(self.new_local(Identifier { text, span }));
        (Pattern { span, form: PatternForm::Var(var) }, Expr { span, form: ExprForm::Var(var) })
    }
}
