//! Text goes in, and components or a fault with its place come out.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use skolem_package::{Cause, Component, Description, Platform, Project, Result, Version, Word, glob};

fn version(text: &str) -> Version {
    Version::parse(text).unwrap()
}

fn platform() -> Platform {
    Platform { os: "linux".into(), arch: "x86_64".into(), ghc: version("9.10.3") }
}

fn components(description: Result<Description>) -> Result<Vec<Component>> {
    description
        .and_then(|it| it.components(&platform(), &it.flags, &|_| ["Main", "One", "Two"].map(String::from).to_vec()))
}

fn package(sections: &str) -> String {
    format!("name: p\nversion: 1\nflag On\nflag off\n  default: false\n{sections}")
}

fn library(sections: &str) -> Component {
    components(Description::from_cabal(&package(sections))).unwrap().remove(0)
}

fn texts(words: &[Word]) -> Vec<&str> {
    words.iter().map(|word| &*word.text).collect()
}

#[test]
fn layout_and_braces_say_the_same() {
    let spellings = [
        "Library -- the only one\n  Exposed-Modules : A,\n\n    -- none here\n     B\n  if true\n   other-modules: C\n",
        "library {\nexposed-modules: A B\nif true { other-modules: C } else { other-modules: D }\n}",
        "library\n{\n\texposed-modules: {\nA\nB }\n\tif false {\n\t} else {\n\t\tother-modules:\n\t\t\t, C\n\t}\n}\n",
    ];
    for spelling in spellings {
        let library = library(spelling);
        assert_eq!((texts(&library.exposed_modules), texts(&library.other_modules)), (vec!["A", "B"], vec!["C"]));
    }
}

#[test]
fn conditions_ask_about_flags_and_the_platform() {
    let holds = |condition| library(&format!("library\n if {condition}\n  buildable: False")).is_unbuildable;
    let true_ones = ["flag(on)", "!flag(OFF)", "os(Linux) && arch(amd64)", "impl(ghc)", "true || true && false"];
    let false_ones = ["impl(ghcjs)", "impl(ghc<9.10)", "!(flag(off) || impl(ghc == 9.10.*))", "os(darwin)", "!!false"];
    assert_eq!((true_ones.map(holds), false_ones.map(holds)), ([true; 5], [false; 5]));
    let chain = "library\n if false\n  extensions: A\n elif true\n  extensions: B\n elif true\n  extensions: C\n else\n  extensions: D";
    assert_eq!(texts(&library(chain).extensions), ["B"]);
}

#[test]
fn common_stanzas_nest_and_give_way() {
    let library = library(
        "common a\n default-language: Haskell98\n extensions: A\ncommon b\n import: a\n extensions: B\n\
         library\n import: b\n default-language: GHC2021\n hs-source-dirs: \"my src\", lib\n cpp-options: -DPAIR=1,2",
    );
    assert_eq!((texts(&library.extensions), &*library.language.unwrap().text), (vec!["A", "B"], "GHC2021"));
    assert_eq!(
        (texts(&library.source_folders), texts(&library.cpp_options)),
        (vec!["my src", "lib"], vec!["-DPAIR=1,2"])
    );
}

#[test]
fn a_range_holds_the_versions_that_cabal_says() {
    let versions = ["1", "1.2", "1.2.0", "1.2.9", "1.3", "1.10", "2"];
    let cases = [
        ("", "1 1.2 1.2.0 1.2.9 1.3 1.10 2"),
        ("== 1.2", "1.2"),
        ("==1.2.*", "1.2 1.2.0 1.2.9"),
        ("^>= 1.2.1", "1.2.9"),
        ("^>= 1", "1"),
        ("> 1.2 && <= 1.3 || >= 2", "1.2.0 1.2.9 1.3 2"),
        ("(<1.2 || >1.3)\n   && <2", "1 1.10"),
        ("== { 1, 2 }", "1 2"),
        ("-none", ""),
    ];
    for (text, expected) in cases {
        let range = library(&format!("library\n build-depends: q:{{a, b}} {text}, r")).dependencies.remove(0).range;
        assert_eq!(Vec::from_iter(versions.into_iter().filter(|it| range.contains(&version(it)))).join(" "), expected);
    }
}

#[test]
fn a_fault_points_at_its_text() {
    let cases = [
        ("library\n exposed-modules: A lower", "lower"),
        ("library\n exposed-modules A", "exposed-modules"),
        ("library\n build-depends: base\n  containers", "containers"),
        ("library\n if false\n  build-depends: base >= four", "four"),
        ("library\n if flag(absent)", "absent"),
        ("library\n if compiler(ghc)", "compiler"),
        ("library\n else", "else"),
        ("library\n import: later\ncommon later", "later"),
        ("library\n buildable: maybe", "maybe"),
        ("library {\n", "{"),
        ("executable tool", "tool"),
        ("library x\nlibrary x", "x"),
        ("<<<<<<< HEAD", "<"),
    ];
    for (sections, culprit) in cases {
        let text = package(sections);
        let fault = components(Description::from_cabal(&text)).unwrap_err();
        assert_eq!((fault.cause, &text[fault.span]), (Cause::Malformed, culprit), "{sections}");
    }
}

