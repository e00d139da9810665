//! The text form of Core, which docs/core.md describes.
//!
//! A `.fc` file outlives changes to the library, so it names the library's things only through
//! [`Library`]. Nothing here decides whether a program is well typed.

pub(crate) mod head;
mod lexer;
mod library;
mod parse;
mod print;
mod spelling;
mod violation;

pub use library::{Exports, Library};
pub use parse::parse;
pub use print::{Fragments, Hide, Mark, Notation, Options, Printed, Style, print, print_with_equalities};
pub use violation::{Explanation, explain};

pub use crate::syntax::quote;
use crate::syntax::{Name, Span};

pub const FORMAT_VERSION: u32 = 2;
/// How deep brackets, and separately blocks, may be nested.
pub const NESTING_LIMIT: u32 = 10_000;

#[derive(Clone, Debug)]
pub struct ParseError {
    pub fault: Fault,
    pub message: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    NotInScope,
    Limit,
    /// The file is in a later format.
    Version,
}

impl ParseError {
    fn too_deep(span: Span) -> Self {
        ParseError { fault: Fault::Limit, message: format!("this is nested more than {NESTING_LIMIT} deep"), span }
    }
}

/// Whether the format itself provides this name, with no import.
fn is_predeclared(name: Name) -> bool {
    name.is_fixed()
}
