//! Files as editors save them and as people paste them.

use crate::{Answer, Folder, on_file};

const PROGRAM: &str = "main = do\n        putStrLn \"é\" -- note\n        print (1 + 2)\n";
const OUTPUT: &str = "é\n3\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

fn with_byte(text: &str, place: &str, byte: u8) -> Vec<u8> {
    let (before, after) = text.split_once(place).unwrap();
    [before.as_bytes(), &[byte], after.as_bytes()].concat()
}

/// Forms that leave every token on its line and in its column.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16 BE with CRLF", utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("a tab beside spaces", text.replacen("\n        ", "\n  \t", 1).into()),
        ("Unicode spaces", text.replace(' ', "\u{a0}").into()),
        ("Latin-1 in a comment", [text.as_bytes(), b"-- caf\xe9\n"].concat()),
    ]
}

#[test]
fn every_form_of_a_program_runs_as_the_clean_one() {
    for (form, bytes) in encodings(PROGRAM) {
        let answer = Folder::new().with("Main.hs", bytes).skolem(&["run", "-Wno-tabs", "Main.hs"]);
        assert_eq!(answer, Answer::success(OUTPUT), "{form}");
    }
    let script = format!("#!/usr/bin/env -S skolem run\n{{-# UNHEARD of #-}}\n{{-# OPTIONS_GHC -W -O2 #-}}\n{PROGRAM}");
    assert_eq!(on_file("run", "script", script), Answer::success(OUTPUT));
    assert_eq!(
        on_file("run", "MAIN.LHS", format!("\\begin{{code}}\r\n{PROGRAM}\\end{{code}}\r\n")),
        Answer::success(OUTPUT)
    );
    assert_eq!(on_file("run", "mon café/un été.hs", PROGRAM), Answer::success(OUTPUT));
}

#[test]
fn every_form_of_a_faulty_program_is_blamed_at_the_same_place() {
    let faulty = PROGRAM.replace("putStrLn", "putStrln");
    let report =
        |bytes: Vec<u8>| Folder::new().with("Main.hs", bytes).skolem(&["check", "--format", "json", "Main.hs"]);
    let clean = report(faulty.clone().into());
    assert!(clean.stdout.contains(r#""line":2,"column":9,"end_line":2,"end_column":17"#), "{clean:?}");
    for (form, bytes) in encodings(&faulty) {
        assert_eq!(report(bytes), clean, "{form}");
    }
}

#[test]
fn every_form_of_core_runs_as_the_clean_one() {
    let core = on_file("core", "Main.hs", PROGRAM).stdout;
    let script = ("a #! line", format!("#!/usr/bin/env -S skolem run\n{core}").into());
    for (form, bytes) in encodings(&core).into_iter().chain([script]) {
        assert_eq!(on_file("run", "Main.fc", bytes), Answer::success(OUTPUT), "{form}");
    }
}

#[test]
fn the_locale_does_not_matter() {
    let folder = Folder::new().with("Main.hs", PROGRAM);
    let output = folder.command(&["run", "Main.hs"]).env("LC_ALL", "C").output().unwrap();
    assert_eq!(output.stdout, OUTPUT.as_bytes());
}

#[test]
fn undecodable_bytes_outside_comments_are_blamed_on_the_encoding() {
    on_file("check", "Main.hs", with_byte(PROGRAM, "é", 0xe9)).assert_fails(1, "not valid UTF-8");
    on_file("check", "Main.hs", b"caf\xe9 = 1").assert_fails(1, "not valid UTF-8");
    let core = on_file("core", "Main.hs", "main = putStr \"caf?\"").stdout;
    on_file("check", "Main.fc", with_byte(&core, "?", 0xe9)).assert_fails(1, "not valid UTF-8");
}

#[test]
fn characters_pasted_from_a_paper_get_the_ones_to_type() {
    on_file("check", "Main.hs", "main = putStrLn “hello”").assert_fails(1, "type the plain quote `\"`");
    on_file("check", "Main.hs", "main = print ‘x’").assert_fails(1, "type the plain quote `'`");
    on_file("check", "Main.hs", "main = print (2 − 1)").assert_fails(1, "type `-` instead");
}

#[test]
fn what_is_not_a_program_is_named() {
    for file in ["Main.hs", "Main.fc"] {
        on_file("check", file, b"\x7fELF\x02\x01\x01\0\0\0").assert_fails(1, "binary file");
        on_file("check", file, "").assert_fails(1, "empty");
    }
    let folder = Folder::new().with("src/Main.hs", PROGRAM);
    folder.skolem(&["run", "src"]).assert_fails(2, "it is a folder");
    folder.skolem(&["run", "Absent.hs"]).assert_fails(2, "`Absent.hs`: there is no such file");
    let folder = Folder::new().with("Main.hs", "import Helper\nmain = pure ()").with("Helper.hs/inside", "");
    folder.skolem(&["check", "Main.hs"]).assert_fails(2, "`Helper.hs`: it is a folder");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let source = "main = missing -- \x1b[2J \u{9b}31m \u{202e} \x07\nother = \"\x1b]0;title\x07\"";
    let folder = Folder::new().with("Main.hs", source).with("Line.hs", source.lines().next().unwrap());
    for format in ["human", "json"] {
        let answer = folder.skolem(&["check", "--format", format, "Main.hs", "Line.hs", "no\x1b[2Jfile.hs"]);
        let written = answer.stdout + &answer.stderr;
        assert!(written.contains("missing") && written.contains("U+001B"), "{written}");
        assert!(
            !written
                .contains(|character: char| character != '\n' && (character.is_control() || character == '\u{202e}'))
        );
    }
}

#[test]
fn no_pragma_is_offered_as_an_edit_to_the_prose_of_a_literate_file() {
    for (file, prefix, has_edit) in [("Main.hs", "", true), ("Main.lhs", "> ", false), ("MAIN.LHS", "> ", false)] {
        let folder = Folder::new().with(file, format!("{prefix}main = (\\case x -> x) (return ())"));
        let answer = folder.skolem(&["check", "--format", "json", file]);
        assert_eq!((answer.code, answer.stdout.contains("{-# LANGUAGE LambdaCase #-}\\n")), (1, has_edit), "{file}");
    }
}
