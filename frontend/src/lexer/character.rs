//! The classes of characters, drawn as GHC draws them.

use unicode_general_category::GeneralCategory::*;
use unicode_general_category::get_general_category;

pub fn is_upper(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_uppercase();
    }
    matches!(get_general_category(character), UppercaseLetter | TitlecaseLetter)
}

pub fn is_lower(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_lowercase() || character == '_';
    }
    matches!(get_general_category(character), LowercaseLetter | OtherLetter)
}

pub fn continues_name(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '\'');
    }
    is_upper(character)
        || is_lower(character)
        || matches!(
            get_general_category(character),
            ModifierLetter | NonspacingMark | DecimalNumber | LetterNumber | OtherNumber
        )
}

pub fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return "!#$%&*+./<=>?@\\^|~:-".contains(character);
    }
    matches!(
        get_general_category(character),
        ConnectorPunctuation
            | DashPunctuation
            | OtherPunctuation
            | MathSymbol
            | CurrencySymbol
            | ModifierSymbol
            | OtherSymbol
    )
}

pub fn is_space(character: char) -> bool {
    matches!(character, '\t'..='\r') || get_general_category(character) == SpaceSeparator
}

/// Whether a literal may hold this character unescaped.
pub fn is_printable(character: char) -> bool {
    matches!(character, ' '..='~')
        || !matches!(
            get_general_category(character),
            LineSeparator | ParagraphSeparator | Control | Format | Surrogate | PrivateUse | Unassigned
        )
}

/// The length in bytes of the longest prefix whose characters are all in a class.
pub fn prefix_length(text: &str, class: impl Fn(char) -> bool) -> usize {
    text.find(|character| !class(character)).unwrap_or(text.len())
}
