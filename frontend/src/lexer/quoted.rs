//! Character and string literals.

use logos::Logos;

use super::character::{is_printable, is_space, prefix_length};
use crate::problem::{Problem, TextFault};
use crate::span::Span;

/// What may follow a backslash, but for the names of control characters.
#[derive(Logos, Clone, Copy)]
#[rustfmt::skip]
enum Escape {
    #[regex(r#"[abfnrtv\\"']"#)] Letter,
    #[regex(r"\^[@-_]")] Control,
    #[regex("[0-9]+")] Decimal,
    #[regex("o[0-7]+")] Octal,
    #[regex("x[0-9a-fA-F]+")] Hexadecimal,
}

/// In order of their codes, which puts `SOH` before its prefix `SO`.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP",
];

/// The value and the length of the escape that starts `text`, after its backslash.
fn escape(text: &str) -> Result<(u32, usize), TextFault> {
    let mut names = (0..).zip(CONTROL_NAMES).chain([(127, "DEL")]);
    if text.starts_with(|first: char| first.is_ascii_uppercase())
        && let Some((code, name)) = names.find(|(_, name)| text.starts_with(name))
    {
        return Ok((code, name.len()));
    }
    let mut lexer = Escape::lexer(text);
    let Some(Ok(kind)) = lexer.next() else { return Err(TextFault::UnknownEscape) };
    let written = lexer.slice();
    let code = match kind {
        Escape::Letter => Ok("abtnvfr".find(written).map_or(written.as_bytes()[0].into(), |index| 7 + index as u32)),
        Escape::Control => Ok((written.as_bytes()[1] - b'@').into()),
        Escape::Decimal => written.parse(),
        Escape::Octal => u32::from_str_radix(&written[1..], 8),
        Escape::Hexadecimal => u32::from_str_radix(&written[1..], 16),
    };
    match code {
        Ok(code) if code <= char::MAX.into() => Ok((code, written.len())),
        _ => Err(TextFault::EscapeTooLarge),
    }
}

/// The length of the rest of a literal after its opening `quote`, or `None` if its line ends first.
pub fn length(text: &str, quote: char) -> Option<usize> {
    let mut offset = 0;
    loop {
        offset += text[offset..].find([quote, '\\', '\n'])? + 1;
        let rest = &text[offset..];
        match text.as_bytes()[offset - 1] {
            b'\n' => return None,
            b'\\' if rest.starts_with("^\\") => offset += 2,
            b'\\' => {
                offset += prefix_length(rest, is_space);
                offset += text[offset..].chars().next()?.len_utf8();
            }
            _ => return Some(offset),
        }
    }
}

/// The code points of the literal `text`, which has its quotes and lies at `span`.
pub fn value(text: &str, span: Span) -> Result<Vec<u32>, Problem<TextFault>> {
    let is_string = text.starts_with('"');
    let mut codes = Vec::with_capacity(text.len() - 2);
    let mut rest = &text[1..text.len() - 1];
    while let Some(character) = rest.chars().next() {
        let start = span.end - 1 - rest.len() as u32;
        rest = &rest[character.len_utf8()..];
        let here = |extra: usize| Span { start, end: start + (character.len_utf8() + extra) as u32, ..span };
        if character != '\\' {
            if !is_printable(character) {
                return Err(Problem::new(here(0), TextFault::InvisibleInLiteral(character)));
            }
            codes.push(character.into());
        } else if is_string && rest.starts_with('&') {
            rest = &rest[1..];
        } else if is_string && rest.starts_with(is_space) {
            let resumed = rest.trim_start_matches(is_space).strip_prefix('\\');
            rest = resumed.ok_or_else(|| Problem::new(here(0), TextFault::UnendedGap))?;
        } else {
            let (code, length) = escape(rest)
                .map_err(|fault| Problem::new(here(rest.chars().next().map_or(0, char::len_utf8)), fault))?;
            codes.push(code);
            rest = &rest[length..];
        }
    }
    if !is_string && codes.len() != 1 {
        return Err(Problem::new(span, TextFault::NotOneCharacter));
    }
    Ok(codes)
}
