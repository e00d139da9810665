//! Words for the warnings of the parser.

use super::{ParseExplainer, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::problem::TextDoubt;
use crate::span::Span;
use crate::warning::Flag;

pub fn unknown_flag(span: Span, flag: &str) -> Diagnostic {
    let warning = Diagnostic::warning(Code::UnrecognisedWarningFlags, span, format!("`{flag}` names no warning"));
    suggest(Flag::nearest(flag).as_deref(), warning)
}

impl ParseExplainer<'_> {
    pub(super) fn text_doubt(&self, span: Span, doubt: TextDoubt) -> Diagnostic {
        match doubt {
            TextDoubt::UnknownFlag => unknown_flag(span, self.written(span)),
        }
    }
}