#[test]
fn what_doubles_or_nests_without_end_is_refused() {
    let commons: String = (1..60).map(|n| format!("common c{n}\n import: c{0}, c{0}\n", n - 1)).collect();
    let nested = ["if true {".repeat(5000), format!("library\n if {}", "(".repeat(5000))];
    for sections in nested.into_iter().chain([format!("common c0\n extensions: A\n{commons}")]) {
        assert_eq!(components(Description::from_cabal(&package(&sections))).unwrap_err().cause, Cause::Limit);
    }
    let aliases: String = (1..60).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect();
    for yaml in [format!("a0: &a0 x\n{aliases}"), "- ".repeat(5000)] {
        assert_eq!(Description::from_hpack(&yaml, "p").unwrap_err().cause, Cause::Limit);
    }
}

const YAML: &str = "
synopsis: Ça va
_shared: &shared
  ghc-options: -XGADTs -Wall
flags: { fast: { manual: true, default: true } }
dependencies: { base: '>= 4', text: 2.1 }
library:
  <<: *shared
  source-dirs: src
  other-modules: Two
  when:
    - condition: flag(fast)
      then: { cpp-options: -DFAST }
      else: { exposed-modules: Main }
tests:
  unit:
    main: Main.hs
    source-dirs: tst
    language: GHC2021
    dependencies: [{ name: p, mixin: (One as Uno) }]
";

#[test]
fn hpack_shares_fields_and_infers_what_is_not_listed() {
    let [library, test] = &components(Description::from_hpack(YAML, "p")).unwrap()[..] else { panic!() };
    assert_eq!((texts(&library.exposed_modules), texts(&library.other_modules)), (vec!["One"], vec!["Two"]));
    assert_eq!((texts(&library.ghc_options), texts(&library.cpp_options)), (vec!["-XGADTs", "-Wall"], vec!["-DFAST"]));
    assert_eq!(texts(&test.other_modules), ["One", "Two", "Paths_p"]);
    assert_eq!([library, test].map(|it| &*it.language.as_ref().unwrap().text), ["Haskell2010", "GHC2021"]);
    assert_eq!(
        Vec::from_iter(test.dependencies.iter().map(|it| it.range.contains(&version("5")))),
        [true, false, true]
    );
    assert_eq!([test.mixins[0].original("Uno"), test.mixins[0].original("One")], [Some("One"), None]);

    let faulty = YAML.replace("flag(fast)", "flag(slow)");
    assert_eq!(&faulty[components(Description::from_hpack(&faulty, "p")).unwrap_err().span], "slow");
}

const PROJECT: &str = "packages: ./a, lib/{b,c}/*.cabal -- ours\nif os(windows)\n  packages: w\n\
                       constraints: any.q == 2, r -fast,\n  base installed\npackage s\n  flags: +Big\n";

#[test]
fn a_project_has_patterns_flags_and_constraints() {
    let project = Project::parse(PROJECT, &platform()).unwrap();
    assert_eq!(texts(&project.packages), ["./a", "lib/{b,c}/*.cabal"]);
    let flags = Vec::from_iter(project.flags.iter().map(|it| (it.package.as_deref().unwrap(), &*it.flag, it.is_on)));
    assert_eq!(flags, [("r", "fast", false), ("s", "big", true)]);
    assert!(project.constraints[0].0 == "q" && !project.constraints[0].1.contains(&version("3")));

    let names = ["a.cabal", ".cabal", "ab", "ac", "abc"];
    let matching = |pattern| Vec::from_iter(names.into_iter().filter(|name| glob::matches(pattern, name))).join(" ");
    assert_eq!(["*.cabal", "a{b,c}", "{x,a{b*,.*}}"].map(matching), ["a.cabal", "ab ac", "a.cabal ab abc"]);
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_file_is_read_or_blamed_at_a_place_in_it(
        which in 0..3_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4_usize, "[ \n:{}(),\"!&*é\u{a0}-]{0,2}"), 1..4),
    ) {
        let cabal = package("library\n build-depends: a >=1 && <2, b:{c}\n if flag(on) {\n mixins: a (A as B) }");
        let mut characters = Vec::from_iter([&*cabal, YAML, PROJECT][which].chars());
        for (index, removed, inserted) in edits {
            let start = index.index(characters.len());
            characters.splice(start..(start + removed).min(characters.len()), inserted.chars());
        }
        let text = String::from_iter(characters);
        let fault = match which {
            0 => components(Description::from_cabal(&text)).err(),
            1 => components(Description::from_hpack(&text, "p")).err(),
            _ => Project::parse(&text, &platform()).err(),
        };
        prop_assert!(fault.is_none_or(|fault| text.get(fault.span).is_some()));
    }
}
