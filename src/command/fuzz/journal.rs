//! What campaigns have done and found, as a file from which one can be resumed and with which several can be merged.

use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};
use skolem_difftest::Report;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Journal {
    format: u32,
    parts: Vec<Part>,
    #[serde(flatten)]
    pub report: Report,
    pub findings: Vec<Saved>,
}

/// The programs that are done under one set of options.
#[derive(Serialize, Deserialize)]
struct Part {
    options: String,
    /// In order, and apart.
    done: Vec<Range<u64>>,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    pub cause: String,
    pub file: String,
    pub lines: usize,
}

impl Default for Journal {
    fn default() -> Self {
        Journal { format: FORMAT, parts: Vec::new(), report: Report::default(), findings: Vec::new() }
    }
}

impl Journal {
    pub fn read(path: &Path) -> Result<Journal, String> {
        let bytes =
            std::fs::read(path).map_err(|error| format!("cannot read `{}`: {}", path.display(), error.kind()))?;
        let refuse = |reason: String| format!("`{}` is not a journal of `skolem fuzz`: {reason}", path.display());
        let mut journal: Journal = serde_json::from_slice(&bytes).map_err(|error| refuse(error.to_string()))?;
        if journal.format != FORMAT {
            return Err(refuse(format!("its format is {}, and this skolem reads {FORMAT}", journal.format)));
        }
        let parts = std::mem::take(&mut journal.parts);
        journal.add_parts(parts).map_err(refuse).map(|()| journal)
    }

    /// The numbers of the range that are not done.
    pub fn left(&self, options: &str, wanted: Range<u64>) -> Vec<Range<u64>> {
        let done = self.parts.iter().filter(|part| part.options == options).flat_map(|part| &part.done);
        let (mut start, mut left) = (wanted.start, Vec::new());
        for range in done.cloned().chain(std::iter::once(wanted.end..wanted.end)) {
            left.extend(Some(start..range.start.min(wanted.end)).filter(|gap| !gap.is_empty()));
            start = start.max(range.end);
        }
        left
    }

    /// Fails if a program is there already, as it would count twice.
    pub fn mark_done(&mut self, options: &str, range: Range<u64>) -> Result<(), String> {
        if self.left(options, range.clone()) != [range.clone()] {
            return Err(format!("programs from {} to {} of `{options}` are there twice", range.start, range.end));
        }
        let position = self.parts.iter().position(|part| part.options == options).unwrap_or_else(|| {
            self.parts.push(Part { options: options.into(), done: Vec::new() });
            self.parts.len() - 1
        });
        let done = &mut self.parts[position].done;
        done.insert(done.partition_point(|earlier| earlier.start < range.start), range);
        done.dedup_by(|later, earlier| (earlier.end == later.start).then(|| earlier.end = later.end).is_some());
        Ok(())
    }

    fn add_parts(&mut self, parts: Vec<Part>) -> Result<(), String> {
        let mut ranges = parts.iter().flat_map(|part| part.done.iter().map(|range| (&part.options, range.clone())));
        ranges.try_for_each(|(options, range)| self.mark_done(options, range))
    }

    pub fn merge(&mut self, other: Journal) -> Result<(), String> {
        self.add_parts(other.parts)?;
        self.report.add(other.report);
        self.findings.extend(other.findings);
        Ok(())
    }

    /// For each set of options, the programs that are done, as in `0-999, 2000-2999`.
    pub fn extent(&self) -> impl Iterator<Item = (&str, String)> {
        let words = |range: &Range<u64>| format!("{}-{}", range.start, range.end - 1);
        self.parts.iter().map(move |part| (&*part.options, part.done.iter().map(words).collect::<Vec<_>>().join(", ")))
    }
}
