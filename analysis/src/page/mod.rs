//! One self-contained page with the source beside its Core, derivations and steps.
//!
//! Each pane shows a [`Document`], which the script turns into text nodes. The documents travel in base 64, so nothing
//! that the program contains is ever read as HTML. The page's own markup and script are packed in the same way, since
//! they would otherwise be most of a small program's page.

mod document;
mod pack;

use serde::Serialize;
use skolem_driver::Session;
use skolem_systemf::text::{self, Hide};

use document::{Document, Files};
use pack::{Address, Packs};

/// About what a pane holds, on a screen 1,024 pixels wide.
pub const DEFAULT_WIDTH: usize = 72;

/// What the script knows before it opens a pack.
#[derive(Serialize)]
struct Contents {
    files: Vec<(String, usize)>,
    /// The bits of [`Hide`], which are in the order of the page's switches.
    hidden: u8,
    /// The ids of the panes to start with, unless that depends on the screen.
    view: Option<&'static str>,
    /// By the pane's id: one document, or one for each setting of the switches.
    panes: std::collections::BTreeMap<&'static str, Vec<Address>>,
}

/// The page of an accepted program. `options` say how it starts.
pub fn page(session: &Session, options: &text::Options) -> String {
    let ((files, source), mut packs) = (Files::of(session), Packs::default());
    let modules = Vec::from_iter(session.modules.iter().map(|module| &*module.core));
    let exports = session.exports();
    let core = |hide| {
        let options = text::Options { hide, marks: true, ..options.clone() };
        let printed = text::print_with_equalities(&modules, &session.store, &session.checked, &exports, &options);
        Document::of_core(printed, session, &files).json()
    };
    let settings = || (0..=Hide::all().bits()).map(Hide::from_bits_retain);
    let panes = [("source", vec![packs.add(source.json())]), ("core", packs.add_all(settings().map(core)))];
    assemble(
        &Contents { files: files.starts, hidden: options.hide.bits(), view: Some("core"), panes: panes.into() },
        packs.finish(),
    )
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
