//! Diagnostics with their places as offsets.

use serde::Serialize;
use skolem_driver::Sources;
use skolem_driver::report::Report;
use skolem_frontend::diagnostic::{Diagnostic, Label};

use super::{Change, Location};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Problem {
    pub location: Location,
    pub is_error: bool,
    pub code: &'static str,
    /// Its headline, and then a line for what is said at its place, for each note and for the help.
    pub message: String,
    /// The other places involved.
    pub related: Vec<(Location, String)>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Fix {
    pub title: String,
    pub changes: Vec<Change>,
}

impl Problem {
    /// One that has no place in a file of the user's gets the `fallback`.
    pub fn new(diagnostic: &Diagnostic, sources: &Sources, fallback: Option<&Location>) -> Option<Problem> {
        let location = Location::of(diagnostic.primary.span, sources).or_else(|| fallback.cloned())?;
        let Report { code, message, notes, help, .. } = sources.report(diagnostic);
        let here = Some(diagnostic.primary.message.clone()).filter(|here| !here.is_empty());
        let lines =
            [message.clone()].into_iter().chain(here).chain(notes).chain(help.iter().map(|it| format!("help: {it}")));
        let related = |label: &Label| Some((Location::of(label.span, sources)?, label.message.clone()));
        let change = |(span, text)| Some(Change { location: Location::of(span, sources)?, text });
        let changes = sources.changes(diagnostic).and_then(|it| it.into_iter().map(change).collect::<Option<Vec<_>>>());
        Some(Problem {
            location,
            is_error: diagnostic.is_error(),
            code,
            message: Vec::from_iter(lines).join("\n"),
            related: diagnostic.labels.iter().filter_map(related).collect(),
            fix: changes
                .filter(|it| !it.is_empty())
                .map(|changes| Fix { title: title(&help.unwrap_or(message)), changes }),
        })
    }
}

/// A help as an entry of a menu.
fn title(help: &str) -> String {
    let mut title = Vec::from_iter(help.split_whitespace()).join(" ");
    title.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    title
}
