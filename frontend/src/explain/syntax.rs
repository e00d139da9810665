//! Words for faults in the form of a file's header, and of expressions, patterns and types.

use super::{ParseExplainer, quote, suggest};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::extension::Extension;
use crate::names::LARGEST_TUPLE;
use crate::parse::DEEPEST_NESTING;
use crate::problem::{PatternFlaw, Provisional, SyntaxFault};
use crate::span::Span;

const LANGUAGE_PRAGMA: &str = "the pragma is written like `{-# LANGUAGE GADTs, LambdaCase #-}`";

impl ParseExplainer<'_> {
    pub(super) fn syntax(&self, span: Span, fault: SyntaxFault) -> Diagnostic {
        use SyntaxFault::*;
        let error = |code, message: &str| Diagnostic::error(code, span, message);
        match fault {
            LanguageWantsName => error(Code::ParseError, "expected the name of an extension").note(LANGUAGE_PRAGMA),
            LanguageWantsComma => error(Code::ParseError, "expected `,` or `#-}`").note(LANGUAGE_PRAGMA),
            NotAFlag => error(Code::ParseError, "expected a flag, which starts with `-`")
                .help("an extension is switched on like `{-# LANGUAGE GADTs #-}`"),
            UnknownExtension { meant } => {
                let message = format!("there is no extension `{}`", self.written(span));
                suggest(meant, error(Code::UnknownExtension, &message))
            }
            NotAPackageName => {
                error(Code::InvalidImport, "the name of a package is letters and digits, joined by hyphens")
            }
            QualifiedInImport => error(Code::InvalidImport, "a name in an import list cannot be qualified")
                .help("remove the module's name from it"),
            AllAndNamesInImport => {
                error(Code::InvalidImport, "only an export may list both `..` and names").help("write `(..)` alone")
            }

            Outdented { column } => error(Code::ParseError, "this line is indented less than the first declaration")
                .help(format!("start every top-level declaration in column {column}")),
            TooDeep => {
                let message = format!("this is nested more deeply than the limit of {DEEPEST_NESTING} levels");
                error(Code::LimitExceeded, &message).help("name some of the inner parts")
            }
            TupleTooLarge { arity } => {
                let message = format!("this tuple has {arity} components, but the most allowed is {LARGEST_TUPLE}");
                error(Code::TupleTooLarge, &message).help("nest tuples, or declare a data type")
            }
            QualifiedBinder { qualifier, text } => {
                let (qualifier, text) = (self.symbols.text(qualifier), self.symbols.text(text));
                error(Code::QualifiedBinder, &format!("the qualified name `{qualifier}.{text}` cannot be declared"))
                    .help(format!("write `{text}` alone"))
            }
            Unconfirmed(form) => self.unconfirmed(span, form),

            WidePrimitiveString => {
                error(Code::ParseError, "a primitive string holds bytes, so no character above `\\255`")
                    .help("write the bytes of its encoding, or remove the `#`")
            }
            EmptyLambda => error(Code::EmptyLambda, "a lambda needs a parameter")
                .help("name one, or write `_` for one that is not used"),
            EmptyCases => {
                error(Code::EmptyCases, "`\\cases` needs an alternative, to tell how many arguments it takes")
            }
            EmptyDo => error(Code::UnfinishedDo, "this `do` block has no statements")
                .help("indent its statements more than the line that the enclosing block starts on"),
            DoEndsInBinding => error(Code::UnfinishedDo, "the last statement of a `do` block must be an expression")
                .help("add one that gives the block's result, such as `pure ()`"),
            NothingToTransform => {
                error(Code::MisplacedStatement, "`then` needs a qualifier before it, to have something to work on")
            }
            FieldAfterWildcard => error(Code::ParseError, "`..` must come after all the named fields"),
            WildcardInUpdate => error(Code::InvalidRecordUpdate, "a record update cannot use `..`"),
            NestedFieldOfConstructor => error(Code::ParseError, "only an update can name a field inside a field"),
            QualifiedOverloadedField => {
                error(Code::InvalidRecordUpdate, "an overloaded update takes no qualified field")
                    .note("under `OverloadedRecordUpdate` a field is a label for `setField`, and no name in scope")
            }
            EmptyUpdate => error(Code::InvalidRecordUpdate, "a record update needs at least one field"),
            NotAPattern { flaw, within } => self.not_a_pattern(span, flaw, within),

            BracesInVisibleForall => error(
                Code::MisplacedInferredVariable,
                "a variable of `forall ... ->` is always written out, so it cannot be in braces",
            ),
            MisplacedVisibleForall => error(Code::MisplacedVisibleForall, "`forall ... ->` is not allowed here")
                .help("write `.` in place of `->`"),
            NegativeTypeLiteral => error(Code::NegativeTypeLiteral, "a number in a type cannot be negative"),
            FractionInType => error(Code::ParseError, "a number in a type cannot have a fraction or an exponent"),
            TermInType { name } => {
                let message = format!("`{}` names a value, which cannot stand in a type", self.written(name));
                error(Code::TermInType, &message)
                    .help("a type's name starts with a capital letter, and a type variable has no qualifier or tick")
            }
            RecordInType => error(Code::MisplacedRecord, "record syntax cannot stand here in a type").note(
                "fields in braces come straight after a constructor's name, or after its one `forall` and context",
            ),
        }
    }

    fn not_a_pattern(&self, span: Span, flaw: PatternFlaw, within: Option<(Provisional, Span)>) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(Code::InvalidPattern, span, message);
        let plain = || error(&format!("{} is not a pattern", self.quoted(span)));
        let error = match flaw {
            PatternFlaw::OnlyAnExpression | PatternFlaw::UnmatchableLiteral => plain(),
            PatternFlaw::Function(head) | PatternFlaw::Operator(head) => {
                plain().label(head, "this is not a constructor")
            }
            PatternFlaw::Negation(minus) => plain().label(minus, "only a number can be negated in a pattern"),
            PatternFlaw::TypeArgumentAfterField => {
                error("in a pattern, the type arguments of a constructor come before its fields")
            }
        };
        // A mark before something that is no pattern was probably meant as something else.
        if let Some((form, whole)) = within {
            return error
                .note(format!("it is read as one because it is part of {}", noun(form)))
                .help(self.other_reading(whole, form));
        }
        match flaw {
            PatternFlaw::OnlyAnExpression => {
                error.note("a pattern is made of variables, constructors, literals and `_`")
            }
            PatternFlaw::Function(_) => error.note("only a constructor takes arguments in a pattern"),
            PatternFlaw::Operator(_) => error.help("bind a variable here, and test it in a guard"),
            PatternFlaw::UnmatchableLiteral => error
                .note("of the primitive literals, only integers and characters are patterns")
                .help("bind a variable here, and test it in a guard"),
            PatternFlaw::Negation(_) => error,
            PatternFlaw::TypeArgumentAfterField => {
                error.help("move it; or, for an as-pattern, remove the space before the `@`")
            }
        }
    }

    fn unconfirmed(&self, span: Span, form: Provisional) -> Diagnostic {
        use Provisional::*;
        let noun = noun(form);
        let pattern = || {
            Diagnostic::error(Code::PatternInExpression, span, format!("{noun} cannot stand in an expression"))
                .help(self.other_reading(span, form))
        };
        match form {
            BangPattern | LazyPattern | ViewPattern => pattern(),
            AsPattern => pattern()
                .here("with no space before it, `@` is read as an as-pattern")
                .edit(Edit::Replace(span, self.as_type_application(span))),
            TypeArgument => Extension::TypeApplications.needed(span, noun),
            TypeOperator => Extension::TypeOperators.needed(span, noun),
            StrictField | LazyField | UnpackedField => {
                let message = format!("{noun} can mark only a whole field of a constructor");
                Diagnostic::error(Code::MisplacedStrictness, span, message).help(
                    "put a field of several words in parentheses, as in `!(Maybe a)`; anywhere else, remove the mark",
                )
            }
        }
    }

    /// How to write the expression that this form of pattern may have been meant as.
    fn other_reading(&self, span: Span, form: Provisional) -> String {
        match form {
            Provisional::BangPattern => "to use the operator `!`, put a space after it".into(),
            Provisional::LazyPattern => "to use the operator `~`, put a space after it".into(),
            Provisional::AsPattern => {
                format!(
                    "to pass a type argument, put a space before the `@`: {}",
                    quote(&self.as_type_application(span))
                )
            }
            _ => "a function is written `\\x -> e`, with a backslash".into(),
        }
    }

    fn as_type_application(&self, as_pattern: Span) -> String {
        self.written(as_pattern).replacen('@', " @", 1)
    }
}

fn noun(form: Provisional) -> &'static str {
    match form {
        Provisional::BangPattern => "a bang pattern",
        Provisional::LazyPattern => "a lazy pattern",
        Provisional::AsPattern => "an as-pattern",
        Provisional::ViewPattern => "a view pattern",
        Provisional::TypeArgument => "a type argument",
        Provisional::TypeOperator => "an infix operator in a type",
        Provisional::StrictField => "`!`",
        Provisional::LazyField => "`~`",
        Provisional::UnpackedField => "this pragma",
    }
}
