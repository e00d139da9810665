//! `skolem step`, on the programs in `tests/step`.

mod common;

use common::{Answer, SKOLEM, answer, command};

/// Standard output, standard error and the exit code.
fn step(arguments: &str) -> (String, String, i32) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/step");
    let arguments = Vec::from_iter(["step"].into_iter().chain(arguments.split(' ')));
    let Answer { code, stdout, stderr } = answer(command(SKOLEM, folder, &arguments), "");
    (stdout, stderr, code)
}

#[test]
fn each_step_shows_its_rule_and_the_part_that_changed() {
    insta::assert_snapshot!(step("Small.fc --entry answer").0);
}

#[test]
fn quiet_leaves_only_the_output_and_exit_code_of_the_program() {
    assert_eq!(step("Small.fc --quiet"), ("x".into(), String::new(), 7));
}

#[test]
fn quiet_prints_the_value_of_an_entry_that_is_not_an_action() {
    assert_eq!(step("Small.fc --quiet --entry Main.answer --hide types,coercions").0, "(42, True)\n");
}

#[test]
fn json_has_one_event_a_line_with_the_output_in_its_place() {
    let event = |line| {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        ["rule", "text", "event"].iter().find_map(|key| event[key].as_str()).unwrap().to_string()
    };
    let (output, ..) = step("Small.fc --format json");
    assert_eq!(
        output.lines().map(event).collect::<Vec<_>>(),
        ["share", "update", "effect", "x", "bind", "beta", "end"]
    );
}

#[test]
fn the_limit_stops_a_program_that_needs_more_steps() {
    let (output, errors, code) = step("Small.fc --entry endless --limit 3 --ascii");
    assert_eq!((output.matches(". beta\n").count(), code), (3, 1));
    assert!(output.is_ascii() && errors.contains("the program needs more than 3 steps"), "{output}{errors}");
}

#[test]
fn an_uncaught_signal_ends_as_it_does_on_the_machine() {
    assert_eq!(step("Small.fc --entry broken -q"), (String::new(), "Small.fc: divide by zero\n".into(), 1));
}

#[test]
fn steps_in_the_library_are_counted_and_not_shown() {
    let count = |options| {
        let (output, ..) = step(&format!("../../examples/evaluator.hs --format json {options}--limit 300"));
        [true, false].map(|library| output.matches(&format!("\"library\":{library}")).count())
    };
    let [library, own] = count("--library ");
    assert!(library > 0 && own > 0 && library + own == 300, "{library} and {own}");
    assert_eq!(count(""), [0, own]);
}

#[test]
fn every_example_steps_to_its_output() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let outputs: Vec<_> = files.filter(|file| file.extension().is_some_and(|end| end == "stdout")).collect();
    assert!(!outputs.is_empty());
    for output in outputs {
        let name = output.file_stem().unwrap().to_string_lossy();
        let expected = std::fs::read_to_string(&output).unwrap();
        assert_eq!(step(&format!("../../examples/{name}.hs --quiet")), (expected, String::new(), 0), "{name}");
    }
}

#[test]
fn a_misspelt_entry_is_wrong_usage() {
    let message = "error: the program has no top-level binding `anwser`; did you mean `answer`?\n";
    assert_eq!(step("Small.fc --entry anwser"), (String::new(), message.into(), 2));
}

#[test]
fn literals_kinds_unlifted_types_and_the_unsafe_axiom_step_to_their_output() {
    for name in ["literals_in_types", "kinds_at_run_time", "unlifted_operations", "unsafe_coercions"] {
        let expected = std::fs::read_to_string(format!("{}/tests/library/{name}.stdout", env!("CARGO_MANIFEST_DIR")));
        assert_eq!(step(&format!("../library/{name}.hs --quiet")), (expected.unwrap(), String::new(), 0), "{name}");
    }
}
