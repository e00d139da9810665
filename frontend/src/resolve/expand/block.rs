//! Blocks of statements as calls of `>>=` and `>>`.
//!
//! A block is first resolved into [`Step`]s, from the top. It is then put together from the bottom, where it is known
//! which variables the rest of the block uses.

use rustc_hash::FxHashSet;

use super::Resolver;
use super::build::At;
use super::comprehension::Transformation;
use super::recursive::Knot;
use crate::extension::Extension;
use crate::problem::Feature;
use crate::resolve::deeper;
use crate::resolved::{Bindings, Clause, Expr, ExprForm, Local, Pattern, PatternForm, Statement};
use crate::span::Span;
use crate::surface::{self, DoKeyword};
use crate::symbol::Symbol;

/// What the statements of a block stand for.
#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    /// With the `M` of `M.do`.
    Do(Option<Symbol>),
    Mdo(Option<Symbol>),
    MonadComprehension,
    /// Its plain statements stay statements.
    ListComprehension,
}

impl Block {
    pub fn qualifier(self) -> Option<Symbol> {
        if let Block::Do(qualifier) | Block::Mdo(qualifier) = self { qualifier } else { None }
    }

    /// How GHC names it when a pattern fails.
    fn name(self) -> &'static str {
        match self {
            Block::Do(_) | Block::Mdo(_) => "'do' block",
            Block::MonadComprehension | Block::ListComprehension => "monad comprehension",
        }
    }
}

pub struct Step {
    pub span: Span,
    pub defines: Vec<Local>,
    pub uses: Vec<Local>,
    pub form: StepForm,
}

impl Step {
    pub fn link(&self) -> Option<&Link> {
        if let StepForm::Plain(link) = &self.form { Some(link) } else { None }
    }
}

pub enum StepForm {
    Plain(Box<Link>),
    Recursive(Knot),
    Parallel(Vec<Vec<Step>>),
    /// With all the steps before it.
    Transform(Vec<Step>, Box<Transformation>),
}

/// A simple statement. Each has the operator that was in scope where it stands, but for those of a list comprehension.
pub enum Link {
    Bind { pattern: Pattern, source: Expr, bind: Option<Expr>, fail: Option<Box<Expr>> },
    Then { action: Expr, then: Option<Expr> },
    Let(Bindings),
}

/// The variables that the rest of a block uses.
pub type Used = FxHashSet<Local>;

/// What `steps` define and the rest uses.
pub fn passed_on(steps: &[Step], used: &Used) -> Vec<Local> {
    steps.iter().flat_map(|step| &step.defines).copied().filter(|local| used.contains(local)).collect()
}

/// Whether a pattern has a constructor or a literal. Only the elaborator knows if a constructor is its type's only one.
fn may_fail(pattern: &Pattern) -> bool {
    deeper(|| match &pattern.form {
        PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Lazy(_) | PatternForm::Error(_) => false,
        PatternForm::As(_, inner)
        | PatternForm::Bang(inner)
        | PatternForm::Annotated(inner, _)
        | PatternForm::View(_, inner) => may_fail(inner),
        PatternForm::Tuple(parts) => parts.iter().any(may_fail),
        _ => true,
    })
}

fn is_simple(statement: &surface::Statement) -> bool {
    matches!(statement, surface::Statement::Bind(..) | surface::Statement::Let(_) | surface::Statement::Expr(_))
}

