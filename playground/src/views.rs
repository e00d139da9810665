//! The answers of the analysis, in the shapes of `web/protocol.ts`.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use serde_json::{Value, json};
use skolem_analysis::compare::{Basis, Comparison, Departure, Row};
use skolem_analysis::core::{self, Notation};
use skolem_analysis::derivation::{self, Extent, Side, View};
use skolem_analysis::editor::{Completions, Hover};
use skolem_analysis::types;
use skolem_driver::Session;
use skolem_driver::report::Place;
use skolem_frontend::diagnostic::Diagnostic;

pub fn place(place: &Place) -> [u32; 4] {
    [place.line, place.column, place.end_line, place.end_column]
}

/// Of two marks on the same bytes, the earlier is the outer.
pub fn marked(text: &str, mut marks: Vec<(usize, usize, Value)>) -> Value {
    marks.sort_by_key(|&(start, end, _)| (start, Reverse(end)));
    json!({ "text": text, "marks": marks })
}

pub fn problems(session: &Session) -> Value {
    let problem = |diagnostic: &Diagnostic| {
        let report = session.sources.report(diagnostic);
        let labels = report.labels.iter().map(|it| json!({ "place": place(&it.place), "message": it.message }));
        let edits = report.edits.iter().map(|it| json!({ "place": place(&it.place), "text": it.text }));
        json!({
            "place": place(&report.place), "severity": report.severity, "code": report.code, "message": report.message,
            "labels": Value::from_iter(labels), "notes": report.notes, "help": report.help,
            "edits": Value::from_iter(edits),
        })
    };
    session.diagnostics.iter().map(problem).collect()
}

pub fn hover(Hover { range, signature, notes, .. }: Hover) -> Value {
    json!({ "start": range.start, "end": range.end, "signature": signature, "notes": notes })
}

pub fn completions(Completions { range, items, .. }: Completions) -> Value {
    let items = items.iter().map(|item| json!({ "label": item.label, "detail": item.ty }));
    json!({ "start": range.start, "items": Value::from_iter(items) })
}

pub fn core(session: &Session, notation: Notation, width: usize) -> Value {
    let document = core::document(session, &core::Options { notation, width, ..core::Options::default() });
    let (mut marks, mut binders) = (Vec::new(), HashMap::new());
    marks
        .extend(document.sources.iter().map(|it| (it.start, it.end, json!({ "place": place(&it.mark.source.place) }))));
    for binder in &document.binders {
        let Some(source) = &binder.mark.source else { continue };
        let mark = binders.entry(binder.mark.id).or_insert(json!({ "place": place(&source.place) }));
        marks.push((binder.start, binder.end, mark.clone()));
    }
    marks.extend(document.coercions.iter().map(|it| (it.start, it.end, json!({ "proves": it.mark.proves }))));
    marks.extend(document.styles.iter().map(|it| (it.start, it.end, json!({ "style": it.mark.style }))));
    marked(&document.text, marks)
}

pub fn types(session: &Session) -> Value {
    let at = |span| session.sources.place(span).as_ref().map(place);
    let declarations = session.summaries.iter().map(|summary| {
        let rows = types::rows(summary, &session.sources).into_iter();
        let rows = rows.map(|row| json!({ "name": row.name, "text": row.text, "place": at(row.span) }));
        json!({ "heading": types::heading(summary), "place": at(summary.span), "rows": Value::from_iter(rows) })
    });
    declarations.collect()
}

/// Of every definition, or of those that fail if any does.
pub fn derivations(session: &Session, patterns_only: bool) -> Vec<Value> {
    let (mut rows, mut wholes) = (Vec::new(), Vec::from_iter(derivation::all(session)));
    if wholes.iter().any(|whole| whole.root.fails) {
        wholes.retain(|whole| whole.root.fails);
    }
    for whole in wholes {
        let shown = whole.view(&View { patterns_only, ..View::default() });
        let mut pending = vec![(&shown.root, 0)];
        while let Some((node, depth)) = pending.pop() {
            let Extent { line, column, end_line, end_column, .. } = node.extent;
            rows.push(json!({
                "depth": depth, "rule": node.rule, "text": node.judgement, "notes": node.notes, "fails": node.fails,
                "failure": node.failure.as_ref().map(|failure| &failure.message),
                "place": (line > 0).then_some([line, column, end_line, end_column]),
            }));
            pending.extend(node.premises.iter().rev().map(|premise| (premise, depth + 1)));
        }
    }
    rows
}

pub fn comparison(comparison: &Comparison) -> Value {
    let dialect = |row: &&Row| json!({ "name": row.dialect, "isReconstructed": row.basis != Basis::Compiler });
    let parting = |row: &Row| {
        let Departure { from, parting } = row.parting.as_ref()?;
        let side = |dialect, side: &Side| json!({ "dialect": dialect, "rule": side.rule, "text": side.judgement, "fails": side.failure.is_some() });
        let sides = [side(from, &parting.sides[0]), side(&row.dialect, &parting.sides[1])];
        Some(json!({ "definition": parting.definition, "place": place(&parting.place), "sides": sides }))
    };
    let group = |rows: &Vec<&Row>| {
        let types = comparison.differing_types_of(rows[0]).map(|it| format!("{} :: {}", it.name, it.ty));
        json!({
            "verdict": rows[0].verdict,
            "dialects": Value::from_iter(rows.iter().map(dialect)),
            "error": rows[0].error.as_ref().map(|it| json!({ "message": it.message, "place": place(&it.place) })),
            "rules": BTreeSet::from_iter(rows.iter().filter_map(|row| row.rule.as_ref())),
            "types": Value::from_iter(types),
            "parting": rows.iter().copied().find_map(parting),
        })
    };
    json!({ "groups": Value::from_iter(comparison.groups().iter().map(group)) })
}
