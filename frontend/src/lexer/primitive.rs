//! The suffixes that give a literal a primitive type, as in `1#` and `1#Word8`.

use super::{Kind, Number};
use crate::extension::{Extension, Extensions};

/// The type of a primitive literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimitiveType {
    /// Its name, without the `#`.
    pub name: &'static str,
    suffix_length: usize,
}

/// What may follow the `#` under `ExtendedLiterals`. No name comes after a prefix of itself.
const SIZED: [&str; 10] = ["Int8", "Int16", "Int32", "Int64", "Int", "Word8", "Word16", "Word32", "Word64", "Word"];

impl PrimitiveType {
    /// Reads the suffix at the start of `rest`, which follows the plain `literal`.
    fn scan(literal: &str, rest: &str, extensions: &Extensions) -> Option<PrimitiveType> {
        let rest = rest.strip_prefix('#')?;
        let magic =
            |name, suffix_length| extensions.has(Extension::MagicHash).then_some(PrimitiveType { name, suffix_length });
        if literal.starts_with(['"', '\'']) {
            return magic(if literal.starts_with('"') { "Addr" } else { "Char" }, 1);
        }
        let (is_negative, is_doubled) = (literal.starts_with('-'), rest.starts_with('#'));
        let number = Number::scan(literal.trim_start_matches('-'), extensions);
        if !number.is_integer() {
            return if is_doubled { magic("Double", 2) } else { magic("Float", 1) }.filter(|_| number.is_decimal());
        }
        let sized = SIZED.into_iter().find(|name| rest.starts_with(name) && !(is_negative && name.starts_with("Word")));
        match sized.filter(|_| extensions.has(Extension::ExtendedLiterals)) {
            Some(name) => Some(PrimitiveType { name, suffix_length: 1 + name.len() }),
            None if is_doubled && !is_negative => magic("Word", 2),
            None => magic("Int", 1),
        }
    }

    /// Splits a token of kind [`Kind::Primitive`] into a plain literal and its type.
    pub fn split<'t>(token: &'t str, extensions: &Extensions) -> Option<(&'t str, PrimitiveType)> {
        let literal = token[..token.rfind('#')?].trim_end_matches('#');
        Some((literal, Self::scan(literal, &token[literal.len()..], extensions)?))
    }

    /// GHC matches neither floating-point numbers nor addresses against a literal.
    pub fn is_matchable(self) -> bool {
        !matches!(self.name, "Float" | "Double" | "Addr")
    }
}

/// Extends the literal at the start of `text` over its suffix, if it has one.
pub(super) fn with_suffix((kind, length): (Kind, usize), text: &str, extensions: &Extensions) -> (Kind, usize) {
    if !matches!(kind, Kind::Number | Kind::String | Kind::Character) {
        return (kind, length);
    }
    match PrimitiveType::scan(&text[..length], &text[length..], extensions) {
        Some(primitive) => (Kind::Primitive, length + primitive.suffix_length),
        None => (kind, length),
    }
}