impl Resolver<'_> {
    pub(in crate::resolve) fn do_block(
        &mut self,
        span: Span,
        DoKeyword { qualifier, is_recursive }: DoKeyword,
        statements: &[surface::Statement],
        last: &surface::Expr,
    ) -> ExprForm {
        let block = if is_recursive { Block::Mdo(qualifier) } else { Block::Do(qualifier) };
        let is_applicative = !is_recursive && self.extensions.has(Extension::ApplicativeDo);
        if block == Block::Do(None) && !is_applicative && !self.is_rebindable() && statements.iter().all(is_simple) {
            return self.scoped(|this| ExprForm::Do(this.statements(statements), this.boxed(last)));
        }
        let (steps, last, mut used) = self.scoped(|this| {
            let steps = if is_recursive { this.segments(block, statements) } else { this.steps(block, statements) };
            let (last, used) = this.result(last);
            (steps, last, used)
        });
        if is_applicative {
            return self.applicative_block(span, block, steps, last, used).form;
        }
        self.chain(block, steps, last, &mut used).form
    }

    pub(in crate::resolve) fn comprehension(
        &mut self,
        span: Span,
        element: &surface::Expr,
        statements: &[surface::Statement],
    ) -> ExprForm {
        let is_monadic = self.extensions.has(Extension::MonadComprehensions);
        if !is_monadic && statements.iter().all(is_simple) {
            return self.scoped(|this| {
                let statements = this.statements(statements);
                ExprForm::Comprehension(this.boxed(element), statements)
            });
        }
        let block = if is_monadic { Block::MonadComprehension } else { Block::ListComprehension };
        let (steps, (element, mut used)) = self.scoped(|this| (this.steps(block, statements), this.result(element)));
        self.yielding(span, block, steps, element, &mut used).form
    }

    fn result(&mut self, expr: &surface::Expr) -> (Expr, Used) {
        let start = self.mentioned_vars.len();
        (self.expr(expr), self.locals_mentioned_since(start).into_iter().collect())
    }

    /// Leaves what the statements bind in scope.
    pub(super) fn steps(&mut self, block: Block, statements: &[surface::Statement]) -> Vec<Step> {
        let (mut steps, first, first_mention) = (Vec::new(), self.terms.mark(), self.mentioned_vars.len());
        for statement in statements {
            let (mut mark, mut start) = (self.terms.mark(), self.mentioned_vars.len());
            let (span, form) = match statement {
                surface::Statement::Rec(span, inner) => {
                    self.require(Extension::RecursiveDo, *span, Feature::RecursiveDo);
                    (*span, StepForm::Recursive(deeper(|| self.knot(block, inner))))
                }
                surface::Statement::Parallel(span, branches) => (*span, self.parallel_branches(block, branches)),
                surface::Statement::Transform(transform) => {
                    (mark, start) = (first, first_mention);
                    let transformation = Box::new(self.transformation(transform, first));
                    (transform.span, StepForm::Transform(std::mem::take(&mut steps), transformation))
                }
                _ => match self.link(block, statement) {
                    Some((span, link)) => (span, StepForm::Plain(Box::new(link))),
                    None => continue,
                },
            };
            let defines = self.terms.since(mark).into_iter().map(|(_, local)| local).collect();
            steps.push(Step { span, defines, uses: self.locals_mentioned_since(start), form });
        }
        steps
    }

    fn link(&mut self, block: Block, statement: &surface::Statement) -> Option<(Span, Link)> {
        let (span, operator) = match statement {
            surface::Statement::Bind(pattern, source) => (pattern.span.to(source.span), Some(">>=")),
            surface::Statement::Expr(action) => (action.span, Some(">>")),
            surface::Statement::Let(declarations) => (declarations.first()?.span, None),
            _ => return None,
        };
        let operator = operator.and_then(|operator| self.monadic(block, operator, span));
        let link = match self.statement(statement)? {
            Statement::Let(bindings) => Link::Let(bindings),
            Statement::Expr(condition) if block == Block::MonadComprehension => {
                Link::Then { action: At(span).call(self.rebindable("guard", span), [condition]), then: operator }
            }
            Statement::Expr(action) => Link::Then { action, then: operator },
            Statement::Bind(pattern, source) => {
                let fail = if may_fail(&pattern) { self.failure(block, pattern.span) } else { None };
                Link::Bind { pattern, source, bind: operator, fail }
            }
        };
        Some((span, link))
    }

    pub(super) fn monadic(&mut self, block: Block, function: &str, span: Span) -> Option<Expr> {
        (block != Block::ListComprehension).then(|| self.qualified(block.qualifier(), function, span))
    }

    /// The function that gets the message of a failed pattern, as a `String`.
    fn failure(&mut self, block: Block, span: Span) -> Option<Box<Expr>> {
        let fail = self.monadic(block, "fail", span)?;
        let is_rebound = self.is_rebindable() || block.qualifier().is_some();
        if !is_rebound || !self.extensions.has(Extension::OverloadedStrings) {
            return Some(Box::new(fail));
        }
        let (at, message) = (At(span), self.invented("message", span));
        let converted = at.call(self.rebindable("fromString", span), [at.var(message)]);
        Some(Box::new(at.lambda([at.binder(message)], at.call(fail, [converted]))))
    }

    /// A step as one simple statement, which binds at least what is `used`. That then holds for the step's own place.
    pub(super) fn simplify(&mut self, block: Block, step: Step, used: &mut Used) -> Link {
        let Step { span, uses, form, .. } = step;
        let (pattern, source) = match form {
            StepForm::Plain(link) => {
                used.extend(uses);
                return *link;
            }
            StepForm::Recursive(knot) => deeper(|| self.tie(span, block, knot, used)),
            StepForm::Parallel(branches) => self.zip_branches(span, block, branches, used),
            StepForm::Transform(before, transformation) => {
                deeper(|| self.apply_transformation(span, block, before, *transformation, used))
            }
        };
        Link::Bind { pattern, source, bind: self.monadic(block, ">>=", span), fail: None }
    }

    /// `steps`, and then `rest`.
    pub(super) fn chain(&mut self, block: Block, steps: Vec<Step>, rest: Expr, used: &mut Used) -> Expr {
        steps.into_iter().rev().fold(rest, |rest, step| {
            let span = step.span;
            self.simplify(block, step, used).before(At(span), block, rest)
        })
    }

    /// The block that gives `value` after `steps`.
    pub(super) fn yielding(
        &mut self,
        span: Span,
        block: Block,
        steps: Vec<Step>,
        value: Expr,
        used: &mut Used,
    ) -> Expr {
        if let Some(unit) = self.monadic(block, "return", value.span) {
            return self.chain(block, steps, At(value.span).call(unit, [value]), used);
        }
        let statement = |step| match self.simplify(block, step, used) {
            Link::Bind { pattern, source, .. } => Statement::Bind(pattern, source),
            Link::Then { action, .. } => Statement::Expr(action),
            Link::Let(bindings) => Statement::Let(bindings),
        };
        let mut statements: Vec<Statement> = steps.into_iter().rev().map(statement).collect();
        statements.reverse();
        At(span).expr(ExprForm::Comprehension(Box::new(value), statements))
    }
}

impl Link {
    pub fn before(self, at: At, block: Block, rest: Expr) -> Expr {
        let (operator, operands) = match self {
            Link::Let(bindings) => return at.let_in(bindings, rest),
            Link::Then { action, then } => (then, [action, rest]),
            Link::Bind { pattern, source, bind, fail } => (bind, [source, continuation(block, pattern, fail, rest)]),
        };
        at.call(operator.unwrap_or(at.expr(ExprForm::Error)), operands)
    }
}

pub fn continuation(block: Block, pattern: Pattern, fail: Option<Box<Expr>>, rest: Expr) -> Expr {
    let span = pattern.span;
    let clause = Box::new(Clause { span, ..Clause::plain(vec![pattern], rest) });
    At(span).expr(ExprForm::Continuation { clause, fail, block: block.name() })
}
