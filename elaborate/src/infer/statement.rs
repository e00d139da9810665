//! Statements: in guards, `do` blocks and list comprehensions. A long block is a loop here, not a recursion.

use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{self, Expr, ExprForm, Pattern, Statement};
use skolem_frontend::span::Span;

use super::{Binders, Expected};
use crate::context::Elaborator;
use crate::ir::{Co, Failure, Group, Guard, Pat, Row, Term, TermNode, Var};
use crate::solve::{Origin, Reason};
use crate::ty::Ty;

/// A statement of a `do` block that waits for the rest of the block.
enum Action {
    /// `(>>) action`
    Then(Term, Span),
    /// `(>>=) action`, and how its result is matched.
    Bind {
        function: Term,
        span: Span,
        parameter: Var,
        pattern: Pat,
        failure: Failure,
    },
    Let(Vec<Group>),
}

/// A qualifier of a comprehension. `tail` is the list that follows all it yields.
enum Qualifier {
    Test { condition: Term, tail: Term },
    Generator { walk: Var, source: Term, element: Ty, pattern: Pat, rest: Var, next: Term, tail: Term },
    Let(Vec<Group>),
}

impl Elaborator<'_> {
    /// `otherwise` is no guard at all.
    pub(super) fn guard(&mut self, statement: &Statement, result: Expected) -> Option<Guard> {
        Some(match statement {
            Statement::Expr(Expr { form: ExprForm::Var(resolved::Var::Global(name)), .. })
                if self.known(Namespace::Value, "otherwise") == Some(*name) =>
            {
                return None;
            }
            Statement::Expr(condition) => Guard::Test(self.condition(condition)),
            Statement::Let(bindings) => Guard::Let(self.check_bindings(bindings)),
            Statement::Bind(pattern, expr) => {
                let (term, ty) = self.infer_expr(expr);
                Guard::Match(term, ty, self.statement_pattern(pattern, expr, ty, result))
            }
        })
    }

    /// `pattern <- source` is a `case` on the source, whose alternative is the rest of the block.
    fn statement_pattern(&mut self, pattern: &Pattern, source: &Expr, ty: Ty, result: Expected) -> Pat {
        let position = self.position_of(source, ty);
        self.pattern(pattern, position, &mut Binders::of_alternative(position.is_rigid(), result))
    }

    pub(super) fn do_block(&mut self, span: Span, statements: &[Statement], last: &Expr, expected: Expected) -> Term {
        if statements.iter().all(|statement| matches!(statement, Statement::Let(_))) {
            let groups = statements.iter().filter_map(|statement| self.guard(statement, expected));
            let groups =
                groups.flat_map(|guard| if let Guard::Let(groups) = guard { groups } else { Vec::new() }).collect();
            let (body, ty) = (self.expr(last, expected), self.expected_type(expected));
            return self.ir.let_in(groups, body, ty);
        }
        let (kind, name) = (self.types.fun(Ty::TYPE, Ty::TYPE), self.symbol("m"));
        let (monad, result) = (self.types.new_meta(kind, self.level, Some(name)), self.fresh_type());
        let ty = self.types.app(monad, result);
        self.with_type(span, ty, expected, |this| {
            let mark = this.mark();
            let actions: Vec<_> =
                statements.iter().map(|statement| this.action(statement, monad, result, expected)).collect();
            let last = this.branch(last, expected.with(ty));
            this.leave(mark);
            actions.into_iter().rev().fold(last, |rest, action| this.sequence(action, rest, ty))
        })
    }

    fn action(&mut self, statement: &Statement, monad: Ty, result: Ty, block: Expected) -> Action {
        let (pattern, expr) = match statement {
            Statement::Let(bindings) => return Action::Let(self.check_bindings(bindings)),
            Statement::Expr(expr) => (None, expr),
            Statement::Bind(pattern, expr) => (Some(pattern), expr),
        };
        let span = pattern.map_or(expr.span, |pattern| pattern.span.to(expr.span));
        self.ir.span = span;
        let (origin, value) = (Origin::new(span, Reason::Syntax("a `do` block")), self.fresh_type());
        let operator = self.library_call(origin, if pattern.is_some() { ">>=" } else { ">>" }, &[monad, value, result]);
        let ty = self.types.app(monad, value);
        let (refined, proof) = if block.is_rigid() { self.refine(ty) } else { (ty, Co::Refl(ty)) };
        let (action, back) = (self.check_expr(expr, refined), self.ir.sym(proof));
        let action = self.ir.cast(action, back);
        let function = self.ir.apply(operator, action);
        let Some(pattern) = pattern else { return Action::Then(function, span) };
        let parameter = match pattern.form {
            resolved::PatternForm::Var(var) => self.source_var(var, value, pattern.span),
            _ => self.fresh_var("result", value),
        };
        let failure = self.failure_in_do(pattern, monad, result);
        let pattern = self.statement_pattern(pattern, expr, value, block);
        Action::Bind { function, span, parameter, pattern, failure }
    }

    fn failure_in_do(&mut self, pattern: &Pattern, monad: Ty, result: Ty) -> Failure {
        if self.is_irrefutable(pattern) {
            return Failure::Report(pattern.span, "`do' block", None);
        }
        let origin = Origin::new(pattern.span, Reason::Syntax("a pattern in a `do` block that can fail"));
        let fail = self.library_call(origin, "fail", &[monad, result]);
        let message = self.ir.string(&self.failure_message(pattern.span));
        Failure::Term(self.ir.apply(fail, message))
    }

    pub(super) fn failure_message(&self, pattern: Span) -> String {
        format!("Pattern match failure in 'do' block at {}", (self.input.locate)(pattern))
    }

    fn sequence(&mut self, action: Action, rest: Term, ty: Ty) -> Term {
        match action {
            Action::Let(groups) => self.ir.let_in(groups, rest, ty),
            Action::Then(function, span) => {
                self.ir.span = span;
                self.ir.apply(function, rest)
            }
            Action::Bind { function, span, parameter, pattern, failure } => {
                self.ir.span = span;
                let continuation =
                    self.matching_function(parameter, vec![Row::plain(vec![pattern], rest)], ty, failure);
                self.ir.apply(function, continuation)
            }
        }
    }

    fn matching_function(&mut self, parameter: Var, rows: Vec<Row>, result: Ty, failure: Failure) -> Term {
        let scrutinee = (self.ir.var(parameter), self.ir.info(parameter).ty);
        let body = self.ir.matching(vec![scrutinee], rows, result, failure);
        self.ir.term(TermNode::Lambda(parameter, body))
    }

    /// Builds the list directly, with a local loop for each generator and no `++`.
    pub(super) fn comprehension(
        &mut self,
        span: Span,
        element: &Expr,
        statements: &[Statement],
        expected: Expected,
    ) -> Term {
        let element_type = self.fresh_type();
        let ty = self.types.list(element_type);
        self.with_type(span, ty, expected, |this| {
            let (mark, mut tail) = (this.mark(), this.nil(element_type));
            let qualifiers: Vec<_> =
                statements.iter().map(|statement| this.qualifier(statement, &mut tail, ty)).collect();
            let head = this.check_expr(element, element_type);
            this.leave(mark);
            let innermost = this.cons(element_type, head, tail);
            qualifiers.into_iter().rev().fold(innermost, |inner, qualifier| this.qualify(qualifier, inner, ty))
        })
    }

    fn qualifier(&mut self, statement: &Statement, tail: &mut Term, ty: Ty) -> Qualifier {
        match statement {
            Statement::Let(bindings) => Qualifier::Let(self.check_bindings(bindings)),
            Statement::Expr(condition) => Qualifier::Test { condition: self.condition(condition), tail: *tail },
            Statement::Bind(pattern, expr) => {
                let element = self.fresh_type();
                let list = self.types.list(element);
                let source = self.check_expr(expr, list);
                let pattern = self.statement_pattern(pattern, expr, element, Expected::Check(ty));
                let function = self.types.fun(list, ty);
                let (walk, rest) = (self.fresh_var("go", function), self.fresh_var("rest", list));
                let (function, argument) = (self.ir.var(walk), self.ir.var(rest));
                let next = self.ir.apply(function, argument);
                Qualifier::Generator { walk, source, element, pattern, rest, next, tail: std::mem::replace(tail, next) }
            }
        }
    }

    fn qualify(&mut self, qualifier: Qualifier, inner: Term, ty: Ty) -> Term {
        match qualifier {
            Qualifier::Let(groups) => self.ir.let_in(groups, inner, ty),
            Qualifier::Test { condition, tail } => self.if_term(condition, inner, tail, ty),
            Qualifier::Generator { walk, source, element, pattern, rest, next, tail } => {
                let rows = vec![
                    Row::plain(vec![Pat::vanilla(Name::NIL, Vec::new())], tail),
                    Row::plain(vec![self.cons_pattern(element, pattern, Pat::var(rest))], inner),
                    Row::plain(vec![self.cons_pattern(element, Pat::Wild, Pat::var(rest))], next),
                ];
                let list = self.fresh_var("list", self.ir.info(rest).ty);
                let function =
                    self.matching_function(list, rows, ty, Failure::Report(self.ir.span, "list comprehension", None));
                let group = Group { recursive: true, ..Group::single(walk, function) };
                let start = self.ir.var(walk);
                let start = self.ir.apply(start, source);
                self.ir.let_in(vec![group], start, ty)
            }
        }
    }
}
