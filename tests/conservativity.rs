//! Theorem 6.7 of *Simple Unification-based Type Inference for GADTs*: wobbly types change nothing
//! for a program without refining constructors. Random programs, well typed or not, must get the
//! same verdict and the very same Core under both wobbly dialects as under given equalities.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use skolem::{Compiler, FailureKind};

const DECLARATIONS: &str = "\
{-# LANGUAGE GADTSyntax #-}
module Random where
data Box a where { Box :: a -> Box a; Empty :: Box b }
data Hidden r = forall h. Hidden h (h -> r)
";

const SIGNATURES: &[&str] = &[
    "",
    "",
    "f :: forall a. Box a -> a -> a\n",
    "f :: forall a b. (a, b) -> Box b -> b\n",
    "f :: forall a. Hidden a -> a -> a\n",
];

const VARIABLES: &[&str] = &["x", "y"];
const PATTERNS: &[&str] =
    &["Box x", "Box y", "Empty", "(_, y)", "(x, _)", "Hidden x y", "Hidden y _", "Box (Box x)", "y"];

fn terms() -> impl Strategy<Value = String> {
    let atoms = select(&["x", "x", "y", "y", "y", "Empty", "'c'", "undefined"][..]).prop_map(String::from);
    atoms.prop_recursive(3, 8, 2, |term| {
        let two = || (term.clone(), term.clone());
        prop_oneof![
            4 => (select(VARIABLES), select(PATTERNS), term.clone()).prop_map(|(v, p, t)| format!("(case {v} of {{ {p} -> {t} }})")),
            1 => (two(), select(PATTERNS)).prop_map(|((s, t), p)| format!("(case {s} of {{ {p} -> {t} }})")),
            1 => two().prop_map(|(function, argument)| format!("({function} {argument})")),
            1 => two().prop_map(|(first, second)| format!("({first}, {second})")),
            1 => two().prop_map(|(value, body)| format!("(let {{ z = {value} }} in const {body} z)")),
            1 => (select(VARIABLES), term.clone()).prop_map(|(v, body)| format!("(\\{v} -> {body})")),
            1 => term.clone().prop_map(|content| format!("(Box {content})")),
        ]
    })
}

fn outcome(dialect: &str, source: &str) -> Option<String> {
    match Compiler::new().dialect(dialect).unwrap().check("Random.hs", source) {
        Ok(program) => Some(program.core()),
        Err(failure) => {
            assert_eq!(failure.kind(), FailureKind::Rejected, "{dialect} on\n{source}\n{failure}");
            None
        }
    }
}

#[test]
fn wobbly_types_are_conservative() {
    let (cases, accepted) = (150, Cell::new(0));
    let property = |(signature, body): (&str, String)| {
        let source = format!("{DECLARATIONS}{signature}f x y = {body}\n");
        let expected = outcome("ghc9.10", &source);
        accepted.set(accepted.get() + u32::from(expected.is_some()));
        for dialect in ["wobbly", "ghc6.8"] {
            prop_assert_eq!(&outcome(dialect, &source), &expected, "{} differs on\n{}", dialect, source);
        }
        Ok(())
    };
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner.run(&(select(SIGNATURES), terms()), property).unwrap();
    assert!((cases / 5..cases * 4 / 5).contains(&accepted.get()), "{} of {cases} were accepted", accepted.get());
}
