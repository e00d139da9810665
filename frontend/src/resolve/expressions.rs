//! Expressions, statements and clauses.

use super::operators::{Chain, Operand, Operator};
use super::patterns::Site;
use super::type_scoping::ClauseOf;
use super::{Resolver, deeper};
use crate::names::Associativity;
use crate::problem::{DefinitionFault, NotationFault};
use crate::resolved::{Argument, Body, Clause, Expr, ExprForm, Guarded, Parameter, Statement};

use crate::surface::{self, Constructor, Link, Path};

impl Operand for Expr {
    type Infix = Expr;

    fn faulty(self) -> Expr {
        Expr { span: self.span, form: ExprForm::Error }
    }

    fn join(left: Expr, operator: Expr, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        Expr { span, form: ExprForm::Apply(Box::new(operator), vec![Argument::Term(left), Argument::Term(right)]) }
    }
}

fn term_parameters(clause: &surface::Clause) -> usize {
    clause.parameters.iter().filter(|parameter| matches!(parameter, surface::Parameter::Term(_))).count()
}

impl Resolver<'_> {
    pub(super) fn expr(&mut self, expr: &surface::Expr) -> Expr {
        use surface::ExprForm::{Case, Lambda, MultiIf, Parenthesised};
        self.sight_phrase(expr.span, crate::resolved::Expected::Term);
        // A failed match names its place without the parentheses, as in GHC.
        let span = match &expr.form {
            Parenthesised(inner) if matches!(inner.form, Case(..) | Lambda(_) | MultiIf(_)) => inner.span,
            _ => expr.span,
        };
        Expr { span, form: deeper(|| self.expr_form(expr)).unwrap_or(ExprForm::Error) }
    }

    pub(super) fn boxed(&mut self, expr: &surface::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    fn expr_form(&mut self, expr: &surface::Expr) -> Option<ExprForm> {
        use surface::ExprForm as Surface;
        Some(match &expr.form {
            Surface::Var(path) | Surface::Con(Constructor::Named(path)) if self.names_only_type(*path) => {
                ExprForm::Type(Box::new(self.type_in_term(*path)))
            }
            Surface::Type(ty) => ExprForm::Type(Box::new(self.type_argument(ty))),
            Surface::Implicit(name) => self.implicit_parameter(*name)?,
            Surface::UnboxedSection(components) => self.unboxed_section(expr.span, components)?,
            Surface::Var(path) if self.is_hole(*path) => self.hole(Some(path.text)),
            Surface::Var(path) => self.or_unbound(*path, |this| this.variable(*path).map(ExprForm::Var))?,
            Surface::Con(Constructor::Nil) => self.list(expr.span, Vec::new()),
            &Surface::Con(constructor @ Constructor::Named(path)) => {
                self.or_unbound(path, |this| this.constructor(constructor).map(ExprForm::Con))?
            }
            Surface::Con(constructor) => ExprForm::Con(self.constructor(*constructor)?),
            Surface::Literal(literal) => self.literal(expr.span, literal.clone()),
            Surface::Label(name) => self.overloaded_label(expr.span, name),
            Surface::Apply(function, arguments) => ExprForm::Apply(
                self.boxed(function),
                arguments.iter().map(|argument| self.argument(argument)).collect(),
            ),
            Surface::Operators(links) => self.operators(links)?.0.form,
            Surface::LeftSection { operator, operand } => {
                let (operator, operand) = self.section(operator, operand, Associativity::Left)?;
                ExprForm::LeftSection { operator, operand }
            }
            Surface::RightSection { operator, operand } => {
                let (operator, operand) = self.section(operator, operand, Associativity::Right)?;
                ExprForm::RightSection { operator, operand }
            }
            Surface::Parenthesised(inner) => self.expr(inner).form,
            Surface::Lambda(clauses) => ExprForm::Lambda(self.clauses(clauses, None)),
            Surface::Let(declarations, body) => {
                self.scoped(|this| ExprForm::Let(this.local_bindings(declarations), this.boxed(body)))
            }
            Surface::If(condition, yes, no) => {
                let parts = [condition, yes, no].map(|part| self.expr(part));
                self.conditional(expr.span, parts)
            }
            Surface::MultiIf(branches) => ExprForm::MultiIf(self.branches(branches)),
            Surface::Case(scrutinee, clauses) => ExprForm::Case(self.boxed(scrutinee), self.clauses(clauses, None)),
            Surface::Do(keyword, statements, last) => self.do_block(expr.span, *keyword, statements, last),
            Surface::Proc(parameter, command) => self.procedure(expr.span, parameter, command),
            Surface::Feed { .. } | Surface::Control(..) => {
                self.report(expr.span, NotationFault::CommandInExpression);
                return None;
            }
            Surface::Tuple(parts) => {
                ExprForm::Tuple(parts.iter().map(|part| part.as_ref().map(|part| self.expr(part))).collect())
            }
            Surface::List(elements) => {
                let elements = elements.iter().map(|element| self.expr(element)).collect();
                self.list(expr.span, elements)
            }
            Surface::Range { from, then, to } => self.range(expr.span, from, then.as_deref(), to.as_deref()),
            Surface::Comprehension(element, statements) => self.comprehension(expr.span, element, statements),
            Surface::Record(constructor, fields) => self.record_construction(*constructor, fields)?,
            Surface::Update(record, fields) => self.record_update(expr.span, record, fields)?,
            Surface::OverloadedUpdate(record, fields) => self.overloaded_update(expr.span, record, fields)?,
            Surface::Select(record, label) => self.selection(expr.span, record, *label)?,
            Surface::Projection(labels) => self.projection(expr.span, labels)?,
            Surface::Annotated(inner, ty) => self.scoped(|this| {
                let signature = Box::new(this.expression_signature(ty));
                ExprForm::Annotated(this.boxed(inner), signature)
            }),
            Surface::Hole => self.hole(None),
            Surface::Pattern(_) | Surface::Error => return None,
        })
    }

    fn is_hole(&self, path: Path) -> bool {
        self.text(path.text).starts_with('_')
            && path.qualifier.is_none()
            && self.terms.get(path.text).is_none()
            && self.value_candidates(path).is_empty()
    }

    fn argument(&mut self, argument: &surface::Argument) -> Argument {
        match argument {
            surface::Argument::Term(expr) => Argument::Term(self.expr(expr)),
            surface::Argument::Type(ty) => Argument::Type(self.type_argument(ty)),
        }
    }

    pub(super) fn operator(&mut self, infix: &surface::Expr) -> (Expr, Operator) {
        let infix = self.expr(infix);
        let operator = match infix.form {
            ExprForm::Var(var) => self.variable_operator(var, infix.span),
            ExprForm::Con(name) => self.global_operator(name, infix.span),
            ExprForm::Type(ref ty) => self.type_operator(ty),
            ExprForm::Hole(ref hole) => Operator::without_fixity(hole.name, infix.span),
            ExprForm::Unbound(text) => Operator::without_fixity(text, infix.span),
            _ => Operator::unknown(infix.span),
        };
        (infix, operator)
    }

    /// A grouped chain and its outermost operator.
    fn operators(&mut self, links: &[Link]) -> Option<(Expr, Option<Operator>)> {
        let mut chain = Chain::new();
        let mut operand = None;
        for link in links {
            match link {
                Link::Operand(expr) => operand = Some(self.expr(expr)),
                Link::Negate(span) => {
                    let negate = self.negation(*span);
                    chain.negate(self, *span, negate)
                }
                Link::Operator(infix) => {
                    let (infix, operator) = self.operator(infix);
                    chain.infix(self, operand.take()?, operator, infix);
                }
            }
        }
        Some(chain.finish(operand?))
    }

    /// The operator and the operand of a section whose operand is on `side`.
    fn section(
        &mut self,
        infix: &surface::Expr,
        operand: &surface::Expr,
        side: Associativity,
    ) -> Option<(Box<Expr>, Box<Expr>)> {
        let (infix, outer) = self.operator(infix);
        let (operand, inner) = match &operand.form {
            surface::ExprForm::Operators(links) => self.operators(links)?,
            _ => (self.expr(operand), None),
        };
        if let Some(inner) = inner {
            self.check_binds_tighter(inner, side, outer);
        }
        Some((Box::new(infix), Box::new(operand)))
    }

    /// Leaves what the statements bind in scope.
    pub(super) fn statements(&mut self, statements: &[surface::Statement]) -> Vec<Statement> {
        statements.iter().filter_map(|statement| self.statement(statement)).collect()
    }

    /// Gives nothing for the statements that only an expansion can express.
    pub(super) fn statement(&mut self, statement: &surface::Statement) -> Option<Statement> {
        Some(match statement {
            surface::Statement::Bind(pattern, source) => {
                let (source, pattern) = (self.expr(source), self.pattern(pattern, &mut self.binder(Site::Match)));
                Statement::Bind(self.with_default_strictness(pattern), source)
            }
            surface::Statement::Let(declarations) => Statement::Let(self.local_bindings(declarations)),
            surface::Statement::Expr(expr) => Statement::Expr(self.expr(expr)),
            surface::Statement::Rec(..) | surface::Statement::Parallel(..) | surface::Statement::Transform(_) => {
                return None;
            }
        })
    }

    fn branches(&mut self, branches: &[surface::Guarded]) -> Vec<Guarded> {
        let resolve = |branch: &surface::Guarded| {
            self.scoped(|this| Guarded { guards: this.statements(&branch.guards), result: this.expr(&branch.result) })
        };
        branches.iter().map(resolve).collect()
    }

    pub(super) fn body(&mut self, body: &surface::Body) -> Body {
        deeper(|| {
            self.scoped(|this| Body {
                bindings: this.local_bindings(&body.declarations),
                branches: this.branches(&body.branches),
            })
        })
    }

    /// The equations of `defined`, or else the clauses of a lambda or a `case`. One whose number of
    /// parameters differs from the first's is reported and dropped.
    pub(super) fn clauses(&mut self, clauses: &[surface::Clause], defined: Option<Operator>) -> Vec<Clause> {
        let mut resolved = Vec::with_capacity(clauses.len());
        let expected = clauses.first().map_or(0, term_parameters);
        for (index, clause) in clauses.iter().enumerate() {
            let result = self.scoped(|this| this.clause(clause, defined));
            if term_parameters(clause) == expected {
                resolved.push(result);
            } else if resolved.len() == index {
                let (count, first) = (term_parameters(clause), clauses[0].span);
                self.report(clause.span, DefinitionFault::DifferingParameters { count, first, first_count: expected });
            }
        }
        resolved
    }

    fn clause(&mut self, clause: &surface::Clause, defined: Option<Operator>) -> Clause {
        let owner = if defined.is_some() { ClauseOf::Definition } else { ClauseOf::Expression };
        let mut binder = self.binder(Site::Match);
        let mut parameters = Vec::with_capacity(clause.parameters.len());
        let mut sides = [Associativity::Left, Associativity::Right].into_iter().filter(|_| clause.infix);
        for parameter in &clause.parameters {
            match parameter {
                surface::Parameter::Term(pattern) => {
                    let (pattern, inner) = self.operand_pattern(pattern, &mut binder);
                    if let (Some(side), Some(inner), Some(outer)) = (sides.next(), inner, defined) {
                        self.check_binds_tighter(inner, side, outer);
                    }
                    parameters.push(Parameter::Term(self.with_default_strictness(pattern)));
                }
                surface::Parameter::Type(ty) => {
                    parameters.extend(self.type_parameter(ty, owner, &binder).map(Parameter::Type))
                }
            }
        }
        let result_signature = clause.result_signature.as_ref().map(|ty| Box::new(self.result_signature(ty, owner)));
        Clause { span: clause.span, parameters, result_signature, body: self.body(&clause.body) }
    }
}
