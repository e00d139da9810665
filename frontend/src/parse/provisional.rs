//! Forms whose fate depends on what follows them.
//!
//! In `f !x = e` nothing tells the parser that `f !x` is not an expression until it meets `=`.
//! So it reads an expression and notes that `!x` is provisional. Turning the expression into a
//! pattern confirms the form. Whatever is unconfirmed at the end of a top-level declaration is a fault.

use super::recovery::quote;
use super::{Parsed, Parser, Stop};
use crate::diagnostic::{Code, Diagnostic, Edit};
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
    /// An infix type while `TypeOperators` is off. The head of a declaration may still use backquotes.
    TypeOperator,
    StrictField,
    LazyField,
    UnpackedField,
}

impl Form {
    pub fn noun(self) -> &'static str {
        match self {
            Form::BangPattern => "a bang pattern",
            Form::LazyPattern => "a lazy pattern",
            Form::AsPattern => "an as-pattern",
            Form::ViewPattern => "a view pattern",
            Form::TypeArgument => "a type argument",
            Form::TypeOperator => "an infix operator in a type",
            Form::StrictField => "`!`",
            Form::LazyField => "`~`",
            Form::UnpackedField => "this pragma",
        }
    }

    /// `text` is the form as written.
    pub fn misplaced(self, span: Span, text: &str) -> Diagnostic {
        let noun = self.noun();
        let pattern =
            Diagnostic::error(Code::PatternInExpression, span, format!("{noun} cannot stand in an expression"));
        match self {
            Form::BangPattern => pattern.help("to use the operator `!`, put a space after it"),
            Form::LazyPattern => pattern.help("to use the operator `~`, put a space after it"),
            Form::AsPattern => {
                let spaced = text.replacen('@', " @", 1);
                pattern
                    .here("with no space before it, `@` is read as an as-pattern")
                    .help(format!("to pass a type argument, put a space before the `@`: {}", quote(&spaced)))
                    .edit(Edit::Replace(span, spaced))
            }
            Form::ViewPattern => pattern.help("a function is written `\\x -> e`, with a backslash"),
            Form::TypeArgument => Extension::TypeApplications.needed(span, noun),
            Form::TypeOperator => Extension::TypeOperators.needed(span, noun),
            Form::StrictField | Form::LazyField | Form::UnpackedField => Diagnostic::error(
                Code::MisplacedStrictness,
                span,
                format!("{noun} can mark only a whole field of a constructor"),
            )
            .help("put a field of several words in parentheses, as in `!(Maybe a)`; anywhere else, remove the mark"),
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

    /// Ends a top-level declaration, whose diagnostics are those from `reported` on.
    pub(super) fn report_unconfirmed(&mut self, reported: usize) -> Parsed<()> {
        let mut outcome = Ok(());
        if self.provisional.values().any(|&(_, form)| !matches!(form, Form::TypeArgument | Form::TypeOperator)) {
            // The rest may come of reading an expression as a pattern.
            self.diagnostics.truncate(reported);
            outcome = Err(Stop);
        }
        while let Some((_, (span, form))) = self.provisional.pop_first() {
            self.report(form.misplaced(span, self.text_at(span)));
        }
        outcome
    }
}
