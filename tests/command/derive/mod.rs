//! `skolem derive`

mod figures;
mod patterns;
mod property;
mod shapes;
mod terms;

use serde_json::Value;
use skolem_analysis::derivation::{self, Parting};
use skolem_driver::{Rule, Session};
use skolem_frontend::rules::Dialect;
use skolem_frontend::source::Source;

use self::property::{Tally, compile};
use crate::Folder;

/// Between them they have each form of expression and pattern, and each way of solving a constraint.
const FORMS: [(&str, &str); 3] = [
    ("terms", include_str!("Terms.hs")),
    ("patterns", include_str!("Patterns.hs")),
    ("constraints", include_str!("Constraints.hs")),
];

const HEADER: &str = "{-# LANGUAGE GADTs, TypeAbstractions #-}
module M where
data G a where { I :: Int -> G Int; B :: G Bool; S :: a -> G a }; data E = forall e. E e
";

/// Each rule of the sources that only some dialects have.
const ACCEPTED: &[(&str, &str)] = &[
    ("ghc8.6", "f :: forall a. [a] -> a\nf (xs :: [b]) = case xs of y : _ -> y"),
    ("wobbly", "f :: G a -> a -> a\nf g x = case id g of { I n -> x; _ -> (\\y -> y) x }"),
    ("wobbly", "f g = case g of I n -> let m = (n :: Int) in case if True then m else m of _ -> m"),
    ("ghc6.8", "f :: G a -> E -> ()\nf B (E (x :: t)) = ()\nf _ _ = ()"),
    ("ghc4", "f (x :: a) :: a = case x of (y :: b) -> y"),
    ("ghc6.4", "f x = let (y :: a, _) = x in y"),
    ("sml", "f @a (x :: a) (y :: b) = x"),
    ("ghc9.10", "{-# OPTIONS_GHC -fdefer-typed-holes #-}\nf :: Bool\nf = _later"),
];

const REFUSED: &[(&str, &str)] = &[
    ("ghc9.10", "f :: G a -> a\nf (I n) = not True\nf B = False"),
    ("ghc9.10", "f (E x) = x"),
    ("ghc9.10", "f :: a -> String\nf x = show [x]"),
    ("ghc9.10", "f :: Bool -> Bool\nf x = not missing"),
    ("ghc9.10", "f :: Missing -> Bool\nf x = True"),
    ("ghc9.10", "f (I m n) = m"),
    ("ghc8.6", "f :: Int -> Int\nf (x :: c) = x"),
    ("h98", "f :: forall a. a -> a\nf x = y where { y :: a; y = x }"),
    ("h98", "f (x :: Bool) = x"),
    ("hugs", "f (x :: a) (y :: b) = [x, y]"),
    ("prime1", "f x = (x :: a)"),
    ("sml", "f (x :: a) = not x"),
    ("wobbly", "f :: G Int -> Int\nf B = 1"),
    ("wobbly", "f :: Int -> Int\nf (x :: c) = x"),
    ("ghc6.8", "f (I n) = n"),
    ("ghc6.8", "f :: G a -> a -> Bool\nf g x = (\\y -> (case g of B -> y) :: Bool) True"),
];

fn with_header(program: &str) -> String {
    match program.split_once("#-}\n") {
        Some((pragma, rest)) => format!("{pragma}#-}} {HEADER}{rest}"),
        None => format!("{HEADER}{program}"),
    }
}

fn session(library: &Session, dialect: &str, text: &str) -> Session {
    compile(library, Source::decode("M.hs", text.into()), &Dialect::find(dialect).unwrap().rules, &mut ())
}

/// What `skolem derive M.hs f` prints for each program.
fn transcript(programs: &[(&str, &str)], code: i32) -> String {
    let entry = |(dialect, program): &(&str, &str)| {
        let answer =
            Folder::new().with("M.hs", with_header(program)).skolem(&["derive", "--dialect", dialect, "M.hs", "f"]);
        assert_eq!(answer.code, code, "{answer:#?}");
        format!("=== {dialect}\n{program}\n\n{}\n", answer.stdout)
    };
    programs.iter().map(entry).collect()
}

#[test]
fn every_form_has_a_rule() {
    for (name, program) in FORMS {
        let answer = Folder::new().with("M.hs", program).skolem(&["derive", "M.hs"]);
        assert_eq!(answer.code, 0, "{}", answer.stderr);
        insta::assert_snapshot!(name, answer.stdout);
    }
}

