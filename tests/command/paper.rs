//! `skolem core`: the paper view, the library's declarations, JSON and LaTeX.

use insta::assert_snapshot;
use serde_json::Value;
use skolem_analysis::core::{self, Hide, Notation, Options};
use skolem_driver::{Session, Verdict};
use skolem_frontend::source::Source;
use skolem_systemf::syntax::{Binding, TermNode};
use skolem_systemf::text::Mark;
use skolem_systemf::walk::subterms;

use crate::Folder;

const PROGRAM: &str = include_str!("../core/Paper.hs");

fn printed(arguments: &[&str]) -> String {
    let answer = Folder::new().with("Paper.hs", PROGRAM).skolem(&[&["core", "Paper.hs"], arguments].concat());
    assert_eq!(answer.code, 0, "{answer:#?}");
    answer.stdout
}

fn compiled(program: &str) -> Session {
    let source = Source::decode("Main.hs", program.into());
    let session = skolem_driver::compile(source, &skolem_driver::Options::default(), &mut ());
    assert_eq!(session.verdict(), Verdict::Accepted);
    session
}

fn paper() -> Options {
    Options { notation: Notation::Paper, width: 80, ..Options::default() }
}

fn only(session: &Session, name: &str) -> String {
    match core::select(session, &[name]) {
        Ok(names) => core::print(session, &Options { only: Some(names), ..paper() }).text,
        Err(message) => message,
    }
}

#[test]
fn a_program_as_a_paper_would_write_it() {
    assert_snapshot!(printed(&["--view", "paper", "--width", "80"]));
}

#[test]
fn parts_can_be_hidden_and_the_text_be_ascii() {
    let mut session = compiled(PROGRAM);
    session.simplify();
    let only = core::select(&session, &["eval", "convert", "both", "instance Shape [a]"]).ok();
    let view = |hide| core::print(&session, &Options { hide, ascii: true, only: only.clone(), ..paper() }).text;
    let views = [Hide::TYPES, Hide::COERCIONS, Hide::DICTIONARIES].map(view).join("\n----\n\n");
    assert!(views.is_ascii());
    assert_snapshot!(views);
}

/// The casts of a binding whose two sides differ, by the checker.
fn casts_that_matter(session: &Session, binding: &Binding) -> usize {
    let (mut types, body) = (session.store.types.clone(), &binding.body);
    let proofs = session.checked.proofs(&session.store.names, &mut types, body);
    let (mut pending, mut count) = (vec![body.root], 0);
    while let Some(term) = pending.pop() {
        if let TermNode::Cast(_, coercion) = body.terms[term] {
            let proof = proofs[coercion].unwrap();
            count += usize::from(!types.same(proof.left, proof.right));
        }
        subterms(&body.terms[term], |child| pending.push(child));
    }
    count
}

#[test]
fn every_cast_that_is_not_reflexive_stays_and_no_other() {
    // A cast may hide in what the view otherwise leaves out: an operator's dictionary, a box, or the tail of a list.
    let hiding_places = "{-# LANGUAGE TypeFamilies #-}\n\
        type family F a\ntype instance F Int = Int\ntype instance F Bool = [Int]\n\
        add :: F Int -> F Int\nadd x = x + x\n\
        same :: a ~ b => a -> b\nsame x = x\nbox :: Int -> F Int\nbox = same\n\
        none :: F Bool\nnone = []\nlist :: [Int]\nlist = 1 : 2 : none\nmain = return ()\n";
    let programs = [
        PROGRAM,
        hiding_places,
        include_str!("../programs/run/casts-under-constructors.hs"),
        include_str!("../programs/run/kind-indexed-representations.hs"),
    ];
    for program in programs {
        let (mut session, mut total) = (compiled(program), 0);
        for is_raw in [true, false] {
            if !is_raw {
                session.simplify();
            }
            let printed = core::print_with_equalities(&session, &paper());
            for binding in &session.modules[0].core.bindings {
                let mark = Mark::Declaration { module: 0, name: binding.name };
                let (range, _) = printed.marks.iter().find(|(_, it)| *it == mark).unwrap();
                let is_proved =
                    |start| printed.marks.iter().any(|it| matches!(it, (at, Mark::Coercion(_)) if at.start == start));
                let text = &printed.text[range.clone()];
                let shown =
                    text.match_indices("▷ ").filter(|(at, sign)| is_proved(range.start + at + sign.len())).count();
                let needed = casts_that_matter(&session, binding);
                assert!(if is_raw { shown >= needed } else { shown == needed }, "{needed} casts belong in\n{text}");
                total += needed;
            }
        }
        assert!(total > 0);
    }
}

