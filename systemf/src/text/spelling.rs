//! How names and literals are spelled: what the lexer and the printer must agree on.

use crate::syntax::Role;
pub(super) use crate::syntax::{quote, unescape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Lower,
    Upper,
    Operator,
    /// `$Ord.Eq`, `$default.==`, `$F.0`
    Invented,
    /// `intAdd#`
    Primitive,
    /// Any text, between backticks.
    Quoted,
}

const RESERVED: &[&str] = &[
    "_",
    "axiom",
    "case",
    "class",
    "data",
    "default",
    "dictionary",
    "forall",
    "foreign",
    "import",
    "in",
    "instance",
    "let",
    "module",
    "newtype",
    "of",
    "rec",
    "type",
    "where",
    "absurd#",
    "typerep#",
    "typerepApply#",
    "=",
    "::",
    "->",
    "=>",
    "\\",
    "@",
    "@~",
    "|",
    "|>",
];

/// The words that begin a coercion, which a coercion variable cannot be called.
pub(super) const COERCION_WORDS: &[&str] =
    &["refl", "sym", "sub", "nth", "left", "right", "phantom", "kind", "builtin", "unsafe"];

pub(super) const ROLES: [(Role, &str, &str); 3] = [
    (Role::Nominal, "N", "nominal"),
    (Role::Representational, "R", "representational"),
    (Role::Phantom, "P", "phantom"),
];

pub(super) fn reserved(text: &str) -> Option<&'static str> {
    RESERVED.iter().copied().find(|&word| word == text)
}

pub(super) fn reserved_character(character: char) -> Option<&'static str> {
    Some(match character {
        '→' => "->",
        '⇒' => "=>",
        '∷' => "::",
        '∀' => "forall",
        'λ' => "\\",
        '▷' => "|>",
        '⟨' => "⟨",
        '⟩' => "⟩",
        _ => return None,
    })
}

pub(super) fn opens_comment(operator: &str) -> bool {
    operator.len() > 1 && operator.bytes().all(|byte| byte == b'-')
}

fn continues_identifier(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '\''
}

fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return "!#$%&*+./<=>?@\\^|~:-".contains(character);
    }
    !(character.is_alphanumeric() || character.is_whitespace() || character.is_control())
        && reserved_character(character).is_none()
}

fn run(text: &str, allowed: fn(char) -> bool) -> usize {
    text.find(|character| !allowed(character)).unwrap_or(text.len())
}

/// The shape and length of the unquoted name at the start of the text.
pub(super) fn scan(text: &str) -> Option<(Shape, usize)> {
    let first = text.chars().next().filter(|&first| reserved_character(first).is_none())?;
    if first == '$' && text[1..].starts_with(char::is_alphabetic) {
        return Some((Shape::Invented, invented_length(text)));
    }
    if is_symbol(first) {
        return Some((Shape::Operator, run(text, is_symbol)));
    }
    let length = run(text, continues_identifier);
    match first {
        _ if first.is_uppercase() => Some((Shape::Upper, length)),
        _ if first != '_' && !first.is_alphabetic() => None,
        _ if text[length..].starts_with('#') => Some((Shape::Primitive, length + 1)),
        _ => Some((Shape::Lower, length)),
    }
}

/// Like [`scan`], for format 2, where a capitalised or invented name may end in `#`.
pub(super) fn scan_with_hashes(text: &str) -> Option<(Shape, usize)> {
    let (shape, length) = scan(text)?;
    Some((
        shape,
        length
            + if matches!(shape, Shape::Upper | Shape::Invented) {
                run(&text[length..], |character| character == '#')
            } else {
                0
            },
    ))
}

/// A dollar, then identifiers, numbers or operators with dots between them.
fn invented_length(text: &str) -> usize {
    let mut length = 1 + run(&text[1..], continues_identifier);
    while let Some(rest) = text[length..].strip_prefix('.') {
        match run(rest, continues_identifier).max(run(rest, is_symbol)) {
            0 => break,
            part => length += 1 + part,
        }
    }
    length
}

/// The length of `Data.List.` in `Data.List.map`.
pub(super) fn qualifier_length(text: &str) -> usize {
    let mut length = 0;
    while let Some((Shape::Upper, part)) = scan(&text[length..])
        && let Some(rest) = text[length + part..].strip_prefix('.')
        && (rest.starts_with('`') || scan(rest).is_some())
    {
        length += part + 1;
    }
    length
}

/// Whether a name of this shape and text is a constructor where a term is expected.
pub(super) fn is_constructor(shape: Shape, text: &str) -> bool {
    shape == Shape::Upper || shape == Shape::Operator && text.starts_with(':')
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grouping {
    Left,
    Right,
}

/// The operators that may be chained without parentheses. Each groups as it does in the Prelude.
pub(super) fn grouping(operator: &str) -> Option<Grouping> {
    match operator {
        "+" | "-" | "*" | "/" | "<$>" | "<*>" | "<|>" => Some(Grouping::Left),
        ":" | "++" | "." | "$" | "<>" | "&&" | "||" | ">>" | ">>=" => Some(Grouping::Right),
        _ => None,
    }
}

/// Whether `a first b second c` needs no parentheses.
pub(super) fn chains(first: &str, second: &str) -> Option<Grouping> {
    let level = |operator| match operator {
        "-" => "+",
        "/" => "*",
        "<$>" => "<*>",
        "++" => ":",
        ">>=" => ">>",
        other => other,
    };
    grouping(first).filter(|_| level(first) == level(second))
}

/// The shape of a text that the lexer reads as one plain name.
pub(super) fn shape(text: &str) -> Option<Shape> {
    let is_special = reserved(text).is_some() || opens_comment(text) || text == "\\@";
    scan_with_hashes(text)
        .filter(|&(shape, length)| length == text.len() && shape != Shape::Primitive && !is_special)
        .map(|it| it.0)
}
