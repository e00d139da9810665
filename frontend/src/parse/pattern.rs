//! Patterns, which are read as expressions first.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::problem::{Feature, PatternFlaw, SyntaxFault};
use crate::span::Span;
use crate::surface::{
    Argument, Constructor, Expr, ExprForm, Field, Fields, Link, Literal, Pattern, PatternForm, Unlifted,
};

fn link_span(link: &Link) -> Span {
    match link {
        Link::Operand(expression) | Link::Operator(expression) => expression.span,
        Link::Negate(span) => *span,
    }
}

impl Parser<'_> {
    fn flawed_pattern<T>(&mut self, span: Span, flaw: PatternFlaw) -> Parsed<T> {
        self.stop(span, SyntaxFault::NotAPattern { flaw, within: None })
    }

    pub(super) fn not_a_pattern<T>(&mut self, span: Span) -> Parsed<T> {
        self.flawed_pattern(span, PatternFlaw::OnlyAnExpression)
    }

    pub(super) fn pattern_from(&mut self, expression: Expr) -> Parsed<Pattern> {
        let span = expression.span;
        let form = match expression.form {
            ExprForm::Var(path) => PatternForm::Var(self.binder(path)),
            ExprForm::Hole => PatternForm::Wildcard,
            ExprForm::Literal(literal) => PatternForm::Literal { literal, negated: false },
            ExprForm::Con(constructor) => PatternForm::Con { constructor, types: Vec::new(), fields: Vec::new() },
            form => skolem_stack::deeper(|| self.compound_pattern(form, span))?,
        };
        Ok(Pattern { span, form })
    }

    fn compound_pattern(&mut self, form: ExprForm, span: Span) -> Parsed<PatternForm> {
        Ok(match form {
            ExprForm::Apply(function, arguments) => self.constructor_pattern(*function, arguments, span)?,
            ExprForm::Operators(links) => self.pattern_from_links(links)?.form,
            ExprForm::Parenthesised(inner) => PatternForm::Parenthesised(Box::new(self.pattern_from(*inner)?)),
            ExprForm::Tuple(components) if components.iter().all(Option::is_some) => {
                PatternForm::Tuple(self.patterns_from(components.into_iter().flatten())?)
            }
            ExprForm::List(elements) => PatternForm::List(self.patterns_from(elements)?),
            ExprForm::Record(constructor, Fields { named, wildcard }) => {
                let field = |Field { name, value }| {
                    Ok(Field { name, value: Option::map(value, |value| self.pattern_from(value)).transpose()? })
                };
                PatternForm::Record(
                    constructor,
                    Fields { named: named.into_iter().map(field).collect::<Parsed<_>>()?, wildcard },
                )
            }
            ExprForm::Annotated(inner, ty) => PatternForm::Annotated(Box::new(self.pattern_from(*inner)?), ty),
            ExprForm::Type(ty) => PatternForm::Type(ty),
            ExprForm::Pattern(pattern) => {
                self.confirm(span);
                match pattern.form {
                    PatternForm::Bang(_) => self.require(Extension::BangPatterns, span, Feature::BangPattern),
                    PatternForm::View(..) => self.require(Extension::ViewPatterns, span, Feature::ViewPattern),
                    _ => {}
                }
                pattern.form
            }
            _ => return self.not_a_pattern(span),
        })
    }

    fn patterns_from(&mut self, expressions: impl IntoIterator<Item = Expr>) -> Parsed<Vec<Pattern>> {
        expressions.into_iter().map(|expression| self.pattern_from(expression)).collect()
    }

    fn constructor_pattern(&mut self, head: Expr, arguments: Vec<Argument>, span: Span) -> Parsed<PatternForm> {
        let ExprForm::Con(constructor) = head.form else {
            return self.flawed_pattern(span, PatternFlaw::Function(head.span));
        };
        if matches!(constructor, Constructor::Unlifted(Unlifted::Literal(primitive), _) if !primitive.is_matchable()) {
            return self.flawed_pattern(span, PatternFlaw::UnmatchableLiteral);
        }
        let (mut types, mut fields) = (Vec::new(), Vec::new());
        for argument in arguments {
            match argument {
                Argument::Term(field) => fields.push(self.pattern_from(field)?),
                Argument::Type(ty) if fields.is_empty() => {
                    self.confirm(ty.span);
                    types.push(ty);
                }
                Argument::Type(ty) => return self.flawed_pattern(ty.span, PatternFlaw::TypeArgumentAfterField),
            }
        }
        Ok(PatternForm::Con { constructor, types, fields })
    }

    /// `links` starts and ends with an operand, which may be negated.
    pub(super) fn pattern_from_links(&mut self, links: Vec<Link>) -> Parsed<Pattern> {
        let span = link_span(&links[0]).to(link_span(&links[links.len() - 1]));
        let mut links = links.into_iter();
        let first = match self.n_plus_k(links.as_slice()) {
            Some(pattern) => {
                links.nth(2);
                pattern
            }
            None => self.operand_pattern(&mut links, span)?,
        };
        let mut rest = Vec::new();
        while let Some(link) = links.next() {
            let Link::Operator(Expr { form: ExprForm::Con(Constructor::Named(operator)), .. }) = link else {
                return self.flawed_pattern(span, PatternFlaw::Operator(link_span(&link)));
            };
            rest.push((operator, self.operand_pattern(&mut links, span)?));
        }
        Ok(if rest.is_empty() { first } else { Pattern { span, form: PatternForm::Operators(Box::new(first), rest) } })
    }

    fn operand_pattern(&mut self, links: &mut impl Iterator<Item = Link>, chain: Span) -> Parsed<Pattern> {
        match links.next() {
            Some(Link::Operand(operand)) => self.pattern_from(operand),
            Some(Link::Negate(minus)) => match links.next() {
                Some(Link::Operand(Expr {
                    form: ExprForm::Literal(literal @ (Literal::Integer(_) | Literal::Fraction { .. })),
                    span,
                })) => Ok(Pattern { span: minus.to(span), form: PatternForm::Literal { literal, negated: true } }),
                _ => self.flawed_pattern(chain, PatternFlaw::Negation(minus)),
            },
            _ => self.not_a_pattern(chain),
        }
    }

    /// The `n + k` that starts a chain.
    fn n_plus_k(&mut self, links: &[Link]) -> Option<Pattern> {
        let [Link::Operand(variable), Link::Operator(plus), Link::Operand(amount), ..] = links else { return None };
        let span = variable.span.to(amount.span);
        let (ExprForm::Var(variable), ExprForm::Literal(Literal::Integer(amount))) = (&variable.form, &amount.form)
        else {
            return None;
        };
        (self.text_at(plus.span) == "+").then(|| {
            self.require(Extension::NPlusKPatterns, span, Feature::NPlusK);
            Pattern { span, form: PatternForm::NPlusK(self.binder(*variable), amount.clone()) }
        })
    }
}
