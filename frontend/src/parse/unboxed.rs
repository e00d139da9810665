//! Unboxed tuples and sums, and primitive literals.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::{Kind, PrimitiveType};
use crate::problem::{Expected, Feature, SyntaxFault};
use crate::rules::TypeExtensions;
use crate::span::Span;
use crate::surface::{
    Argument, Constructor, Expr, ExprForm, Literal, SpecialType, Type, TypeArgument, TypeForm, Unlifted,
};

fn applied(constructor: Unlifted, span: Span, fields: Vec<Expr>) -> ExprForm {
    let head = ExprForm::Con(Constructor::Unlifted(constructor, span));
    if fields.is_empty() {
        return head;
    }
    let form = ExprForm::Apply(Box::new(Expr { span, form: head }), fields.into_iter().map(Argument::Term).collect());
    ExprForm::Parenthesised(Box::new(Expr { span, form }))
}

impl Parser<'_> {
    pub(super) fn primitive_literal(&mut self) -> Parsed<ExprForm> {
        let Some((text, primitive)) = PrimitiveType::split(self.spelling(), &self.extensions) else {
            return self.unexpected(Expected::Expression);
        };
        let span = self.advance();
        let mut literal = self.literal_at(Span { end: span.start + text.len() as u32, ..span })?;
        match &mut literal {
            Literal::String(codes) if codes.iter().any(|&code| code > 0xff) => {
                self.report(span, SyntaxFault::WidePrimitiveString)
            }
            // As in GHC, it is a ratio first, and no ratio is a negative zero.
            Literal::Fraction { negative, digits, .. } if digits.bits() == 0 => *negative = false,
            _ => {}
        }

        Ok(applied(Unlifted::Literal(primitive), span, vec![Expr { span, form: ExprForm::Literal(literal) }]))
    }

    fn count(&mut self, separator: Kind) -> usize {
        std::iter::from_fn(|| self.eat(separator).then_some(())).count()
    }

    /// Consumes the `#)` of a tuple or a sum of this arity.
    fn close_unboxed(&mut self, open: Span, arity: usize) -> Parsed<Span> {
        let span = self.close(Kind::CloseUnboxed, open)?;
        self.check_tuple_size(arity, span)?;
        Ok(span)
    }

    pub(super) fn unboxed_expression(&mut self) -> Parsed<ExprForm> {
        let open = self.advance();
        let before = self.count(Kind::Bar);
        let is_missing = |parser: &Self| matches!(parser.kind, Kind::Comma | Kind::CloseUnboxed);
        let first = if before == 0 && is_missing(self) { None } else { Some(self.element()?) };
        let after = self.count(Kind::Bar);
        if before + after > 0 {
            let arity = before + 1 + after;
            let span = self.close_unboxed(open, arity)?;
            self.permit(TypeExtensions::Of2018, span, Feature::UnboxedSum);
            return Ok(applied(Unlifted::Sum { arity, alternative: before + 1 }, span, first.into_iter().collect()));
        }
        let mut components = vec![first];
        while self.eat(Kind::Comma) {
            components.push(if is_missing(self) { None } else { Some(self.element()?) });
        }
        let arity = if matches!(components[..], [None]) { 0 } else { components.len() };
        let span = self.close_unboxed(open, arity)?;
        if components.iter().any(Option::is_some) && components.iter().any(Option::is_none) {
            self.require(Extension::TupleSections, span, Feature::TupleSection);
            return Ok(ExprForm::UnboxedSection(components));
        }
        Ok(applied(Unlifted::Tuple(arity), span, components.into_iter().flatten().collect()))
    }

    pub(super) fn unboxed_type(&mut self) -> Parsed<TypeForm> {
        let open = self.advance();
        let mut components = Vec::new();
        if !matches!(self.kind, Kind::Comma | Kind::Bar | Kind::CloseUnboxed) {
            components.push(self.kinded_type()?);
        }
        let separator = if self.kind == Kind::Bar { Kind::Bar } else { Kind::Comma };
        let arity = if components.is_empty() {
            let separators = self.count(separator);
            separators + usize::from(separators > 0)
        } else {
            while self.eat(separator) {
                components.push(self.kinded_type()?);
            }
            components.len()
        };
        let span = self.close_unboxed(open, arity)?;
        let head = TypeForm::Special(if separator == Kind::Bar {
            if self.permit(TypeExtensions::Of2018, span, Feature::UnboxedSum) {
                self.require(Extension::UnboxedSums, span, Feature::UnboxedSum);
            }
            SpecialType::UnboxedSum(arity)
        } else {
            self.require(Extension::UnboxedTuples, span, Feature::UnboxedTuple);
            SpecialType::UnboxedTuple(arity)
        });
        if components.is_empty() {
            return Ok(head);
        }
        let arguments = components.into_iter().map(TypeArgument::Type).collect();
        let form = TypeForm::Apply(Box::new(Type { span, form: head }), arguments);
        Ok(TypeForm::Parenthesised(Box::new(Type { span, form })))
    }
}
