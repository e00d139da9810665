//! The checker's refusals, in words.

use std::fmt;

use super::spelling::ROLES;
use super::{Fragments, Library, Options};
use crate::check::{Environment, Problem, Rule, Violation};
use crate::syntax::{Module, Span, Store};

#[derive(Clone, Debug)]
pub struct Explanation {
    /// Names the rule and the declaration.
    pub message: String,
    /// What is wrong at `span`, in a few words.
    pub label: String,
    /// The expected and the found type, and the coercion at fault.
    pub notes: Vec<String>,
    pub span: Span,
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.message, self.label)?;
        self.notes.iter().try_for_each(|note| write!(formatter, "\n  {}", note.replace('\n', "\n  ")))
    }
}

/// `module` is the one that was refused, and `environment` holds those before it.
pub fn explain(violation: &Violation, module: &Module, store: &Store, environment: &Environment) -> Explanation {
    let options = Options { ascii: true, width: 90, ..Options::default() };
    let body = module.bindings.iter().find(|binding| binding.name == violation.owner).map(|binding| &binding.body);
    let mut fragments = Fragments::new(&[module], body, store, Library::unrestricted(environment), &options);
    let message = format!("`{}` breaks the rule `{}`", fragments.name(violation.owner), violation.rule.name());
    fragments.bind(&violation.bound);
    let mut notes = Vec::new();
    let mut note =
        |heading: &str, text: String| notes.push(format!("{heading:>8}: {}", text.replace('\n', "\n          ")));
    let label = match violation.problem {
        Problem::Mismatch { expected, found } => {
            note("expected", fragments.ty(expected).text);
            note("found", fragments.ty(found).text);
            mismatch(violation.rule).to_string()
        }
        Problem::Shape { expected, found } => {
            note("expected", expected.to_string());
            note("found", fragments.ty(found).text);
            format!("expected {expected}")
        }
        Problem::Role { expected, found } => {
            format!("expected the {} role, found {}", ROLES[expected as usize].2, ROLES[found as usize].2)
        }
        Problem::Count { of, expected, found } => format!("the number of {of} should be {expected}, but is {found}"),
        Problem::Name { name, complaint } => format!("`{}` {complaint}", fragments.name(name)),
        Problem::Variable { name, complaint } => format!("`{}` {complaint}", store.names.text(name)),
        Problem::Other(clause) => clause.to_string(),
    };
    if let Some(coercion) = violation.coercion.filter(|_| body.is_some() && violation.rule != Rule::Arena) {
        note("coercion", fragments.coercion(coercion).text);
    }
    Explanation { message, label, notes, span: violation.span }
}

fn mismatch(rule: Rule) -> &'static str {
    match rule {
        Rule::Apply => "the argument does not have the type that the function takes",
        Rule::ApplyType | Rule::TypeApplication => "the type argument has the wrong kind",
        Rule::ApplyCoercion => "the coercion does not prove what the function asks for",
        Rule::Cast => "the coercion does not start from the type of the term",
        Rule::TypeCast => "the coercion does not start from the kind of the type",
        Rule::Ascription => "the coercion does not prove what is ascribed to it",
        Rule::Trans => "the second coercion does not start where the first ends",
        Rule::Let | Rule::LetRec | Rule::Binding => "the definition does not have the type of its signature",
        Rule::Case => "an alternative does not have the type of the `case`",
        Rule::Definition | Rule::Header | Rule::FunctionType | Rule::ForallType => "the kinds differ",
        _ => "the types differ",
    }
}
