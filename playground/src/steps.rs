//! The steps of `main` or of an expression, in the shape of `web/protocol.ts`.

use std::io::Cursor;

use serde::Deserialize;
use serde_json::{Value, json};
use skolem_analysis::core::Hide;
use skolem_analysis::steps::{self, Start, Term, Trace};
use skolem_backend_eval::MemoryHost;
use skolem_driver::{Options, Session};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;

use crate::run::MAX_HEAP;
use crate::views::{marked, place};

/// They are worked out again after each edit.
const MOST_STEPS: usize = 300;
const MOST_REDUCTIONS: u64 = 200_000;

#[derive(Deserialize)]
pub struct Wanted {
    expression: String,
    input: String,
    types: bool,
    coercions: bool,
    width: usize,
}

pub fn answer(mut session: Session, options: &Options, wanted: Wanted) -> Result<Value, String> {
    let start = match wanted.expression.trim() {
        "" => Start::Main,
        text => {
            session.diagnostics.clear();
            let name = session.expression(Source::decode("expression", text.into()), options);
            Start::Expression(name.ok_or_else(|| crate::drawn(&session))?)
        }
    };
    let mut hide = Hide::all();
    hide.set(Hide::TYPES, !wanted.types);
    hide.set(Hide::COERCIONS, !wanted.coercions);
    let (limit, work, max_heap) = (MOST_STEPS, MOST_REDUCTIONS, MAX_HEAP);
    let options = steps::Options { hide, width: wanted.width, limit, work, max_heap, ..steps::Options::default() };
    let mut host = MemoryHost { input: Cursor::new(wanted.input.into_bytes()), ..MemoryHost::default() };
    let Trace { steps, end } = steps::trace(&session, start, &options, &mut host)?;
    let rows = steps.iter().map(|step| {
        let span = step.source.as_ref().map(|it| Span { file: it.id, start: it.start, end: it.end });
        let source = span.and_then(|span| session.sources.place(span)).filter(|it| it.file == crate::FILE);
        let (source, output) = (source.as_ref().map(place), step.output.clone() + &step.errors);
        json!({ "term": term(&step.term), "reason": step.reason, "place": source, "output": output })
    });
    let last =
        json!({ "term": term(&end.term), "reason": end.message, "place": null, "output": end.output + &end.errors });
    Ok(rows.chain([last]).collect())
}

fn term(term: &Term) -> Value {
    let redex = term.redex.map(|[start, end]| (start, end, json!({ "style": "redex" })));
    let name = |style| json!({ "style": format!("{style:?}").to_lowercase() });
    let styles = term.styles.iter().map(|(range, style)| (range.start, range.end, name(style)));
    marked(&term.text, redex.into_iter().chain(styles).collect())
}
