//! Moving over tokens, and the layout rule.
//!
//! A block is a run of items that start in one column. While an item is being read, a line that
//! starts in or before that column looks like the end of the input.

use std::borrow::Cow;

use super::{Parsed, Parser};
use crate::syntax::Span;
use crate::text::lexer::{Kind, Token};
use crate::text::spelling::{self, Shape};
use crate::text::{Fault, NESTING_LIMIT, ParseError};

/// A name as it is written.
#[derive(Clone)]
pub(super) struct Written<'a> {
    pub qualifier: Option<&'a str>,
    pub text: Cow<'a, str>,
    pub shape: Shape,
    pub span: Span,
}

impl<'a> Parser<'a> {
    pub(super) fn token(&self, ahead: usize) -> Token {
        self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn ahead(&self, ahead: usize) -> Kind {
        let token = self.token(ahead);
        let offside = token.starts_line && token.column <= self.indent && self.position + ahead != self.item_start;
        if offside { Kind::End } else { token.kind }
    }

    pub(super) fn peek(&self) -> Kind {
        self.ahead(0)
    }

    pub(super) fn slice(&self, span: Span) -> &'a str {
        &self.source[span.start as usize..span.end as usize]
    }

    pub(super) fn here(&self) -> Span {
        self.token(0).span
    }

    /// From `start` to the last token read.
    pub(super) fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.tokens[self.position.saturating_sub(1)].span.end.max(start.end) }
    }

    pub(super) fn advance(&mut self) -> &'a str {
        let text = self.slice(self.here());
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        text
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Whether the next token is this word or operator, reserved or not.
    pub(super) fn at(&self, word: &str) -> bool {
        match self.peek() {
            Kind::Reserved(reserved) => reserved == word,
            Kind::End => false,
            _ => self.slice(self.here()) == word,
        }
    }

    pub(super) fn take(&mut self, word: &str) -> bool {
        let found = self.at(word);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.take(word) { Ok(()) } else { self.expected(&format!("`{word}`")) }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Parsed<T> {
        let token = self.token(0);
        let text: String = self.slice(token.span).chars().take(40).collect();
        let found = match (token.kind, self.peek()) {
            (Kind::End, _) => "the file ends".to_string(),
            (_, Kind::End) => format!("`{text}` is not indented enough to continue the lines above"),
            _ => format!("found `{text}`"),
        };
        self.fail(Fault::Syntax, token.span, format!("expected {what}, but {found}"))
    }

    pub(super) fn fail<T>(&self, fault: Fault, span: Span, message: impl Into<String>) -> Parsed<T> {
        Err(Box::new(ParseError { fault, message: message.into(), span }))
    }

    pub(super) fn number(&mut self) -> Parsed<u32> {
        match self.slice(self.here()).parse() {
            Ok(number) if self.eat(Kind::Whole) => Ok(number),
            _ => self.expected("a small natural number"),
        }
    }

    /// Items separated by commas, then `close`.
    pub(super) fn separated<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if !self.at(close) {
            items.push(item(self)?);
            while self.eat(Kind::Comma) {
                items.push(item(self)?);
            }
        }
        self.expect(close)?;
        Ok(items)
    }

    /// Items under one another, or between braces with semicolons.
    pub(super) fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.blocks += 1;
        if self.blocks > NESTING_LIMIT {
            return Err(Box::new(ParseError::too_deep(self.here())));
        }
        let outer = self.indent;
        if self.eat(Kind::OpenCurly) {
            self.indent = 1;
            while !self.at("}") {
                item(self)?;
                if !self.eat(Kind::Semicolon) {
                    break;
                }
            }
            self.expect("}")?;
        } else if self.peek() != Kind::End {
            self.indent = self.token(0).column;
            loop {
                self.item_start = self.position;
                item(self)?;
                let next = self.token(0);
                if !next.starts_line || next.column != self.indent || next.kind == Kind::Reserved("in") {
                    break;
                }
            }
        }
        self.indent = outer;
        self.blocks -= 1;
        Ok(())
    }

    /// The number of tokens in the name that comes next in prefix form: `x`, or `(+)`.
    pub(super) fn name_length(&self) -> Option<usize> {
        match (self.peek(), self.ahead(1), self.ahead(2)) {
            (Kind::Open, Kind::Name(Shape::Operator) | Kind::Reserved("|>" | "->"), Kind::Close) => Some(3),
            (Kind::Name(Shape::Operator | Shape::Primitive), ..) => None,
            (Kind::Name(_), ..) => Some(1),
            _ => None,
        }
    }

    pub(super) fn name(&mut self) -> Parsed<Written<'a>> {
        match self.name_length() {
            Some(1) => self.bare_name(),
            Some(_) => {
                let start = self.here();
                self.advance();
                let name = self.bare_name()?;
                self.advance();
                Ok(Written { span: self.since(start), ..name })
            }
            None => self.expected("a name"),
        }
    }

    /// A name that is being declared or bound.
    pub(super) fn unqualified_name(&mut self) -> Parsed<Written<'a>> {
        let name = self.name()?;
        match name.qualifier {
            Some(_) => self.fail(Fault::Syntax, name.span, "a name cannot be qualified here"),
            None => Ok(name),
        }
    }

    /// The next token as a name, even if it is an operator.
    pub(super) fn bare_name(&mut self) -> Parsed<Written<'a>> {
        let Token { kind, span, qualifier, .. } = self.token(0);
        let (qualifier, text) = self.advance().split_at(qualifier as usize);
        let (shape, text) = match kind {
            Kind::Name(Shape::Quoted) => {
                let points = self.unquote(text, span)?;
                (Shape::Quoted, points.into_iter().map(|point| char::from_u32(point).unwrap_or('\u{FFFD}')).collect())
            }
            Kind::Name(shape) => (shape, Cow::Borrowed(text)),
            Kind::Reserved(word) => (Shape::Operator, Cow::Borrowed(word)),
            _ => return self.fail(Fault::Syntax, span, "expected a name"),
        };
        Ok(Written { qualifier: qualifier.strip_suffix('.'), text, shape, span })
    }

    pub(super) fn unquote(&self, quoted: &str, span: Span) -> Parsed<Vec<u32>> {
        match spelling::unescape(&quoted[1..quoted.len() - 1]) {
            Some(points) => Ok(points),
            None => {
                self.fail(Fault::Syntax, span, r#"an escape is one of \n \t \r \\ \" \' \` \& or a decimal code point"#)
            }
        }
    }
}
