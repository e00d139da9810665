//! Options, streams and exit codes.

use std::io::{BufRead, BufReader, Read};

use crate::{Answer, Folder, on_file};

const FAULTY: &str = "main = print lenght\n";

#[test]
fn a_diagnostic_in_json_is_one_line_with_the_promised_fields() {
    let answer = Folder::new().skolem_with_input(&["check", "--format", "json", "-"], "x = 1\nx = 2\nmain = print x");
    assert_eq!((answer.code, answer.stderr.as_str(), answer.stdout.lines().count()), (1, "", 1));
    let report: serde_json::Value = serde_json::from_str(&answer.stdout).unwrap();
    insta::assert_snapshot!(serde_json::to_string_pretty(&report).unwrap());
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    let folder = Folder::new().with("Main.hs", FAULTY);
    let is_coloured = |when| folder.skolem(&["check", "--color", when, "Main.hs"]).stderr.contains('\x1b');
    assert_eq!(["always", "auto", "never"].map(is_coloured), [true, false, false]);
}

#[test]
fn a_pragma_overrides_the_command_line() {
    let program = "main = print ((\\case () -> 1) ())";
    let folder =
        Folder::new().with("On.hs", program).with("Off.hs", format!("{{-# LANGUAGE NoLambdaCase #-}}\n{program}"));
    folder.skolem(&["run", "On.hs"]).assert_fails(1, "LambdaCase");
    assert_eq!(folder.skolem(&["run", "-XLambdaCase", "On.hs"]), Answer::success("1\n"));
    assert_eq!(folder.skolem(&["run", "-XGHC2024", "On.hs"]), Answer::success("1\n"));
    folder.skolem(&["run", "-XLambdaCase", "Off.hs"]).assert_fails(1, "LambdaCase");
    folder.skolem(&["run", "-XLinearTypes", "On.hs"]).assert_fails(3, "LinearTypes");
}

#[test]
fn wrong_usage_names_what_would_be_right() {
    let folder = Folder::new().with("Main.hs", FAULTY);
    folder.skolem(&["check", "-XGADT", "Main.hs"]).assert_fails(2, "did you mean `GADTs`?");
    folder.skolem(&["check", "--dialect", "ghc99", "Main.hs"]).assert_fails(2, "ghc9.10");
    folder.skolem(&["check", "--rule", "stands-for=all", "Main.hs"]).assert_fails(2, "any, var, rigid");
    folder.skolem(&["run", "--max-heap", "lots", "Main.hs"]).assert_fails(2, "512M");
    folder.skolem(&["check", "--watch", "-"]).assert_fails(2, "cannot be watched");
}

#[test]
fn imports_are_found_beside_the_program_and_then_in_each_folder() {
    let module = |name: &str, place: &str| format!("module {name} where\nfrom{name} = \"{place} \"");
    let folder = Folder::new()
        .with("app/Main.hs", "import A\nimport B\nimport C\nmain = putStr (fromA ++ fromB ++ fromC)")
        .with("app/A.hs", module("A", "app"))
        .with("first/A.hs", module("A", "first"))
        .with("first/B.hs", module("B", "first"))
        .with("second/B.hs", module("B", "second"))
        .with("second/C.hs", module("C", "second"));
    assert_eq!(folder.skolem(&["run", "-ifirst", "-isecond", "app/Main.hs"]), Answer::success("app first second "));
}

#[test]
fn several_files_give_the_gravest_exit_code_and_each_error_once() {
    let folder = Folder::new()
        .with("Shared.hs", "module Shared where\nvalue = missing")
        .with("A.hs", "module A where\nimport Shared")
        .with("B.hs", "module B where\nimport Shared")
        .with("C.hs", "{-# LANGUAGE TemplateHaskell #-}");
    let answer = folder.skolem(&["check", "A.hs", "B.hs"]);
    assert_eq!((answer.code, answer.stderr.matches("error[").count()), (1, 1));
    folder.skolem(&["check", "C.hs", "A.hs"]).assert_fails(3, "missing");
}

