//! A type whose kind does not allow its values where they stand.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::{Delay, Holder, Need, RepresentationFault};

impl Explainer<'_, '_> {
    pub(super) fn representation_fault(
        &self,
        span: Span,
        &RepresentationFault { need, ty, kind }: &RepresentationFault,
    ) -> Diagnostic {
        let [ty, kind] = self.show_all([ty, kind]);
        let typing = format!("its type `{ty}` has the kind `{kind}`");
        match need {
            Need::Fixed(holder) | Need::Evident(holder) => {
                let (subject, help) = match holder {
                    Holder::Binder => {
                        ("this variable", "define the function without naming the argument, or fix the representation")
                    }
                    Holder::Argument => {
                        ("this argument", "fix the representation, or pass a function that returns the value")
                    }
                    Holder::Scrutinee => ("the value that is matched", "fix the representation"),
                    Holder::Field => {
                        ("this field", "fix the representation, or use a newtype under `UnliftedNewtypes`")
                    }
                    Holder::Constructed => ("this value", "fix the representation"),
                    Holder::MissingArgument => ("the argument that this still takes", "fix the representation"),
                };
                Diagnostic::error(
                    Code::UnfixedRepresentation,
                    span,
                    format!("nothing says how {subject} is represented"),
                )
                .here(typing)
                .note("a value that is stored or passed needs a kind without variables or families, which tells how it is laid out")
                .help(help)
            }
            Need::Lifted(delay) => {
                let (message, help) = match delay {
                    Delay::TopLevel => {
                        ("a top-level binding cannot be unlifted", "box the value, or make this a function")
                    }
                    Delay::Recursive => {
                        ("an unlifted binding cannot be recursive", "box the value, or make this a function")
                    }
                    Delay::Polymorphic => {
                        ("an unlifted binding cannot be polymorphic", "give it a signature without type variables")
                    }
                    Delay::LazyPattern => ("a lazy pattern cannot match an unlifted value", "remove the `~`"),
                    Delay::Method => ("a method cannot be unlifted", "make it a function"),
                };
                Diagnostic::error(Code::IllegalUnliftedBinding, span, message)
                    .here(typing)
                    .note("an unlifted value is computed where it is bound, and is never a thunk")
                    .help(help)
            }
        }
    }
}
