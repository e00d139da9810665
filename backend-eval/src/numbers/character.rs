//! What the primitives on characters take from Unicode's tables.

use skolem_systemf::primitive::Primitive;
use unicode_general_category::{GeneralCategory, get_general_category};

/// The index of the constructor of Haskell's `GeneralCategory`.
pub fn category(code: u32) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 29] = [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter, NonspacingMark, SpacingMark,
        EnclosingMark, DecimalNumber, LetterNumber, OtherNumber, ConnectorPunctuation, DashPunctuation,
        OpenPunctuation, ClosePunctuation, InitialPunctuation, FinalPunctuation, OtherPunctuation, MathSymbol,
        CurrencySymbol, ModifierSymbol, OtherSymbol, SpaceSeparator, LineSeparator, ParagraphSeparator, Control,
        Format, Surrogate, PrivateUse,
    ];
    let category = char::from_u32(code).map_or(Surrogate, get_general_category);
    ORDER.iter().position(|&other| other == category).unwrap_or(ORDER.len()) as i64
}

/// Unicode's simple case mappings. Rust has the full ones, which differ in the cases listed here.
pub fn change_case(primitive: Primitive, code: u32) -> u32 {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<u32> {
        (mapped.len() == 1).then(|| mapped.next()).flatten().map(u32::from)
    }
    let Some(character) = char::from_u32(code) else { return code };
    match (primitive, code) {
        (Primitive::CharToLower, 0x130) => 'i'.into(),
        (Primitive::CharToLower, _) => single(character.to_lowercase()).unwrap_or(code),
        (Primitive::CharToTitle, 0x1c4..=0x1cc) => code - (code - 0x1c4) % 3 + 1,
        (Primitive::CharToTitle, 0x1f1..=0x1f3) => 0x1f2,
        (Primitive::CharToTitle, 0x10d0..=0x10ff) => code,
        (_, 0x1f80..=0x1faf) => code | 8,
        (_, 0x1fb3 | 0x1fc3 | 0x1ff3) => code + 9,
        _ => single(character.to_uppercase()).unwrap_or(code),
    }
}

/// Unicode's full mapping to upper case.
pub fn full_upper_case(code: u32) -> Vec<u32> {
    char::from_u32(code).map_or_else(|| vec![code], |character| character.to_uppercase().map(u32::from).collect())
}
