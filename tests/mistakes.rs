//! Everyday mistakes, each made in a working program.
//!
//! In the files of `tests/mistakes`, `«right¦wrong¦also wrong»` marks a place with what can be written there by mistake.
//! Each mistake is made alone. Its first error must mark the mistake's line, and an edit must mend the program. The
//! snapshots have all that is printed.

mod common;

use std::ops::Range;

use common::{Answer, SKOLEM, answer, command};
use serde_json::Value;

/// A missing import, and one that is right in itself. The error marks the use that shows each up.
const SHOWN_BY_A_USE: &[&str] = &["", "import Data.Map qualified"];

fn check(program: &str, flags: &[&str]) -> Answer {
    answer(command(SKOLEM, ".", &[&["check", "-w", "-"], flags].concat()), program)
}

/// The program with the `wrong`th choice at one place, and the lines of that place. Choice 0 is right.
fn variant(cases: &str, place: usize, wrong: usize) -> Option<(String, Range<u64>)> {
    let (mut text, mut lines) = (String::new(), None);
    for (index, part) in cases.split(['«', '»']).enumerate() {
        if index == 2 * place + 1 {
            let line = text.matches('\n').count() as u64 + 1;
            lines = Some(line..line + 1);
        }
        text += part.split('¦').nth(if index == 2 * place + 1 { wrong } else { 0 })?;
    }
    Some((text, lines?))
}

fn offset(text: &str, line: &Value, column: &Value) -> usize {
    let before: usize = text.split_inclusive('\n').take(line.as_u64().unwrap() as usize - 1).map(str::len).sum();
    before + column.as_u64().unwrap() as usize - 1
}

fn edited(program: &str, edits: &[Value]) -> String {
    let range =
        |it: &Value| offset(program, &it["line"], &it["column"])..offset(program, &it["end_line"], &it["end_column"]);
    let mut text = program.to_string();
    edits.iter().rev().for_each(|edit| text.replace_range(range(edit), edit["text"].as_str().unwrap()));
    text
}

fn try_all(name: &str) {
    let cases = std::fs::read_to_string(format!("{}/tests/mistakes/{name}.cases", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert_eq!(check(&variant(&cases, 0, 0).unwrap().0, &[]).stderr, "");
    let (mut printed, mut faults) = (String::new(), Vec::new());
    for place in 0..cases.matches('«').count() {
        for (program, lines) in (1..).map_while(|wrong| variant(&cases, place, wrong)) {
            let line = program.lines().nth(lines.start as usize - 1).unwrap().trim();
            printed += &format!("=== {line}\n{}", check(&program, &[]).stderr);
            let json = check(&program, &["--format", "json"]).stdout;
            let Some(Ok(error)) = json.lines().next().map(serde_json::from_str::<Value>) else {
                faults.push(format!("`{line}` is accepted"));
                continue;
            };
            let marks = |it: &Value| {
                it["line"].as_u64().unwrap() < lines.end && lines.start <= it["end_line"].as_u64().unwrap()
            };
            let is_marked = marks(&error) || error["labels"].as_array().is_some_and(|labels| labels.iter().any(marks));
            if is_marked == SHOWN_BY_A_USE.contains(&line) {
                faults.push(format!("`{line}` is {}marked", if is_marked { "" } else { "not " }));
            }
            if error["edits"].as_array().is_some_and(|edits| check(&edited(&program, edits), &[]).code != 0) {
                faults.push(format!("the edit does not mend `{line}`"));
            }
        }
    }
    insta::assert_snapshot!(name, printed);
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn grades() {
    try_all("grades");
}

#[test]
fn dialogue() {
    try_all("dialogue");
}

#[test]
fn shapes() {
    try_all("shapes");
}

#[test]
fn inference() {
    try_all("inference");
}
