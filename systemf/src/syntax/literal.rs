//! Literal types, and how characters are escaped.
//!
//! A literal is a type constructor of [`LITERALS_MODULE`], whose name is the literal as Haskell writes it in ASCII.

use num_bigint::BigUint;

use super::{Name, Names, Namespace};

pub const LITERALS_MODULE: &str = "Skolem.Literals";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeLiteral {
    Natural(BigUint),
    Symbol(Box<[u32]>),
    Char(u32),
}

impl TypeLiteral {
    pub fn text(&self, ascii: bool) -> String {
        match self {
            TypeLiteral::Natural(number) => number.to_string(),
            TypeLiteral::Symbol(points) => quote(points.iter().copied(), '"', ascii),
            TypeLiteral::Char(point) => quote([*point], '\'', ascii),
        }
    }
}

impl Names {
    pub fn literal(&mut self, literal: &TypeLiteral) -> Name {
        self.name(Namespace::Type, LITERALS_MODULE, &literal.text(true))
    }

    pub fn find_literal(&self, literal: &TypeLiteral) -> Option<Name> {
        self.find(Namespace::Type, LITERALS_MODULE, &literal.text(true))
    }

    /// A literal has one name. Another spelling, such as `007`, would pass for a different type.
    pub fn as_literal(&self, name: Name) -> Option<TypeLiteral> {
        let qualified = self.qualified(name);
        if qualified.namespace != Namespace::Type || self.text(qualified.module) != LITERALS_MODULE {
            return None;
        }
        let text = self.text(qualified.text);
        let between = |quote| unescape(text.strip_prefix(quote)?.strip_suffix(quote)?);
        let literal = match text.chars().next()? {
            '"' => TypeLiteral::Symbol(between('"')?.into()),
            '\'' => TypeLiteral::Char(*between('\'')?.first()?),
            _ => TypeLiteral::Natural(text.parse().ok()?),
        };
        (literal.text(true) == text).then_some(literal)
    }

    /// The type constructor that is the kind of a literal. That of a number is the library's, and may be missing.
    pub fn kind_of_literal(&self, name: Name) -> Option<Name> {
        match self.as_literal(name)? {
            TypeLiteral::Natural(_) => self.find(Namespace::Type, "Numeric.Natural", "Natural"),
            TypeLiteral::Symbol(_) => Some(Name::SYMBOL),
            TypeLiteral::Char(_) => Some(Name::CHAR),
        }
    }
}

/// The code points between the quotes of a character, a string or a quoted name.
pub(crate) fn unescape(text: &str) -> Option<Vec<u32>> {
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

/// The inverse of `unescape`, with the quotes.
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
