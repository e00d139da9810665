//! What a campaign writes: each finding as a file and a message, and the closing tables.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::json;
use skolem_analysis::table;
use skolem_difftest::{Finding, Input};
use skolem_driver::report::printable;

use super::journal::{Journal, Saved};
use crate::command::{Exit, output};

pub struct Reporter<'a> {
    pub out: &'a Path,
    pub seed: u64,
    /// Those that decide what a program's number means, but for the seed.
    pub options: &'a str,
    pub is_json: bool,
}

pub fn quoted(word: &str) -> String {
    shlex::try_quote(word).map_or_else(|_| word.to_string(), Into::into)
}

pub fn write_whole(file: &Path, text: &str) -> Result<(), Exit> {
    let folder = file.parent().map_or(Ok(()), std::fs::create_dir_all);
    folder
        .and_then(|()| output::replace_file(file, text))
        .map_err(|error| Exit::usage(&format!("cannot write `{}`: {error}", file.display())))
}

impl Reporter<'_> {
    /// A name that no finding in another file of the user's has.
    fn path(&self, Finding { input, variant, failure, .. }: &Finding) -> PathBuf {
        let (oracle, variant) = (
            failure.oracle.name(),
            Some(*variant).filter(|&variant| variant > usize::from(matches!(input, Input::Generated(_)))),
        );
        let variant = variant.map_or(String::new(), |variant| format!("-{variant}"));
        self.out.join(match input {
            Input::Generated(number) => format!("{oracle}-{}-{number}{variant}.hs", self.seed),
            Input::Core(number) => format!("{oracle}-{}-{number}{variant}.fc", self.seed),
            Input::File(path, _) => {
                let stem = path.with_extension("").to_string_lossy().replace(|it: char| !it.is_alphanumeric(), "_");
                let tail: String = stem.chars().skip(stem.chars().count().saturating_sub(50)).collect();
                let extension = path.extension().map_or("hs".into(), |it| it.to_string_lossy());
                format!("{oracle}-{}-{}{variant}.{extension}", self.seed, tail.trim_matches('_'))
            }
        })
    }

    pub fn save(&self, finding: &Finding) -> Result<Saved, Exit> {
        let (Finding { input, variant, failure, text }, saved) = (finding, self.path(finding));
        let (which, origin) = match input {
            Input::Generated(number) => (format!("--from {number} --count 1"), "a generated program".into()),
            Input::Core(number) => (format!("--from {number} --count 1"), "generated Core".into()),
            Input::File(path, _) => (quoted(&path.to_string_lossy()), format!("`{}`", path.display())),
        };
        let replay = format!("skolem fuzz --seed {} {which}{}", self.seed, self.options);
        let (name, claim, detail) = (failure.oracle.name(), failure.oracle.claim(), &failure.detail);
        let near = if *variant > 0 { "a near miss of " } else { "" };
        let heading =
            format!("From {near}{origin}. It fails the oracle `{name}`: {claim}.\nReplay: {replay}\n\n{detail}");
        let comment: String = heading.lines().map(|line| format!("{}\n", format!("-- {line}").trim_end())).collect();
        write_whole(&saved, &(comment + text))?;

        let saved = saved.display().to_string();
        let file =
            if let (Input::File(path, _), 0) = (input, variant) { path.display().to_string() } else { saved.clone() };
        let cause = failure.cause();
        output::print(&if self.is_json {
            let event = json!({
                "event": "finding", "oracle": name, "file": file, "detail": detail, "replay": replay, "cause": cause, "saved": saved,
            });
            format!("{event}\n")
        } else {
            let shrunk = if file == saved { String::new() } else { format!("\n  A small form of it is in {saved}") };
            printable(&format!("{file} fails `{name}`: {claim}\n  {}{shrunk}\n\n", detail.replace('\n', "\n  "))).into()
        })?;
        Ok(Saved { cause, file: saved, lines: text.lines().filter(|line| !line.trim().is_empty()).count() })
    }

    /// `title` heads the table of features. `shows_extent` adds which programs are done.
    pub fn summarise(&self, journal: &Journal, title: &str, shows_extent: bool) -> Result<(), Exit> {
        let (report, faults) = (&journal.report, journal.findings.len() as u64);
        let mut by_cause: BTreeMap<&str, (u64, &Saved)> = BTreeMap::new();
        for finding in &journal.findings {
            let (count, smallest) = by_cause.entry(&finding.cause).or_insert((0, finding));
            (*count, *smallest) = (*count + 1, std::cmp::min_by_key(*smallest, finding, |it| (it.lines, &it.file)));
        }
        let mut causes = Vec::from_iter(by_cause.into_values());
        causes.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
        if self.is_json {
            let causes =
                causes.iter().map(|(count, it)| json!({ "cause": it.cause, "count": count, "smallest": it.file }));
            let summary = json!({
                "event": "end", "programs": report.programs, "faults": faults, "features": report.features,
                "oracles": report.asked, "causes": causes.collect::<Vec<_>>(),
            });
            return output::print(&format!("{summary}\n"));
        }
        let table = |heading: &[&str], rows: Vec<Vec<String>>| match rows.is_empty() {
            true => String::new(),
            false => {
                table::align([heading.iter().map(|cell| cell.to_string()).collect()].into_iter().chain(rows).collect())
                    + "\n"
            }
        };
        let features = report.features.iter().map(|(feature, count)| vec![feature.clone(), count.to_string()]);
        let oracles =
            report.asked.iter().map(|(it, count)| vec![it.name().into(), count.to_string(), it.claim().into()]);
        let extent = journal.extent().filter(|_| shows_extent).map(|(options, done)| vec![options.to_string(), done]);
        let rows = causes.iter().map(|(count, it)| vec![count.to_string(), it.file.clone(), it.cause.clone()]);
        let counted = |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let of_causes =
            if faults > 1 { format!(" of {}", counted(causes.len() as u64, "cause")) } else { String::new() };
        let parts = [
            table(&[title, "programs"], features.collect()),
            table(&["oracle", "runs", "claim"], oracles.collect()),
            table(&["options", "programs done"], extent.collect()),
            table(&["faults", "smallest", "cause"], rows.collect()),
            format!("{}, {}{of_causes}\n", counted(report.programs, "program"), counted(faults, "fault")),
        ];
        output::print(&printable(&parts.concat()))
    }
}
