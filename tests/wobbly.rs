//! Theorems of *Simple Unification-based Type Inference for GADTs*, on small random programs that
//! may or may not be well typed. `docs/testing.md` says where each of the others is tested.

use std::cell::Cell;
use std::fmt::Debug;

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

const REFINING: &str = "\
{-# LANGUAGE GADTs #-}
module Random where
data Box a where { Box :: a -> Box a; Empty :: Box b }
data Tag a where { Letter :: Tag Char; Many :: b -> Tag [b] }
";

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

/// The property says whether a case met the theorem's premise. Many must, and many must not.
fn holds<T: Debug>(cases: u32, inputs: impl Strategy<Value = T>, property: impl Fn(T) -> Result<bool, TestCaseError>) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let met = Cell::new(0);
    runner.run(&inputs, |input| property(input).map(|premise| met.set(met.get() + u32::from(premise)))).unwrap();
    assert!((cases / 5..cases * 4 / 5).contains(&met.get()), "{} of {cases} met the premise", met.get());
}

/// Theorem 6.7. Without refining constructors, the verdict and the Core are those of given equalities.
#[test]
fn wobbly_types_are_conservative() {
    holds(150, (select(SIGNATURES), terms()), |(signature, body)| {
        let source = format!("{DECLARATIONS}{signature}f x y = {body}\n");
        let expected = outcome("ghc9.10", &source);
        for dialect in ["wobbly", "ghc6.8"] {
            prop_assert_eq!(&outcome(dialect, &source), &expected, "{} differs on\n{}", dialect, source);
        }
        Ok(expected.is_some())
    });
}

/// Lemma 6.3. The body sees `c` only in the type of `y`, which is wobbly. So any type may replace
/// it, even the one that the body refines.
#[test]
fn a_variable_of_wobbly_types_can_be_substituted() {
    let bodies = &["y", "'c'", "[y]", "const 'c' y", "head [y, y]", "let { z = y } in z", "(\\v -> v) y", "undefined"];
    let branch = (select(&["Letter", "Many _", "Many y"][..]), select(&bodies[..]));
    let uses = select(&["[y, MATCH]", "const [y, y] (MATCH :: a)", "[[y], MATCH]", "(y, MATCH)"][..]);
    let inputs =
        (select(&["wobbly", "wobbly", "ghc6.8"][..]), uses, branch, select(&["a", "[a]", "Char", "Tag a"][..]));
    holds(150, inputs, |(dialect, uses, (pattern, body), ty)| {
        let body = uses.replace("MATCH", &format!("(case x of {{ {pattern} -> {body} }})"));
        let program = |ty| format!("{REFINING}f :: forall a c. Tag a -> {ty} -> ()\nf x = const () . \\y -> {body}\n");
        let is_accepted = outcome(dialect, &program("c")).is_some();
        prop_assert!(!is_accepted || outcome(dialect, &program(ty)).is_some(), "{} refuses\n{}", dialect, program(ty));
        Ok(is_accepted)
    });
}

/// Theorem 5.1. `ghc6.8` matches on `Letter` only in a rigid scrutinee, which shows when `z` is rigid.
/// Its type must then come from the signatures in scope, and leave nothing to generalise.
#[test]
fn a_rigid_type_has_no_variable_of_its_own() {
    let atoms = select(&["'c'", "True", "Letter", "Empty", "Nothing", "id"][..]).prop_map(String::from);
    let terms = atoms.prop_recursive(2, 4, 2, |term| {
        let unary = select(&["Box", "Left", "Many", "const", "id", "(\\v -> v)"][..]);
        prop_oneof![
            (unary, term.clone()).prop_map(|(function, argument)| format!("({function} {argument})")),
            (select(&["const", "(,)"][..]), term.clone(), term).prop_map(|(f, x, y)| format!("({f} {x} {y})")),
        ]
    });
    holds(100, terms, |term| {
        let binding = format!("{REFINING}z = ({term}, Letter)\n");
        let probe = format!("{binding}probe :: ()\nprobe = case z of {{ (_, Letter) -> () }}\n");
        let core = outcome("ghc6.8", &binding).expect("every term is well typed");
        let signature = core.lines().find(|line| line.starts_with("z :")).expect("`z` is in the Core");
        let is_rigid = outcome("ghc6.8", &probe).is_some();
        prop_assert!(!(is_rigid && signature.contains("forall")), "{} is rigid in\n{}", signature, binding);
        Ok(is_rigid)
    });
}
