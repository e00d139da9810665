//! Looking at tokens, consuming them, and reporting faults.

use super::{DEEPEST_NESTING, Parsed, Parser, Stop};
use crate::extension::Extension;
use crate::lexer::{Kind, Token};
use crate::names::LARGEST_TUPLE;
use crate::problem::{Expected, Feature, Gate, Hint, Opener, ParseFault, Problem, SyntaxFault, Unexpected};
use crate::rules::TypeExtensions;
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
        &self.text[span.range()]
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

    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        self.expect_as(kind, Expected::Token(kind))
    }

    /// As [`Self::expect`], where the token stands for more, or is not all that could come next.
    pub(super) fn expect_as(&mut self, kind: Kind, expected: Expected) -> Parsed<Span> {
        if self.kind == kind { Ok(self.advance()) } else { self.unexpected(expected) }
    }

    /// Consumes the bracket that closes the one at `open`.
    pub(super) fn close(&mut self, kind: Kind, open: Span) -> Parsed<Span> {
        if self.eat(kind) {
            return Ok(self.since(open));
        }
        self.unfinished(Expected::Token(kind), Opener::Bracket(open))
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
        let result = skolem_stack::deeper(|| read(self));
        self.depth = depth;
        result
    }

    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return self.stop(self.span(), SyntaxFault::TooDeep);
        }
        Ok(())
    }

    pub(super) fn report(&mut self, span: Span, fault: impl Into<ParseFault>) {
        self.problems.push(Problem::new(span, fault));
    }

    pub(super) fn stop<T>(&mut self, span: Span, fault: impl Into<ParseFault>) -> Parsed<T> {
        self.report(span, fault);
        Err(Stop)
    }

    /// Stops at the current token, which is not what is `expected`.
    pub(super) fn unexpected<T>(&mut self, expected: Expected) -> Parsed<T> {
        let (span, fault) = self.expectation(expected);
        self.stop(span, fault)
    }

    /// As [`Self::unexpected`], where the likely slip is known.
    pub(super) fn unexpected_with<T>(&mut self, expected: Expected, hint: Hint) -> Parsed<T> {
        let (span, fault) = self.expectation(expected);
        self.stop(span, Unexpected { hint: Some(hint), ..fault })
    }

    /// As [`Self::unexpected`], for a later part of what `opener` began.
    pub(super) fn unfinished<T>(&mut self, expected: Expected, opener: Opener) -> Parsed<T> {
        let (span, fault) = self.expectation(expected);
        self.stop(span, Unexpected { opener: Some(opener), ..fault })
    }

    #[inline]
    pub(super) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Reports `form` if its extension is off.
    #[inline]
    pub(super) fn require(&mut self, extension: Extension, span: Span, form: Feature) {
        if !self.has(extension) {
            self.report(span, Gate::ExtensionOff(extension, form));
        }
    }

    /// Reports `form` if it came in a `year` that is later than the dialect, and says whether it is allowed.
    pub(super) fn permit(&mut self, year: TypeExtensions, span: Span, form: Feature) -> bool {
        let Some(ruling) = self.options.rules.predating(year) else { return true };
        self.problems.push(Problem { ruling: Some(ruling), ..Problem::new(span, Gate::NotInDialect(form)) });
        false
    }

    pub(super) fn check_tuple_size(&mut self, arity: usize, span: Span) -> Parsed<()> {
        if arity <= LARGEST_TUPLE {
            return Ok(());
        }
        self.stop(span, SyntaxFault::TupleTooLarge { arity })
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
