//! The programs of `docs/dialects.md` and `tests/dialects`, and the commands about dialects.
//!
//! A program says what it expects in the lines `-- accepted: DIALECT...`, `-- rejected: DIALECT...`
//! and `-- prints: TEXT`. A line `-- blames: SWITCH` demands that each rejection name that switch.

mod common;

use std::fs;
use std::path::Path;

use common::{Answer, SKOLEM, answer, command};
use serde_json::Value;

const MANUAL: &str = include_str!("../docs/dialects.md");

fn skolem(arguments: &[&str], input: &str) -> Answer {
    answer(command(SKOLEM, ".", arguments), input)
}

fn printed(arguments: &[&str], input: &str) -> String {
    let output = skolem(arguments, input);
    assert_eq!(output.code, 0, "{}", output.stderr);
    output.stdout
}

fn json_lines(arguments: &[&str], input: &str) -> Vec<Value> {
    printed(arguments, input).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn stated<'a>(program: &'a str, key: &str) -> Option<&'a str> {
    program.lines().find_map(|line| line.strip_prefix(&format!("-- {key}: ")))
}

fn meets_its_claims(program: &str) {
    let dialects = |key| stated(program, key).into_iter().flat_map(str::split_whitespace);
    assert!(dialects("accepted").chain(dialects("rejected")).next().is_some(), "it claims nothing:\n{program}");
    for dialect in dialects("accepted") {
        let compiler = skolem::Compiler::new().dialect(dialect).unwrap();
        let checked = compiler.check("Main.hs", program).unwrap_or_else(|why| panic!("{dialect}:\n{program}\n{why}"));
        let output = String::from_utf8(checked.run(&[], "").unwrap().stdout).unwrap();
        assert_eq!(Some(output.trim_end()), stated(program, "prints"), "{dialect}:\n{program}");
    }
    for dialect in dialects("rejected") {
        let output = skolem(&["check", "--dialect", dialect, "-"], program);
        let errors = output.stderr;
        assert_eq!(output.code, 1, "{dialect}:\n{program}\n{errors}");
        if let Some(switch) = stated(program, "blames") {
            assert!(errors.contains(&format!("the rule `{switch}=")), "{dialect}:\n{program}\n{errors}");
        }
    }
}

#[test]
fn the_programs_of_the_manual_do_as_they_say() {
    let programs: Vec<&str> =
        MANUAL.split("```haskell\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!programs.is_empty());
    programs.into_iter().for_each(meets_its_claims);
}

#[test]
fn the_programs_about_single_rules_do_as_they_say() {
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/dialects").read_dir().unwrap() {
        meets_its_claims(&fs::read_to_string(entry.unwrap().path()).unwrap());
    }
}

#[test]
fn the_manual_has_a_section_for_each_dialect() {
    for dialect in json_lines(&["dialects", "--format", "json"], "") {
        let name = dialect["name"].as_str().unwrap();
        assert!(MANUAL.contains(&format!("\n## {name}\n")), "{name}");
    }
}

