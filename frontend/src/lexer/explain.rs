//! Messages for text that is no token.

use super::character::is_printable;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

/// The error for a token of kind [`super::Kind::Invalid`].
pub fn explain(text: &str, span: Span) -> Diagnostic {
    let first = |length| Span { end: span.start + length, ..span };
    match text.chars().next().unwrap_or_default() {
        '{' if text.starts_with("{-#") => {
            Diagnostic::error(Code::ParseError, first(3), "this pragma is never closed").help("end it with `#-}`")
        }
        '{' => Diagnostic::error(Code::ParseError, first(2), "this comment is never closed")
            .note("comments nest, so each `{-` inside it needs a `-}` of its own")
            .help("end it with `-}`"),
        '"' => Diagnostic::error(Code::ParseError, span, "this string is not closed on its line")
            .help("end it with `\"`; to continue it on the next line, end this line and start that one with `\\`"),
        '\'' => {
            Diagnostic::error(Code::ParseError, span, "this character literal is not closed").help("end it with `'`")
        }
        '@' => Diagnostic::error(Code::ParseError, span, "this `@` has a space after it but none before it")
            .help("write an as-pattern without spaces, `x@p`, and a type argument as `f @t`"),
        character => bad_character(character, span, false),
    }
}

pub fn bad_character(character: char, span: Span, in_literal: bool) -> Diagnostic {
    let code = u32::from(character);
    let typographic = |plain| {
        Diagnostic::error(
            Code::ParseError,
            span,
            format!("`{character}` is a typographic quote, which Haskell does not read"),
        )
        .help(format!("type the plain quote `{plain}` instead"))
    };
    match character {
        '“' | '”' | '„' | '«' | '»' => typographic('"'),
        '‘' | '’' | '‚' => typographic('\'').note("a function is made infix with backquotes, as in x `div` y"),
        '\u{1b}' if !in_literal => {
            Diagnostic::error(Code::ParseError, span, "a terminal's escape code (U+001B) cannot stand here")
                .help("if this text was saved from a program's coloured output, save it again without colour")
        }
        _ if in_literal => {
            let escape = if character == '\t' { "\\t".to_string() } else { format!("\\{code}") };
            Diagnostic::error(
                Code::ParseError,
                span,
                format!("a literal cannot hold the invisible character U+{code:04X}"),
            )
            .help(format!("write it as `{escape}`"))
        }
        _ if is_printable(character) => Diagnostic::error(
            Code::ParseError,
            span,
            format!("the character `{character}` (U+{code:04X}) cannot stand here"),
        ),
        _ => {
            Diagnostic::error(Code::ParseError, span, format!("the invisible character U+{code:04X} cannot stand here"))
                .help("delete it")
        }
    }
}
