//! Match coverage against brute force, on random matches over types with few values.

mod common;

use common::{SKOLEM, answer, command};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// A pattern of type `Maybe Bool`, and which of `Nothing`, `Just False` and `Just True` it matches.
const PATTERNS: [(&str, [bool; 3]); 6] = [
    ("_", [true, true, true]),
    ("!_", [true, true, true]),
    ("Nothing", [true, false, false]),
    ("(Just _)", [false, true, true]),
    ("(Just False)", [false, true, false]),
    ("(Just True)", [false, false, true]),
];
const VALUES: [&str; 3] = ["Nothing", "(Just False)", "(Just True)"];

type Clauses = Vec<[usize; 3]>;

fn all_arguments() -> impl Iterator<Item = [usize; 3]> {
    (0..27).map(|number| [number / 9, number / 3 % 3, number % 3])
}

fn first_match(clauses: &Clauses, arguments: [usize; 3]) -> Option<usize> {
    clauses.iter().position(|clause| clause.iter().zip(arguments).all(|(&pattern, value)| PATTERNS[pattern].1[value]))
}

/// How the clauses test their arguments.
#[derive(Clone, Copy, Debug)]
enum Style {
    Patterns,
    Views,
    Guards,
    /// The first clause is an equation, and the rest are the alternatives of a `case` in the second.
    Enclosed,
}

fn clause(index: usize, patterns: [usize; 3], style: Style) -> String {
    let [first, second, third] = patterns.map(|pattern| PATTERNS[pattern].0);
    match (style, index) {
        (Style::Patterns, _) | (Style::Enclosed, 0) => format!("f {first} {second} {third} = {index}\n"),
        (Style::Views, _) => format!("f (id -> {first}) {second} (id -> {third}) = {index}\n"),
        (Style::Guards, _) => format!("f x {second} z | {first} <- id x, {third} <- z = {index}\n"),
        (Style::Enclosed, 1) => format!("f x y z = id $ case (x, y, z) of ({first}, {second}, {third}) -> 1\n"),
        (Style::Enclosed, _) => format!("{:33}({first}, {second}, {third}) -> {index}\n", ""),
    }
}

/// The definition starts in line 2, and `main` prints the clause that each matching call takes.
fn program(clauses: &Clauses, style: Style) -> String {
    let mut text = "f :: Maybe Bool -> Maybe Bool -> Maybe Bool -> Int\n".to_string();
    text.extend(clauses.iter().enumerate().map(|(index, &patterns)| clause(index, patterns, style)));
    let matched = all_arguments().filter(|&arguments| first_match(clauses, arguments).is_some());
    let calls: Vec<_> = matched.map(|arguments| format!("f {}", arguments.map(|it| VALUES[it]).join(" "))).collect();
    text + &format!("main = print [{}]\n", calls.join(", "))
}

/// Half of them get a clause for each call that would fail, and so are total without a clause that matches anything.
fn matches() -> impl Strategy<Value = Clauses> {
    (prop::collection::vec(prop::array::uniform3(0..PATTERNS.len()), 1..7), any::<bool>()).prop_map(
        |(mut clauses, is_total)| {
            let left: Vec<_> = all_arguments().filter(|&it| is_total && first_match(&clauses, it).is_none()).collect();
            clauses.extend(left.into_iter().map(|arguments| arguments.map(|value| [2, 4, 5][value])));
            clauses
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn warnings_core_and_results_agree_with_trying_every_value(clauses in matches()) {
        let skolem = |arguments: &[&str]| answer(command(SKOLEM, ".", arguments), &program(&clauses, Style::Patterns));
        let taken: Vec<_> = all_arguments().map(|arguments| first_match(&clauses, arguments)).collect();
        let is_total = !taken.contains(&None);

        let unreachable = (0..clauses.len()).filter(|&index| !taken.contains(&Some(index)));
        let mut expected: Vec<_> = unreachable.map(|index| ("overlapping-patterns".to_string(), index as u64 + 2)).collect();
        expected.extend((!is_total).then(|| ("incomplete-patterns".to_string(), 2)));
        let warnings = skolem(&["check", "--format", "json", "-Wincomplete-patterns", "-"]).stdout;
        let place = |line| {
            let warning: serde_json::Value = serde_json::from_str(line).unwrap();
            (warning["code"].as_str().unwrap().to_string(), warning["line"].as_u64().unwrap())
        };
        let mut found: Vec<_> = warnings.lines().map(place).collect();
        found.sort();
        expected.sort();
        prop_assert_eq!(found, expected);

        prop_assert_eq!(skolem(&["core", "-"]).stdout.contains("patternMatchFail"), !is_total);
        let results: Vec<_> = taken.iter().flatten().map(usize::to_string).collect();
        prop_assert_eq!(skolem(&["run", "-"]).stdout, format!("[{}]\n", results.join(",")));
    }

    #[test]
    fn a_match_that_is_total_by_earlier_tests_cannot_fail_in_core(
        clauses in matches(),
        style in prop::sample::select(&[Style::Views, Style::Guards, Style::Enclosed][..]),
    ) {
        let skolem = |arguments: &[&str]| {
            answer(command(SKOLEM, ".", &[arguments, &["-XViewPatterns", "-"]].concat()), &program(&clauses, style))
        };
        let taken: Vec<_> = all_arguments().map(|arguments| first_match(&clauses, arguments)).collect();
        prop_assert_eq!(skolem(&["core"]).stdout.contains("patternMatchFail"), taken.contains(&None));
        let results: Vec<_> = taken.iter().flatten().map(usize::to_string).collect();
        prop_assert_eq!(skolem(&["run"]).stdout, format!("[{}]\n", results.join(",")));
    }
}

#[test]
fn core_tests_a_value_once_if_that_saves_a_failure_branch() {
    let core =
        answer(command(SKOLEM, env!("CARGO_MANIFEST_DIR"), &["core", "tests/programs/run/retested-values.hs"]), "");
    assert_eq!(core.stderr, "");
    insta::assert_snapshot!(core.stdout.split_once("guards ::").unwrap().1.split_once("main ::").unwrap().0);
}

#[test]
fn core_shows_why_a_constructor_is_impossible() {
    let arguments =
        ["core", "tests/programs/run/total-matches.hs", "--only", "pairs", "--only", "result", "--only", "pick"];
    insta::assert_snapshot!(answer(command(SKOLEM, env!("CARGO_MANIFEST_DIR"), &arguments), "").stdout);
}
