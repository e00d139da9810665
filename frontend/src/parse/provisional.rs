//! Forms whose fate depends on what follows them.
//!
//! In `f !x = e` nothing tells the parser that `f !x` is not an expression until it meets `=`.
//! So it reads an expression and notes that `!x` is provisional. Turning the expression into a
//! pattern confirms the form. Whatever is unconfirmed at the end of a top-level declaration is a fault.

use super::recovery::quote;
use super::{Parsed, Parser, Stop};
use crate::diagnostic::Diagnostic;
use crate::extension::Extension;
use crate::span::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    BangPattern,
    LazyPattern,
    AsPattern,
    ViewPattern,
    /// `@t` while `TypeApplications` is off. Patterns and declaration heads have other rules.
    TypeArgument,
    StrictField,
    LazyField,
    UnpackedField,
}

impl Form {
    /// `text` is the form as written.
    pub fn misplaced(self, span: Span, text: &str) -> Diagnostic {
        let pattern = |name: &str, help: &str| {
            Diagnostic::error("pattern-in-expression", span, format!("{name} cannot stand in an expression")).help(help)
        };
        let mark = |name: &str| {
            Diagnostic::error(
                "misplaced-strictness",
                span,
                format!("{name} can mark only a whole field of a constructor"),
            )
            .help("put a field of several words in parentheses, as in `!(Maybe a)`; anywhere else, remove the mark")
        };
        match self {
            Form::BangPattern => pattern("a bang pattern", "to use the operator `!`, put a space after it"),
            Form::LazyPattern => pattern("a lazy pattern", "to use the operator `~`, put a space after it"),
            Form::AsPattern => {
                let spaced = quote(&text.replacen('@', " @", 1));
                pattern("an as-pattern", &format!("to pass a type argument, put a space before the `@`: {spaced}"))
                    .here("with no space before it, `@` is read as an as-pattern")
            }
            Form::ViewPattern => pattern("a view pattern", "a function is written `\\x -> e`, with a backslash"),
            Form::TypeArgument => Extension::TypeApplications.needed(span, "a type argument"),
            Form::StrictField => mark("`!`"),
            Form::LazyField => mark("`~`"),
            Form::UnpackedField => mark("this pragma"),
        }
    }
}

impl Parser<'_> {
    /// No two unconfirmed forms that may both be confirmed start at the same place.
    pub(super) fn propose(&mut self, form: Form, span: Span) {
        self.provisional.entry(span.start).or_insert((span, form));
    }

    pub(super) fn confirm(&mut self, span: Span) -> Option<Form> {
        let &(proposed, form) = self.provisional.get(&span.start)?;
        (proposed == span).then(|| self.provisional.remove(&span.start)).map(|_| form)
    }

    /// Confirms the `UNPACK` pragma of the field whose type is at `span`, if it has one.
    pub(super) fn confirm_unpacking(&mut self, span: Span) {
        if let Some((_, &(proposed, Form::UnpackedField))) = self.provisional.range(..span.start).next_back()
            && proposed.end == span.end
        {
            self.confirm(proposed);
        }
    }

    pub(super) fn report_unconfirmed(&mut self) -> Parsed<()> {
        let mut outcome = Ok(());
        while let Some((_, (span, form))) = self.provisional.pop_first() {
            self.report(form.misplaced(span, self.text_at(span)));
            if form != Form::TypeArgument {
                outcome = Err(Stop);
            }
        }
        outcome
    }
}
