//! Statements whose patterns bind rigid type variables.
//!
//! What follows `p <- e` is the body of a function of `p`, and under `stands-for=rigid` that
//! function must be polymorphic in the variables of `p`. Spelling it as a `case` gets it tested.

use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{Clause, Expr, ExprForm, Pattern, PatternForm, Statement, Var};
use skolem_frontend::span::Span;

use super::Checker;
use super::stands_for::bound_by_signatures;
use super::statement::DO_BLOCK;

/// A block, cut at the statement `pattern <- source`.
struct Cut<'s> {
    before: &'s [Statement],
    pattern: &'s Pattern,
    source: &'s Expr,
    after: &'s [Statement],
}

impl Checker<'_> {
    /// The `do` block or comprehension with its first such statement spelled out, if it has one.
    pub(super) fn without_rigid_statement(&mut self, expr: &Expr) -> Option<Expr> {
        let span = expr.span;
        let form = match &expr.form {
            _ if !self.dialect.pattern_names_only_quantified_variables() => return None,
            ExprForm::Do(statements, last) => {
                let cut = cut(statements)?;
                let rest = Expr { span, form: ExprForm::Do(cut.after.to_vec(), last.clone()) };
                let failure =
                    if self.is_irrefutable(cut.pattern) { None } else { Some(self.call_of_fail(cut.pattern.span)?) };
                let (statements, matched) = self.bind_then_match(&cut, rest, failure);
                ExprForm::Do(statements, Box::new(matched))
            }
            ExprForm::Comprehension(element, statements) => {
                let cut = cut(statements)?;
                let rest = Expr { span, form: ExprForm::Comprehension(element.clone(), cut.after.to_vec()) };
                let (mut statements, matched) =
                    self.bind_then_match(&cut, rest, Some(Expr { span, form: ExprForm::Con(Name::NIL) }));
                let (binder, each) = self.invented_variable("element", element.span);
                statements.push(Statement::Bind(binder, matched));
                ExprForm::Comprehension(Box::new(each), statements)
            }
            _ => return None,
        };
        Some(Expr { span, form })
    }

    /// `before; value <- source`, and `case value of { pattern -> rest; _ -> failure }`.
    fn bind_then_match(&mut self, cut: &Cut, rest: Expr, failure: Option<Expr>) -> (Vec<Statement>, Expr) {
        let span = cut.pattern.span;
        let (binder, value) = self.invented_variable("value", span);
        let statements = cut.before.iter().cloned().chain([Statement::Bind(binder, cut.source.clone())]).collect();
        let mut clauses = vec![Clause::plain(vec![cut.pattern.clone()], rest)];
        clauses
            .extend(failure.map(|failure| Clause::plain(vec![Pattern { span, form: PatternForm::Wildcard }], failure)));
        (statements, Expr { span, form: ExprForm::Case(Box::new(value), clauses) })
    }

    fn invented_variable(&mut self, name: &'static str, span: Span) -> (Pattern, Expr) {
        let var = Var::Local(self.facts.fresh_local(name));
        (Pattern { span, form: PatternForm::Var(var) }, Expr { span, form: ExprForm::Var(var) })
    }

    fn call_of_fail(&mut self, span: Span) -> Option<Expr> {
        let fail = Expr { span, form: ExprForm::Var(Var::Global(self.known(Namespace::Value, "fail")?)) };
        Some(self.failing_with(fail, DO_BLOCK, span))
    }
}

fn cut(statements: &[Statement]) -> Option<Cut<'_>> {
    statements.iter().enumerate().find_map(|(index, statement)| match statement {
        Statement::Bind(pattern, source) if !bound_by_signatures(pattern).is_empty() => {
            Some(Cut { before: &statements[..index], pattern, source, after: &statements[index + 1..] })
        }
        _ => None,
    })
}
