//! The catalogue of errors and the tutorial say only what skolem does, and edits mend what they claim to.
//!
//! In a document, a program whose first line is `-- file: NAME` is saved under that name, and a
//! `console` block holds commands with their output.

mod common;

use std::fs;
use std::path::Path;

use common::{Answer, SKOLEM, answer, command};
use serde_json::Value;
use skolem_frontend::diagnostic::Code;
use tempfile::TempDir;

const CATALOGUE: &str = include_str!("../docs/errors.md");

/// No text that fits in a document gives these.
const WITHOUT_PROGRAMS: [&str; 4] = ["bad-encoding", "unreadable-file", "unknown-primitive", "internal-error"];

/// Gives standard output, and then standard error.
fn skolem(folder: &Path, arguments: &[&str]) -> String {
    let Answer { code, stdout, stderr } = answer(command(SKOLEM, folder, arguments), "");
    assert_ne!(code, 4, "{stderr}");
    stdout + &stderr
}

/// The fenced blocks, each with its language.
fn blocks(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    markdown.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// Saves the files of a program, and gives the name of the first.
fn save<'a>(folder: &Path, program: &'a str) -> &'a str {
    let mut parts = program.split("-- file: ");
    let unnamed = parts.next().filter(|text| !text.is_empty()).map(|text| ("Example.hs", text));
    let files: Vec<_> = unnamed.into_iter().chain(parts.map(|part| part.split_once('\n').unwrap())).collect();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    files[0].0
}

fn diagnostics(program: &str) -> Vec<Value> {
    let folder = TempDir::new().unwrap();
    let options = program.lines().find_map(|line| line.strip_prefix("-- skolem:")).unwrap_or_default();
    let mut arguments = vec!["check", "--format", "json", save(folder.path(), program)];
    arguments.extend(options.split_whitespace());
    skolem(folder.path(), &arguments).lines().map(|line| serde_json::from_str(line).expect(line)).collect()
}

fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    CATALOGUE.split("\n### ").skip(1).map(|section| section.split_once('\n').unwrap())
}

