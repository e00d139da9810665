//! `skolem fuzz` as a tool: other compilers, limits, and journals. The other compilers here are shell scripts.

use serde_json::Value;
use tempfile::TempDir;

use crate::common::{Answer, SKOLEM, answer, command};

const STRICT: &str = "half :: Int -> Int\nhalf n = n `div` 2\n\ntwice :: forall a. a -> [a]\ntwice x = x `seq` [x, x]\n\nmain = print (half 4)\n";

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn fuzz(folder: &TempDir, arguments: &[&str]) -> Answer {
    answer(command(SKOLEM, folder, &[&["fuzz", "--jobs", "1"], arguments].concat()), "")
}

fn events(folder: &TempDir, arguments: &[&str]) -> Vec<Value> {
    let output = fuzz(folder, &[arguments, &["--format", "json"]].concat());
    assert_eq!(output.stderr, "");
    output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn disagreements_are_shrunk_with_their_cause_and_grouped_by_it() {
    // Without `div` it fails for another reason, so a small form must keep both.
    let script = "grep -q div \"$1\" || { echo 'error: no division' >&2; exit 1; }\n\
                  grep -q seq \"$1\" && { echo \"$1:5:13: error: cannot find \\`seq\\`\" >&2; exit 1; }\nexit 0";
    let folder = folder(&[
        ("peer", script),
        ("One.hs", STRICT),
        ("it's;two.hs", "main = seq div (pure ())\n"),
        ("Three.hs", "main = pure ()\n"),
        ("Good.hs", "main = print (div 4 2)\n"),
    ]);
    let output =
        fuzz(&folder, &["--against", "sh peer", "--verdict-only", "One.hs", "it's;two.hs", "Three.hs", "Good.hs"]);
    let saved = std::fs::read_to_string(folder.path().join("fuzz-findings/against-0-One.hs")).unwrap();
    assert_eq!(output.code, 1);
    insta::assert_snapshot!(output.stdout + "\n" + &saved);
}

#[test]
fn a_command_is_held_to_the_output_and_the_exit_code() {
    let folder = folder(&[("Two.hs", "main = print 2"), ("Wrong.hs", "main = 'x'"), ("Fails.hs", "main = error []")]);
    let cause = |command, file| events(&folder, &["--against", command, file])[0]["cause"].as_str().map(String::from);
    assert_eq!(cause("sh -c 'echo 2' {}", "Two.hs"), None);
    assert_eq!(cause("sh -c 'exit 3'", "Two.hs"), None);
    assert_eq!(cause("sh -c 'echo 3'", "Two.hs").unwrap(), "against: the results differ");
    assert_eq!(cause("sh -c 'kill -9 $$'", "Two.hs").unwrap(), "against: the command crashed (signal: (SIGKILL))");
    assert_eq!(cause("false", "Wrong.hs"), None);
    assert!(cause("true", "Wrong.hs").unwrap().starts_with("against: the command accepts what skolem rejects"));
    assert_eq!(cause("false", "Fails.hs"), None);
    assert!(cause("true", "Fails.hs").unwrap().contains("exits with"));
    assert_eq!(fuzz(&folder, &["--against", "./missing", "Two.hs"]).code, 2);
}

#[test]
fn near_misses_of_a_file_find_a_checker_that_accepts_everything() {
    let folder = folder(&[("One.hs", STRICT)]);
    let events = events(&folder, &["--against", "true", "--verdict-only", "--near-misses", "6", "One.hs"]);
    let end = events.last().unwrap();
    assert_eq!(end["oracles"]["against"], 7);
    assert!(end["faults"].as_u64() > Some(0) && end["faults"] == end["features"]["near miss refused"], "{end}");
    assert_eq!(events[0]["replay"], "skolem fuzz --seed 0 One.hs --against true --verdict-only --near-misses 6");
}

#[test]
fn a_run_past_a_limit_is_a_finding_and_the_campaign_goes_on() {
    let folder = folder(&[
        ("Two.hs", "main = print 2"),
        ("Loop.hs", "main = print (go 0) where go n = go (n + 1 :: Int) :: ()"),
    ]);
    let slow = events(&folder, &["--against", "sh -c 'sleep 600'", "--time-limit", "3", "Two.hs"]);
    assert_eq!(slow[0]["detail"], "the command gave no answer within 3 s");
    if cfg!(target_os = "linux") {
        let hoard = "sh -c '(head -c 300000000 /dev/zero; sleep 600) | tail'";
        let large = events(&folder, &["--against", hoard, "--memory-limit", "200M", "Two.hs"]);
        assert_eq!(large[0]["detail"], "the command needed more than 200 MiB of memory");
    }
    let endless = events(&folder, &["--time-limit", "3", "Loop.hs", "Two.hs"]);
    assert_eq!((&endless[0]["faults"], &endless[0]["oracles"]["machine"]), (&0.into(), &1.into()));
}

#[test]
fn a_campaign_resumes_from_its_journal_and_journals_merge() {
    let folder = folder(&[("damaged", "{}")]);
    let end = |arguments: &str| events(&folder, &Vec::from_iter(arguments.split(' '))).pop().unwrap();
    assert_eq!(end("--count 1 --journal first")["programs"], 1);
    let resumed = end("--count 2 --journal first");
    assert_eq!(end("--count 2 --journal first"), resumed);
    end("--from 2 --count 1 --journal second");
    assert_eq!(end("--merge first second --journal both"), end("--count 3"));
    assert!(fuzz(&folder, &["--merge", "both"]).stdout.contains("--seed 0  0-2\n"));
    let twice = fuzz(&folder, &["--merge", "first", "both"]);
    assert!(twice.code == 2 && twice.stderr.contains("are there twice"), "{twice:?}");
    assert_eq!(fuzz(&folder, &["--journal", "damaged"]).code, 2);
    assert_eq!(std::fs::read_to_string(folder.path().join("damaged")).unwrap(), "{}");
}
