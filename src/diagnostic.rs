//! The public forms of errors and warnings.

use std::fmt;

use skolem_driver::report::{self, Report};
use skolem_driver::{Sources, Verdict};
use skolem_frontend::diagnostic as internal;

/// A range of source text. Lines and columns count from 1, and tab stops are 8 columns apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place<'a> {
    /// The name of the file.
    pub file: &'a str,
    /// The line of the first character.
    pub line: u32,
    /// The column of the first character.
    pub column: u32,
    /// The line of the last character.
    pub end_line: u32,
    /// The column after the last character.
    pub end_column: u32,
}

impl<'a> Place<'a> {
    fn new(place: &'a report::Place) -> Self {
        let report::Place { ref file, line, column, end_line, end_column } = *place;
        Place { file, line, column, end_line, end_column }
    }
}

/// An error or a warning. It displays as the command draws it, without colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    report: Report,
    drawn: String,
}

impl Diagnostic {
    pub(crate) fn all(sources: &Sources, diagnostics: &[internal::Diagnostic]) -> Vec<Diagnostic> {
        let reports = diagnostics.iter().map(|diagnostic| sources.report(diagnostic));
        reports.zip(sources.draw(diagnostics, false)).map(|(report, drawn)| Diagnostic { report, drawn }).collect()
    }

    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.report.severity == "error"
    }

    /// The stable name of this kind of diagnostic, such as `not-in-scope`.
    pub fn code(&self) -> &str {
        self.report.code
    }

    /// What is wrong. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.report.message
    }

    /// Where it is wrong.
    pub fn place(&self) -> Place<'_> {
        Place::new(&self.report.place)
    }

    /// The places involved, with what is said of each.
    pub fn labels(&self) -> impl Iterator<Item = (Place<'_>, &str)> {
        self.report.labels.iter().map(|label| (Place::new(&label.place), label.message.as_str()))
    }

    /// Further explanation.
    pub fn notes(&self) -> &[String] {
        &self.report.notes
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.report.help.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.drawn)
    }
}

/// Whose fault a [`Failure`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FailureKind {
    /// The program is wrong, or is past a limit.
    Rejected,
    /// The program uses something that skolem does not implement. This is no verdict on it.
    Unsupported,
    /// skolem itself is at fault.
    Internal,
}

/// Why a program was not accepted, or could not be run. It displays as all of its diagnostics.
#[derive(Clone, Debug)]
pub struct Failure {
    kind: FailureKind,
    diagnostics: Vec<Diagnostic>,
}

impl Failure {
    pub(crate) fn new(sources: &Sources, diagnostics: &[internal::Diagnostic]) -> Failure {
        let kind = match Verdict::of(diagnostics) {
            Verdict::Fault => FailureKind::Internal,
            Verdict::Unsupported => FailureKind::Unsupported,
            _ => FailureKind::Rejected,
        };
        Failure { kind, diagnostics: Diagnostic::all(sources, diagnostics) }
    }

    /// Whose fault it is.
    pub fn kind(&self) -> FailureKind {
        self.kind
    }

    /// At least one error, and any warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| diagnostic.fmt(formatter))
    }
}

impl std::error::Error for Failure {}
