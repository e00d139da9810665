//! Many small modules, each with the verdict that GHC 9.10 gives it.
//!
//! In the files of `tests/verdicts`, a module starts at a line `--- WHAT IT SHOWS: VERDICT`. The
//! verdict is `accepted`, or the code of skolem's first error. A line of `^` marks the place of
//! that error in the line above; a place of several lines is marked to the end of its first.
//! The module header is left out.

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Trial};
use skolem::{Compiler, Place};

fn is_mark(line: &str) -> bool {
    line.trim_start().starts_with('^')
}

/// The code of `lines`, with a mark under `place`. It is ASCII without tabs, so a column is a byte.
fn marked(lines: &[&str], place: Option<Place>) -> String {
    let mut lines: Vec<String> = lines.iter().map(|line| line.to_string()).collect();
    if let Some(place) = place {
        let (line, start) = (place.line as usize, place.column as usize - 1);
        let end = if place.end_line == place.line { place.end_column as usize - 1 } else { lines[line - 1].len() };
        lines.insert(line, " ".repeat(start) + &"^".repeat(end - start));
    }
    lines.join("\n")
}

fn judge(expected: &str, text: &str) -> Result<(), String> {
    let mut lines: Vec<&str> = text.trim_end().lines().collect();
    let pragmas =
        lines.iter().take_while(|line| line.starts_with("{-# LANGUAGE") || line.starts_with("{-# OPTIONS")).count();
    lines.insert(pragmas, "module Case where");
    let code: Vec<&str> = lines.iter().copied().filter(|line| !is_mark(line)).collect();

    let failure = Compiler::new().check("Case.hs", code.join("\n")).err();
    let error = failure.as_ref().and_then(|failure| failure.diagnostics().iter().find(|it| it.is_error()));
    let verdict = error.map_or("accepted", |error| error.code());
    let found = marked(&code, error.map(|error| error.place()));
    if verdict == expected && found == lines.join("\n") {
        return Ok(());
    }
    let errors = failure.as_ref().map(ToString::to_string).unwrap_or_default();
    Err(format!("expected {expected}:\n{}\n\nbut got {verdict}:\n{found}\n\n{errors}", lines.join("\n")))
}

fn main() {
    let mut trials = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/verdicts")).unwrap() {
        let path = entry.unwrap().path();
        let (subject, text) = (path.file_stem().unwrap().display(), fs::read_to_string(&path).unwrap());
        for case in format!("\n{text}").split("\n--- ").skip(1) {
            let (header, module) = case.split_once('\n').unwrap();
            let (title, expected) = header.rsplit_once(": ").unwrap();
            let (expected, module) = (expected.to_string(), module.to_string());
            trials.push(Trial::test(format!("{subject}: {title}"), move || Ok(judge(&expected, &module)?)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
