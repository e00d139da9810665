//! One program under many dialects: the verdicts, which dialects agree, and where the others part.

mod basis;
mod parting;
mod text;

use std::collections::HashMap;

use serde::Serialize;
use skolem_driver::report::Report;
use skolem_driver::{BindingType, Loader, Options, Session, Verdict};
use skolem_frontend::rules::{Dialect, Rules};
use skolem_frontend::source::Source;

pub use basis::Basis;
pub use parting::Departure;
pub use text::overview;

/// A dialect, or one with some switches changed.
#[derive(Clone)]
pub struct System {
    /// As in `ghc8.6` or `ghc8.6+stands-for=rigid`.
    pub name: String,
    pub rules: Rules,
}

impl From<&Dialect> for System {
    fn from(dialect: &Dialect) -> System {
        System { name: dialect.name.to_string(), rules: dialect.rules }
    }
}

impl System {
    /// Every dialect, oldest first.
    pub fn presets() -> Vec<System> {
        Dialect::all().map(System::from).collect()
    }
}

#[derive(Serialize)]
pub struct Comparison {
    pub file: String,
    /// One for each system, in their order.
    pub rows: Vec<Row>,
    /// The gravest verdict of any row.
    #[serde(skip)]
    pub worst: Verdict,
}

/// One line of `--format json`.
#[derive(Serialize)]
pub struct Row {
    pub dialect: String,
    pub verdict: &'static str,
    /// The first error that decides the verdict.
    pub error: Option<Report>,
    /// The `switch=value` that the error follows from.
    pub rule: Option<String>,
    /// Of the top-level variables, if the program is accepted.
    pub types: Vec<BindingType>,
    pub file: String,
    /// Rows that agree have the same number. The groups are counted from 0, in the order of their first rows.
    pub group: usize,
    pub basis: Basis,
    pub parting: Option<Departure>,
}

/// Checks a Haskell program under each of `systems`. Their derivations are held against that under `options.rules`.
pub fn compare(source: &Source, options: &Options, systems: &[System], loader: &mut dyn Loader) -> Comparison {
    let library = skolem_driver::library();
    let options = Options { keeps_types: true, tries_repairs: false, may_lack_main: true, ..options.clone() };
    compare_by(source.name(), (systems, options.rules), |system, derives| {
        let mut session = library.clone();
        session.compile(source.clone(), &Options { rules: system.rules, derives, ..options.clone() }, loader);
        session
    })
}

/// Like [`compare`], for whatever `compile` makes a session of. That is told whether to record derivations.
pub(crate) fn compare_by(
    file: &str,
    (systems, preferred): (&[System], Rules),
    mut compile: impl FnMut(&System, bool) -> Session,
) -> Comparison {
    let (mut rows, mut worst, mut groups) = (Vec::<Row>::new(), Verdict::Accepted, 0..);
    for system in systems {
        let session = compile(system, false);
        worst = worst.max(session.verdict());
        let row = Row::new(&system.name, file, &session);
        let group = rows.iter().find(|earlier| earlier.agrees_with(&row)).map(|earlier| earlier.group);
        rows.push(Row { group: group.or_else(|| groups.next()).unwrap_or_default(), ..row });
    }
    let preferred = systems.iter().rposition(|system| system.rules == preferred);
    parting::add(&mut rows, preferred, |index| compile(&systems[index], true));
    Comparison { file: file.to_string(), rows, worst }
}

impl Comparison {
    /// The rows that agree, together. Those that accept the program come first.
    pub fn groups(&self) -> Vec<Vec<&Row>> {
        let mut groups = grouped(&self.rows, |row, other| row.group == other.group);
        groups.sort_by_key(|group| group[0].error.is_some());
        groups
    }

    /// The variables to which another row gives another type.
    pub fn differing_types_of<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r BindingType> {
        let others = |index| self.rows.iter().filter_map(move |other| other.types.get(index));
        let differs = move |&(index, own): &(usize, _)| others(index).any(|other| !is_same_type(own, other));
        row.types.iter().enumerate().filter(differs).map(|(_, own)| own)
    }
}

impl Row {
    fn new(dialect: &str, file: &str, session: &Session) -> Row {
        let verdict = session.verdict();
        let decides =
            |diagnostic: &&_| verdict != Verdict::Accepted && Verdict::of(std::slice::from_ref(*diagnostic)) == verdict;
        let error = session.diagnostics.iter().filter(decides).min_by_key(|error| error.rule.is_none());
        Row {
            dialect: dialect.to_string(),
            verdict: match verdict {
                Verdict::Accepted => "accepted",
                Verdict::Rejected => "rejected",
                Verdict::Unsupported => "unsupported",
                Verdict::Unreadable => "unreadable",
                Verdict::Fault => "fault",
            },
            rule: error.and_then(|error| error.rule.clone()),
            error: error.map(|error| session.sources.report(error)),
            types: if verdict == Verdict::Accepted { session.types.clone() } else { Vec::new() },
            file: file.to_string(),
            group: 0,
            basis: Basis::of(dialect),
            parting: None,
        }
    }

    /// Both accept with the same types, or both refuse at the same place in the same words.
    fn agrees_with(&self, other: &Row) -> bool {
        let [refusal, other_refusal] =
            [self, other].map(|row| (row.verdict, row.error.as_ref().map(|it| (&it.place, &it.message))));
        refusal == other_refusal
            && self.types.len() == other.types.len()
            && self.types.iter().zip(&other.types).all(|(one, other)| is_same_type(one, other))
    }
}

/// The classes of an equivalence, in the order of their first members.
fn grouped<T>(items: impl IntoIterator<Item = T>, agree: impl Fn(&T, &T) -> bool) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| agree(&group[0], &item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}

fn is_same_type(one: &BindingType, other: &BindingType) -> bool {
    one.ty == other.ty || up_to_renaming(&one.ty) == up_to_renaming(&other.ty)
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
