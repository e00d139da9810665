//! Words for what the C preprocessor finds.

use super::quote;
use crate::diagnostic::{Code, Diagnostic};
use crate::preprocess::{DEEPEST_NESTING, LARGEST_EXPANSION};
use crate::problem::PreprocessFault;
use crate::span::Span;

impl PreprocessFault {
    pub(crate) fn explain(self, span: Span) -> Diagnostic {
        use PreprocessFault::*;
        let error = |message: &str| Diagnostic::error(Code::PreprocessorError, span, message);
        let limit = |message: String| Diagnostic::error(Code::LimitExceeded, span, message);
        match self {
            CustomPreprocessor => Diagnostic::unsupported(span, "a custom preprocessor")
                .note("the flag `-F` asks for a command to be run on the file, and skolem runs none"),
            UnclosedComment => error("this C comment is never closed")
                .note("under CPP, `/*` opens a comment even in an operator or a Haskell comment")
                .help("end it with `*/`, or put a space between the two characters"),
            ErrorDirective(text) => error(format!("#error {text}").trim_end()),
            WarningDirective(text) => {
                Diagnostic::warning(Code::PreprocessorWarning, span, format!("#warning {text}").trim_end())
            }
            WantsLineNumber => error("`#line` needs a line number"),

            UnclosedConditional => error("this conditional has no `#endif` in its file"),
            WithoutIf(word) => error(&format!("this `#{word}` has no `#if`")),
            AfterElse(word) => error(&format!("this `#{word}` comes after the `#else` of its conditional")),
            BadCondition(None) => error("this condition ends too early"),
            BadCondition(Some(word)) => error(&format!("this condition cannot be read at {}", quote(&word)))
                .note("a condition is made of whole numbers, macros, `defined` and the operators of C"),
            UndefinedInCondition(name) => {
                let error = error(&format!("`{name}` has arguments in this condition, but is no macro"));
                if name.starts_with("MIN_VERSION_") {
                    error.note("only a package that the program depends on has such a macro")
                } else {
                    error
                }
            }
            DivisionByZero => error("this condition divides by zero"),

            WantsMacroName => error("the name of a macro is missing here"),
            BadParameters => error("the parameters of a macro are different names, between commas and brackets"),
            UnclosedArguments { name, quote } => {
                let error = error(&format!("the arguments of the macro `{name}` are never closed"));
                match quote {
                    Some('\'') => error.note("to the preprocessor a prime opens a quotation, which hides brackets"),
                    _ => error,
                }
            }
            ArgumentCount { name, wanted, given } => {
                let plural = if wanted == 1 { "" } else { "s" };
                error(&format!("the macro `{name}` takes {wanted} argument{plural}, but is given {given}"))
                    .note("only round brackets and quotes keep a comma within one argument")
            }
            EndlessMacro(name) => {
                error(&format!("the macro `{name}` never ends")).note(format!("what it expands to uses `{name}` again"))
            }

            WantsFileName => error("`#include` needs the name of a file, as `\"name\"` or `<name>`"),
            IncludeNotFound { name, mut tried } => {
                tried.dedup();
                error(&format!("there is no file `{name}` to include"))
                    .note(format!("skolem looked for `{}`", tried.join("`, `")))
                    .help("name its folder with `{-# OPTIONS_GHC -IFOLDER #-}`, or in the package's `include-dirs`")
            }
            Unreadable(message) => Diagnostic::error(Code::UnreadableFile, span, message),
            NotText(fault) => fault.explain(span).here("the file that is included here"),
            IncludeCycle(others) => {
                let error = error("this `#include` leads back to itself without end")
                    .help("remove an `#include`, or guard a file with `#ifndef`");
                others.into_iter().fold(error, |error, span| error.label(span, "the cycle goes on here"))
            }

            TooDeep => limit(format!("macros, includes or brackets nest more than {DEEPEST_NESTING} deep here")),
            TooLarge => limit(format!(
                "the macros and includes of this module come to more than {} MiB",
                LARGEST_EXPANSION >> 20
            ))
            .here("the limit is reached here"),
        }
    }
}