#[test]
fn compare_prints_the_rows_that_the_manual_shows() {
    let table = printed(&["compare", "-"], "negateAll (flags :: [b]) = map not flags\nmain = return ()");
    let shown = MANUAL.split("```text\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    assert!(table.starts_with(shown), "{table}");
    let (_, reconstructed) = table.split_once("Reconstructed from documents:").unwrap();
    assert!(reconstructed.contains("hugs, ghc4") && !reconstructed.contains("ghc9.10"), "{table}");
}

#[test]
fn compare_shows_types_that_differ_but_not_in_name_alone() {
    let program = "module M where\nkeep (x :: t) = x\npair (x :: a) = (x, let { e :: [a]; e = [] } in e)";
    let table = printed(&["compare", "-"], program);
    let (_, types) = table.split_once("The types differ:\n").unwrap();
    let lines: Vec<&str> = types.lines().take_while(|line| !line.is_empty()).collect();
    assert!(
        matches!(lines[..], [shared, apart] if shared.contains("(a, [a])") && apart.ends_with("in prime1")),
        "{table}"
    );
}

#[test]
fn compare_takes_a_folder_and_goes_on_past_a_missing_file() {
    let folder = tempfile::TempDir::new().unwrap();
    fs::create_dir(folder.path().join("more")).unwrap();
    fs::write(folder.path().join("Plain.hs"), "one = 'x'").unwrap();
    fs::write(folder.path().join("more/Named.hs"), "keep (x :: t) = x").unwrap();
    let compare = |format| {
        let arguments = ["compare", "--format", format, "--between", "h98,prime2,ghc9.10", "Lost.hs", "."];
        let output = answer(command(SKOLEM, &folder, &arguments), "");
        assert!(output.code == 2 && output.stderr.contains("Lost.hs"), "{output:#?}");
        output.stdout
    };
    let table = "
               h98     ghc9.10
               prime2
Plain.hs       yes     yes
more/Named.hs  no      yes
";
    let text = compare("human");
    assert!(text.starts_with("Plain.hs\naccepted  all 3 dialects\n") && text.contains(table), "{text}");
    let rows: Vec<Value> = compare("json").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row["group"])), [0, 0, 0, 0, 0, 1]);
    assert_eq!((&rows[5]["file"], &rows[5]["basis"]), (&"more/Named.hs".into(), &"compiler".into()));
}

#[test]
fn compare_shows_where_derivations_part() {
    let program = "data Field a where { Age :: Field Int }\nolder Age n = n + (1 :: Int)";
    let rows = json_lines(&["compare", "-XGADTs", "--format", "json", "--between", "wobbly,ghc9.10", "-"], program);
    let parting = &rows[0]["parting"];
    assert_eq!((&parting["from"], &parting["line"], &parting["column"]), (&"ghc9.10".into(), &2.into(), &7.into()));
    assert_eq!([0, 1].map(|side| &parting["sides"][side]["rule"]), ["PatCon", "PCON-W"]);
    assert!(rows[1]["parting"].is_null());
    let text = printed(&["compare", "-XGADTs", "-"], program);
    assert!(text.contains("The derivations of `older` part at 2:7:\n  in ghc9.10\n    PatCon"), "{text}");
    let agreeing = printed(&["compare", "-"], "twice x = [x, x]");
    assert!(!agreeing.contains("derivations"), "{agreeing}");
}

#[test]
fn compare_adds_a_row_for_a_changed_dialect() {
    let arguments = ["compare", "--format", "json", "--dialect", "ghc8.6", "--rule", "stands-for=rigid", "-"];
    let rows = json_lines(&arguments, "module M where\npair (x :: a) (y :: b) = [x, y]");
    let preset = rows.iter().find(|row| row["dialect"] == "ghc8.6").unwrap();
    assert_eq!((&preset["verdict"], &preset["types"][0]["name"]), (&"accepted".into(), &"pair".into()));
    let changed = rows.last().unwrap();
    assert_eq!(changed["dialect"], "ghc8.6+stands-for=rigid");
    assert_eq!((&changed["rule"], &changed["error"]["line"]), (&"stands-for=rigid".into(), &2.into()));
}

#[test]
fn a_rule_that_means_nothing_is_refused_with_the_reason() {
    let cases = [
        ("ghc9.10", "stand-for=var", "the switches are signature-scope"),
        ("ghc9.10", "stands-for=int", "its values are any, var, rigid"),
        ("h98", "stands-for=var", "no signature binds a type variable"),
        ("ghc6.4", "stands-for=rigid", "contradicts `pattern-binding-binds=yes`"),
    ];
    for (dialect, rule, reason) in cases {
        let output = skolem(&["check", "--dialect", dialect, "--rule", rule, "-"], "main = return ()");
        let errors = output.stderr;
        assert!(output.code == 2 && errors.contains(reason), "{rule}: {errors}");
    }
}
