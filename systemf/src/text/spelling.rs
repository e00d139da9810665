//! How names and literals are spelled: what the lexer and the printer must agree on.

use crate::syntax::Role;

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
pub(super) const COERCION_WORDS: &[&str] = &["refl", "sym", "sub", "nth", "left", "right", "phantom"];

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

/// The code points between the quotes of a character, a string or a quoted name.
pub(super) fn unescape(text: &str) -> Option<Vec<u32>> {
    let mut points = Vec::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if character != '\\' {
            points.push(character as u32);
            continue;
        }
        match characters.next()? {
            'n' => points.push('\n' as u32),
            't' => points.push('\t' as u32),
            'r' => points.push('\r' as u32),
            '&' => {}
            itself @ ('\\' | '"' | '\'' | '`') => points.push(itself as u32),
            digit => {
                let mut point = digit.to_digit(10)?;
                while let Some(digit) = characters.next_if(char::is_ascii_digit) {
                    point = Some(point * 10 + digit.to_digit(10)?).filter(|&point| point <= char::MAX as u32)?;
                }
                points.push(point);
            }
        }
    }
    Some(points)
}

/// The inverse of [`unescape`], with the quotes.
pub fn quote(points: impl IntoIterator<Item = u32>, quote: char, ascii: bool) -> String {
    let (mut text, mut after_number) = (String::from(quote), false);
    for point in points {
        let is_plain = |&character: &char| match character {
            ' '..='~' | '\n' | '\t' | '\r' => true,
            _ => !ascii && character.escape_debug().len() == 1,
        };
        let character = char::from_u32(point).filter(is_plain);
        match character {
            None => text.push_str(&format!("\\{point}")),
            Some(control @ ('\n' | '\t' | '\r')) => text.extend(control.escape_default()),
            Some(special) if special == quote || special == '\\' => text.extend(['\\', special]),
            Some(digit @ '0'..='9') if after_number => text.extend(['\\', '&', digit]),
            Some(other) => text.push(other),
        }
        after_number = character.is_none();
    }
    text.push(quote);
    text
}

/// The shape of a text that the lexer reads as one plain name.
pub(super) fn shape(text: &str) -> Option<Shape> {
    let is_special = reserved(text).is_some() || opens_comment(text) || text == "\\@";
    scan(text)
        .filter(|&(shape, length)| length == text.len() && shape != Shape::Primitive && !is_special)
        .map(|it| it.0)
}
