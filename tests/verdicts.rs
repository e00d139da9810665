//! Many small modules, each with the verdict that GHC 9.10 gives it.
//!
//! In the files of `tests/verdicts`, a module starts at a line `--- WHAT IT SHOWS: VERDICT`. The
//! verdict is `accepted`, or the code of skolem's first error. The module header is left out.

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Trial};
use skolem::Compiler;

fn judge(expected: &str, text: &str) -> Result<(), String> {
    let (pragmas, body): (Vec<_>, Vec<_>) = text.lines().partition(|line| line.starts_with("{-# LANGUAGE"));
    let source = format!("{}\nmodule Case where\n{}\n", pragmas.join("\n"), body.join("\n"));
    match Compiler::new().check("Case.hs", source) {
        Ok(_) if expected == "accepted" => Ok(()),
        Ok(_) => Err(format!("expected {expected}, but it is accepted")),
        Err(failure) if failure.diagnostics().first().is_some_and(|first| first.code() == expected) => Ok(()),
        Err(failure) => Err(format!("expected {expected}, but got\n{failure}")),
    }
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
