//! Literals, negation, `if`, lists and labels, where an extension makes them calls.

use num_bigint::BigInt;

use super::Resolver;
use super::build::At;
use crate::extension::Extension;
use crate::names::{BUILTIN_MODULE, Name, Namespace};
use crate::problem::Feature;
use crate::resolved::{Argument, Expr, ExprForm, Literal, Pattern, PatternForm, Type, TypeForm, TypeLiteral, Var};
use crate::span::Span;
use crate::surface;

impl Resolver<'_> {
    /// The function in scope that converts this literal, if the module rebinds it.
    fn conversion(&self, literal: &Literal) -> Option<&'static str> {
        match literal {
            _ if !self.is_rebindable() => None,
            Literal::Integer(_) => Some("fromInteger"),
            Literal::Fraction { .. } => Some("fromRational"),
            Literal::String(_) if self.extensions.has(Extension::OverloadedStrings) => Some("fromString"),
            Literal::String(_) | Literal::Char(_) => None,
        }
    }

    pub(in crate::resolve) fn literal(&mut self, span: Span, literal: Literal) -> ExprForm {
        let Some(conversion) = self.conversion(&literal) else { return ExprForm::Literal(literal) };
        At(span).call(self.rebindable(conversion, span), [At(span).expr(ExprForm::Exact(literal))]).form
    }

    /// What the prefix `minus` does to its operand.
    pub(in crate::resolve) fn negation(&mut self, minus: Span) -> impl FnOnce(Expr) -> Expr + use<> {
        let negate = self.is_rebindable().then(|| self.rebindable("negate", minus));
        move |operand| {
            let at = At(minus.to(operand.span));
            match negate {
                Some(negate) => at.call(negate, [operand]),
                None => at.expr(ExprForm::Negate(Box::new(operand))),
            }
        }
    }

    pub(in crate::resolve) fn conditional(&mut self, span: Span, parts: [Expr; 3]) -> ExprForm {
        if self.is_rebindable() {
            return At(span).call(self.rebindable("ifThenElse", span), parts).form;
        }
        let [condition, yes, no] = parts.map(Box::new);
        ExprForm::If(condition, yes, no)
    }

    /// `#x` is `fromLabel @"x"`.
    pub(in crate::resolve) fn overloaded_label(&mut self, span: Span, name: &[u32]) -> ExprForm {
        let name = Type { span, form: TypeForm::Literal(TypeLiteral::Symbol(name.into())) };
        ExprForm::Apply(Box::new(self.rebindable("fromLabel", span)), vec![Argument::Type(name)])
    }

    /// An overloaded `[a, b]` is `fromListN 2 [a, b]`.
    pub(in crate::resolve) fn list(&mut self, span: Span, elements: Vec<Expr>) -> ExprForm {
        let (at, length) = (At(span), elements.len());
        let plain = if length == 0 { ExprForm::Con(Name::NIL) } else { ExprForm::List(elements) };
        if !self.extensions.has(Extension::OverloadedLists) {
            return plain;
        }
        let length = self.literal(span, Literal::Integer(length.into()));
        at.call(self.rebindable("fromListN", span), [at.expr(length), at.expr(plain)]).form
    }

    pub(in crate::resolve) fn range(
        &mut self,
        span: Span,
        from: &surface::Expr,
        then: Option<&surface::Expr>,
        to: Option<&surface::Expr>,
    ) -> ExprForm {
        let (from, [then, to]) = (self.boxed(from), [then, to].map(|bound| bound.map(|bound| self.boxed(bound))));
        let plain = ExprForm::Range { from, then, to };
        if !self.extensions.has(Extension::OverloadedLists) {
            return plain;
        }
        At(span).call(self.rebindable("fromList", span), [At(span).expr(plain)]).form
    }

    pub(in crate::resolve) fn expands_patterns(&self) -> bool {
        self.is_rebindable() || self.extensions.has(Extension::OverloadedLists)
    }

    /// An overloaded `[p, q]` is `(toList -> [p, q])`.
    pub(in crate::resolve) fn list_pattern(&mut self, span: Span, elements: Vec<Pattern>) -> PatternForm {
        let at = At(span);
        let plain = if elements.is_empty() {
            at.constructor_pattern(Name::NIL)
        } else {
            at.pattern(PatternForm::List(elements))
        };
        if !self.extensions.has(Extension::OverloadedLists) || self.keeps_notation {
            return plain.form;
        }
        at.view(self.rebindable("toList", span), plain).form
    }

    /// A rebound `1` is `((\x -> x == 1) -> True)`.
    pub(in crate::resolve) fn literal_pattern(&mut self, span: Span, literal: Literal, negated: bool) -> PatternForm {
        if self.conversion(&literal).is_none() || self.keeps_notation {
            return PatternForm::Literal { literal, negated };
        }
        let (at, value) = (At(span), self.invented("x", span));
        let mut literal = at.expr(self.literal(span, literal));
        if negated {
            literal = self.negation(span)(literal);
        }
        let test = at.call(self.rebindable("==", span), [at.var(value), literal]);
        at.view(at.lambda([at.binder(value)], test), self.truth(span)).form
    }

    /// A rebound `n + k` is `((\x -> (x >= k, x - k)) -> (True, n))`.
    pub(in crate::resolve) fn successor_pattern(&mut self, span: Span, var: Var, amount: &BigInt) -> PatternForm {
        if !self.is_rebindable() || self.keeps_notation {
            return PatternForm::NPlusK(var, amount.clone());
        }
        let (at, value) = (At(span), self.invented("x", span));
        let parts = [">=", "-"].map(|operator| {
            let amount = at.expr(self.literal(span, Literal::Integer(amount.clone())));
            at.call(self.rebindable(operator, span), [at.var(value), amount])
        });
        let result = at.tuple_pattern([self.truth(span), at.pattern(PatternForm::Var(var))]);
        at.view(at.lambda([at.binder(value)], at.tuple(parts)), result).form
    }

    fn truth(&mut self, span: Span) -> Pattern {
        let name = self.entity_for(Feature::Notation, span, BUILTIN_MODULE, Namespace::Value, "True");
        name.map_or(At(span).wildcard(), |name| At(span).constructor_pattern(name))
    }
}