#[test]
fn a_file_of_core_has_no_written_type_arguments_to_keep() {
    let folder = Folder::new().with("Paper.fc", printed(&[]));
    let answer = folder.skolem(&["core", "Paper.fc", "--view", "paper", "--only", "both"]);
    assert!(answer.stdout.ends_with("x y. [show dShow x, show dShow1 y]\n"), "{answer:#?}");
}

#[test]
fn only_finds_the_librarys_declarations() {
    let mut session = compiled(PROGRAM);
    session.simplify();
    let expectations = [
        ("map", "map :: ∀a b. (a → b) → [a] → [b]\nmap = Λa b. λf "),
        ("Data.List.sortBy", "sortBy :: ∀a. (a → a → Ordering) → [a] → [a]\n"),
        ("Prelude..", "(.) :: "),
        ("Just", "data Maybe a = Nothing | Just a\n"),
        (">>=", "data Monad (m :: Type → Type) = MkMonad\n  { superApplicative :: Applicative m\n"),
        ("instance Monad Maybe", "dMonadMaybe :: Monad Maybe\n"),
        ("$Monad(Maybe)", "dMonadMaybe :: "),
        ("dMonadMaybe", "dMonadMaybe :: "),
        ("instance Eq a => Eq [a]", "dEqList :: "),
        ("Show (Int, Bool)", "dShowPair :: "),
        ("instance Show (Maybe (Int, Int))", "dShowMaybe :: "),
        ("instance Functor ((->) r)", "dFunctorFun :: "),
        ("axPlusS", "axiom axPlusZ :: "),
        ("label", "data Shape a = "),
        (
            "instance Monad Mabye",
            "neither the program nor the library has an instance `Monad Mabye`; did you mean `instance Monad Maybe`?",
        ),
        ("insertWith", "the library has more than one `insertWith`; choose from `Data.IntMap"),
        ("String", "`String` is a type synonym"),
        ("mpa", "the program declares no `mpa` at top level, and nor does the library; did you mean `map`?"),
        ("", "the name of a declaration cannot be empty"),
    ];
    for (name, start) in expectations {
        let text = only(&session, name);
        assert!(text.starts_with(start), "`{name}` gives:\n{text}");
    }
    assert!(printed(&["--only", "instance Monad Maybe"]).starts_with("instance $Monad(Maybe) :: Monad Maybe\n"));
}

#[test]
fn a_place_gives_the_declaration_around_it() {
    let session = compiled(PROGRAM);
    let at = |text| core::at(&session, session.modules[0].file, PROGRAM.find(text).unwrap() as u32);
    assert_eq!(Ok(at("eval l ==")), core::select(&session, &["eval"]));
    assert_eq!(Ok(at("side s * side")), core::select(&session, &["Shape Square"]));
    assert_eq!(Ok(at("Expr a -> a\n")), core::select(&session, &["eval"]));
    assert_eq!(at("import Data.Kind"), []);
}

#[test]
fn json_ties_the_text_to_the_source() {
    for (view, equality) in [("paper", "Int ~ a"), ("exact", "Int ~R a")] {
        let json = printed(&["--view", view, "--only", "eval", "--only", "id", "--emit", "json"]);
        let document: Value = serde_json::from_str(&json).unwrap();
        let text = document["text"].as_str().unwrap();
        assert_eq!(text, printed(&["--view", view, "--only", "eval", "--only", "id", "--emit", "text"]));
        let range = |mark: &Value| mark["start"].as_u64().unwrap() as usize..mark["end"].as_u64().unwrap() as usize;
        let marks = |list: &str| document[list].as_array().unwrap().iter();
        let [eval, id] = &Vec::from_iter(marks("declarations"))[..] else { panic!("{json}") };
        assert_eq!((&eval["name"], &eval["source"]["line"], &id["source"]), (&"eval".into(), &15.into(), &Value::Null));
        assert!(marks("sources").all(|mark| range(mark).end <= range(eval).end));
        assert!(
            marks("sources")
                .any(|mark| &PROGRAM[range(&mark["source"])] == "eval t" && &text[range(mark)] == "eval @a t")
        );
        assert!(marks("coercions").any(|mark| mark["proves"] == equality));
        for used in marks("uses") {
            let binder = marks("binders").find(|binder| binder["id"] == used["binder"]).unwrap();
            assert_eq!(text[range(binder)], text[range(used)]);
        }
    }
}

#[test]
fn latex_is_a_document_round_a_snippet() {
    assert_snapshot!(printed(&["--view", "paper", "--only", "convert", "--emit", "latex", "--color", "always"]));
    let folder = Folder::new().with("Paper.hs", PROGRAM);
    folder.skolem(&["core", "Paper.hs", "--view", "paper", "--emit", "haskell"]).assert_fails(2, "`--view paper`");
}
