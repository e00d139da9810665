//! `skolem compare`

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use skolem_analysis::table;
use skolem_driver::report::{Report, printable};
use skolem_driver::{BindingType, Options, Session, Verdict};
use skolem_frontend::rules::{Dialect, Rules};

use super::Exit;
use super::common::Common;
use super::output::{self, Format};

/// Check a program under every dialect, and show the verdicts side by side
#[derive(Args)]
#[command(after_help = "\
With --rule, the dialect that it changes gets one more row.
The exit code is 0 whatever the verdicts are.

Examples:
  skolem compare Main.hs
  skolem compare --dialect ghc8.6 --rule stands-for=rigid Main.hs")]
pub struct Compare {
    /// Haskell (.hs, .lhs), or - for standard input
    file: PathBuf,

    #[command(flatten)]
    common: Common,
}

/// One line of `--format json`.
#[derive(Serialize)]
struct Row {
    dialect: String,
    verdict: &'static str,
    /// The first error that decides the verdict.
    error: Option<Report>,
    /// The `switch=value` that the error follows from.
    rule: Option<String>,
    /// Of the top-level variables, if the program is accepted.
    types: Vec<BindingType>,
}

impl Compare {
    pub fn execute(self) -> Result<(), Exit> {
        let (source, mut workspace) = self.common.open(&self.file)?;
        if source.is_core() {
            return Err(Exit::usage("Core is the same in every dialect; name a Haskell file"));
        }
        let options = Options { keeps_types: true, tries_repairs: false, may_lack_main: true, ..self.common.options() };
        let presets = Dialect::all().map(|dialect| (dialect.name.to_string(), dialect.rules));
        let systems: Vec<(String, Rules)> =
            presets.chain(self.common.changed_dialect().map(|name| (name, options.rules))).collect();
        let (mut rows, mut worst) = (Vec::new(), Verdict::Accepted);
        for (dialect, rules) in systems {
            let options = Options { rules, ..options.clone() };
            let session = skolem_driver::compile(source.clone(), &options, &mut workspace);
            worst = worst.max(session.verdict());
            rows.push(Row::new(dialect, session));
        }
        output::print(&match self.common.output.format {
            Format::Human => printable(&(verdicts(&rows, source.name()) + &differing_types(&rows))).into_owned(),
            Format::Json => {
                rows.iter().map(|row| serde_json::to_string(row).expect("a row is plain data") + "\n").collect()
            }
        })?;
        if worst >= Verdict::Unreadable { Err(worst.into()) } else { Ok(()) }
    }
}

impl Row {
    fn new(dialect: String, session: Session) -> Row {
        let verdict = session.verdict();
        let decides =
            |diagnostic: &&_| verdict != Verdict::Accepted && Verdict::of(std::slice::from_ref(*diagnostic)) == verdict;
        let error = session.diagnostics.iter().filter(decides).min_by_key(|error| error.rule.is_none());
        Row {
            dialect,
            verdict: match verdict {
                Verdict::Accepted => "accepted",
                Verdict::Rejected => "rejected",
                Verdict::Unsupported => "unsupported",
                Verdict::Unreadable => "unreadable",
                Verdict::Fault => "fault",
            },
            rule: error.and_then(|error| error.rule.clone()),
            error: error.map(|error| session.sources.report(error)),
            types: if verdict == Verdict::Accepted { session.types } else { Vec::new() },
        }
    }
}

fn verdicts(rows: &[Row], file: &str) -> String {
    let cells = |row: &Row| {
        let mut cells = vec![row.dialect.clone(), row.verdict.to_string()];
        if let Some(Report { place, message, .. }) = &row.error {
            let elsewhere = if place.file == file { String::new() } else { format!("{}:", place.file) };
            let rule = row.rule.as_ref().map_or(String::new(), |rule| format!(" [{rule}]"));
            cells.extend([format!("{elsewhere}{}:{}", place.line, place.column), format!("{message}{rule}")]);
        }
        cells
    };
    table::align(rows.iter().map(cells).collect())
}

/// For each variable that the accepting dialects give different types, each type with those that give it.
fn differing_types(rows: &[Row]) -> String {
    let accepting: Vec<&Row> = rows.iter().filter(|row| !row.types.is_empty()).collect();
    let mut lines = Vec::new();
    for index in 0..accepting.first().map_or(0, |row| row.types.len()) {
        let mut groups: Vec<(&BindingType, Vec<&str>)> = Vec::new();
        for (row, binding) in accepting.iter().filter_map(|row| Some((row, row.types.get(index)?))) {
            match groups.iter_mut().find(|(other, _)| up_to_renaming(&other.ty) == up_to_renaming(&binding.ty)) {
                Some((_, dialects)) => dialects.push(&row.dialect),
                None => groups.push((binding, vec![&row.dialect])),
            }
        }
        if groups.len() > 1 {
            lines.extend(groups.iter().map(|(it, dialects)| {
                vec![format!("  {} :: {}", it.name, it.ty), format!("in {}", dialects.join(", "))]
            }));
        }
    }
    if lines.is_empty() { String::new() } else { format!("\nThe types differ:\n{}", table::align(lines)) }
}

/// A printed type with its variables numbered in order of first occurrence.
fn up_to_renaming(ty: &str) -> String {
    let is_in_name = |character: char| character.is_alphanumeric() || "_'".contains(character);
    let mut numbers = HashMap::new();
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(|character| !is_in_name(character));
        if word == "forall" || !word.starts_with(|first: char| first.is_lowercase() || first == '_') {
            return piece.to_string();
        }
        let next = numbers.len();
        format!("{}{}", numbers.entry(word.to_string()).or_insert(next), &piece[word.len()..])
    };
    ty.split_inclusive(|character| !is_in_name(character)).map(rename).collect()
}
