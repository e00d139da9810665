//! Answers for tools: the type of each binding, and what each scoped type variable turned out to stand for.

mod derivation;
mod describe;
mod prompt;
mod survey;

use skolem_frontend::resolved;
use skolem_frontend::span::Span;

use crate::facts::{BoundBy, SummarySort};
use crate::outcome::Outcome;
use crate::print::Printer;

pub use derivation::{Inference, Shape, Type, derivations};
pub use describe::summaries;
pub use prompt::{Describer, Nature, Viewpoint};
pub use survey::{Equality, Typing, Typings, typings};

/// A top-level binding, pattern synonym, class or instance, with what happens inside it, in source order.
#[derive(Clone, Debug)]
pub struct Summary {
    pub sort: SummarySort,
    pub name: String,
    /// The type, or the head of a class or instance.
    pub ty: String,
    pub span: Span,
    pub variables: Vec<ScopedVariable>,
    pub matches: Vec<Match>,
    pub locals: Vec<LocalBinding>,
}

/// A variable that a `let` or `where` binds.
#[derive(Clone, Debug)]
pub struct LocalBinding {
    pub name: String,
    pub ty: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct ScopedVariable {
    pub name: String,
    pub kind: String,
    pub span: Span,
    pub form: BoundBy,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Universal,
    Existential {
        constructor: String,
    },
    /// Another name for `ty`. If that is a variable, `binder` says what it is and where it is bound.
    Alias {
        ty: String,
        binder: Option<(Box<Meaning>, Span)>,
    },
    /// Any type would do.
    Unconstrained,
}

/// A constructor pattern that brings something into scope besides its fields.
#[derive(Clone, Debug)]
pub struct Match {
    pub constructor: String,
    pub span: Span,
    pub existentials: Vec<String>,
    pub equalities: Vec<String>,
    pub constraints: Vec<String>,
}

/// A top-level variable, and its type as Haskell.
#[derive(Clone, Debug, serde::Serialize)]
pub struct BindingType {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
}

pub fn binding_types(Outcome { context, facts, .. }: &Outcome) -> Vec<BindingType> {
    let global = |&var| if let resolved::Var::Global(name) = var { Some(name) } else { None };
    let mut names: Vec<_> = facts.bindings().flat_map(|binding| binding.binders()).filter_map(global).collect();
    names.sort_by_key(|&name| context.names.entity(name).span);
    let show = |name| {
        let ty = Printer::new(context).show(context.env.values.get(&name)?.ty);
        Some(BindingType { name: context.names.text(name).to_string(), ty })
    };
    names.into_iter().filter_map(show).collect()
}
