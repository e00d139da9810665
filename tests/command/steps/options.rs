//! The options of the whole-term view.

use serde_json::Value;

use super::LECTURE;
use crate::{Answer, Folder};

fn step(arguments: &[&str]) -> Answer {
    Folder::new().with("Lecture.hs", LECTURE).skolem(&[&["step", "Lecture.hs"], arguments].concat())
}

#[test]
fn json_is_one_object_with_the_redex_and_the_source_of_each_step() {
    let trace: Value = serde_json::from_str(&step(&["-e", "1 + fact 0", "--emit", "json"]).stdout).unwrap();
    insta::assert_snapshot!(serde_json::to_string_pretty(&trace["steps"][0]).unwrap());
    assert_eq!((&trace["end"]["kind"], &trace["end"]["term"]["text"]), (&"finished".into(), &"2".into()));
}

#[test]
fn the_json_format_still_has_one_event_a_line() {
    let answer = step(&["-e", "1 + 1", "--view", "whole", "--format", "json"]);
    let events = answer.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["event"].clone());
    assert_eq!(events.collect::<Vec<_>>(), ["step", "end"]);
}

#[test]
fn latex_escapes_what_the_user_wrote() {
    let document = step(&["-e", "length \"\\\\input{x}%\"", "--emit", "latex"]).stdout;
    assert!(document.starts_with("\\documentclass") && document.contains("applying"), "{document}");
    assert!(!document.contains("\\input{x}") && !document.contains("}%\""), "{document}");
}

#[test]
fn the_limit_is_an_error_after_the_steps() {
    let answer = step(&["-e", "fact (-1)", "--view", "whole", "--limit", "3", "--ascii"]);
    answer.assert_fails(1, "it needs more than 3 steps");
    assert!(answer.stdout.is_ascii() && answer.stdout.matches("=   {").count() == 3, "{answer:#?}");
}

#[test]
fn an_expression_can_be_stepped_in_the_other_view_and_without_a_file() {
    assert_eq!(step(&["-e", "fact 3", "--quiet"]), Answer::success("6\n"));
    assert!(Folder::new().skolem(&["step", "--batch", "-e", "reverse \"ab\""]).stdout.contains("\"ba\""));
}

#[test]
fn wrong_usage_is_refused() {
    step(&["-e", "fakt 2", "--view", "whole"]).assert_fails(1, "`fakt`");
    step(&["--view", "whole", "--quiet"]).assert_fails(2, "`--quiet` is only for `--view redex`");
    step(&["--view", "redex", "--emit", "json"]).assert_fails(2, "`--emit` is only for `--view whole`");
    step(&["--view", "whole", "--entry", "nothing"]).assert_fails(2, "no top-level binding `nothing`");
}

#[test]
fn a_huge_term_is_abridged_in_both_views() {
    let program = format!("f :: Int -> Int\nf n = n\nx = {}0{}\n", "f (".repeat(2_500), ")".repeat(2_500));
    let folder = Folder::new().with("Deep.hs", program);
    for (view, mark) in [("redex", "... many more lines"), ("whole", "…")] {
        let answer = folder.skolem(&["step", "Deep.hs", "--entry", "x", "--limit", "3", "--view", view]);
        assert!(answer.stdout.contains(mark) && answer.stdout.len() < 4_000, "{answer:#?}");
    }
}