#[test]
fn each_dialect_has_its_own_rules() {
    insta::assert_snapshot!(transcript(ACCEPTED, 0));
}

#[test]
fn a_refused_program_ends_at_the_premise_that_failed() {
    insta::assert_snapshot!(transcript(REFUSED, 1));
}

#[test]
fn the_examples_are_well_formed_and_use_every_rule() {
    let (library, mut tally) = (skolem_driver::library(), Tally::default());
    let short = ACCEPTED.iter().chain(REFUSED).map(|&(dialect, program)| (dialect, with_header(program)));
    for (dialect, text) in short.chain(FORMS.map(|(_, program)| ("ghc9.10", program.to_string()))) {
        let checked = tally.check(&session(&library, dialect, &text), &Dialect::find(dialect).unwrap().rules);
        assert_eq!(checked, Ok(()), "{text}");
    }
    let unused: Vec<_> = Rule::ALL.iter().filter(|rule| !tally.rules.contains(rule)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}

const NESTED: &str = "module M where
class Sized a where
  size :: a -> Int
  size _ = 1
instance Sized Bool where size b = go b where go _ = 2
instance Sized a => Sized (Maybe a) where
  size (Just x) = size x
(.+) :: Int -> Int -> Int
m .+ n = go n
  where
    go :: Int -> Int
    go k = max m k
";

/// The conclusions of the derivations that a command finds.
fn conclusions(arguments: &[&str]) -> Vec<String> {
    let answer = Folder::new().with("M.hs", NESTED).skolem(&[&["derive", "--emit", "json"], arguments].concat());
    let json: Value = serde_json::from_str(&answer.stdout).unwrap_or_else(|_| panic!("{answer:#?}"));
    json["derivations"].as_array().unwrap().iter().map(|it| it["root"]["judgement"].as_str().unwrap().into()).collect()
}

#[test]
fn a_name_may_be_a_local_binding_a_method_or_an_instance() {
    let named = |name| conclusions(&["M.hs", name]);
    assert_eq!(named(".+"), ["⊢ (.+) : Int -> Int -> Int"]);
    assert_eq!(named("go"), ["⊢ go : forall {a} {b}. Num b => a -> b", "⊢ go : Int -> Int"]);
    assert_eq!(named("(.+).go"), ["⊢ go : Int -> Int"]);
    assert_eq!(named("Sized Maybe"), ["⊢ instance forall a. Sized a => Sized (Maybe a)"]);
    assert_eq!(named("instance Sized (Maybe b).size"), ["⊢ size : Maybe a -> Int"]);
    assert_eq!(named("size").len(), 3);
}

#[test]
fn a_place_means_the_smallest_phrase() {
    assert_eq!(conclusions(&["M.hs:7:9"]), ["⊢ Just x : Maybe a ⇒ x : a"]);
    assert_eq!(conclusions(&["M.hs:11:5"]), ["⊢ go : Int -> Int"]);
    assert_eq!(conclusions(&["M.hs:12"]), ["⊢ go : Int -> Int"]);
    let answer = Folder::new().with("M.hs", NESTED).skolem(&["derive", "M.hs:12:16"]);
    assert_eq!(answer.stdout, "        -- in scope: m : Int\nVarCon  ⊢ m : Int\n");
}

#[test]
fn a_derivation_can_be_cut() {
    let folder = Folder::new()
        .with("M.hs", with_header("f :: G a -> Maybe a -> Bool\nf g m = case g of S _ | Just _ <- m -> not 'x'"));
    let shown = |options: &[&str]| {
        format!("=== {}\n{}", options.join(" "), folder.skolem(&[&["derive", "M.hs", "f"], options].concat()).stdout)
    };
    let options: [&[&str]; 4] =
        [&["--depth", "0"], &["--depth", "2"], &["--patterns"], &["--patterns", "--full", "--dialect", "wobbly"]];
    insta::assert_snapshot!(options.map(shown).concat());
}

#[test]
fn wrong_usage_is_explained() {
    let folder = Folder::new().with("M.hs", NESTED).with("Broken.hs", "f = (").with("M.fc", "");
    folder.skolem(&["derive", "M.hs", "nothing"]).assert_fails(2, "it defines `size`, `Sized Bool`");
    folder.skolem(&["derive", "M.hs:1:1"]).assert_fails(2, "no definition has a phrase at 1:1");
    folder.skolem(&["derive", "M.hs:7:9", "size"]).assert_fails(2, "but not both");
    folder.skolem(&["derive", "M.fc", "f"]).assert_fails(2, "takes Haskell");
    folder.skolem(&["derive", "Broken.hs", "f"]).assert_fails(1, "parse-error");
}

#[test]
fn format_is_that_of_the_diagnostics() {
    let folder = Folder::new().with("M.hs", with_header("f = not 'x'"));
    let answer = folder.skolem(&["derive", "M.hs", "f", "--format", "json", "--emit", "json"]);
    let [error, tree] = &Vec::from_iter(answer.stdout.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()))[..]
    else {
        panic!("{answer:#?}")
    };
    assert_eq!((answer.code, &error["code"]), (1, &Value::from("type-mismatch")));
    insta::assert_snapshot!(serde_json::to_string_pretty(tree).unwrap());
}

