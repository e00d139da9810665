//! Forms whose fate depends on what follows them.
//!
//! In `f !x = e` nothing tells the parser that `f !x` is not an expression until it meets `=`.
//! So it reads an expression and notes that `!x` is provisional. Turning the expression into a
//! pattern confirms the form. Whatever is unconfirmed at the end of a top-level declaration is a fault.

use super::{Parsed, Parser, Stop};
use crate::problem::{Provisional, SyntaxFault};
use crate::span::Span;

impl Parser<'_> {
    /// No two unconfirmed forms that may both be confirmed start at the same place.
    pub(super) fn propose(&mut self, form: Provisional, span: Span) {
        self.provisional.entry(span.start).or_insert((span, form));
    }

    pub(super) fn confirm(&mut self, span: Span) -> Option<Provisional> {
        let &(proposed, form) = self.provisional.get(&span.start)?;
        (proposed == span).then(|| self.provisional.remove(&span.start)).map(|_| form)
    }

    /// Confirms the pragma of the field whose type is at `span`, if it has one, and says whether it is `UNPACK`.
    pub(super) fn confirm_unpacking(&mut self, span: Span) -> Option<bool> {
        let (_, &(proposed, form)) = self.provisional.range(..span.start).next_back()?;
        (form == Provisional::UnpackedField && proposed.end == span.end).then(|| {
            self.confirm(proposed);
            !self.text_at(proposed).trim_start_matches("{-#").trim_start().starts_with(['N', 'n'])
        })
    }

    /// Ends a top-level declaration, whose problems are those from `reported` on.
    pub(super) fn report_unconfirmed(&mut self, reported: usize) -> Parsed<()> {
        let mut outcome = Ok(());
        if self
            .provisional
            .values()
            .any(|&(_, form)| !matches!(form, Provisional::TypeArgument | Provisional::TypeOperator))
        {
            // The rest may come of reading an expression as a pattern.
            self.problems.truncate(reported);
            outcome = Err(Stop);
        }
        while let Some((_, (span, form))) = self.provisional.pop_first() {
            self.report(span, SyntaxFault::Unconfirmed(form));
        }
        outcome
    }
}
