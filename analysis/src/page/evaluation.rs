//! The pane of steps: the start of the evaluation of `main`, and of the program's constants.
//!
//! The program has an empty standard input and no files, and what it writes appears only among the steps.

use std::ops::Range;

use skolem_backend_eval::MemoryHost;
use skolem_driver::Session;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Binding, TypeNode, quote};

use super::document::{Document, Files, Look};
use crate::core::Options;
use crate::steps::{self, Start, Term, Trace};

const MOST_ENTRIES: usize = 8;
const MOST_STEPS: usize = 200;
/// Of each entry. One step may be a library operation that never ends.
const MOST_REDUCTIONS: u64 = 50_000;
const LARGEST_HEAP: u64 = 64 << 20;
const LARGEST_INTEGER_BITS: u64 = 1 << 14;

pub const REST: &str = "The page has no room for more. `skolem step --view whole FILE` goes on.";

pub fn document(session: &Session, options: &Options, files: &Files) -> Document {
    let limits = steps::Options {
        ascii: options.ascii,
        width: options.width,
        limit: MOST_STEPS,
        work: MOST_REDUCTIONS,
        max_heap: LARGEST_HEAP,
        largest_integer: LARGEST_INTEGER_BITS,
        ..Default::default()
    };
    let mut document = Document::default();
    for name in entries(session, options) {
        let start = if name == "main" && session.main().is_some() { Start::Main } else { Start::Binding(name) };
        if let Ok(trace) = steps::trace(session, start, &limits, &mut MemoryHost::default()) {
            document.heading(name);
            write(&mut document, &trace, files, options.ascii);
        }
    }
    document
}

/// The last module's bindings that take no argument, with `main` first.
fn entries<'s>(session: &'s Session, options: &Options) -> Vec<&'s str> {
    let (names, types) = (&session.store.names, &session.store.types);
    let is_entry = |binding: &&Binding| {
        let is_function = matches!(types.node(binding.ty), TypeNode::Fun(..) | TypeNode::Forall { .. });
        !is_function && !binding.is_instance && options.only.as_ref().is_none_or(|only| only.contains(&binding.name))
    };
    let bindings = session.modules.last().into_iter().flat_map(|module| &module.core.bindings).filter(is_entry);
    let spelled = bindings.map(|binding| names.text(names.qualified(binding.name).text));
    let mut entries = Vec::from_iter(spelled.filter(|name| !name.starts_with('$')));
    entries.sort_by_key(|&name| name != "main");
    entries.truncate(MOST_ENTRIES);
    entries
}

fn write(document: &mut Document, Trace { steps, end }: &Trace, files: &Files, ascii: bool) {
    let writings = |document: &mut Document, output: &str, errors: &str| {
        for (label, text) in [("output", output), ("error output", errors)].into_iter().filter(|it| !it.1.is_empty()) {
            document.write("    ", None);
            document.write(&format!("{label}: "), Some(Look::Comment));
            document.write(&quote(text.chars().map(u32::from), '"', ascii), Some(Look::Literal));
            document.write("\n", None);
        }
    };
    for step in steps {
        let span = step.source.as_ref().map_or(Span::NONE, |it| Span { file: it.id, start: it.start, end: it.end });
        term(document, &step.term, files, span);
        document.link(files, span, |document| {
            let sign = if step.is_equality() { "=" } else { "→" };
            document.write(sign, Some(Look::Rule));
            document.prose(&format!(" step {}: {}", step.number, step.reason));
        });
        writings(document, &step.output, &step.errors);
        document.allow_cut();
    }
    term(document, &end.term, files, Span::NONE);
    writings(document, &end.output, &end.errors);
    document.prose(&end.summary());
    document.allow_cut();
}

/// Its redex is linked to `span`.
fn term(document: &mut Document, term: &Term, files: &Files, span: Span) {
    let write = |document: &mut Document, part: Range<usize>, look: Option<Look>| {
        let inside = term.styles.iter().filter(|(range, _)| part.contains(&range.start));
        let moved = |range: &Range<usize>| range.start - part.start..range.end.min(part.end) - part.start;
        let styles = inside.map(|(range, style)| (moved(range), Look::from(*style)));
        document.write_styled(&term.text[part.clone()], styles.chain(look.map(|look| (0..part.len(), look))));
    };
    let [start, end] = term.redex.unwrap_or_default();
    write(document, 0..start, None);
    if start < end {
        document.link(files, span, |document| write(document, start..end, Some(Look::Redex)));
    }
    write(document, end..term.text.len(), None);
    document.write("\n", None);
}
