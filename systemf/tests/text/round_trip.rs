//! Printing and then parsing gives the same program.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use skolem_systemf::text::Options;

use crate::canonical::canonical;
use crate::{Session, TOUR, file, generate};

#[test]
fn generated_modules_come_back_unchanged() {
    let config = Config { cases: 400, failure_persistence: None, max_shrink_iters: 3000, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&(vec(any::<u16>(), 0..3000), 0..120usize, any::<bool>()), |(choices, width, ascii)| {
        let mut session = Session::new();
        let modules = generate::modules(&choices, &mut session.store);
        let text = session.print(&modules, &Options { width, ascii, ..Options::default() }).text;
        let read = session.parse(&text).map_err(|error| {
            let (before, after) = text.split_at(error.span.start as usize);
            let before = &before[before.rfind("\n\n").unwrap_or(0)..];
            TestCaseError::fail(format!("{}{before}«HERE»{}", error.message, after.lines().next().unwrap_or("")))
        })?;
        let (before, after) = (canonical(&modules, &session.store), canonical(&read, &session.store));
        prop_assert_eq!(before.len(), after.len());
        for (before, after) in before.iter().zip(&after) {
            prop_assert_eq!(before, after, "\n{}", text);
        }
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, _) | proptest::test_runner::TestError::Abort(reason)) =
        result
    {
        panic!("{reason}");
    }
}

#[test]
fn the_tour_comes_back_unchanged_at_every_width() {
    let mut session = Session::new();
    let modules = session.check(TOUR).unwrap();
    for width in 0..100 {
        let text = session.print(&modules, &Options { width, ascii: width % 2 == 0, ..Options::default() }).text;
        let read = session.check(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(canonical(&modules, &session.store), canonical(&read, &session.store));
    }
}

/// The printed text is no more than `growth` times as long, passes the checker, and prints as itself.
fn assert_stays_small(declarations: &str, growth: usize) {
    let mut session = Session::new();
    let modules = session.check(&file(declarations)).unwrap();
    let text = session.print(&modules, &Options::default()).text;
    assert!(text.len() < growth * declarations.len(), "{} bytes from {}", text.len(), declarations.len());
    let read = session.check(&text).unwrap();
    assert_eq!(session.print(&read, &Options::default()).text.len(), text.len());
}

#[test]
fn deep_terms_neither_overflow_the_stack_nor_drift_to_the_right() {
    let nested = |open: &str, close: &str| format!("f :: Int = {}1{}", open.repeat(4000), close.repeat(4000));
    assert_stays_small(&nested("case @Int 1 of { 0 -> 2; _ -> ", "}"), 12);
    assert_stays_small(&nested("intAdd# 1 (", ")"), 24);
    assert_stays_small(&nested("let { x :: Int = ", "} in x"), 24);
    assert_stays_small(&nested("let { x :: Int = 1 } in ", ""), 2);
}

#[test]
fn long_lists_and_chains_are_not_nesting() {
    assert_stays_small(&format!("f :: [Int] = [{}0] @Int", "1, ".repeat(20_000)), 2);
    assert_stays_small(&format!("(+) :: Int -> Int -> Int = intAdd#\nf :: Int = {}0", "1 + ".repeat(20_000)), 2);
    let bind = "(>>=) :: Int -> (Int -> Int) -> Int = \\(x :: Int) (f :: Int -> Int) -> f x";
    assert_stays_small(&format!("{bind}\nf :: Int = {}x", "1 >>= \\(x :: Int) -> ".repeat(20_000)), 2);
}

#[test]
fn a_type_that_doubles_forty_times_keeps_its_sharing() {
    let synonyms: String = (0..40).map(|level| format!("type T{} a = (T{level} a, T{level} a)\n", level + 1)).collect();
    let function = "f :: forall a. T40 a -> T40 a\nf @a (x :: T40 a) = x";
    assert_stays_small(&format!("type T0 a = a\n{synonyms}{function}"), 20);
}

#[test]
fn a_coercion_that_doubles_forty_times_keeps_its_sharing() {
    let doublings = "let c = c ; c in ".repeat(40);
    assert_stays_small(&format!("f :: Int = 1 |> sub (let c = refl Int in {doublings}c)"), 4);
}

#[test]
fn a_proof_in_a_type_keeps_its_sharing() {
    let doublings = "let c = c ; c in ".repeat(40);
    assert_stays_small(&format!("f :: forall a. (a |> (let c = refl Type in {doublings}c)) = f"), 4);
}

#[test]
fn a_long_chain_of_casts_is_not_nesting() {
    assert_stays_small(&format!("f :: forall a. (a{}) = f", " |> refl Type".repeat(12_000)), 4);
}
