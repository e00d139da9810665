//! Literals. A bare number is an `Int` or a `Double`; the others are written `(3 :: Integer)`.

use super::{Parsed, Parser};
use crate::syntax::{Literal, Name, TypeLiteral};
use crate::text::Fault;
use crate::text::lexer::{Kind, Quote};

impl Parser<'_> {
    /// Reads a literal, if one comes next.
    pub(super) fn literal(&mut self) -> Parsed<Option<Literal>> {
        let span = self.here();
        let text = self.slice(span);
        let literal = match self.peek() {
            Kind::Whole => text.parse().ok().map(Literal::Int),
            Kind::Fraction => number(text, "Double"),
            Kind::String => Some(Literal::String(self.unquote(text, span)?.into())),
            Kind::Quote(Quote::Character) => match self.unquote(text, span)?[..] {
                [point] => Some(Literal::Char(point)),
                _ => return self.fail(Fault::Syntax, span, "a character literal holds one character"),
            },
            Kind::Open => return self.annotated_number(),
            _ => return Ok(None),
        };
        if literal.is_none() {
            return self.fail(Fault::Syntax, span, "this is too large for an `Int`; write `(... :: Integer)`");
        }
        self.advance();
        Ok(literal)
    }

    pub(super) fn at_type_literal(&self) -> bool {
        matches!(self.peek(), Kind::Whole | Kind::String | Kind::Quote(Quote::Character))
    }

    pub(super) fn type_literal(&mut self) -> Parsed<Name> {
        let span = self.here();
        let literal = match self.peek() {
            Kind::Whole => self.advance().parse().ok().map(TypeLiteral::Natural),
            _ => match self.literal()? {
                Some(Literal::String(points)) => Some(TypeLiteral::Symbol(points)),
                Some(Literal::Char(point)) => Some(TypeLiteral::Char(point)),
                _ => None,
            },
        };
        match literal {
            Some(literal) => Ok(self.store.names.literal(&literal)),
            None => self.fail(Fault::Syntax, span, "a number in a type is not negative"),
        }
    }

    fn annotated_number(&mut self) -> Parsed<Option<Literal>> {
        let length = match self.slice(self.token(1).span) {
            "NaN" | "Infinity" => 1,
            "-" => 2,
            _ if matches!(self.ahead(1), Kind::Whole | Kind::Fraction) => 1,
            _ => return Ok(None),
        };
        if self.ahead(length + 1) != Kind::Reserved("::") || self.ahead(length) == Kind::Close {
            return Ok(None);
        }
        let start = self.here();
        self.advance();
        let digits: String = (0..length).map(|_| self.advance()).collect();
        self.advance();
        let literal = number(&digits, self.advance());
        if literal.is_none() {
            return self.fail(Fault::Syntax, self.since(start), "this is no `Int`, `Integer`, `Double` or `Float`");
        }
        self.expect(")")?;
        Ok(literal)
    }
}

fn number(digits: &str, ty: &str) -> Option<Literal> {
    match ty {
        "Int" => digits.parse().ok().map(Literal::Int),
        "Integer" => digits.parse().ok().map(|value| Literal::Integer(Box::new(value))),
        "Double" => digits.parse().ok().map(|value: f64| Literal::Double(value.to_bits())),
        "Float" => digits.parse().ok().map(|value: f32| Literal::Float(value.to_bits())),
        _ => None,
    }
}
