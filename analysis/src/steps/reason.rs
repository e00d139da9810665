//! Why a step was taken, as data and in words.

use skolem_backend_eval::stepper::Reduction;
use skolem_systemf::syntax::{Name, RightSide};

use super::Rule;
use super::program::{Program, Site};

/// Longer guards are not quoted.
const LONGEST_GUARD: usize = 48;

pub struct Choice {
    position: u32,
    clauses: u32,
    guards: Guards,
}

enum Guards {
    None,
    Quoted(String),
    Unquoted,
}

/// A name is that of the function, if it has one.
pub enum Reason {
    Equation(String, Option<Choice>),
    Definition(Option<String>),
    Lambda(Option<Choice>),
    /// With the constructor that it gave.
    Comprehension(Option<Name>),
    Case(Option<Choice>),
    Evaluated,
    If(bool),
    Let,
    Library(Option<String>),
    /// An equation of a function of the library.
    Unfolded(String),
    Cast(Reduction, Option<Name>),
    /// A cast was pushed through this constructor on the way.
    Pushed(Name, Box<Reason>),
    Action(Option<String>),
    Bind(Option<String>),
    Raise(Option<String>),
    Unmatched(Option<String>),
    Loop,
}

impl Program<'_> {
    pub fn choice(&self, binding: Name, side: RightSide) -> Choice {
        let guards = match self.source_text(Site { binding, span: side.guards }) {
            None => Guards::None,
            Some(text) if text.len() > LONGEST_GUARD || text.contains(['\n', '`']) => Guards::Unquoted,
            Some(text) => Guards::Quoted(text.trim_start_matches('|').trim().into()),
        };
        Choice { position: side.position + 1, clauses: side.clauses, guards }
    }
}

fn guarded(words: String, choice: &Option<Choice>) -> String {
    match choice.as_ref().map(|choice| &choice.guards) {
        None | Some(Guards::None) => words,
        Some(Guards::Quoted(text)) => format!("{words}, guard `{text}`"),
        Some(Guards::Unquoted) => format!("{words}, the first guard that holds"),
    }
}

fn position(choice: &Option<Choice>) -> Option<u32> {
    choice.as_ref().filter(|choice| choice.clauses > 1).map(|choice| choice.position)
}

fn quoted(name: &Option<String>, otherwise: &str) -> String {
    name.as_ref().map_or(otherwise.into(), |name| format!("`{name}`"))
}

impl Reason {
    pub fn words(&self, program: &Program) -> (Rule, String) {
        let constructor =
            |name: Option<Name>| quoted(&name.and_then(|it| Some(program.spelling(it)?.in_full())), "a constructor");
        match self {
            Reason::Equation(name, choice) => match position(choice) {
                Some(position) => (Rule::Equation, guarded(format!("equation {position} of `{name}`"), choice)),
                None => (Rule::Equation, guarded(format!("definition of `{name}`"), choice)),
            },
            Reason::Definition(name) => (Rule::Equation, format!("definition of {}", quoted(name, "the function"))),
            Reason::Lambda(choice) => match position(choice) {
                Some(position) => (Rule::Lambda, guarded(format!("alternative {position} of the function"), choice)),
                None => (Rule::Lambda, guarded("applying the function".into(), choice)),
            },
            Reason::Comprehension(Some(Name::CONS)) => (Rule::Case, "the next element of the comprehension".into()),
            Reason::Comprehension(Some(_)) => (Rule::Case, "the comprehension has no more elements".into()),
            Reason::Comprehension(None) => (Rule::Case, "the comprehension goes on with its list".into()),
            Reason::Case(choice) => match position(choice) {
                Some(position) => (Rule::Case, guarded(format!("alternative {position} matches"), choice)),
                None => (Rule::Case, guarded("the pattern matches".into(), choice)),
            },
            Reason::Evaluated => (Rule::Case, "the first operand of `seq` has a value".into()),
            Reason::If(true) => (Rule::If, "the condition is `True`".into()),
            Reason::If(false) => (Rule::If, "the condition is `False`".into()),
            Reason::Let => (Rule::Let, "putting the definitions of the `let` to use".into()),
            Reason::Unfolded(name) => (Rule::Library, format!("definition of `{name}`")),
            Reason::Library(Some(name)) if name.starts_with("enumFrom") => {
                (Rule::Library, "unfolding the range".into())
            }
            Reason::Library(name) => (Rule::Library, format!("applying {}", quoted(name, "a function of the library"))),
            Reason::Cast(rule, name) => {
                let words = match rule {
                    Reduction::CastRefl => "the cast changes nothing".into(),
                    Reduction::CastTrans => "two casts become one".into(),
                    Reduction::PushConstructor => format!("the cast is pushed through {}", constructor(*name)),
                    Reduction::PushReturn => "the cast is pushed through `return`".into(),
                    Reduction::PushType => "the cast is pushed past the type argument".into(),
                    _ => "the cast is pushed through the application".into(),
                };
                (Rule::Cast, words)
            }
            Reason::Pushed(name, reason) => {
                let (rule, words) = reason.words(program);
                (rule, format!("{words}, with the cast pushed through {}", constructor(Some(*name))))
            }
            Reason::Action(name) => (Rule::Action, format!("running {}", quoted(name, "the action"))),
            Reason::Bind(name) => match name.as_deref() {
                Some(">>" | "*>") => (Rule::Bind, "going on with the next action".into()),
                Some(">>=") | None => (Rule::Bind, "passing on the result".into()),
                Some(name) => (Rule::Bind, format!("`{name}` takes the result")),
            },
            Reason::Raise(name) => (Rule::Raise, format!("{} raises an exception", quoted(name, "this"))),
            Reason::Unmatched(Some(name)) => (Rule::Raise, format!("no equation of `{name}` matches")),
            Reason::Unmatched(None) => (Rule::Raise, "no pattern matches".into()),
            Reason::Loop => (Rule::Raise, "this needs its own value".into()),
        }
    }
}
