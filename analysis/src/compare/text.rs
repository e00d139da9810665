//! Comparisons, worded.

use skolem_driver::report::{Report, printable};

use super::{Basis, Comparison, Row, grouped, is_same_type};
use crate::derivation::{Parting, Side};
use crate::table;

fn names<'a>(rows: impl IntoIterator<Item = &'a Row>) -> String {
    Vec::from_iter(rows.into_iter().map(|row| &*row.dialect)).join(", ")
}

impl Comparison {
    /// All that there is to say of one program, fit for a terminal.
    pub fn text(&self) -> String {
        self.findings() + &bases(&self.rows)
    }

    /// [`Comparison::text`] without the note on the dialects, which [`overview`] gives once for many programs.
    pub fn findings(&self) -> String {
        printable(&(self.verdicts() + &self.differing_types() + &self.partings())).into_owned()
    }

    fn verdicts(&self) -> String {
        let mut lines = Vec::new();
        for group in self.groups() {
            let is_everyone = group.len() == self.rows.len() && group.len() > 2;
            let who = if is_everyone { format!("all {} dialects", group.len()) } else { names(group.iter().copied()) };
            lines.push(vec![group[0].verdict.to_string(), who]);
            if let Some(Report { place, message, .. }) = &group[0].error {
                let elsewhere = if place.file == self.file { String::new() } else { format!("{}:", place.file) };
                let rules = grouped(group.iter().filter_map(|row| row.rule.as_deref()), |one, other| one == other);
                let rules = Vec::from_iter(rules.iter().map(|equal| equal[0])).join(", ");
                let rule = if rules.is_empty() { rules } else { format!(" [{rules}]") };
                lines.push(vec![String::new(), format!("{elsewhere}{}:{}: {message}{rule}", place.line, place.column)]);
            }
        }
        table::align(lines)
    }

    /// For each variable that the accepting dialects give different types, each type with those that give it.
    fn differing_types(&self) -> String {
        let accepting: Vec<&Row> = self.rows.iter().filter(|row| !row.types.is_empty()).collect();
        let mut lines = Vec::new();
        for index in 0..accepting.first().map_or(0, |row| row.types.len()) {
            let typed = accepting.iter().filter_map(|&row| Some((row, row.types.get(index)?)));
            let groups = grouped(typed, |(_, one), (_, other)| is_same_type(one, other));
            lines.extend(groups.iter().filter(|_| groups.len() > 1).map(|group| {
                let (binding, rows) = (group[0].1, group.iter().map(|&(row, _)| row));
                vec![format!("  {} :: {}", binding.name, binding.ty), format!("in {}", names(rows))]
            }));
        }
        if lines.is_empty() { String::new() } else { format!("\nThe types differ:\n{}", table::align(lines)) }
    }

    /// A paragraph for each place, with each rule that is applied there and the dialects that apply it.
    fn partings(&self) -> String {
        let departures = self.rows.iter().filter_map(|row| Some((&*row.dialect, row.parting.as_ref()?)));
        let mut text = String::new();
        for group in grouped(departures, |(_, one), (_, other)| one.parting.place == other.parting.place) {
            let Parting { definition, place, .. } = &group[0].1.parting;
            text += &format!("\nThe derivations of `{definition}` part at {}:{}:\n", place.line, place.column);
            let standard = group.iter().map(|(_, it)| (&*it.from, side(&it.parting.sides[0])));
            let own = group.iter().map(|&(dialect, it)| (dialect, side(&it.parting.sides[1])));
            for alike in grouped(standard.chain(own), |(_, one), (_, other)| one == other) {
                let mut dialects = Vec::from_iter(alike.iter().map(|&(dialect, _)| dialect));
                dialects.dedup();
                text += &format!("  in {}\n{}", dialects.join(", "), alike[0].1);
            }
        }
        text
    }
}

fn side(Side { rule, judgement, notes, failure }: &Side) -> String {
    let conclusion = if failure.is_some() { format!("✗ {judgement}") } else { judgement.clone() };
    let notes = notes.iter().map(|note| vec![String::new(), note.clone()]);
    let lines = table::align(std::iter::once(vec![rule.to_string(), conclusion]).chain(notes).collect());
    lines.lines().map(|line| format!("    {line}\n")).collect()
}

/// A table of programs that were compared under the same systems. Those that give the same verdict on every program
/// share a column.
pub fn overview(comparisons: &[Comparison]) -> String {
    let Some(Comparison { rows, .. }) = comparisons.first() else { return String::new() };
    let always_agree = |&one: &usize, &other: &usize| {
        comparisons.iter().all(|comparison| comparison.rows[one].verdict == comparison.rows[other].verdict)
    };
    let columns = grouped(0..rows.len(), always_agree);
    let heading = |line: usize| {
        let name = |column: &Vec<usize>| column.get(line).map_or(String::new(), |&index| rows[index].dialect.clone());
        std::iter::once(String::new()).chain(columns.iter().map(name)).collect()
    };
    let verdicts = |comparison: &Comparison| {
        let cell = |column: &Vec<usize>| match comparison.rows[column[0]].verdict {
            "accepted" => "yes".to_string(),
            "rejected" => "no".to_string(),
            other => other.to_string(),
        };
        std::iter::once(printable(&comparison.file).into_owned()).chain(columns.iter().map(cell)).collect()
    };
    let headings = (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(heading);
    let table = table::align(headings.chain(comparisons.iter().map(verdicts)).collect());
    format!("Accepted? Dialects with the same verdict on every file share a column.\n{table}{}", bases(rows))
}

fn bases(rows: &[Row]) -> String {
    let line = |(basis, what): (Basis, &str)| {
        let dialects = names(rows.iter().filter(|row| row.basis == basis));
        (!dialects.is_empty()).then(|| vec![format!("  {what}"), dialects])
    };
    let sorts = [(Basis::Reconstruction, "old compilers"), (Basis::Design, "designs on paper")];
    let lines = table::align(sorts.into_iter().filter_map(line).collect());
    if lines.is_empty() { lines } else { format!("\nReconstructed from documents:\n{lines}") }
}
