//! Words for faults in the notations that the resolver expands.

use super::path_text;
use crate::diagnostic::{Code, Diagnostic};
use crate::problem::{Enclosure, NotationFault};
use crate::span::Span;
use crate::symbol::Symbols;

pub(super) fn explain(span: Span, fault: NotationFault, symbols: &Symbols) -> Diagnostic {
    match fault {
        NotationFault::NotInScope(path) => {
            let message = format!("this stands for a call of `{}`, which is not in scope", path_text(path, symbols));
            Diagnostic::error(Code::NotInScope, span, message).help(match path.qualifier {
Some(_) => "a qualified `do` takes its operators from the module that it names: define and export this one there",
None => "`RebindableSyntax` uses whatever has this name here, and imports no `Prelude`: import or define it",
})
        }
        NotationFault::NotACommand => {
            Diagnostic::error(Code::InvalidCommand, span, "this is an expression, where `proc` needs a command")
                .help("to give a value, write `returnA -< value`; to use an arrow, write `arrow -< input`")
        }
        NotationFault::CommandInExpression => {
            Diagnostic::error(Code::InvalidCommand, span, "this is a command, where an expression is needed")
                .note("a command stands after `proc p ->`, and needs parentheses to be the operand of an operator")
        }
        NotationFault::ImplicitBinding(enclosure) => {
            let place = match enclosure {
                Enclosure::Recursive => "among recursive statements",
                Enclosure::Parallel => "in a branch of a parallel comprehension",
                Enclosure::Command => "in a command",
            };
            Diagnostic::error(Code::MisplacedStatement, span, format!("an implicit parameter cannot be bound {place}"))
                .help("bind it outside, or in a `let` within the expression that uses it")
        }
    }
}
