//! What can go wrong before any module is read.

use skolem_driver::{Sources, Verdict};
use skolem_frontend::diagnostic::{Code, Diagnostic, Severity};
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};
use skolem_package::{Cause, Fault};

use crate::command::output::{self, Output};

pub enum Failure {
    /// Wrong usage, or a file that cannot be read.
    Usage(String),
    /// The diagnostic's spans are in this one file.
    InFile(Box<(Source, Diagnostic)>),
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::Usage(message)
    }
}

/// A place in the file of a [`Failure::InFile`].
pub fn span(range: &skolem_package::Span) -> Span {
    Span { file: FileId(0), start: range.start as u32, end: range.end as u32 }
}

impl Failure {
    pub fn new(file: &Source, diagnostic: Diagnostic) -> Failure {
        Failure::InFile(Box::new((file.clone(), diagnostic)))
    }

    pub fn invalid(file: &Source, place: &skolem_package::Span, message: String) -> Failure {
        Failure::new(file, Diagnostic::error(Code::InvalidPackage, span(place), message))
    }

    pub fn of_fault(file: &Source, fault: Fault) -> Failure {
        let error = |code| Diagnostic::error(code, span(&fault.span), &fault.message);
        let diagnostic = match fault.cause {
            Cause::Malformed => error(Code::InvalidPackage),
            Cause::Limit => error(Code::LimitExceeded),
            Cause::Unsupported if file.name().ends_with(".yaml") => {
                error(Code::Unsupported).help("run `hpack`, and skolem will read the `.cabal` file that it writes")
            }
            Cause::Unsupported => error(Code::Unsupported),
        };
        Failure::new(file, diagnostic)
    }

    /// The same as a warning, if it has a place.
    pub fn as_warning(&self, note: &str) -> Option<Failure> {
        let Failure::InFile(failure) = self else { return None };
        Some(Failure::new(&failure.0, Diagnostic { severity: Severity::Warning, ..failure.1.clone() }.note(note)))
    }

    pub fn report(self, output: &Output) -> Verdict {
        match self {
            Failure::Usage(message) => {
                output::complain(&message);
                Verdict::Unreadable
            }
            Failure::InFile(failure) => {
                let (mut sources, diagnostics) = (Sources::default(), [failure.1]);
                sources.add(failure.0);
                output.report(&sources, &diagnostics);
                Verdict::of(&diagnostics)
            }
        }
    }
}