#[test]
fn a_program_has_its_arguments_input_files_and_exit_code() {
    let program = "import System.Environment\nimport System.Exit\nmain = do\n  [file, flag] <- getArgs\n  \
                   getContents >>= writeFile file\n  appendFile file flag\n  readFile file >>= putStr\n  \
                   exitWith (ExitFailure 7)";
    let folder = Folder::new().with("Main.hs", program);
    let answer = folder.skolem_with_input(&["run", "Main.hs", "--", "out.txt", "--help"], "input ");
    assert_eq!(answer, Answer { code: 7, ..Answer::success("input --help") });
}

#[test]
fn an_uncaught_exception_follows_the_output() {
    let answer = on_file("run", "Main.hs", "main = putStr \"before\" >> print (1 `div` 0)");
    assert_eq!(answer.stdout, "before");
    answer.assert_fails(1, "Main.hs: divide by zero");
}

#[test]
fn only_running_needs_a_main() {
    let folder = Folder::new().with("A.hs", "module A where\nvalue = ()");
    assert_eq!(folder.skolem(&["check", "A.hs"]), Answer::success(""));
    folder.skolem(&["run", "A.hs"]).assert_fails(1, "no `main`");
    folder.write("A.fc", folder.skolem(&["core", "A.hs"]).stdout);
    folder.skolem(&["run", "A.fc"]).assert_fails(1, "no `main`");
}

#[test]
fn a_closed_pipe_ends_the_process_quietly() {
    let long_module: String = (0..3000).map(|index| format!("value{index} = \"{index}\"\n")).collect();
    let folder = Folder::new().with("Main.hs", long_module + "main = mapM_ print [1 ..]");
    for command in ["run", "core"] {
        let mut child = folder.command(&[command, "Main.hs"]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]), "{command}");
    }
}

#[test]
fn watching_checks_again_when_an_import_appears_or_changes() {
    let folder = Folder::new().with("Main.hs", "import Helper\nmain = print answer");
    let mut child = folder.command(&["check", "--watch", "Main.hs"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut summary = || lines.find(|line| line.contains("watching")).unwrap();
    let mut summaries = vec![summary()];
    for helper in ["module Helper where\nanswer = 42", "module Helper where\nanswer = missing"] {
        folder.write("Helper.new", helper);
        std::fs::rename(folder.0.path().join("Helper.new"), folder.0.path().join("Helper.hs")).unwrap();
        summaries.push(summary());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let verdicts: Vec<&str> = summaries.iter().map(|summary| summary.split(';').next().unwrap()).collect();
    assert_eq!(verdicts, ["errors found", "no errors", "errors found"]);
}

#[test]
fn every_command_has_an_example_a_completion_and_a_place_in_the_manual() {
    let folder = Folder::new();
    let (help, completions) = (folder.skolem(&["--help"]).stdout, folder.skolem(&["completions", "fish"]).stdout);
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"check"), "{help}");
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(folder.skolem(&[command, "--help"]).stdout.contains(&format!("\n  skolem {command}")), "{command}");
        assert!(completions.contains(&format!("-a \"{command}\"")), "{command}");
        assert!(include_str!("../../docs/commands.md").contains(&format!("`skolem {command}")), "{command}");
    }
    assert_eq!(folder.skolem(&["--version"]), Answer::success(concat!("skolem ", env!("CARGO_PKG_VERSION"), "\n")));
}

#[test]
fn check_lists_the_bindings_that_rest_on_the_unsafe_axiom() {
    let program = "core format 2\nmodule Main where\nsafe :: Int = 1\ndirect :: Char = safe |> sub (unsafe @Int @Char)\nindirect :: Char = direct\n";
    let folder = Folder::new().with("M.fc", program);
    assert_eq!(folder.skolem(&["check", "M.fc"]), Answer::success(""));
    let listed = folder.skolem(&["check", "--list-unsafe", "M.fc"]);
    assert_eq!(listed, Answer::success("M.fc:4:1: Main.direct\nM.fc:5:1: Main.indirect\n"));
    let json = folder.skolem(&["check", "--list-unsafe", "--format", "json", "M.fc"]).stdout;
    let first: serde_json::Value = serde_json::from_str(json.lines().next().unwrap()).unwrap();
    assert_eq!((first["unsafe"].as_str(), first["line"].as_u64()), (Some("Main.direct"), Some(4)));
}
