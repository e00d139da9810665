//! Expressions other than applications, literals, records and statements.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{Bindings, Clause, Expr, ExprForm, Guarded};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Checker;
use super::expected::Expected;
use super::function::{Matched, Owner};
use super::wobbly::Mark;
use super::written::Scoped;
use crate::constraint::{Construct, Origin, Reason};
use crate::facts::{Form, Rule};
use crate::ir::{Failure, Group, Matcher, Pat, Row, Term, TermNode};
use crate::problem::{Holder, Need, TermFault};
use crate::solve::Solving;
use crate::ty::Ty;

impl Checker<'_> {
    /// Checks against a type that may have quantifiers.
    pub(super) fn check_expr(&mut self, expr: &Expr, ty: Ty) -> Term {
        self.check_marked(expr, ty, Mark::WOBBLY)
    }

    /// ```text
    /// Γ, ā : *, Q ⊢ e : τ
    /// ─────────────────── for all
    ///  Γ ⊢ e : ∀ā. Q ⇒ τ
    /// ```
    pub(super) fn check_marked(&mut self, expr: &Expr, ty: Ty, mark: Mark) -> Term {
        match &expr.form {
            ExprForm::Lambda(_) | ExprForm::Continuation { .. } => self.expr(expr, Expected::Check(ty, mark)),
            _ => {
                self.begin(Form::Term, expr.span, &[Expected::Check(ty, mark)]);
                let term = self.under_quantifiers(ty, expr.span, |this, ty| this.expr(expr, Expected::Check(ty, mark)));
                self.facts.end();
                term
            }
        }
    }

    /// Like [`Checker::check_expr`] for a signature whose variables scope over the expression.
    pub(super) fn check_annotated(&mut self, expr: &Expr, ty: Ty, scoped: &Scoped) -> Term {
        self.begin(Form::Term, expr.span, &[Expected::rigid(ty)]);
        let term = match &expr.form {
            ExprForm::Lambda(clauses) => self.lambda(expr.span, clauses, Expected::rigid(ty), Some(scoped)),
            _ => self.under_signature(ty, Some(scoped), expr.span, |this, body| this.expr(expr, Expected::rigid(body))),
        };
        self.facts.end();
        term
    }

    /// The type has no quantifier at the top.
    pub(super) fn infer_expr(&mut self, expr: &Expr) -> (Term, Ty) {
        let slot = self.new_slot();
        (self.expr(expr, slot), self.expected_type(slot))
    }

    /// Except for a lambda, the expected type has no quantifier at the top.
    pub(super) fn expr(&mut self, expr: &Expr, expected: Expected) -> Term {
        let outer = std::mem::replace(&mut self.ir.span, expr.span);
        self.begin(Form::Term, expr.span, &[expected]);
        let term = deeper(|| self.dispatch(expr, expected));
        self.facts.end();
        self.site_expression(expr, expected);
        self.end_refinements(expr.span, false);
        self.ir.span = outer;
        term
    }

    fn dispatch(&mut self, expr: &Expr, expected: Expected) -> Term {
        let span = expr.span;
        if let Some(spelled_out) = self.without_rigid_statement(expr) {
            return self.expr(&spelled_out, expected);
        }
        match &expr.form {
            ExprForm::Var(_) | ExprForm::Con(_) | ExprForm::Apply(..) | ExprForm::Annotated(..) => {
                self.application(expr, expected)
            }
            ExprForm::Literal(literal) => self.literal(span, literal, false, expected),
            ExprForm::Exact(literal) => self.exact_literal(span, literal, expected),
            ExprForm::Continuation { clause, fail, block } => {
                self.continuation(clause, fail.as_deref(), block, expected)
            }
            ExprForm::Negate(operand) => self.negation(span, operand, expected),
            ExprForm::LeftSection { operator, operand } => self.left_section(span, operator, operand, expected),
            ExprForm::RightSection { operator, operand } => self.right_section(span, operator, operand, expected),
            ExprForm::Lambda(clauses) => self.lambda(span, clauses, expected, None),
            ExprForm::Let(bindings, body) => self.let_block(bindings, body, expected),
            ExprForm::If(condition, yes, no) => self.conditional(condition, yes, no, expected),
            ExprForm::MultiIf(branches) => self.multi_way_if(span, branches, expected),
            ExprForm::Case(scrutinee, clauses) => {
                let failure = |_: &mut Self, _| Failure::Report(span, Matcher::Case, None);
                self.case(scrutinee, Matched { span, clauses, owner: Owner::Expression, failure: &failure }, expected)
            }
            ExprForm::Do(statements, last) => self.do_block(span, statements, last, expected),
            ExprForm::Tuple(parts) => self.tuple(span, parts, expected),
            ExprForm::List(elements) => self.list(span, elements, expected),
            ExprForm::Range { from, then, to } => self.range(span, from, then.as_deref(), to.as_deref(), expected),
            ExprForm::Comprehension(element, statements) => self.comprehension(span, element, statements, expected),
            ExprForm::Record(constructor, fields) => self.construction(span, *constructor, fields, expected),
            ExprForm::Update(record, fields, rivals) => self.update(span, record, fields, rivals, expected),
            ExprForm::Hole(hole) => self.hole(span, hole, expected),
            ExprForm::Unbound(name) => self.unbound(span, *name, expected),
            ExprForm::Type(_) => {
                self.report(span, TermFault::NotAValue);
                self.faulty(span, expected)
            }
            ExprForm::Error => self.faulty(span, expected),
        }
    }

    /// ```text
    /// Γ ⊢ x̄ : σ̄     Γ, x̄ : σ̄ ⊢ e : τ
    /// ────────────────────────────── let
    ///     Γ ⊢ let x̄ = ē in e : τ
    /// ```
    fn let_block(&mut self, bindings: &Bindings, body: &Expr, expected: Expected) -> Term {
        self.facts.cite(Rule::Let);
        let (groups, body) =
            self.region(|this, region| (this.check_bindings(region, bindings), this.expr(body, expected)));
        let ty = self.expected_type(expected);
        self.ir.let_in(groups, body, ty)
    }

    /// Stands for an expression whose fault has been reported.
    pub(super) fn faulty(&mut self, span: Span, expected: Expected) -> Term {
        self.facts.cite(Rule::Faulty);
        let error = self.tainted_type();
        self.meet(Origin::new(span, Reason::Expression), error, expected);
        self.ir.hole()
    }

    /// *Type Variables in Patterns*, figure 4. The types are equated before `build` checks the parts, so that they are
    /// checked against what the context knows.
    ///
    /// ```text
    /// Γ ⊩ τ₁ ~ τ₂     Γ ⊢ e : τ₁
    /// ────────────────────────── Eq
    ///         Γ ⊢ e : τ₂
    ///
    /// Γ ⊢ e : τ₁     Γ ⊩ τ₁ ≤ τ₂
    /// ────────────────────────── subsumption
    ///         Γ ⊢ e : τ₂
    /// ```
    pub(super) fn with_type(
        &mut self,
        span: Span,
        ty: Ty,
        expected: Expected,
        build: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let origin = Origin::new(span, Reason::Expression);
        if let Expected::Check(expected, _) = expected
            && self.needs_deep_subsumption(ty, expected)
        {
            let inner = self.ir.hole();
            self.begin_subsumption(span, ty, expected);
            let outer = self.convert(origin, inner, ty, expected);
            self.facts.end();
            self.convert_by_last_premise(ty);
            let term = build(self);
            self.ir.fill(inner, TermNode::Solved(term));
            return outer;
        }
        let proof = self.meet(origin, ty, expected);
        self.record_conversion(span, ty, expected, proof);
        let term = build(self);
        self.ir.cast(term, proof)
    }

    /// *Type Variables in Patterns*, figure 3, and the wobbly paper's figure 2. As in both, a lambda with patterns is a `case`.
    ///
    /// ```text
    /// Γ, x : τ₁ ⊢ e : τ₂
    /// ─────────────────── Abs
    /// Γ ⊢ λx. e : τ₁ → τ₂
    ///
    /// Γ, x :ᵐ τ₁ ⊢ t :ᵐ τ₂
    /// ──────────────────── ABS
    /// Γ ⊢ \x. t :ᵐ τ₁ → τ₂
    /// ```
    fn lambda(&mut self, span: Span, clauses: &[Clause], expected: Expected, scoped: Option<&Scoped>) -> Term {
        self.cite_either(Rule::Abs, Rule::WobblyAbs);
        let is_plain = matches!(clauses, [only] if only.span.start == span.start);
        let failure =
            |_: &mut Self, _| Failure::Report(span, if is_plain { Matcher::Lambda } else { Matcher::LambdaCase }, None);
        self.check_clauses(Matched { span, clauses, owner: Owner::Expression, failure: &failure }, expected, scoped)
    }

    pub(super) fn truth_pattern(&mut self, value: bool) -> Pat {
        let name = self.known(Namespace::Value, if value { "True" } else { "False" });
        name.map_or(Pat::Wild, |name| Pat::vanilla(name, Vec::new()))
    }

    pub(super) fn if_term(&mut self, condition: Term, yes: Term, no: Term, ty: Ty) -> Term {
        let rows =
            vec![Row::plain(vec![self.truth_pattern(true)], yes), Row::plain(vec![self.truth_pattern(false)], no)];
        let scrutinee = (condition, self.known_type("Bool"));
        let failure = Failure::Report(self.ir.span, Matcher::Implied, None);
        self.ir.matching(vec![scrutinee], rows, ty, failure)
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Term {
        let bool = self.known_type("Bool");
        self.check_expr(expr, bool)
    }

    /// ```text
    /// Γ ⊢ c : Bool     Γ ⊢ e₁ : τ     Γ ⊢ e₂ : τ
    /// ────────────────────────────────────────── if
    ///        Γ ⊢ if c then e₁ else e₂ : τ
    /// ```
    fn conditional(&mut self, condition: &Expr, yes: &Expr, no: &Expr, expected: Expected) -> Term {
        self.facts.cite(Rule::If);
        let (condition, yes, no) = (self.condition(condition), self.expr(yes, expected), self.expr(no, expected));
        let ty = self.expected_type(expected);
        self.if_term(condition, yes, no, ty)
    }

    /// ```text
    /// Γ ⊢ (| ḡᵢ → eᵢ) : τ
    /// ─────────────────── multi-way if
    /// Γ ⊢ if | ḡ → ē : τ
    /// ```
    fn multi_way_if(&mut self, span: Span, branches: &[Guarded], expected: Expected) -> Term {
        self.facts.cite(Rule::MultiIf);
        let checked = branches.iter().map(|branch| self.guarded(branch, expected)).collect();
        let (row, ty) = (Row::of_branches(Vec::new(), checked, branches), self.expected_type(expected));
        self.ir.matching(Vec::new(), vec![row], ty, Failure::Report(span, Matcher::MultiWayIf, None))
    }

    /// ```text
    ///  Γ ⊢ eᵢ : τᵢ
    /// ───────────── tuple
    /// Γ ⊢ (ē) : (τ̄)
    /// ```
    fn tuple(&mut self, span: Span, parts: &[Option<Expr>], expected: Expected) -> Term {
        self.facts.cite(Rule::Tuple);
        let types: Vec<_> = parts.iter().map(|_| self.solver.fresh_type()).collect();
        let missing: Vec<_> = parts.iter().zip(&types).filter(|(part, _)| part.is_none()).map(|(_, &ty)| ty).collect();
        let tuple = self.tuple_of(span, &types);
        let ty = self.types.functions(&missing, tuple);
        if missing.is_empty() {
            self.look_at_expected(ty, expected);
        }
        self.with_type(span, ty, expected, |this| {
            let mut parameters = Vec::new();
            let component = |(part, &ty): (&Option<Expr>, &Ty)| match part {
                Some(part) => this.check_expr(part, ty),
                None => {
                    let var = this.fresh_var("x", ty);
                    parameters.push(var);
                    this.ir.var(var)
                }
            };
            let components: Vec<_> = parts.iter().zip(&types).map(component).collect();
            let tuple = this.tuple_term(&types, &components);
            this.ir.abstraction(&[], &parameters, tuple)
        })
    }

    pub(super) fn nil(&mut self, element: Ty) -> Term {
        let nil = self.ir.leaf(fc::TermNode::Constructor(fc::Name::NIL));
        self.ir.call(nil, &[element], &[])
    }

    pub(super) fn cons(&mut self, element: Ty, head: Term, tail: Term) -> Term {
        let cons = self.ir.leaf(fc::TermNode::Constructor(fc::Name::CONS));
        self.ir.call(cons, &[element], &[head, tail])
    }

    pub(super) fn cons_pattern(&mut self, element: Ty, head: Pat, tail: Pat) -> Pat {
        Pat::vanilla(Name::CONS, vec![(element, head), (self.types.list(element), tail)])
    }

    /// ```text
    ///  Γ ⊢ eᵢ : τ
    /// ───────────── list
    /// Γ ⊢ [ē] : [τ]
    /// ```
    fn list(&mut self, span: Span, elements: &[Expr], expected: Expected) -> Term {
        self.facts.cite(Rule::List);
        let element = self.solver.fresh_type();
        let ty = self.types.list(element);
        self.look_at_expected(ty, expected);
        self.with_type(span, ty, expected, |this| {
            let terms: Vec<_> = elements.iter().map(|expr| this.check_expr(expr, element)).collect();
            let nil = this.nil(element);
            terms.into_iter().rev().fold(nil, |tail, head| this.cons(element, head, tail))
        })
    }

    /// ```text
    /// Γ ⊩ Enum τ     Γ ⊢ eᵢ : τ
    /// ───────────────────────── range
    /// Γ ⊢ [e₁, e₂ .. e₃] : [τ]
    /// ```
    fn range(&mut self, span: Span, from: &Expr, then: Option<&Expr>, to: Option<&Expr>, expected: Expected) -> Term {
        self.facts.cite(Rule::Range);
        let method = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let element = self.solver.fresh_type();
        self.suspect_range(span, from, then, to, element);
        let ty = self.types.list(element);
        self.with_type(span, ty, expected, |this| {
            let function = this.library_call(Origin::new(span, Reason::Syntax(Construct::Range)), method, &[element]);
            let bounds: Vec<_> =
                [Some(from), then, to].into_iter().flatten().map(|it| this.check_expr(it, element)).collect();
            this.ir.call(function, &[], &bounds)
        })
    }

    /// ```text
    /// Γ ⊩ Num τ     Γ ⊢ e : τ
    /// ─────────────────────── negation
    ///       Γ ⊢ -e : τ
    /// ```
    fn negation(&mut self, span: Span, operand: &Expr, expected: Expected) -> Term {
        if let ExprForm::Literal(literal) = &operand.form
            && super::literal::is_number(literal)
        {
            return self.literal(span, literal, true, expected);
        }
        self.facts.cite(Rule::Negation);
        let ty = self.expected_type(expected);
        let negate = self.library_call(Origin::new(span, Reason::Syntax(Construct::Negation)), "negate", &[ty]);
        let operand = self.check_expr(operand, ty);
        self.ir.apply(negate, operand)
    }

    /// `(op y)` is `let y' = y in \x -> op x y'`.
    ///
    /// ```text
    /// Γ ⊢ op : τ₁ → τ₂ → τ     Γ ⊢ e : τ₂
    /// ─────────────────────────────────── right section
    ///         Γ ⊢ (op e) : τ₁ → τ
    /// ```
    fn right_section(&mut self, span: Span, operator: &Expr, operand: &Expr, expected: Expected) -> Term {
        self.facts.cite(Rule::RightSection);
        let origin = Origin::new(operator.span, Reason::Applied(2));
        let (function, whole) = self.infer_expr(operator);
        let (first, rest, proof) = self.as_function(origin, whole);
        let parameter = self.fresh_var("x", first);
        let (function, argument) = (self.ir.cast(function, proof), self.ir.var(parameter));
        let partial = self.ir.apply(function, argument);
        let (partial, rest) = if self.has(Extension::DeepSubsumption) {
            self.instantiate(origin, partial, rest)
        } else {
            (partial, rest)
        };
        let (second, result, proof) = self.as_function(origin, rest);
        let ty = self.types.fun(first, result);
        [first, second]
            .into_iter()
            .for_each(|it| self.solver.demand_representation(span, it, Need::Fixed(Holder::Argument)));
        self.with_type(span, ty, expected, |this| {
            let (shared, operand) = (this.fresh_var("y", second), this.check_expr(operand, second));
            let (partial, argument) = (this.ir.cast(partial, proof), this.ir.var(shared));
            let body = this.ir.apply(partial, argument);
            let lambda = this.ir.term(TermNode::Lambda(parameter, body));
            this.ir.let_in(vec![Group::single(shared, operand)], lambda, ty)
        })
    }
}
