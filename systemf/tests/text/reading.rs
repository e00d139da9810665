//! Files that are refused, and why.

use insta::assert_snapshot;

use crate::{Session, TOUR, file};

fn refusals(sources: &[&str]) -> String {
    let refusal = |source: &&str| format!("{source}\n==> {}\n\n", Session::new().check(&file(source)).err().unwrap());
    sources.iter().map(refusal).collect()
}

#[test]
fn mistakes_in_the_text() {
    assert_snapshot!(refusals(&[
        "f = 1",
        "f :: Int\ng :: Int = 1",
        "f :: Int = (1\ng :: Int = 1",
        "f :: Int = g",
        "f :: a = 1",
        "f :: Int = 1\nf :: Int = 2",
        "f :: Int = 99999999999999999999",
        "f :: String = \"open",
        "f :: Int = 1 {- open",
        "f :: Int = intAdd# (case 1 of _ -> 1) 2",
        "f :: Int = intPlus# 1 2",
        "(+) :: Int -> Int -> Int = intAdd#\n(*) :: Int -> Int -> Int = intMultiply#\nf :: Int = 1 + 2 * 3",
        "class C a\nf :: C Int = $C(Int)",
        "import Nowhere (thing)",
    ]));
}

#[test]
fn violations_give_the_rule_and_both_types() {
    assert_snapshot!(refusals(&[
        "f :: Int = intAdd# 1 'c'",
        "f :: Int = 1 2",
        "f :: forall a. (a ~N Int) => a\nf @a (co :: a ~N Int) = 1 |> sub co",
        "f :: forall a. (a ~N Int) => a\nf @a (co :: a ~N Int) = 1 |> sym co",
        "f :: forall a. a -> forall b. b -> b\nf @a (x :: a) @a (y :: a) = (\\(z :: a) -> z) x",
        "f :: Bool -> Int\nf (b :: Bool) = case b of True -> 1",
        "data T (f :: Type -> Type) = K f",
    ]));
}

#[test]
fn a_later_format_is_refused_by_its_number() {
    let error = Session::new().check("core format 3\nmodule Main where").unwrap_err();
    assert_eq!(error, "at `3`: this file is in Core format 3, and this skolem reads formats 1 to 2");
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| file(&format!("f :: Int = {}1{}", "(".repeat(depth), ")".repeat(depth)));
    assert!(Session::new().check(&nested(10_000)).is_ok());
    assert_eq!(Session::new().check(&nested(10_001)).unwrap_err(), "at `(`: this is nested more than 10000 deep");
}

#[test]
fn damage_is_refused_or_harmless_and_never_a_panic() {
    let mut session = Session::new();
    let places: Vec<usize> = TOUR.char_indices().map(|(index, _)| index).collect();
    let mut refused = 0;
    for (turn, pair) in places.windows(2).enumerate().step_by(3) {
        let (before, after) = (&TOUR[..pair[0]], &TOUR[pair[1]..]);
        let stray = ["", " ", "(", "@", "'", "`", "\n", " a ", "$", "{", "é"][turn % 11];
        refused += usize::from(session.check(before).is_err());
        refused += usize::from(session.check(&format!("{before}{stray}{after}")).is_err());
    }
    assert!(refused > places.len() / 2, "only {refused} were refused");
}

#[test]
fn the_words_and_names_of_format_2_are_free_in_format_1() {
    let text = "core format 1\nmodule Main where\n\
                data Symbol = Lifted\ndata TYPE\ndata (#) a b\n\
                f :: (Symbol ~N Symbol) -> Symbol#TYPE -> Symbol\n\
                f (kind :: Symbol ~N Symbol) (x :: Symbol#TYPE) = Lifted |> sub (kind ; kind)";
    let mut session = Session::new();
    let modules = session.check(text).unwrap();
    let printed = session.print(&modules, &Default::default()).text;
    assert!(printed.starts_with("core format 2") && printed.contains("Symbol # TYPE"), "{printed}");
    session.check(&printed).unwrap();
}
