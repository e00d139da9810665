//! The flags that choose warnings.

use crate::{Answer, Folder};

/// It has one warning, which is on by default.
const DOUBTFUL: &str = "\
data Key a where { Count :: Key Int; Name :: Key String }
size :: Key Int -> Int
size Count = 1
size Name = 2
main :: IO ()
main = print (size Count)
";

/// The exit code, and the headline of each diagnostic up to its colon.
fn outcome(answer: Answer) -> (i32, String) {
    let headlines = answer.stderr.lines().filter(|line| line.starts_with("warning[") || line.starts_with("error["));
    (answer.code, Vec::from_iter(headlines.filter_map(|line| line.split(':').next())).join(" "))
}

#[test]
fn flags_count_in_their_order_on_the_command_line_and_in_a_pragma() {
    let [off, on, fatal] = [(0, ""), (0, "warning[inaccessible-branch]"), (1, "error[inaccessible-branch]")];
    let cases = [
        ("-Wall -w", off),
        ("-w -W", on),
        ("-w -Wcompat", off),
        ("-Wno-inaccessible-code", off),
        ("-Wno-inaccessible-branch -Werror", off),
        ("-fno-warn-inaccessible-code -Wall", on),
        ("-Wall -fno-warn-inaccessible-code", off),
        ("-w -fwarn-inaccessible-code", on),
        ("-Werror", fatal),
        ("-Werror -Wwarn", on),
        ("-w -Werror=inaccessible-code", fatal),
        ("-Werror -Wno-error=inaccessible-code", on),
        ("-Werror=all -Wwarn=inaccessible-code", on),
        ("-Wunsafe -Wno-x-mine -fprint-explicit-kinds -fno-defer-type-errors -fmax-pmcheck-models=9", on),
    ];
    for (flags, (code, headlines)) in cases {
        let flags = format!("{flags} -Wno-overlapping-patterns");
        let with_pragma = format!("{{-# OPTIONS_GHC {flags} #-}}\n{DOUBTFUL}");
        let folder = Folder::new().with("Plain.hs", DOUBTFUL).with("Own.hs", with_pragma);
        let arguments = Vec::from_iter(["check"].into_iter().chain(flags.split(' ')).chain(["Plain.hs"]));
        assert_eq!(outcome(folder.skolem(&arguments)), (code, headlines.to_string()), "{flags}");
        assert_eq!(outcome(folder.skolem(&["check", "Own.hs"])), (code, headlines.to_string()), "{flags}");
    }
}

#[test]
fn a_pragma_has_the_last_word_in_its_own_module_only() {
    let quiet = format!("{{-# OPTIONS_GHC -w #-}}\nimport Other ()\n{DOUBTFUL}");
    let folder = Folder::new().with("Main.hs", quiet).with("Other.hs", format!("module Other where\n{DOUBTFUL}"));
    let answer = folder.skolem(&["run", "-Werror", "Main.hs"]);
    assert!(answer.stdout.is_empty() && !answer.stderr.contains("Main.hs"), "{answer:?}");
    answer.assert_fails(1, "Other.hs:5");
}

#[test]
fn a_bare_flag_takes_no_value_and_is_left_alone_among_the_arguments_of_a_program() {
    let folder = Folder::new().with("Main.hs", "import System.Environment\nmain = getArgs >>= print");
    assert_eq!(folder.skolem(&["run", "-W", "Main.hs", "--", "-W"]), Answer::success("[\"-W\"]\n"));
}

#[test]
fn an_unknown_warning_is_a_warning_and_another_unknown_flag_is_wrong_usage() {
    let folder = Folder::new().with("Main.hs", "main = pure ()");
    folder.skolem(&["check", "-Wno-tab", "Main.hs"]).assert_fails(0, "did you mean `-Wno-tabs`?");
    folder.skolem(&["check", "-Wnothing", "-Werror", "Main.hs"]).assert_fails(1, "unrecognised-warning-flags");
    assert_eq!(folder.skolem(&["check", "-Wnothing", "-w", "Main.hs"]), Answer::success(""));
    folder.skolem(&["check", "-fdefer-type-error", "Main.hs"]).assert_fails(2, "-fdefer-type-errors");
}

#[test]
fn a_package_has_its_own_flags_and_is_not_warned_about_as_a_dependency() {
    let sections = "library\n exposed-modules: Ant\n build-depends: base\n ghc-options: -Wall -Werror";
    let folder = Folder::new()
        .with("ant/ant.cabal", crate::packages::cabal("ant", sections))
        .with("ant/Ant.hs", "module Ant where\nant = 'a'")
        .with("Main.hs", "import Ant\nmain :: IO ()\nmain = putChar ant");
    assert_eq!(outcome(folder.skolem(&["check", "ant"])), (1, "error[missing-signatures]".to_string()));
    assert_eq!(folder.skolem(&["check", "-Wno-missing-signatures", "ant"]), Answer::success(""));
    assert_eq!(folder.skolem(&["run", "-Wall", "--package", "ant", "Main.hs"]), Answer::success("a"));
}

#[test]
fn each_category_of_pragmas_has_its_own_flag() {
    let old =
        "module Old where\n{-# WARNING in \"x-slow\" slow \"\" #-}\n{-# DEPRECATED old \"\" #-}\nslow = ()\nold = ()";
    let folder = Folder::new().with("Old.hs", old).with("Main.hs", "import Old\nmain = print (slow, old, head \"a\")");
    let check = |first, second| outcome(folder.skolem(&["check", first, second, "Main.hs"])).1;
    assert_eq!(check("-Wno-x-slow", "-Werror=x-partial"), "warning[deprecations] error[x-partial]");
    assert_eq!(check("-Wno-extended-warnings", "-Wx-slow"), "warning[extended-warnings]");
    assert_eq!(check("-Wno-deprecations", "-Wno-x-partial"), "warning[extended-warnings]");
    assert_eq!(check("-Wno-x-slow", "-w"), "");
}

#[test]
fn warnings_do_not_bury_an_error_and_old_dialects_hear_of_no_later_change() {
    let program = "data Tag (a :: *) = Tag\nmain = print (head \"a\")\n";
    let folder = Folder::new().with("Main.hs", program).with("Faulty.hs", format!("{program}wrong = not 'x'"));
    assert_eq!(outcome(folder.skolem(&["check", "Main.hs"])).1, "warning[star-is-type] warning[x-partial]");
    assert_eq!(outcome(folder.skolem(&["check", "-Wall", "Faulty.hs"])).1, "error[type-mismatch]");
    assert_eq!(folder.skolem(&["check", "--dialect", "ghc8.6", "Main.hs"]), Answer::success(""));
}
