//! Words for the problems of a module. This reads the outcome of elaboration, and changes nothing.

mod boot;
mod class;
mod clues;
mod coercion;
mod conflict;
mod coverage;
mod custom;
mod data;
mod deferred;
mod derive;
mod doubt;
mod family;
mod foreign;
mod hole;
mod kind;
mod limit;
mod mismatch;
mod missing;
mod primes;
mod rebinding;
mod record;
mod refinement;
mod representation;
mod restriction;
mod term;
mod type_argument;
mod unknown;
mod unsolved;

use std::cell::RefCell;
use std::ops::Deref;

use rustc_hash::FxHashSet;
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::names::Name;
use skolem_frontend::rules::Rules;
use skolem_frontend::span::Span;

use crate::constraint::Scopes;
use crate::context::Context;
use crate::facts::Facts;
use crate::outcome::Outcome;
use crate::print::{Printer, Renaming};
use crate::problem::{Fault, Problem};
use crate::ty::Ty;

pub use deferred::run_time_messages;

struct Explainer<'o, 'a> {
    context: &'o Context<'a>,
    facts: &'o Facts<'a>,
    scopes: &'o Scopes,
    rules: &'a Rules,
    /// Those of the message that is being written.
    renamings: RefCell<Vec<Renaming>>,
}

impl<'a> Deref for Explainer<'_, 'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        self.context
    }
}

/// In source order.
pub fn diagnostics(outcome: &Outcome) -> Vec<Diagnostic> {
    let explainer = Explainer::new(outcome);
    let context = explainer.context;
    // After something unsupported, other errors may be its consequences.
    let is_unsupported = |problem: &Problem| matches!(problem.fault, Fault::Unsupported(_));
    let has_unsupported = context.problems.iter().any(is_unsupported);
    let shown = context.problems.iter().filter(|problem| !has_unsupported || is_unsupported(problem));
    let mut diagnostics: Vec<_> =
        shown.map(|problem| explainer.weigh(problem, explainer.explain_primes(explainer.explain(problem)))).collect();
    // Declarations are read twice, and the instances of one deriving clause fail alike.
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| seen.insert((diagnostic.primary.span, diagnostic.code)));
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    diagnostics
}

/// "no arguments", "1 argument", "2 arguments"
fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

impl<'o, 'a> Explainer<'o, 'a> {
    fn new(Outcome { input, context, scopes, facts, .. }: &'o Outcome<'a>) -> Self {
        Explainer { context, facts, scopes, rules: input.rules, renamings: RefCell::default() }
    }

    fn explain(&self, &Problem { span, ref fault }: &Problem) -> Diagnostic {
        match fault {
            Fault::Kind(fault) => self.kind_fault(span, fault),
            Fault::Term(fault) => self.term_fault(span, fault),
            Fault::Unsolved(unsolved) => self.unsolved(unsolved),
            Fault::Hole(hole) => self.hole(span, hole),
            Fault::TypeHole(hole) => self.type_hole(span, hole),
            Fault::Data(fault) => self.data_fault(span, fault),
            Fault::Class(fault) => self.class_fault(span, fault),
            Fault::Family(fault) => self.family_fault(span, fault),
            Fault::Synonym(fault) => self.synonym_fault(span, fault),
            Fault::Derive(fault) => self.derive_fault(span, fault),
            Fault::Boot(fault) => self.boot_fault(span, *fault),
            Fault::Foreign(fault) => self.foreign_fault(span, *fault),
            Fault::ExtensionOff(extension, form) => self.extension_off(span, *extension, form),
            Fault::Representation(fault) => self.representation_fault(span, fault),
            Fault::Coverage(fault) => self.coverage_fault(span, fault),
            Fault::Doubt(doubt) => self.doubt(span, doubt),
            Fault::Custom(message) => self.custom(span, *message),
            Fault::Limit(limit) => self.limit(span, limit),
            Fault::Unsupported(feature) => limit::unsupported(span, *feature),
        }
    }

    fn printer(&self) -> Printer<'_, 'a> {
        Printer::new(self.context).noting(&self.renamings)
    }

    fn show(&self, ty: Ty) -> String {
        self.printer().show(ty)
    }

    /// Types of one message, whose different variables get different names.
    fn show_all<const COUNT: usize>(&self, types: [Ty; COUNT]) -> [String; COUNT] {
        let mut printer = self.printer();
        types.map(|ty| printer.show(ty))
    }

    /// The types in backquotes, separated by commas.
    fn show_list(&self, types: &[Ty]) -> String {
        let mut printer = self.printer();
        types.iter().map(|&ty| format!("`{}`", printer.show(ty))).collect::<Vec<_>>().join(", ")
    }

    fn declared_at(&self, constructor: Name) -> Span {
        self.env.constructors.get(&constructor).map_or(Span::NONE, |declared| declared.span)
    }
}
