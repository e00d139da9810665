//! Errors that are put off: the warnings that they become, and the texts of their exceptions.

use rustc_hash::FxHashMap;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::outcome::Outcome;
use crate::problem::{Fault, Problem};

impl Explainer<'_, '_> {
    pub(super) fn weigh(&self, problem: &Problem, diagnostic: Diagnostic) -> Diagnostic {
        match problem.fault {
            _ if !self.problems.is_deferred(problem) => diagnostic,
            Fault::Hole(_) => diagnostic.deferred(Code::TypedHole),
            _ => diagnostic.deferred(Code::DeferredTypeErrors),
        }
    }
}

/// For each place at which the module may raise `TypeError`.
pub fn run_time_messages(outcome: &Outcome) -> FxHashMap<Span, String> {
    let (explainer, mut messages) = (Explainer::new(outcome), FxHashMap::default());
    let mut add = |span, lines: &dyn Fn() -> Vec<String>| {
        messages.entry(span).or_insert_with(|| {
            let lines: String = lines().iter().filter(|it| !it.is_empty()).map(|it| format!("    {it}\n")).collect();
            format!("{}: error:\n{lines}(deferred type error)", (outcome.input.locate)(span))
        });
    };
    let problems = &explainer.problems;
    for problem in problems.iter().filter(|it| problems.is_deferred(it) && !matches!(it.fault, Fault::Limit(_))) {
        add(problem.span, &|| {
            let diagnostic = explainer.explain(problem);
            vec![diagnostic.message, diagnostic.primary.message]
        });
    }
    for (&span, &predicate) in &problems.deferring.goals {
        add(span, &|| vec![format!("`{}` is needed here, and is not known to hold", explainer.show(predicate))]);
    }
    for &(span, name) in &explainer.facts.clues.unbound {
        add(span, &|| vec![format!("`{}` is not in scope", explainer.names.symbols.text(name))]);
    }
    messages
}
