//! What the C preprocessor finds.

use super::TextFault;
use crate::span::Span;

#[derive(Debug, PartialEq)]
pub enum PreprocessFault {
    /// The flag `-F`.
    CustomPreprocessor,
    UnclosedComment,
    ErrorDirective(String),
    WarningDirective(String),
    WantsLineNumber,

    UnclosedConditional,
    /// With the word of the directive.
    WithoutIf(String),
    AfterElse(String),
    /// With the word that cannot be read, unless the condition ends too early.
    BadCondition(Option<String>),
    /// A name with arguments that is no macro.
    UndefinedInCondition(String),
    DivisionByZero,

    WantsMacroName,
    BadParameters,
    /// With the quote that is open at the end of the file.
    UnclosedArguments {
        name: String,
        quote: Option<char>,
    },
    ArgumentCount {
        name: String,
        wanted: usize,
        given: usize,
    },
    EndlessMacro(String),

    WantsFileName,
    IncludeNotFound {
        name: String,
        tried: Vec<String>,
    },
    /// With the loader's message.
    Unreadable(String),
    NotText(TextFault),
    /// With the other directives of the cycle.
    IncludeCycle(Vec<Span>),

    TooDeep,
    TooLarge,
}
