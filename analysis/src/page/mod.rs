//! One self-contained page with the source beside its Core, derivations and steps.
//!
//! Each pane shows a [`Document`], which the script turns into text nodes. The documents travel in base 64, so nothing
//! that the program contains is ever read as HTML. The page's own markup and script are packed in the same way, since
//! they would otherwise be most of a small program's page.

mod derivations;
mod document;
mod evaluation;
mod pack;

use std::collections::BTreeMap;

use serde::Serialize;
use skolem_driver::Session;

use crate::core::{self, Hide, Notation, Options};
use document::{Document, Files};
use pack::{Address, Packs};

/// About what a pane holds, on a screen 1,024 pixels wide or with three panes on a wider one.
pub const DEFAULT_WIDTH: usize = 64;

/// How many times as large as the source and its exact Core the page may be. Steps and derivations are cut to fit.
const LARGEST_RATIO: usize = 20;
/// The bytes that each of those two gets even if the program is too small to pay for them.
const LEAST_SHARE: usize = 800;
/// What the addresses of the last two panes, and the start of a pack, may add after the room has been measured.
const MARGIN: usize = 100;

/// What the script knows before it opens a pack.
#[derive(Serialize)]
struct Contents {
    files: Vec<(String, usize)>,
    /// The bits of [`Hide`], which are in the order of the page's switches.
    hidden: u8,
    /// The ids of the panes to start with, unless that depends on the screen.
    view: Option<&'static str>,
    /// By the pane's id: one document, or one for each setting of the switches.
    panes: BTreeMap<&'static str, Vec<Address>>,
}

/// The page of an accepted program. `options` say how it starts. It has derivations if the session recorded them.
///
/// `unsimplified` is the session before [`Session::simplify`], whose steps follow the equations as they were written.
pub fn page(session: &Session, unsimplified: &Session, options: &Options) -> String {
    let ((files, source), mut packs) = (Files::of(session), Packs::default());
    let mut contents = Contents {
        files: files.starts.clone(),
        hidden: options.hide.bits(),
        view: (options.notation == Notation::Paper).then_some("paper"),
        panes: BTreeMap::from([("source", vec![packs.add(source.json())])]),
    };
    let mut program_size = source.size();
    for (pane, notation) in [("core", Notation::Exact), ("paper", Notation::Paper)] {
        let document = |hide: Hide| {
            let printed = core::print_with_equalities(session, &Options { hide, notation, ..options.clone() });
            if hide.is_empty() && notation == Notation::Exact {
                // Each run of blanks counts once, so that the size holds at any width.
                program_size += printed.text.split_whitespace().map(|word| word.len() + 1).sum::<usize>();
            }
            Document::of_core(printed, session, &files).json()
        };
        contents.panes.insert(pane, packs.add_all((0..=Hide::all().bits()).map(Hide::from_bits_retain).map(document)));
    }
    let spent = assemble(&contents, Vec::new()).len() + packs.size() + MARGIN;
    let room = (LARGEST_RATIO * program_size).saturating_sub(spent).max(2 * LEAST_SHARE);
    let derivations = derivations::document(session, options, &files);
    let steps = evaluation::document(unsimplified, options, &files);
    // Each has half of the room, and what the other leaves.
    let (mut derivation_json, derivation_size) = fitted(&derivations, room, derivations::REST);
    let (steps_json, steps_size) = fitted(&steps, room - derivation_size.min(room / 2), evaluation::REST);
    if derivation_size + steps_size > room {
        derivation_json = fitted(&derivations, room - steps_size, derivations::REST).0;
    }
    for (pane, document, json) in [("derivation", derivations, derivation_json), ("steps", steps, steps_json)] {
        contents.panes.extend((document.size() > 0).then(|| (pane, vec![packs.add(json)])));
    }
    assemble(&contents, packs.finish())
}

/// The JSON of as much of a document as takes at most `room` bytes of the page, and how many it takes.
fn fitted(whole: &Document, room: usize, rest: &str) -> (String, usize) {
    let (mut json, mut kept) = (whole.json(), whole.size());
    loop {
        let size = pack::packed(&json).len();
        if size <= room || kept == 0 {
            return (json, size);
        }
        kept = (kept as f64 * (room as f64 / size as f64).min(0.9)) as usize;
        json = whole.shortened(kept, rest).json();
    }
}

fn assemble(contents: &Contents, packs: Vec<String>) -> String {
    let markup = format!("<style>{}</style>{}", compact(include_str!("page.css")), compact(include_str!("body.html")));
    let script = compact(&[include_str!("pane.js"), include_str!("page.js")].concat());
    let frame = serde_json::to_string(&(markup, script, contents)).expect("it is plain data");
    let packs = [pack::packed(&frame)].into_iter().chain(packs);
    compact(include_str!("page.html")).replace("PACKS", &Vec::from_iter(packs).join(" "))
}

/// Without indentation, and without the lines that are comments.
fn compact(code: &str) -> String {
    let is_code = |line: &&str| !line.is_empty() && !["/*", "* ", "*/", "//"].iter().any(|it| line.starts_with(it));
    Vec::from_iter(code.lines().map(str::trim).filter(is_code)).join("\n")
}
