//! `skolem core` and `skolem types`, and the promises of the `.fc` format.

mod common;

use std::path::{Path, PathBuf};

use common::{Answer, SKOLEM, answer, command};
use insta::assert_snapshot;
use skolem_frontend::source::Source;
use skolem_systemf::syntax::{Name, TypeNode};
use skolem_systemf::text::Exports;
use tempfile::TempDir;

fn execute(program: &str, arguments: &[&str]) -> Answer {
    answer(command(program, env!("CARGO_MANIFEST_DIR"), arguments), "")
}

fn skolem(arguments: &[&str]) -> Answer {
    execute(SKOLEM, arguments)
}

#[track_caller]
fn output(arguments: &[&str]) -> String {
    let outcome = skolem(arguments);
    assert_eq!(outcome.code, 0, "{arguments:?}\n{}", outcome.stderr);
    outcome.stdout
}

fn write(folder: &TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    path.display().to_string()
}

/// The examples, a file that leans on much of the library, and one whose Core is hard to say in Haskell.
fn programs() -> Vec<String> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").read_dir().unwrap();
    let mut paths: Vec<PathBuf> = examples.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    paths.sort();
    paths
        .iter()
        .map(|path| path.display().to_string())
        .chain([FORMAT_1, "tests/core/Awkward.hs"].map(String::from))
        .collect()
}

/// Programs with literals in types, unlifted types, call stacks and the unsafe axiom.
fn beyond_lifted_types() -> [String; 4] {
    ["literals_in_types", "unlifted_operations", "call_stacks", "unsafe_coercions"]
        .map(|name| format!("tests/library/{name}.hs"))
}

/// Never regenerate or edit this file: it stands for those that users have kept.
const FORMAT_1: &str = "tests/core/Format1.fc";

#[test]
fn a_file_in_format_1_still_runs() {
    assert_eq!(output(&["run", FORMAT_1]), include_str!("core/Format1.stdout"));
}

/// It is as frozen as [`FORMAT_1`]. It names the functions that have since gained call stacks or
/// representations, and declares a `Symbol`, a `TYPE` and a `Lifted` of its own.
#[test]
fn a_file_in_format_1_has_the_library_at_the_types_of_its_day() {
    let (file, expected) = ("tests/core/Format1Library.fc", include_str!("core/Format1Library.stdout"));
    assert_eq!(output(&["run", file]), expected);
    let migrated = output(&["core", file]);
    assert!(migrated.starts_with("core format 2\n"));
    assert_eq!(output(&["run", &write(&TempDir::new().unwrap(), "Main.fc", &migrated)]), expected);
}

#[test]
fn every_export_of_the_first_release_has_its_old_type_in_format_1_alone() {
    let file = "tests/core/Format1Exports.fc";
    assert_eq!(output(&["check", file]), "");
    let relabelled = include_str!("core/Format1Exports.fc").replacen("core format 1", "core format 2", 1);
    assert_eq!(skolem(&["check", &write(&TempDir::new().unwrap(), "Exports.fc", &relabelled)]).code, 1);
}

#[test]
fn a_module_of_a_file_may_have_the_name_of_one_that_the_library_has_gained() {
    let text = "core format 1\nmodule Data.Maybe where\nfromJust :: Char = 'x'\n\
                module Main where\nimport Prelude (putChar)\nmain :: IO () = putChar Data.Maybe.fromJust\n";
    assert_eq!(output(&["run", &write(&TempDir::new().unwrap(), "Main.fc", text)]), "x");
}

#[test]
fn a_file_cannot_name_what_the_library_does_not_export() {
    let text = "core format 1\nmodule Main where\nimport Skolem.Kernel (putChar)\n";
    let outcome = skolem(&["check", &write(&TempDir::new().unwrap(), "Main.fc", text)]);
    assert!(outcome.code == 1 && outcome.stderr.contains("`Skolem.Kernel` has no value `putChar`"), "{outcome:?}");
}