#[test]
fn each_failing_program_gives_its_code_alone_and_each_mended_one_nothing() {
    let codes = |(_, program)| diagnostics(program).iter().map(|it| it["code"].to_string()).collect::<Vec<_>>();
    let mut wrong = Vec::new();
    for (code, text) in sections().filter(|(code, _)| !WITHOUT_PROGRAMS.contains(code)) {
        let found: Vec<_> = blocks(text).map(codes).collect();
        if found != [vec![format!("{code:?}")], vec![]] {
            wrong.push((code, found));
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_catalogue_has_one_section_for_each_code() {
    let mut listed: Vec<_> = sections().map(|(code, _)| code).collect();
    let mut codes: Vec<_> = Code::ALL.iter().map(|code| code.as_str()).collect();
    listed.sort_unstable();
    codes.sort_unstable();
    assert_eq!(listed, codes);
}

#[test]
fn explain_prints_one_section_or_suggests_a_code() {
    let explain = |code| skolem(Path::new("."), &["explain", code]);
    let text = explain("unscoped-type-variable");
    assert!(text.contains("\n    pair :: forall a. a -> (a, a)\n") && !text.contains('#'), "{text}");
    assert!(explain("type-missmatch").contains("did you mean `type-mismatch`?"));
    assert_eq!(skolem(Path::new("."), &["explain"]).lines().count(), sections().count());
}

#[test]
fn explain_prints_every_word_and_no_markup() {
    let words = |text: &str| -> Vec<String> {
        text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
    };
    let list = skolem(Path::new("."), &["explain"]);
    assert!(!list.contains("]("), "{list}");
    for (code, section) in sections() {
        let text = skolem(Path::new("."), &["explain", code]);
        let mut prose = text.lines().filter(|line| !line.starts_with("    "));
        assert!(!prose.any(|line| ["](", "```", "**", "# "].iter().any(|markup| line.contains(markup))), "{text}");
        // What the printer does not know, it would drop.
        let written = section.lines().take_while(|line| !line.starts_with("## "));
        let written = written.filter(|line| !line.starts_with("```") && !line.contains("]("));
        let mut printed = words(&text).into_iter();
        assert!(written.flat_map(words).all(|word| printed.any(|it| it == word)), "{text}");
    }
    let text = skolem(Path::new("."), &["explain", "limit-exceeded"]);
    assert!(text.contains("past one of skolem's limits in docs/commands.md. The"), "{text}");
}

/// The program is ASCII without tabs, so a column is a byte.
fn apply(program: &str, edit: &Value) -> String {
    let offset = |line: &str, column: &str| {
        let [line, column] = [line, column].map(|field| edit[field].as_u64().unwrap() as usize - 1);
        program.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    };
    let (start, end) = (offset("line", "column"), offset("end_line", "end_column"));
    [&program[..start], edit["text"].as_str().unwrap(), &program[end..]].concat()
}

#[test]
fn each_sort_of_edit_mends_its_program() {
    let local = "swap (x, y) = (y, z) where { z :: a; z = x }\nmain = pure ()\n";
    let programs = [
        format!("swap :: Eq b => (a, b) -> (b, a)\n{local}"),
        format!("{{-# LANGUAGE Haskell2010, ExplicitForAll #-}}\nswap :: forall a b. (a, b) -> (b, a)\n{local}"),
        "#!/usr/bin/env runghc\nmain = print ((\\case { () -> 1 }) ())\n".into(),
        "size :: Show a => Int\nsize = 1\nmain = pure ()\n".into(),
        "class C a\ninstance C ([a], [a]) => C [a]\nmain = pure ()\n".into(),
        "main = print (maxBound@Bool)\n".into(),
        "{-# LANGUAGE CPP #-}\n#define N 1 + \\\n 2\nmain = print (N + 7 `quott` 2)\n".into(),
        "{-# LANGUAGE CPP #-}\n#if 1\nmain = print ((\\case { () -> 1 }) ())\n#endif\n".into(),
        "{-# LANGUAGE CPP #-}\n#if 1\nmain = print (sort \"ba\")\n#endif\n".into(),
        "main = print (sort \"ba\")\n".into(),
        "module Main where\n  import Data.Char\n  main = print (Set.singleton (ord 'a'))\n".into(),
        "main = print (7 `quott` 2)\n".into(),
    ];
    for program in programs {
        let found = diagnostics(&program);
        let edits = found.first().and_then(|first| first["edits"].as_array());
        let edits = edits.unwrap_or_else(|| panic!("no edit for\n{program}\n{found:?}"));
        let mended = edits.iter().rev().fold(program, |program, edit| apply(&program, edit));
        assert_eq!(diagnostics(&mended), Vec::<Value>::new(), "in\n{mended}");
    }
}

fn trimmed(text: &str) -> String {
    text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// The words of a command. Single quotes keep one together.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

/// Runs the commands of a document. Under `INSTA_UPDATE=always` it gets their present output.
fn replay(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    let (markdown, folder) = (fs::read_to_string(&path).unwrap(), TempDir::new().unwrap());
    let renews = std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always");
    let (mut renewed, mut commands) = (markdown.clone(), 0);
    for (language, block) in blocks(&markdown) {
        if block.starts_with("-- file: ") {
            save(folder.path(), block);
        } else if language == "console" {
            let mut present = String::new();
            for exchange in block.split("$ skolem ").skip(1) {
                let (command, shown) = exchange.split_once('\n').unwrap();
                let output = trimmed(&skolem(folder.path(), &words(command)));
                assert!(
                    renews || output == trimmed(shown),
                    "INSTA_UPDATE=always renews {name}, where `skolem {command}` now prints:\n{output}"
                );
                present += &format!("{}\n", format!("$ skolem {command}\n{output}").trim_end());
                commands += 1;
            }
            renewed = renewed.replacen(&format!("```console\n{block}```"), &format!("```console\n{present}```"), 1);
        }
    }
    assert!(commands > 0, "{name}");
    if renews && renewed != markdown {
        fs::write(path, renewed).unwrap();
    }
}

#[test]
fn commands_print_what_the_documents_show() {
    replay("docs/derive.md");
    replay("docs/holes.md");
    replay("docs/errors.md");
}

#[test]
fn commands_print_what_the_tutorial_shows() {
    replay("docs/tutorial.md");
    for page in Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/tutorial").read_dir().unwrap() {
        replay(&format!("docs/tutorial/{}", page.unwrap().file_name().display()));
    }
}
