//! What the simplifier clears away, and what it must leave.

use skolem_systemf::simplify::simplify;
use skolem_systemf::syntax::Span;
use skolem_systemf::text::Options;

use crate::{Session, TOUR, file};

/// A variable whose name starts with `$` counts as invented. The result has been checked again.
fn simplified(source: &str) -> String {
    let mut session = Session::new();
    let mut modules = session.check(source).unwrap();
    let mut checked = session.built_in.clone();
    for module in &mut modules {
        let binders = module.bindings.iter_mut().flat_map(|binding| binding.body.vars.values_mut());
        binders
            .filter(|it| session.store.names.text(it.name).starts_with('$'))
            .for_each(|it| it.span = Span::default());
        checked.add(&mut session.store, module.clone()).unwrap();
    }
    let modules = simplify(&Vec::from_iter(&modules), &checked, &mut session.store);
    let text = session.print(&modules, &Options { ascii: true, width: 1000, ..Options::default() }).text;
    session.check(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    text
}

#[track_caller]
fn assert_becomes(before: &str, after: &str) {
    let source = file(&format!(
        "class C a\ninstance c :: C Int = dictionary C Int where {{}}\nuse :: C Int -> Int = \\(d :: C Int) -> 1\n\
         f :: forall a b. (a ~N Int) => (b ~N Int) => a -> Int -> Int\n\
         f @a @b (co :: a ~N Int) (cb :: b ~N Int) (x :: a) (n :: Int) = {before}"
    ));
    let text = simplified(&source);
    assert_eq!(text.split_once("(n :: Int) =").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" "), after);
}

#[test]
fn coercions_lose_their_detours() {
    assert_becomes("n |> sub (refl Int)", "n");
    assert_becomes("n |> sub (sym co) |> sub co", "n");
    assert_becomes("x |> sub (sym (sym co))", "x |> sub co");
    assert_becomes("x |> sym (sub (sym co))", "x |> sub co");
    assert_becomes("x |> sub (refl a ; co ; sym cb ; cb)", "x |> sub co");
    assert_becomes("x |> sub (co ; sym cb) |> sub cb", "x |> sub co");
    assert_becomes("x |> sub (nth 1 ((,) cb co))", "x |> sub co");
    assert_becomes("x |> sub (right (refl [] co))", "x |> sub co");
}

#[test]
fn trivial_evidence_is_inlined() {
    assert_becomes("let $d :: C Int = c in intAdd# (use $d) (use $d)", "intAdd# (use $C(Int)) (use $C(Int))");
    assert_becomes("let $d :: C Int = c in n", "n");
    let boxed = "let $e :: a ~ Int = MkEqual @Type @a @Int @~co in case $e of MkEqual (c :: a ~N Int) -> x |> sub c";
    assert_becomes(boxed, "x |> sub co");
}

#[test]
fn a_method_of_a_dictionary_that_is_spelled_out_is_its_field() {
    let text = simplified(&file("class D a where m :: a\nf :: Int = m @Int (dictionary D Int where m = 3)"));
    assert!(text.ends_with("f = 3\n"), "{text}");
}

#[test]
fn a_join_point_is_inlined_only_if_it_is_used_once() {
    let once = "let $j :: Int = intAdd# n n in case n of { 0 -> 1; _ -> $j }";
    assert_becomes(once, "case n of 0 -> 1 _ -> intAdd# n n");
    let twice = "let $j :: Int = intAdd# n n in case n of { 0 -> $j; _ -> $j }";
    assert_becomes(twice, "let $j :: Int = intAdd# n n in case n of 0 -> $j _ -> $j");
}

#[test]
fn work_never_moves_under_a_lambda() {
    let shared = "let $s :: Int = intAdd# n n g :: Int -> Int g (y :: Int) = $s in g n";
    assert_becomes("let { $s :: Int = intAdd# n n; g :: Int -> Int = \\(y :: Int) -> $s } in g n", shared);
}

#[test]
fn the_programmers_bindings_stay_and_name_the_invented_ones() {
    assert_becomes("let unused :: Int = 1 in n", "let unused :: Int = 1 in n");
    assert_becomes("let m :: Int = n in m", "let m :: Int = n in m");
    let pattern = "case (n, n) @Int @Int of ($a :: Int, $b :: Int) -> let first :: Int = $a in first";
    assert_becomes(pattern, "case (n, n) @Int @Int of (first :: Int, $b :: Int) -> first");
}

#[test]
fn only_constructors_that_are_used_as_types_keep_their_kinds() {
    assert!(simplified(TOUR).contains("type 'Successor :: Nat -> Nat"));
    assert!(!simplified(&file("data T = K\ntype 'K :: T")).contains("'K"));
}

/// The body of a function that knows `a`, of the kind `k`, to be `Int`.
fn with_kinds(body: &str) -> String {
    let text = simplified(&format!(
        "core format 2\nmodule Main where\n\
         f :: forall k (a :: k). (k ~N Type) => (a ~N Int) => Int -> Int\n\
         f @k @(a :: k) (j :: k ~N Type) (c :: a ~N Int) (n :: Int) = {body}"
    ));
    text.split_once("(n :: Int) =").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_type_keeps_the_casts_and_the_coercion_variables_that_it_needs() {
    let take = "(\\(d :: [(a |> j)] ~N [(a |> j)]) -> n)";
    let reflexive = with_kinds(&format!("{take} @~(List (c ; sym c) :: [(a |> j)] ~ [(a |> j)])"));
    assert_eq!(reflexive, format!("{take} @~(refl [(a |> j)])"));
    let opened = with_kinds(
        "case MkEqual @Type @k @Type @~j of MkEqual (i :: k ~N Type) -> let x :: (a |> i) = n |> sub (sym c) in n",
    );
    assert!(opened.starts_with("case MkEqual") && opened.contains("(a |> i)"), "{opened}");
    let kinds = "(\\(d :: k ~N k) -> n) @~(kind (refl a :: a ~ a))";
    assert_eq!(with_kinds(kinds), kinds);
}

#[test]
fn an_ascription_stays_only_where_it_is_needed() {
    let take = "(\\(d :: Int ~N a) -> n)";
    assert_eq!(with_kinds(&format!("{take} @~(sym c :: Int ~ a)")), format!("{take} @~(sym c)"));
    let needed = "(\\(d :: [(a |> j)] ~N [Int]) -> n) @~([] c :: [(a |> j)] ~ [Int])";
    assert_eq!(with_kinds(needed), needed);
}