#[test]
fn a_deep_or_long_phrase_is_shown() {
    let program = format!("module M where\nf = {}[]\ng = [{}'b']", "'a' : ".repeat(600), "'a', ".repeat(600));
    let folder = Folder::new().with("M.hs", program);
    for emit in ["text", "json", "latex"] {
        let answer = folder.skolem(&["derive", "M.hs", "--emit", emit]);
        assert!(answer.code == 0 && answer.stdout.len() < 2_000_000, "{emit}: {}", answer.stderr);
    }
}

fn parting(dialects: [&str; 2], program: &str) -> Option<(&'static str, u32, [&'static str; 2])> {
    let library = skolem_driver::library();
    let [first, second] = dialects.map(|dialect| session(&library, dialect, &with_header(program)));
    let Parting { reason, place, sides, .. } = derivation::parting(&first, &second)?;
    Some((reason, place.line, sides.map(|side| side.rule)))
}

#[test]
fn derivations_part_in_substance_and_not_in_names() {
    let plain = "f :: forall a. Maybe a -> [a]\nf m = case m of { Just x -> let y = x in (\\z -> [z]) y; _ -> [] }\ng (E _) = ()";
    assert_eq!(parting(["ghc9.10", "wobbly"], plain), None);
    assert_eq!(parting(["h98", "ghc6.8"], plain), None);
    let refining = "f :: G a -> a\nf (I n) = n";
    assert_eq!(parting(["ghc9.10", "wobbly"], refining), Some(("refinement", 5, ["PatCon", "PCON-R"])));
    assert_eq!(parting(["wobbly", "ghc6.8"], refining), None);
    let named = format!("{refining}\ng :: Int -> Int\ng (x :: c) = x");
    assert_eq!(parting(["ghc9.10", "wobbly"], &named), Some(("failure", 7, ["PatSigTv", "refused"])));
    assert_eq!(parting(["wobbly", "ghc6.8"], "f (I n) = n"), Some(("failure", 4, ["PCON-W", "refused"])));
    assert_eq!(parting(["ghc6.8", "ghc9.10"], "f (I n) = n").map(|it| it.0), Some("failure"));
    let scoped = "f :: forall a. a -> a\nf x = y where { y :: a; y = x }";
    assert_eq!(parting(["h98", "ghc9.10"], scoped), Some(("scope", 5, ["LetTv", "LetForall"])));
}

#[test]
fn latex_is_a_proof_tree_in_which_names_stay_text() {
    let folder = Folder::new().with("M.hs", "module M where\nf_1 :: a -> [Char]\nf_1 (%) = \"\\\\def$\"");
    insta::assert_snapshot!(folder.skolem(&["derive", "M.hs", "--emit", "latex"]).stdout);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_and_fits_the_page() {
    let short = ACCEPTED.iter().chain(REFUSED).map(|&(dialect, program)| (dialect, with_header(program)));
    for (dialect, text) in short.chain(FORMS.map(|(_, program)| ("ghc9.10", program.to_string()))) {
        let folder = Folder::new().with("M.hs", &text);
        folder.write(
            "a.tex",
            folder.skolem(&["derive", "M.hs", "--full", "--dialect", dialect, "--emit", "latex"]).stdout,
        );
        let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"];
        let output = std::process::Command::new("pdflatex").args(arguments).current_dir(&folder.0).output().unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{text}\n{log}");
    }
}
