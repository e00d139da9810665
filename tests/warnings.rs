//! The modules in `tests/warnings` are checked under `-Wall`.
//!
//! A line that ends in `-- warns CODE…` must get these warnings, and no other line any. `scripts/compare-warnings`
//! confirms the marks with GHC.

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use common::{SKOLEM, answer, command};
use serde_json::Value;
use tempfile::TempDir;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/warnings")
}

/// Each with its text.
fn modules() -> Vec<(String, String)> {
    let read = |path: PathBuf| (path.file_name().unwrap().display().to_string(), fs::read_to_string(&path).unwrap());
    let mut modules: Vec<_> = fs::read_dir(folder()).unwrap().map(|entry| read(entry.unwrap().path())).collect();
    modules.sort();
    modules
}

/// Those in the file itself, which must be accepted.
fn warnings(folder: &Path, file: &str) -> Vec<Value> {
    let answer = answer(command(SKOLEM, folder, &["check", "-Wall", "--format", "json", file]), "");
    assert_eq!(answer.code, 0, "{file}: {}{}", answer.stdout, answer.stderr);
    let all = answer.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|warning| warning["file"] == file).collect()
}

fn number(value: &Value, field: &str) -> usize {
    value[field].as_u64().unwrap() as usize
}

#[test]
fn the_marked_lines_and_no_others_are_warned_about() {
    let mut wrong = Vec::new();
    for (file, text) in modules() {
        let marks = text.lines().zip(1..).filter_map(|(text, line)| Some((line, text.split_once(" -- warns ")?.1)));
        let marked: BTreeSet<_> = marks.flat_map(|(line, codes)| codes.split(' ').map(move |it| (line, it))).collect();
        let warnings = warnings(&folder(), &file);
        let found = BTreeSet::from_iter(warnings.iter().map(|it| (number(it, "line"), it["code"].as_str().unwrap())));
        wrong.extend(marked.difference(&found).map(|(line, code)| format!("{file}:{line} lacks {code}")));
        wrong.extend(found.difference(&marked).map(|(line, code)| format!("{file}:{line} has {code}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The line of an edit is ASCII without tabs, so a column is a byte.
fn apply(mut text: String, edit: &Value) -> String {
    let offset = |line, column| {
        text.split_inclusive('\n').take(number(edit, line) - 1).map(str::len).sum::<usize>() + number(edit, column) - 1
    };
    text.replace_range(offset("line", "column")..offset("end_line", "end_column"), edit["text"].as_str().unwrap());
    text
}

#[test]
fn the_edits_remove_their_warnings_and_bring_no_error() {
    let (copy, mut codes) = (TempDir::new().unwrap(), BTreeSet::new());
    modules().into_iter().for_each(|(file, text)| fs::write(copy.path().join(file), text).unwrap());
    for (file, text) in modules() {
        let before = warnings(copy.path(), &file);
        let mended: Vec<_> = before.iter().filter(|warning| warning["edits"].is_array()).collect();
        let mut edits: Vec<_> = mended.iter().flat_map(|warning| warning["edits"].as_array().unwrap()).collect();
        edits.sort_by_key(|edit| (number(edit, "line"), number(edit, "column")));
        fs::write(copy.path().join(&file), edits.into_iter().rev().fold(text, apply)).unwrap();
        assert_eq!(warnings(copy.path(), &file).len(), before.len() - mended.len(), "{file}");
        codes.extend(mended.iter().map(|warning| warning["code"].as_str().unwrap().to_string()));
    }
    let expected = "missing-pattern-synonym-signatures missing-signatures type-equality-requires-operators \
                    unused-imports unused-local-binds unused-matches unused-type-patterns";
    assert_eq!(Vec::from_iter(codes).join(" "), expected);
}

#[test]
fn each_warning_has_its_words() {
    let mut page = String::new();
    for (file, _) in modules() {
        for warning in warnings(&folder(), &file) {
            let (line, column) = (number(&warning, "line"), number(&warning, "column"));
            let labels = warning["labels"].as_array().unwrap().iter().map(|label| &label["message"]);
            let parts = [&warning["message"]].into_iter().chain(labels).chain(warning["notes"].as_array().unwrap());
            let parts = parts.chain([&warning["help"]]).filter_map(Value::as_str).filter(|part| !part.is_empty());
            page += &format!("{file}:{line}:{column}: {}\n", Vec::from_iter(parts).join(" | "));
        }
    }
    insta::assert_snapshot!(page);
}
