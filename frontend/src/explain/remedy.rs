//! Words for a change that has been found to mend an error.

use super::quote;
use crate::diagnostic::Diagnostic;
use crate::repair::{Guess, Remedy};

impl Guess {
    /// Makes this the error's help.
    pub fn explain(self, error: Diagnostic) -> Diagnostic {
        let Guess { remedy, site, edits } = self;
        let (help, mistake) = match &remedy {
            Remedy::Derive(classes) => {
                (format!("add `deriving ({classes})` to the type"), "this type does not derive it")
            }
            Remedy::LetForBind => {
                ("this is a value and no action, so name it with `let`".into(), "`<-` runs an action")
            }
            Remedy::BindForLet => {
                ("to run the action and name its result, use `<-`".into(), "this names an action without running it")
            }
            Remedy::AddDo => (
                "to do these lines one after another, put `do` before them".into(),
                "the lines after this are read as one",
            ),
            Remedy::Bracket(text) => (
                format!("put it in brackets, to make it one argument: {}", quote(text)),
                "this is not read as one argument",
            ),
            Remedy::SpreadArguments(text) => (
                format!("arguments follow a function without brackets or commas: {}", quote(text)),
                "this passes one tuple",
            ),
            Remedy::SwapArguments(text) => {
                (format!("the arguments fit the other way round: {}", quote(text)), "these arguments are out of order")
            }
            Remedy::Apply("fromIntegral", text) => {
                (format!("a number is never converted by itself: write {}", quote(text)), "this is a whole number")
            }
            Remedy::Apply("pure", text) => {
                (format!("to make an action that gives this value, write {}", quote(text)), "this is a plain value")
            }
            Remedy::Apply("show", text) => (format!("to turn it into text, write {}", quote(text)), "this is not text"),
            Remedy::Apply(_, text) | Remedy::Singleton(text) => {
                (format!("it fits if it is wrapped: {}", quote(text)), "this is not wrapped")
            }
            Remedy::Replace(text) if text.starts_with('`') => {
                (format!("it fits with {text} here, in backquotes"), "this may be the wrong one")
            }
            Remedy::Replace(text) => (format!("it fits with {} here", quote(text)), "this may be the wrong one"),
            Remedy::Insert(keyword) => {
                (format!("a line ends too early: put `{keyword}` at its end"), "something is missing after this")
            }
            Remedy::Align => {
                ("align this line with the one before".into(), "this line is not aligned with the one before")
            }
            Remedy::Bind(name) => (format!("make `{name}` a parameter"), "a parameter is missing after this"),
            Remedy::AddArguments(2..) => {
                ("arguments are missing: with two more, it fits".into(), "this needs more arguments")
            }
            Remedy::AddArguments(_) => {
                ("an argument is missing: with one more, it fits".into(), "this needs another argument")
            }
            Remedy::AddParameter => {
                ("a function is needed here, so a parameter may be missing".into(), "this is no function")
            }
        };
        let is_elsewhere = !site.contains(error.primary.span);
        let error = if is_elsewhere { error.label(site, mistake) } else { error };
        let edits = if matches!(remedy, Remedy::AddArguments(_) | Remedy::AddParameter) { Vec::new() } else { edits };
        Diagnostic { edits, ..error.help(help) }
    }
}
