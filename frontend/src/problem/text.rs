//! Faults in the bytes and characters of a file.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextFault {
    TooLarge,
    Binary,
    Undecodable,

    EndCodeWithoutBegin,
    BeginCodeWithoutEnd,
    CodeBesideProse,
    LiterateWithoutCode,

    UnclosedPragma,
    UnclosedComment,
    UnclosedString,
    UnclosedCharacter,
    /// `x@ p`
    SpaceAfterAt,
    BadCharacter(char),

    InvisibleInLiteral(char),
    UnknownEscape,
    EscapeTooLarge,
    UnendedGap,
    NotOneCharacter,
}
