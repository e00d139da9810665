//! The typing rules: each has its function and its figure, and a program is typed by the rules that its paper says.

use std::collections::BTreeSet;
use std::path::Path;

use skolem_driver::{Options, Paper, Rule, Verdict};
use skolem_frontend::rules::Dialect;
use skolem_frontend::source::Source;

const DECLARATIONS: &str = "{-# LANGUAGE GADTs, TypeAbstractions #-}
module M where
data G a where { I :: Int -> G Int; B :: G Bool }
data E = forall e. E e
";

/// A dialect, a program, and the rules that type it, each before those of its premises. Ours are left out.
const DERIVATIONS: &[(&str, &str, &str)] = &[
    ("ghc9.10", "f = \\x -> not x", "Abs, PatVar, App, VarCon, VarCon"),
    (
        "ghc9.10",
        "f :: Maybe a -> Int\nf m = case m of Just _ -> fromEnum 'x'",
        "LetTv, PatVar, CaseTv, VarCon, PatCon98, PatSeq, App, VarConQ",
    ),
    (
        "ghc9.10",
        "f :: forall a. G a -> [a]\nf (I (n :: Int)) = [n]",
        "LetForall, PatCon, PatSeq, PatSig, PatVar, Eq, VarCon",
    ),
    ("ghc9.10", "f (E @t (x :: u)) = ()", "PatConTyApp, PatSeq, PatSigTv, PatVar, VarCon"),
    (
        "wobbly",
        "f :: G a -> a\nf g = case g of I n -> n",
        "LET-R, PAT, PVAR, CASE, SCR-VAR, PAT, PCON-R, F-REC, PVAR, F-BASE, ATM",
    ),
    (
        "wobbly",
        "f g = case g of I n -> not True",
        "LET-W, PAT, PVAR, CASE, SCR-VAR, PAT, PCON-W, F-REC, PVAR, F-BASE, APP, ATM, ATM",
    ),
    (
        "wobbly",
        "f = \\() -> case (True :: Bool) of _ -> case (if True then () else ()) of _ -> ()",
        "LET-W, SCR-OTHER, ABS, PAT, PCON-W, F-BASE, CASE, SCR-SIG, ATM, PAT, CASE, SCR-OTHER, ATM, ATM, ATM, PAT, ATM",
    ),
    (
        "ghc6.8",
        "f :: G a -> E -> ()\nf g e = case id g of B -> case e of E (x :: t) -> ()",
        "LET-R, PAT-NR, PVAR, PVAR, CASE, SCR-APP, SCR-VAR, PAT-R, PCON-R, F-BASE, CASE, SCR-VAR, PAT-NR, PCON-NR, F-REC, PANN, PVAR, F-BASE, ATM",
    ),
    (
        "ghc4",
        "f (x :: a) :: a = case x of (y :: b) -> y",
        "polymorphic equation, PatSigTv, PatVar, result signature, CaseTv, VarCon, polymorphic alternative, PatSigTv, PatVar, VarCon",
    ),
    (
        "ghc6.4",
        "f x = let (y :: a, _) = x in y",
        "PatVar, pattern binding's variable, PatSigTv, PatVar, VarCon, VarCon",
    ),
    ("sml", "f @a (x :: a) (y :: b) = x", "type lambda, implicit type lambda, PatSig, PatVar, PatSig, PatVar, VarCon"),
];

fn of_papers() -> impl Iterator<Item = &'static Rule> {
    Rule::ALL.iter().filter(|rule| rule.paper() != Paper::Ours)
}

fn derivation(dialect: &str, program: &str) -> Vec<&'static str> {
    let rules = Dialect::all().find(|it| it.name == dialect).unwrap().rules;
    let source = Source::decode("M.hs", format!("{DECLARATIONS}{program}").into_bytes());
    let session = skolem_driver::compile(source, &Options { rules, derives: true, ..Options::default() }, &mut ());
    assert_eq!(session.verdict(), Verdict::Accepted, "{program}: {:?}", session.diagnostics);
    let derivation = skolem_analysis::derivation::all(&session).last().unwrap();
    derivation.root.walk().filter(|node| node.applied.paper() != Paper::Ours).map(|node| node.rule).collect()
}

#[test]
fn programs_are_typed_by_the_rules_of_their_dialect() {
    for (dialect, program, rules) in DERIVATIONS {
        assert_eq!(derivation(dialect, program).join(", "), *rules, "{program}");
    }
    let used: BTreeSet<_> = DERIVATIONS.iter().flat_map(|(_, _, rules)| rules.split(", ")).collect();
    assert_eq!(used, of_papers().map(|rule| rule.name()).collect());
}

#[test]
fn the_table_leads_from_each_rule_to_its_figure() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let table = std::fs::read_to_string(docs.join("architecture.md")).unwrap();
    let ours = std::fs::read_to_string(docs.join("derive.md")).unwrap();
    let (typing, _) = ours.split_once("## Constraints and failures").unwrap();
    for rule in Rule::ALL {
        let (table, start) = match rule.paper() {
            Paper::Ours => (&ours, format!("| {} |", rule.name())),
            paper => (&table, format!("| {} | {paper:?}", rule.name())),
        };
        let row =
            table.lines().find(|line| line.starts_with(&start)).unwrap_or_else(|| panic!("no row begins `{start}`"));
        // The rules for constraints are read from the solver's evidence, and have no function.
        if rule.paper() == Paper::Ours && !typing.contains(row) {
            continue;
        }
        let (function, file) = row.rsplit_once("[`").unwrap().1.trim_end_matches(") |").split_once("`](").unwrap();
        let code = std::fs::read_to_string(docs.join(file)).unwrap();
        let (before, _) =
            code.split_once(&format!("fn {function}(")).unwrap_or_else(|| panic!("{file} has no `{function}`"));
        let comment = before.rsplit("\n\n").next().unwrap();
        assert!(comment.contains(&format!("─ {}\n", rule.name())), "`{function}` lacks the figure of {}", rule.name());
    }
}
