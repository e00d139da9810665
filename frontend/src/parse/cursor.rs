//! Looking at tokens, consuming them, and reporting faults.

use super::{DEEPEST_NESTING, Parsed, Parser, Stop};
use crate::diagnostic::{Code, Diagnostic};
use crate::extension::Extension;
use crate::lexer::{Kind, Token};
use crate::names::LARGEST_TUPLE;
use crate::span::Span;

impl<'a> Parser<'a> {
    #[inline]
    pub(super) fn token(&self) -> Token {
        self.tokens[self.index]
    }

    /// The kind of a later token, whatever layout puts before it.
    #[inline]
    pub(super) fn peek(&self, distance: usize) -> Kind {
        self.tokens.get(self.index + distance).map_or(Kind::End, |token| token.kind)
    }

    #[inline]
    pub(super) fn span_of(&self, token: Token) -> Span {
        Span { file: self.file, start: token.start, end: token.end }
    }

    #[inline]
    pub(super) fn span(&self) -> Span {
        self.span_of(self.token())
    }

    /// From `start` to the last token consumed.
    #[inline]
    pub(super) fn since(&self, start: Span) -> Span {
        Span { end: self.tokens[self.index.saturating_sub(1)].end.max(start.start), ..start }
    }

    #[inline]
    pub(super) fn text_at(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    #[inline]
    pub(super) fn spelling(&self) -> &'a str {
        self.text_at(self.span())
    }

    /// Consumes the current token, which layout did not invent.
    #[inline]
    pub(super) fn advance(&mut self) -> Span {
        let span = self.span();
        self.seek(self.index + 1);
        span
    }

    #[inline]
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Whether the current token is a word that is special only in some places, such as `family`.
    pub(super) fn at_word(&self, word: &str) -> bool {
        self.kind == Kind::Variable && self.spelling() == word
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Variable)
    }

    pub(super) fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Span> {
        if self.kind == kind { Ok(self.advance()) } else { self.unexpected(expected) }
    }

    /// Consumes the bracket that closes the one at `open`.
    pub(super) fn close(&mut self, kind: Kind, open: Span) -> Parsed<Span> {
        if self.eat(kind) {
            return Ok(self.since(open));
        }
        let expected = match kind {
            Kind::CloseParenthesis => "`)`",
            Kind::CloseBracket => "`]`",
            Kind::CloseBrace => "`}`",
            _ => "`#-}`",
        };
        let error = self.expectation(expected).label(open, "this is still open");
        self.stop(error)
    }

    /// One or more items with commas between them.
    pub(super) fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, then the bracket that closes the one at `open`.
    pub(super) fn separated_until<T>(
        &mut self,
        close: Kind,
        open: Span,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let items = if self.kind == close { Vec::new() } else { self.separated(item)? };
        self.close(close, open)?;
        Ok(items)
    }

    /// Reads something one level deeper. Every cycle of calls in the parser passes through here.
    #[inline]
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.deepen()?;
        let result = stacker::maybe_grow(128 << 10, 4 << 20, || read(self));
        self.depth = depth;
        result
    }

    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            let message = format!("this is nested more deeply than the limit of {DEEPEST_NESTING} levels");
            return self.stop(
                Diagnostic::error(Code::LimitExceeded, self.span(), message).help("name some of the inner parts"),
            );
        }
        Ok(())
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub(super) fn stop<T>(&mut self, diagnostic: Diagnostic) -> Parsed<T> {
        self.report(diagnostic);
        Err(Stop)
    }

    pub(super) fn unexpected<T>(&mut self, expected: &str) -> Parsed<T> {
        self.stop(self.expectation(expected))
    }

    #[inline]
    pub(super) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Reports `form` if its extension is off.
    #[inline]
    pub(super) fn require(&mut self, extension: Extension, span: Span, form: &str) {
        if !self.has(extension) {
            self.report(extension.needed(span, form));
        }
    }

    /// Stops at a form that skolem does not implement. GHC refuses it too while its extension is off.
    pub(super) fn left_out<T>(&mut self, extension: Extension, span: Span, form: &str) -> Parsed<T> {
        self.stop(if self.has(extension) {
            Diagnostic::unsupported(span, &format!("{form} (`{}`)", extension.name()))
        } else {
            extension.needed_but_left_out(span, form)
        })
    }

    pub(super) fn check_tuple_size(&mut self, arity: usize, span: Span) -> Parsed<()> {
        if arity <= LARGEST_TUPLE {
            return Ok(());
        }
        let message = format!("this tuple has {arity} components, but the most allowed is {LARGEST_TUPLE}");
        self.stop(Diagnostic::error(Code::TupleTooLarge, span, message).help("nest tuples, or declare a data type"))
    }

    /// After `(`, reads `)` or `,,)` and gives the arity of that tuple constructor.
    pub(super) fn tuple_constructor(&mut self, open: Span) -> Parsed<Option<usize>> {
        let commas = (0..).take_while(|&distance| self.peek(distance) == Kind::Comma).count();
        if self.peek(commas) != Kind::CloseParenthesis {
            return Ok(None);
        }
        while self.eat(Kind::Comma) {}
        let span = self.close(Kind::CloseParenthesis, open)?;
        let arity = if commas == 0 { 0 } else { commas + 1 };
        self.check_tuple_size(arity, span)?;
        Ok(Some(arity))
    }
}
