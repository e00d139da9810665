//! Words for faults in pragmas, and in the form of foreign declarations.

use crate::diagnostic::{Code, Diagnostic};
use crate::problem::PragmaFault;
use crate::span::Span;
use crate::symbol::Symbols;

pub fn explain(span: Span, fault: PragmaFault, symbols: &Symbols) -> Diagnostic {
    use PragmaFault::*;
    let pragma = |message: &str| Diagnostic::error(Code::InvalidPragma, span, message);
    let foreign = |message| Diagnostic::error(Code::InvalidForeignDeclaration, span, message);
    match fault {
        InvalidCategory => pragma("this is no valid category for a warning")
            .note("a category starts with `x-`, and holds only letters, digits, `-`, `'` and `.`"),
        SpaceInCostCentre => pragma("the name of a cost centre cannot hold a space"),
        CostCentreWithinChain => {
            pragma("a cost centre after an operator cannot have another operator or a signature after it")
                .help("put parentheses round the pragma and what it is to measure")
        }
        DifferingWarnings { text, first } => {
            pragma(&format!("`{}` is exported with two different warnings", symbols.text(text)))
                .label(first, "the other is here")
        }

        RuleWithoutHead => pragma("the left side of a rule must apply a top-level function or constructor")
            .note("that name cannot be one of the rule's variables, or stand inside parentheses"),
        UnusedRuleVariable(text) => {
            pragma(&format!("the rule's variable `{}` does not occur on its left side", symbols.text(text)))
                .note("matching the left side is what gives each variable its value")
        }
        OwnValueInAnnotation(text) => {
            pragma(&format!("an annotation cannot use `{}`, which its own module defines", symbols.text(text)))
                .note("GHC computes an annotation while it compiles the module")
        }

        JavaScript => foreign("the convention `javascript` is only for programs that are compiled to JavaScript"),
        MalformedEntity => foreign("this string does not say what to import")
            .note("it is \"dynamic\", \"wrapper\", or like \"static math.h &name\", where each part may be left out"),
        NotACName => foreign("this is not a name that C allows")
            .help("give the C name as a string, of letters, digits and `_`, before the Haskell name"),
    }
}