/// Otherwise some program's Core could be printed but not read back.
#[test]
fn the_type_of_every_export_mentions_only_exports() {
    let source = Source::decode("Empty.hs", b"module Empty where".to_vec());
    let session = skolem_driver::compile(source, &Default::default(), &mut ());
    let (names, checked, exports) = (&session.store.names, &session.checked, session.exports());
    let is_public =
        |name: Name| name.is_fixed() || names.as_literal(name).is_some() || exports.exporter(names, name).is_some();
    let mut leaks = std::collections::BTreeSet::new();
    let public: Vec<_> = (0..names.count()).map(Name).filter(|&name| is_public(name)).collect();
    assert!(public.len() > 1000);
    for name in public {
        let Some(ty) = checked.binding_type(name).or(checked.member(name).map(|member| member.ty)) else { continue };
        session.store.types.any(
            ty,
            |_, _| true,
            |node, _| {
                if let TypeNode::Con(mentioned) = node
                    && !is_public(mentioned)
                {
                    leaks.insert([mentioned, name].map(|name| names.text(names.qualified(name).text)));
                }
                false
            },
        );
    }
    assert!(leaks.is_empty(), "private types, each with an export that mentions it: {leaks:?}");
}

#[test]
fn printed_core_runs_with_the_same_output() {
    let folder = TempDir::new().unwrap();
    for program in programs() {
        for flags in [&[][..], &["--raw", "--ascii", "--width", "40"]] {
            let printed = write(&folder, "Main.fc", &output(&[&["core", &program], flags].concat()));
            assert_eq!(output(&["run", &printed]), output(&["run", &program]), "{program} {flags:?}");
        }
    }
}

fn assert_emitted_haskell_agrees(run: impl Fn(&str) -> Answer) {
    let folder = TempDir::new().unwrap();
    for program in programs().into_iter().chain(beyond_lifted_types()) {
        let haskell = output(&["core", &program, "--emit", "haskell"]);
        assert!(!haskell.lines().any(|line| line.starts_with("class ") || line.starts_with("instance ")));
        let outcome = run(&write(&folder, "Explicit.hs", &haskell));
        assert_eq!(outcome, skolem(&["run", &program]), "{program}");
    }
}

#[test]
fn emitted_haskell_runs_with_the_same_output() {
    assert_emitted_haskell_agrees(|file| skolem(&["run", file]));
}

#[test]
#[ignore = "needs runghc of GHC 9.10 on the PATH"]
fn emitted_haskell_runs_with_the_same_output_under_ghc() {
    assert_emitted_haskell_agrees(|file| execute("runghc", &[file]));
}

#[test]
fn every_primitive_that_has_haskell_has_it_at_its_type() {
    let has_haskell =
        |name: &&str| !["typeRepFunction", "typeRepApplication", "typeRepParts", "typeRepOfKind"].contains(name);
    let names = skolem_systemf::primitive::Primitive::ALL.iter().map(|primitive| primitive.name()).filter(has_haskell);
    let uses: String = names.map(|name| format!("{name}' :: () = case {name}# of _ -> ()\n")).collect();
    let folder = TempDir::new().unwrap();
    let core = write(&folder, "All.fc", &format!("core format 1\nmodule All where\n{uses}"));
    output(&["check", &write(&folder, "Explicit.hs", &output(&["core", &core, "--emit", "haskell"]))]);
}

#[test]
fn what_haskell_cannot_express_is_unsupported_by_name() {
    let text = "core format 1\nmodule M where\nf :: () = case typeRepFunction# of _ -> ()\n";
    let outcome = skolem(&["core", &write(&TempDir::new().unwrap(), "M.fc", text), "--emit", "haskell"]);
    assert!(outcome.code == 3 && outcome.stderr.contains("the primitive `typeRepFunction`"), "{outcome:?}");
}

