//! What is still found out about a program that has an error.

use crate::{Folder, on_file};

#[test]
fn types_shows_what_it_can_of_a_rejected_module() {
    let source = "module M where
twice f (x :: b) = f (f x)
wrong :: Int
wrong = twice not True
lost x = (missing, not x)
";
    let answer = on_file("types", "M.hs", source);
    answer.assert_fails(1, "type-mismatch");
    insta::assert_snapshot!(answer.stdout);
}

fn with_importer(imported: &str, importer: &str) -> Vec<String> {
    let folder = Folder::new()
        .with("Lib.hs", format!("module Lib where\n{imported}"))
        .with("Main.hs", format!("import Lib\n{importer}"));
    let answer = folder.skolem(&["check", "Main.hs"]);
    assert_eq!(answer.code, 1, "{answer:#?}");
    let codes = answer.stderr.lines().filter_map(|line| line.strip_prefix("error[")?.split_once(']'));
    codes.map(|(code, _)| code.to_string()).collect()
}

#[test]
fn the_importer_of_a_faulty_module_is_checked_against_its_signatures() {
    let errors = with_importer("size :: Int\nsize = 'x'", "main = print size >> print id");
    assert_eq!(errors, ["type-mismatch", "missing-instance"]);
}

#[test]
fn a_fault_in_an_imported_module_has_no_echo() {
    assert_eq!(with_importer("size = missing", "main = putStrLn size"), ["not-in-scope"]);
    assert_eq!(with_importer("data T = K Maybe", "f (K x) = x + 1\nmain = f (K 1) `seq` pure ()"), ["kind-mismatch"]);
    assert_eq!(with_importer("data T = K Int |", "main = K 1 `seq` pure ()"), ["parse-error"]);
}
