//! `skolem fuzz`: a short campaign, and what the command promises. None of it needs GHC.

mod common;

use std::path::Path;

use common::{Answer, SKOLEM, answer, command};
use serde_json::Value;

/// Standard output, standard error and the exit code.
fn fuzz(folder: &Path, arguments: &str) -> (String, String, i32) {
    let arguments = Vec::from_iter(["fuzz"].into_iter().chain(arguments.split(' ')));
    let Answer { code, stdout, stderr } = answer(command(SKOLEM, folder, &arguments), "");
    (stdout, stderr, code)
}

/// The closing summary of a campaign that must find nothing.
fn campaign(arguments: &str) -> Value {
    let (output, errors, code) = fuzz(tempfile::tempdir().unwrap().path(), &format!("{arguments} --format json"));
    assert_eq!(code, 0, "{output}{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn a_short_campaign_uses_every_oracle_and_finds_nothing() {
    let summary = campaign("--seed 1 --count 24");
    let count = |table: &str| summary[table].as_object().unwrap().len();
    assert_eq!((count("features") > 40, count("oracles")), (true, 9), "{summary}");
    assert_eq!(summary["oracles"]["wildcards"], 24);
}

#[test]
fn each_dialect_accepts_the_programs_made_for_it() {
    for dialect in skolem_frontend::rules::Dialect::all() {
        let oracles = &campaign(&format!("--seed 2 --count 2 --dialect {}", dialect.name))["oracles"];
        assert_eq!(oracles["accepted"], 2);
        assert_eq!(oracles["reordering"].is_u64(), ["wobbly", "ghc6.8"].contains(&dialect.name), "{oracles}");
    }
}

#[test]
fn a_campaign_is_the_same_with_any_jobs_and_can_be_split() {
    assert_eq!(campaign("--count 3 --jobs 1"), campaign("--count 3 --jobs 3"));
    let print = |range| fuzz(Path::new("."), &format!("--print {range}")).0;
    assert_eq!(print("--count 3"), print("--count 1") + &print("--from 1 --count 2"));
}

#[test]
fn programs_of_the_users_own_go_through_the_oracles() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Good.hs"), "main = print (sum [1 .. 10])").unwrap();
    std::fs::write(folder.path().join("Bad.hs"), "main = print (not 'x')").unwrap();
    insta::assert_snapshot!(fuzz(folder.path(), "Good.hs Bad.hs").0);
}

#[test]
fn a_ghc_that_is_not_there_is_wrong_usage() {
    let (_, errors, code) = fuzz(tempfile::tempdir().unwrap().path(), "--count 1 --ghc ./missing");
    assert!(code == 2 && errors.starts_with("error: cannot run `./missing` as GHC"), "{errors}");
}

#[test]
fn core_that_the_checker_accepts_runs_safely() {
    let summary = campaign("--core --count 2");
    for feature in ["a use, accepted", "congruence, refused", "kind, refused", "near miss accepted"] {
        assert!(summary["features"][feature].is_u64(), "nothing has `{feature}`: {summary}");
    }
    assert_eq!(summary["features"]["accepted and run"], 2);
}
