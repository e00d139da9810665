//! The tokens of a `.fc` file.

use logos::{Lexer, Logos};

use super::spelling::{self, Shape};
use super::{Fault, NESTING_LIMIT, ParseError};
use crate::syntax::{Role, Span};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
pub(super) enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("~N", |_| Role::Nominal)]
    #[token("~R", |_| Role::Representational)]
    #[token("~P", |_| Role::Phantom)]
    Equality(Role),
    #[regex("-?[0-9]+")]
    Whole,
    #[regex(r"-?[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)")]
    Fraction,
    #[token("\"", |lexer| skip_quoted(lexer, '"'))]
    String,
    #[token("'", tick_or_character)]
    Quote(Quote),
    #[token("{-", skip_comment)]
    Blank,
    /// Only the first character, until [`word`] has read the rest.
    #[regex(r"[a-zA-Z_`!#$%&*+./<=>?@\\^|~:-]|[^\x00-\x7F]")]
    Word,
    Name(Shape),
    /// A reserved word or operator, in its ASCII spelling.
    Reserved(&'static str),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quote {
    Tick,
    Character,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The length of a name's qualifier, with its last dot.
    pub qualifier: u32,
    pub column: u32,
    pub starts_line: bool,
}

/// The last token is [`Kind::End`].
pub(super) fn tokens(source: &str) -> Result<Vec<Token>, ParseError> {
    let mut lexer = Kind::lexer(source);
    let mut tokens: Vec<Token> = Vec::new();
    let mut place = Place { offset: 0, column: 1, starts_line: true };
    let (mut depth, mut is_format_1) = (0u32, false);
    while let Some(kind) = lexer.next() {
        let read =
            kind.ok().and_then(|kind| if kind == Kind::Word { word(&mut lexer, is_format_1) } else { Some((kind, 0)) });
        let span = Span { start: lexer.span().start as u32, end: lexer.span().end as u32 };
        let (kind, qualifier) = read.ok_or_else(|| unreadable(source, span))?;
        match kind {
            Kind::Blank => continue,
            Kind::Open | Kind::OpenSquare | Kind::OpenCurly | Kind::Reserved("⟨") => depth += 1,
            Kind::Close | Kind::CloseSquare | Kind::CloseCurly | Kind::Reserved("⟩") => {
                depth = depth.saturating_sub(1)
            }
            _ => {}
        }
        if depth > NESTING_LIMIT {
            return Err(ParseError::too_deep(span));
        }
        place.advance(source, span.start as usize);
        tokens.push(Token { kind, span, qualifier, column: place.column, starts_line: place.starts_line });
        place.starts_line = false;
        // The third token is the number of the format.
        is_format_1 |= tokens.len() == 3 && lexer.slice().parse() == Ok(1u32);
    }
    let end = tokens.last().map_or(0, |token| token.span.end);
    tokens.push(Token { kind: Kind::End, span: Span { start: end, end }, qualifier: 0, column: 0, starts_line: true });
    Ok(tokens)
}

struct Place {
    offset: usize,
    column: u32,
    starts_line: bool,
}

impl Place {
    fn advance(&mut self, source: &str, offset: usize) {
        for character in source[self.offset..offset].chars() {
            match character {
                '\n' | '\r' => (self.column, self.starts_line) = (1, true),
                '\t' => self.column = (self.column - 1) / 8 * 8 + 9,
                '\u{FEFF}' => {}
                _ => self.column += 1,
            }
        }
        self.offset = offset;
    }
}

fn unreadable(source: &str, span: Span) -> ParseError {
    let first = source[span.start as usize..].chars().next().unwrap_or_default();
    let message = match first {
        '"' => "this string is not closed on its line".to_string(),
        '{' => "this comment is not closed".to_string(),
        _ if first == '`' || first.is_alphabetic() => "this quoted name is not closed on its line".to_string(),
        _ => format!("the character {first:?} has no meaning in Core"),
    };
    ParseError { fault: Fault::Syntax, message, span: Span { end: span.start + first.len_utf8() as u32, ..span } }
}

/// The length of the text up to and including the closing quote.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    for (index, character) in text.char_indices() {
        match character {
            '\n' | '\r' => break,
            _ if character == quote && !escaped => return Some(index + 1),
            _ => escaped = character == '\\' && !escaped,
        }
    }
    None
}

fn skip_quoted(lexer: &mut Lexer<Kind>, quote: char) -> bool {
    quoted_length(lexer.remainder(), quote).map(|length| lexer.bump(length)).is_some()
}

fn tick_or_character(lexer: &mut Lexer<Kind>) -> Option<Quote> {
    let mut rest = lexer.remainder().chars();
    match (rest.next(), rest.next()) {
        (Some('\\'), _) | (Some(_), Some('\'')) => skip_quoted(lexer, '\'').then_some(Quote::Character),
        _ => Some(Quote::Tick),
    }
}

fn skip_comment(lexer: &mut Lexer<Kind>) -> bool {
    let bytes = lexer.remainder().as_bytes();
    let (mut depth, mut index) = (1, 0);
    while depth > 0 {
        match bytes.get(index..index + 2) {
            Some(b"{-") => (depth, index) = (depth + 1, index + 2),
            Some(b"-}") => (depth, index) = (depth - 1, index + 2),
            Some(_) => index += 1,
            None => return false,
        }
    }
    lexer.bump(index);
    true
}

/// Reads a name, a reserved word or a line comment. The printer asks [`spelling`] the same questions.
fn word(lexer: &mut Lexer<Kind>, is_format_1: bool) -> Option<(Kind, u32)> {
    let text = &lexer.source()[lexer.span().start..];
    let first = text.chars().next()?;
    if first.is_whitespace() || first == '\u{FEFF}' {
        return Some((Kind::Blank, 0));
    }
    if let Some(reserved) = spelling::reserved_character(first) {
        return Some((Kind::Reserved(reserved), 0));
    }
    let qualifier = spelling::qualifier_length(text);
    let rest = &text[qualifier..];
    let (shape, mut length) = match rest.strip_prefix('`') {
        Some(quoted) => (Shape::Quoted, 1 + quoted_length(quoted, '`')?),
        None if is_format_1 => spelling::scan(rest)?,
        None => spelling::scan_with_hashes(rest)?,
    };
    let mut kind = Kind::Name(shape);
    if qualifier == 0 {
        if spelling::opens_comment(&text[..length]) {
            (kind, length) = (Kind::Blank, text.find(['\n', '\r']).unwrap_or(text.len()));
        } else if &text[..length] == "\\@" {
            (kind, length) = (Kind::Reserved("\\"), 1);
        } else if let Some(reserved) = spelling::reserved(&text[..length]) {
            kind = Kind::Reserved(reserved);
        }
    }
    lexer.bump(qualifier + length - first.len_utf8());
    Some((kind, qualifier as u32))
}