/// The stepper checks every step, so a mutant that it runs to the end is well typed throughout.
#[test]
fn a_changed_type_or_dropped_sym_is_refused_or_harmless() {
    let (folder, core) = (TempDir::new().unwrap(), output(&["core", "examples/evaluator.hs"]));
    let (mut refused, mut mutants) = (0, 0);
    for (old, new) in [("sym ", ""), ("Int", "Bool"), ("Bool", "Int"), ("@a ", "@Int ")] {
        for (at, _) in core.match_indices(old) {
            let mutant = write(&folder, "Main.fc", &format!("{}{new}{}", &core[..at], &core[at + old.len()..]));
            mutants += 1;
            match skolem(&["check", &mutant]).code {
                1 => refused += 1,
                code => assert_eq!((code, skolem(&["step", "--quiet", &mutant]).code), (0, 0), "`{old}` at {at}"),
            }
        }
    }
    assert!(mutants > 40 && refused * 10 > mutants * 9, "{refused} of {mutants} were refused");
}

#[test]
fn the_checker_points_into_the_text() {
    let core = output(&["core", "tests/core/Page.hs", "--ascii"]).replacen("sub (sym co)", "sub co", 1);
    let folder = TempDir::new().unwrap();
    let outcome = skolem(&["check", &write(&folder, "Main.fc", &core)]);
    assert_eq!(outcome.code, 1);
    assert_snapshot!(outcome.stderr.replace(&folder.path().display().to_string(), "."));
}

#[test]
fn one_binding_in_three_views() {
    let view = |flags: &[&str]| output(&[&["core", "tests/core/Page.hs", "--only", "eval"], flags].concat());
    assert_snapshot!(
        [view(&[]), view(&["--hide", "types,coercions,dictionaries"]), view(&["--emit", "haskell"])].join("\n")
    );
}

#[test]
fn only_takes_constructors_and_instances_and_suggests_a_name() {
    let only = |name| skolem(&["core", FORMAT_1, "--only", name]);
    assert!(only("Green").stdout.starts_with("data Colour"));
    assert!(only("$Show(Tree _)").stdout.starts_with("instance $Show(Tree _)"));
    let errors = "error: the program declares no `evl` at top level; did you mean `eval`?\n".to_string();
    assert_eq!(only("evl"), Answer { code: 2, stdout: String::new(), stderr: errors });
}

#[test]
fn core_that_is_too_deep_to_read_back_says_so() {
    let program = format!("infixl 5 #\nx # () = x\nmain = print (() {})\n", "# () ".repeat(10_001));
    let outcome = skolem(&["core", &write(&TempDir::new().unwrap(), "Main.hs", &program)]);
    assert!(outcome.code == 1 && outcome.stderr.contains("cannot be read back"), "{}", outcome.stderr);
}

#[test]
fn a_page_is_at_most_twenty_times_its_source_and_core() {
    // The second never ends, so its steps have to be cut.
    for program in ["examples/scoped-where.hs", "tests/core/Endless.hs"] {
        let size = std::fs::read(program).unwrap().len() + output(&["core", program]).len();
        let page = output(&["core", program, "--html", "-"]);
        assert!(page.len() <= 20 * size, "{program}: {} bytes for {size}", page.len());
    }
}

#[test]
fn a_page_is_made_even_if_the_program_needs_vast_numbers() {
    assert!(output(&["core", "tests/core/Vast.hs", "--html", "-"]).starts_with("<!doctype html>"));
}

#[test]
fn a_page_never_replaces_its_program() {
    let folder = TempDir::new().unwrap();
    let program = write(&folder, "Main.hs", "main = pure ()\n");
    assert_eq!(skolem(&["core", &program, "--html", &program]).code, 2);
    assert_eq!(std::fs::read_to_string(program).unwrap(), "main = pure ()\n");
}

#[test]
fn types_tells_what_each_variable_stands_for() {
    assert_snapshot!(output(&["types", "tests/core/Binders.hs"]));
}

#[test]
fn types_gives_each_existential_its_own_name() {
    assert_snapshot!(output(&["types", "tests/core/Namesakes.hs"]));
}

#[test]
fn types_of_local_bindings() {
    assert_snapshot!(output(&["types", "tests/core/Locals.hs"]));
}

#[test]
fn types_as_json() {
    let lines = output(&["types", "tests/core/Binders.hs", "--format", "json"]);
    let size: serde_json::Value = serde_json::from_str(lines.lines().next().unwrap()).unwrap();
    assert_snapshot!(serde_json::to_string_pretty(&size).unwrap());
}
