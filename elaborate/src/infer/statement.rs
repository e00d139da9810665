//! Statements: in guards, `do` blocks and list comprehensions. A long block is a loop here, not a recursion.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{self, Argument, Clause, Expr, ExprForm, Literal, Parameter, Pattern, Statement};
use skolem_frontend::span::Span;

use super::Checker;
use super::expected::Expected;
use super::function::{Matched, Owner};
use super::pattern::Binders;
use super::wobbly::Alternative;
use crate::constraint::{Construct, Origin, Reason};
use crate::facts::{Form, Rule};
use crate::ir::{Failure, Group, Guard, Matcher, Pat, Row, Term, TermNode, Var};
use crate::problem::{Holder, Need};
use crate::solve::{Region, Solving};
use crate::ty::Ty;

/// How GHC names one when a pattern fails.
pub(super) const DO_BLOCK: &str = "'do' block";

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

impl Checker<'_> {
    pub(super) fn guards(&mut self, region: Region, statements: &[Statement], result: Expected) -> Vec<Guard> {
        statements.iter().filter_map(|statement| self.guard(region, statement, result)).collect()
    }

    /// `otherwise` is no guard at all.
    fn guard(&mut self, region: Region, statement: &Statement, result: Expected) -> Option<Guard> {
        Some(match statement {
            Statement::Expr(Expr { form: ExprForm::Var(resolved::Var::Global(name)), .. })
                if self.known(Namespace::Value, "otherwise") == Some(*name) =>
            {
                return None;
            }
            Statement::Expr(condition) => Guard::Test(self.condition(condition)),
            Statement::Let(bindings) => Guard::Let(self.check_bindings(region, bindings)),
            Statement::Bind(pattern, expr) => {
                self.begin_bind(pattern, expr);
                let (term, ty) = self.infer_expr(expr);
                self.solver.demand_representation(expr.span, ty, Need::Fixed(Holder::Scrutinee));
                Guard::Match(term, ty, self.statement_pattern(region, pattern, expr, ty, result))
            }
        })
    }

    #[inline]
    fn begin_bind(&mut self, pattern: &Pattern, source: &Expr) {
        self.begin_rule(Rule::Bind, Form::Statement, pattern.span.to(source.span), &[]);
    }

    /// `pattern <- source` is a `case` on the source, whose alternative is the rest of the block. This ends the step that
    /// [`Checker::begin_bind`] began.
    ///
    /// ```text
    /// Γ ⊢ e : m τ, or τ in a guard     Γ ⊢ p : τ ⇒ Γ′
    /// ─────────────────────────────────────────────── bind
    ///                 Γ ⊢ p <- e ⇒ Γ′
    /// ```
    fn statement_pattern(&mut self, region: Region, pattern: &Pattern, source: &Expr, ty: Ty, result: Expected) -> Pat {
        let position = self.position_of(source, ty);
        let checked = self.pattern(pattern, position, &mut Binders::new(region, Alternative::new(position, result)));
        self.facts.end();
        checked
    }

    /// ```text
    /// Γ ⊩ Monad m     Γ ⊢ s̄ ⇒ Γ′     Γ′ ⊢ e : m τ
    /// ─────────────────────────────────────────── do
    ///            Γ ⊢ do { s̄; e } : m τ
    /// ```
    pub(super) fn do_block(&mut self, span: Span, statements: &[Statement], last: &Expr, expected: Expected) -> Term {
        self.facts.cite(Rule::Do);
        if statements.iter().all(|statement| matches!(statement, Statement::Let(_))) {
            let blocks = statements
                .iter()
                .filter_map(|it| if let Statement::Let(bindings) = it { Some(bindings) } else { None });
            let (groups, body) = self.region(|this, region| {
                (blocks.flat_map(|bindings| this.check_bindings(region, bindings)).collect(), this.expr(last, expected))
            });
            let ty = self.expected_type(expected);
            return self.ir.let_in(groups, body, ty);
        }
        let (kind, name) = (self.types.fun(Ty::TYPE, Ty::TYPE), self.symbol("m"));
        let (monad, result) = (self.solver.named_meta(kind, name), self.solver.fresh_type());
        let ty = self.types.app(monad, result);
        self.look_at_expected(ty, expected);
        self.with_type(span, ty, expected, |this| {
            let (actions, last) = this.region(|this, region| {
                let actions: Vec<_> =
                    statements.iter().map(|it| this.action(region, it, monad, result, expected)).collect();
                (actions, this.branch(last, expected.with(ty)))
            });
            actions.into_iter().rev().fold(last, |rest, action| this.sequence(action, rest, ty))
        })
    }

    fn action(&mut self, region: Region, statement: &Statement, monad: Ty, result: Ty, block: Expected) -> Action {
        let (pattern, expr) = match statement {
            Statement::Let(bindings) => return Action::Let(self.check_bindings(region, bindings)),
            Statement::Expr(expr) => (None, expr),
            Statement::Bind(pattern, expr) => (Some(pattern), expr),
        };
        let span = pattern.map_or(expr.span, |pattern| pattern.span.to(expr.span));
        self.ir.span = span;
        pattern.into_iter().for_each(|pattern| self.begin_bind(pattern, expr));
        let (origin, value) = (Origin::new(span, Reason::Syntax(Construct::Do)), self.solver.fresh_type());
        let operator = self.library_call(origin, if pattern.is_some() { ">>=" } else { ">>" }, &[monad, value, result]);
        let ty = self.types.app(monad, value);
        if self.has(Extension::ImpredicativeTypes) {
            self.look_at_argument(&mut vec![value], expr, ty);
        }
        let (refined, proof) = self.refine_marked(ty, block.mark());
        let (action, back) = (self.check_expr(expr, refined), self.ir.sym(proof));
        let action = self.ir.cast(action, back);
        let function = self.ir.apply(operator, action);
        let Some(pattern) = pattern else {
            self.suspect_statement(span, monad, value);
            return Action::Then(function, span);
        };
        let parameter = match pattern.form {
            resolved::PatternForm::Var(var) => self.source_var(var, value, pattern.span),
            _ => self.fresh_var("result", value),
        };
        let failure = self.failure_in_do(pattern, monad, result);
        let pattern = self.statement_pattern(region, pattern, expr, value, block);
        Action::Bind { function, span, parameter, pattern, failure }
    }

    fn failure_in_do(&mut self, pattern: &Pattern, monad: Ty, result: Ty) -> Failure {
        if self.is_irrefutable(pattern) {
            return Failure::Report(pattern.span, Matcher::Implied, None);
        }
        let origin = Origin::new(pattern.span, Reason::Syntax(Construct::FallibleBind));
        let fail = self.library_call(origin, "fail", &[monad, result]);
        let message = self.failure_message(DO_BLOCK, pattern.span);
        let message = self.ir.string(&message);
        Failure::Term(self.ir.apply(fail, message))
    }

    pub(super) fn failure_message(&self, block: &str, pattern: Span) -> String {
        format!("Pattern match failure in {block} at {}", (self.locate)(pattern))
    }

    /// `fail "…"`, for the pattern at `span`.
    pub(super) fn failing_with(&self, fail: Expr, block: &str, span: Span) -> Expr {
        let message = Literal::String(self.failure_message(block, span).chars().map(u32::from).collect());
        let arguments = vec![Argument::Term(Expr { span, form: ExprForm::Exact(message) })];
        Expr { span, form: ExprForm::Apply(Box::new(fail), arguments) }
    }

    /// The rest of a block that the front end has expanded, as a function of a statement's pattern.
    pub(super) fn continuation(
        &mut self,
        clause: &Clause,
        fail: Option<&Expr>,
        block: &'static str,
        expected: Expected,
    ) -> Term {
        self.cite_either(Rule::Abs, Rule::WobblyAbs);
        let (span, clauses) = (clause.span, std::slice::from_ref(clause));
        let can_fail = matches!(&clause.parameters[..], [Parameter::Term(pattern)] if !self.is_irrefutable(pattern));
        let fail = fail.filter(|_| can_fail).map(|fail| self.failing_with(fail.clone(), block, span));
        let failure = |this: &mut Self, result| match &fail {
            Some(fail) => Failure::Term(this.check_expr(fail, result)),
            None => Failure::Report(span, Matcher::Implied, None),
        };
        self.check_clauses(Matched { span, clauses, owner: Owner::Expression, failure: &failure }, expected, None)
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
    ///
    /// ```text
    /// Γ ⊢ s̄ ⇒ Γ′     Γ′ ⊢ e : τ
    /// ───────────────────────── comprehension
    ///     Γ ⊢ [e | s̄] : [τ]
    /// ```
    pub(super) fn comprehension(
        &mut self,
        span: Span,
        element: &Expr,
        statements: &[Statement],
        expected: Expected,
    ) -> Term {
        self.facts.cite(Rule::Comprehension);
        let element_type = self.solver.fresh_type();
        let ty = self.types.list(element_type);
        self.with_type(span, ty, expected, |this| {
            let mut tail = this.nil(element_type);
            let (qualifiers, head) = this.region(|this, region| {
                let qualifiers: Vec<_> =
                    statements.iter().map(|it| this.qualifier(region, it, &mut tail, ty)).collect();
                (qualifiers, this.check_expr(element, element_type))
            });
            let innermost = this.cons(element_type, head, tail);
            qualifiers.into_iter().rev().fold(innermost, |inner, qualifier| this.qualify(qualifier, inner, ty))
        })
    }

    fn qualifier(&mut self, region: Region, statement: &Statement, tail: &mut Term, ty: Ty) -> Qualifier {
        match statement {
            Statement::Let(bindings) => Qualifier::Let(self.check_bindings(region, bindings)),
            Statement::Expr(condition) => Qualifier::Test { condition: self.condition(condition), tail: *tail },
            Statement::Bind(pattern, expr) => {
                self.begin_bind(pattern, expr);
                let element = self.solver.fresh_type();
                let list = self.types.list(element);
                let source = self.check_expr(expr, list);
                let pattern = self.statement_pattern(region, pattern, expr, element, Expected::wobbly(ty));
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
                let list = self.ir.info(rest).ty;
                let list = self.fresh_var("list", list);
                let function =
                    self.matching_function(list, rows, ty, Failure::Report(self.ir.span, Matcher::Implied, None));
                let group = Group { recursive: true, ..Group::single(walk, function) };
                let start = self.ir.var(walk);
                let start = self.ir.apply(start, source);
                self.ir.let_in(vec![group], start, ty)
            }
        }
    }
}
