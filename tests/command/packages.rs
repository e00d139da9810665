//! Packages and projects: what is checked, under which settings, and what each module may import.

use std::io::{BufRead, BufReader};

use super::*;

pub const HELLO: &str = "main = putStr \"hello\"";

/// A `.cabal` file of version 1.0.
pub fn cabal(name: &str, sections: &str) -> String {
    format!("cabal-version: 3.0\nname: {name}\nversion: 1.0\n{sections}\n")
}

/// A module that defines `name` as a string, and may use its imports.
pub fn module(module: &str, imports: &[&str], definition: &str) -> String {
    let imports: String = imports.iter().map(|import| format!("import {import}\n")).collect();
    format!("module {module} where\n{imports}{definition}\n")
}

impl Folder {
    /// A package in a folder of its name, whose library has a hidden `Internal` and exposes `exposed`.
    pub fn with_library(self, name: &str, exposed: &str) -> Folder {
        let sections = format!("library\n exposed-modules: {exposed}\n other-modules: Internal\n build-depends: base");
        let internal = format!("data Secret = Secret\ninstance Show Secret where show _ = \"{name} \"");
        self.with(&format!("{name}/{name}.cabal"), cabal(name, &sections))
            .with(&format!("{name}/Internal.hs"), module("Internal", &[], &internal))
            .with(&format!("{name}/{exposed}.hs"), module(exposed, &["Internal"], &format!("{name} = show Secret")))
    }

    fn skolem_in(&self, inner: &str, arguments: &[&str]) -> Answer {
        let mut command = self.command(arguments);
        command.current_dir(self.0.path().join(inner));
        answer(command, "")
    }

    /// The code, file and line of each diagnostic.
    fn faults(&self, arguments: &[&str]) -> Vec<String> {
        let answer = self.skolem(&[&["check", "--format", "json"], arguments].concat());
        assert_eq!(answer.stderr, "");
        let reports = answer.stdout.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        reports.map(|it| format!("{} {}:{}", it["code"], it["file"], it["line"]).replace('"', "")).collect()
    }
}

const SHOP: &str = "
flag loud
  default: False
common shared
  default-language: Haskell2010
  default-extensions: LambdaCase
  build-depends: base
library
  import: shared
  hs-source-dirs: src
  exposed-modules: Shop.Price
  other-modules: Shop.Tax
  include-dirs: include
  ghc-options: -Wall -Wno-missing-signatures -XCPP
  if flag(loud) && impl(ghc >= 9.10) && !os(windows)
    cpp-options: -DLOUD
executable till
  import: shared
  hs-source-dirs: app
  main-is: Till.hs
  build-depends: shop
test-suite prices
  import: shared
  type: exitcode-stdio-1.0
  main-is: test/Prices.hs
benchmark speed
  type: exitcode-stdio-1.0
  main-is: Speed.hs";

fn shop() -> Folder {
    let price = "price = \\case { 0 -> 0; n -> n + tax }\n#if defined(LOUD) && MIN_VERSION_base(4,20,0)\n\
                 unit = \"EUR\"\n#else\nunit = \"eur\"\n#endif";
    Folder::new()
        .with("shop.cabal", cabal("shop", SHOP))
        .with("include/rate.h", "#define RATE 7\n")
        .with("src/Shop/Tax.hs", module("Shop.Tax", &[], "#include \"rate.h\"\ntax = RATE :: Int"))
        .with("src/Shop/Price.hs", module("Shop.Price", &["Shop.Tax"], price))
        .with("app/Till.hs", "import Shop.Price\nmain = putStr (show (price 100) ++ unit)")
        .with("test/Prices.hs", "main = wrongInTest")
        .with("Speed.hs", "main = wrongInBenchmark")
}

#[test]
fn a_package_is_named_by_its_folder_its_file_or_a_folder_inside_it() {
    let folder = shop();
    assert_eq!(folder.skolem(&["check"]), Answer::success(""));
    folder.write("src/Shop/Tax.hs", module("Shop.Tax", &[], "tax = missing"));
    for arguments in [&[][..], &["."], &["shop.cabal"], &["--component", "lib:shop"]] {
        assert_eq!(folder.faults(arguments), ["not-in-scope src/Shop/Tax.hs:2"], "{arguments:?}");
    }
    folder.skolem_in("app", &["check"]).assert_fails(1, "../src/Shop/Tax.hs:2");
    Folder::new().skolem(&["check"]).assert_fails(2, "there is no `.cabal` file");
    folder.with("other.cabal", "").skolem(&["check"]).assert_fails(2, "both `other.cabal` and `shop.cabal`");
}

#[test]
fn tests_and_benchmarks_are_checked_only_when_asked_for() {
    let folder = shop().with("app/Till.hs", "main = wrongInProgram");
    let [program, test, benchmark] = ["app/Till", "test/Prices", "Speed"].map(|it| format!("not-in-scope {it}.hs:1"));
    assert_eq!(folder.faults(&[]), [&*program]);
    assert_eq!(folder.faults(&["--tests"]), [&*program, &test]);
    assert_eq!(folder.faults(&["--benchmarks"]), [&*program, &benchmark]);
    assert_eq!(folder.faults(&["--component", "prices"]), [&*test]);
    folder.skolem(&["check", "--component", "exe:prices"]).assert_fails(2, "`exe:till`, `test:prices`");
}

#[test]
fn running_takes_the_only_executable_or_names_the_choices() {
    let folder = shop();
    assert_eq!(folder.skolem(&["run"]), Answer::success("107eur"));
    assert_eq!(folder.skolem(&["run", "--flag", "loud", "."]), Answer::success("107EUR"));
    assert_eq!(folder.skolem(&["step", "--quiet", "--flag", "-loud"]), Answer::success("107eur"));
    folder.skolem(&["run", "--flag", "lout"]).assert_fails(2, "there are `loud`");

    folder.write("shop.cabal", cabal("shop", &format!("{SHOP}\nexecutable greet\n main-is: Greet.hs")));
    folder.write("Greet.hs", "import System.Environment\nmain = getProgName >>= putStr >> getArgs >>= mapM_ putStr");
    folder.skolem(&["run"]).assert_fails(2, "`exe:till`, `exe:greet`");
    assert_eq!(folder.skolem(&["run", "greet", "--", "!"]), Answer::success("greet!"));
    assert_eq!(folder.skolem(&["check"]), Answer::success(""));
    Folder::new().with_library("ant", "Ant").skolem(&["run", "ant"]).assert_fails(2, "has no executable");
}

#[test]
fn main_may_be_another_function() {
    let folder = Folder::new()
        .with("package.yaml", "executable:\n  main: Tool.start")
        .with("Tool.hs", module("Tool", &[], "start = putStr \"started\""));
    assert_eq!(folder.skolem(&["run"]), Answer::success("started"));
}

#[test]
fn a_file_takes_its_settings_and_dependencies_from_its_component() {
    let folder = shop();
    assert_eq!(folder.skolem(&["run", "app/Till.hs"]), Answer::success("107eur"));
    assert_eq!(folder.skolem_in("src/Shop", &["check", "Price.hs"]), Answer::success(""));
    assert!(folder.skolem(&["types", "src/Shop/Price.hs"]).stdout.contains("price :: Int -> Int"));
    assert_eq!(folder.skolem(&["check", "--standalone", "src/Shop/Price.hs"]).code, 1);
    assert_eq!(folder.faults(&["-XNoLambdaCase", "src/Shop/Price.hs"]), ["extension-off src/Shop/Price.hs:3"]);
}

#[test]
fn a_file_that_its_package_does_not_list_may_do_without_it() {
    // Tuple sections are in GHC2021, and not in the package's language.
    let alone = module("Draft", &[], "pair = (, ())");
    let folder = shop().with("Draft.hs", &alone).with("src/Draft.hs", &alone);
    folder.write("src/Shop/New.hs", module("Shop.New", &["Shop.Tax"], "new = \\case () -> tax"));
    assert_eq!(folder.skolem(&["check", "Draft.hs", "src/Draft.hs", "src/Shop/New.hs"]), Answer::success(""));

    folder.write("shop.cabal", "library {");
    assert_eq!(folder.skolem(&["check", "src/Draft.hs"]), Answer::success(""));
    folder.skolem(&["check", "src/Shop/New.hs"]).assert_fails(1, "warning[invalid-package]");
}

#[test]
fn a_file_finds_its_root_from_its_module_name() {
    let folder = Folder::new()
        .with("lib/A/B/C.hs", module("A.B.C", &["A.D", "Top"], "c = length (d ++ top)"))
        .with("lib/A/B/Prelude.hs", module("A.B.Prelude", &[], ""))
        .with("lib/A/D.hs", module("A.D", &[], "d = \"d\""))
        .with("lib/Top.hs", module("Top", &[], "top = \"top\""));
    assert_eq!(folder.skolem(&["check", "lib/A/B/C.hs"]), Answer::success(""));
    assert_eq!(folder.skolem_in("lib/A/B", &["check", "C.hs"]), Answer::success(""));
}

#[test]
fn hpack_infers_the_modules_and_the_language() {
    let yaml = "name: yam\ndefault-extensions: [LambdaCase]\ndependencies: base >= 4\nlibrary:\n  source-dirs: src\n\
                executables:\n  yam:\n    main: Main.hs\n    source-dirs: app\n    dependencies: [yam]\n";
    let folder = Folder::new()
        .with("package.yaml", yaml)
        .with("src/Yam/Root.hs", module("Yam.Root", &[], "root = (\\case () -> \"root\") ()"))
        .with("app/Main.hs", "import Yam.Root\nmain = putStr root");
    assert_eq!(folder.skolem(&["run", "package.yaml"]), Answer::success("root"));
    folder.write("src/Unused.hs", module("Unused", &[], "pair = (, ())"));
    assert_eq!(folder.faults(&[]), ["extension-off src/Unused.hs:2"]);
}

#[test]
fn two_packages_may_have_modules_of_one_name_which_stay_hidden() {
    let program = "import Ant\nimport Bee\nimport Internal\nmain = putStr (ant ++ bee ++ own)";
    let folder = Folder::new().with_library("ant", "Ant").with_library("bee", "Bee").with("Main.hs", program);
    let skolem = |command| folder.skolem(&[command, "--package", "ant", "--package", "bee/bee.cabal", "Main.hs"]);
    skolem("run").assert_fails(1, "the module `Internal` is hidden in the package `ant`");
    folder.write("Internal.hs", module("Internal", &[], "data Secret = Secret deriving Show\nown = show Secret"));
    assert_eq!(skolem("run"), Answer::success("ant bee Secret"));
    folder.write("Main.fc", skolem("core").stdout);
    assert_eq!(folder.skolem(&["run", "Main.fc"]), Answer::success("ant bee Secret"));
}

#[test]
fn an_import_that_two_packages_answer_must_name_one() {
    let folder = Folder::new().with_library("ant", "Bug").with_library("bee", "Bug");
    let run = |imports: &str| {
        folder.write("Main.hs", format!("{imports}\nmain = putStr (ant ++ bee)"));
        folder.skolem(&["run", "-XPackageImports", "--package", "ant", "--package", "bee", "Main.hs"])
    };
    run("import Bug").assert_fails(1, "`ant` and `bee` each have a module `Bug`");
    assert_eq!(run("import \"ant\" Bug\nimport \"bee\" Bug"), Answer::success("ant bee "));
    run("import \"ant\" Bee").assert_fails(1, "the package `ant` has no module `Bee`");
    run("import \"wasp\" Bug").assert_fails(3, "needs the package `wasp`");
}

#[test]
fn modules_are_reexported_mixed_in_and_kept_in_internal_libraries() {
    let sections = "library hive\n reexported-modules: bee:Bug as Bee, Data.List as Lists\n build-depends: base, bee\n\
                    executable farm\n main-is: Main.hs\n build-depends: base, farm:hive, ant\n mixins: ant (Bug as Ant)";
    let folder = Folder::new()
        .with_library("ant", "Bug")
        .with_library("bee", "Bug")
        .with("cabal.project", "packages: . */*.cabal")
        .with("farm.cabal", cabal("farm", sections))
        .with("Main.hs", "import Ant\nimport Bee\nimport Lists\nmain = putStr (sort (ant ++ bee))");
    assert_eq!(folder.skolem(&["run"]), Answer::success("  abeent"));
}

#[test]
fn a_package_imports_only_what_it_declares_but_a_file_of_it_may_use_the_library() {
    let folder = Folder::new()
        .with_library("ant", "Ant")
        .with("cabal.project", "packages: {ant,farm}")
        .with("farm/farm.cabal", cabal("farm", "executable farm\n main-is: Main.hs\n build-depends: base"))
        .with("farm/Main.hs", format!("import Ant\n{HELLO}"));
    folder.skolem(&["check", "farm"]).assert_fails(1, "`Ant` is in `ant`, which is no dependency");
    folder.write("farm/Main.hs", format!("import Data.Map\n{HELLO}"));
    folder.skolem(&["check", "farm"]).assert_fails(1, "add `containers`");
    assert_eq!(folder.skolem(&["run", "farm/Main.hs"]), Answer::success("hello"));
}

#[test]
fn a_project_is_all_its_packages_with_its_flags() {
    let ant = "flag broken\n default: False\nlibrary\n exposed-modules: Ant\n if flag(broken)\n  other-modules: Gone";
    let folder = Folder::new().with_library("ant", "Ant").with_library("bee", "Bee");
    folder.write("ant/ant.cabal", cabal("ant", ant));
    folder.write("cabal.project", "packages: */\noptional-packages: vendor/*");
    assert_eq!(folder.skolem(&["check"]), Answer::success(""));
    folder.write("cabal.project.local", "package ant\n  flags: +broken");
    folder.write("bee/Bee.hs", module("Bee", &[], "bee = sting"));
    assert_eq!(folder.faults(&[]), ["invalid-package ant/ant.cabal:9", "not-in-scope bee/Bee.hs:2"]);
    assert_eq!(folder.faults(&["bee"]), ["not-in-scope bee/Bee.hs:2"]);
    folder.write("cabal.project", "packages:\n  ant\n  wasp");
    assert_eq!(folder.faults(&[]), ["invalid-package cabal.project:3"]);
}

#[test]
fn a_dependency_that_is_nowhere_is_unsupported_and_hides_no_other_fault() {
    let sections = "library\n exposed-modules: A B C\n build-depends: base, directory,\n  nowhere >= 2";
    let folder = Folder::new()
        .with("p.cabal", cabal("p", sections))
        .with("A.hs", module("A", &["No.Where"], "a = somewhere"))
        .with("B.hs", module("B", &[], "b = not 'b'"))
        .with("C.hs", module("C", &[], ""));
    assert_eq!(folder.faults(&[]), ["unsupported p.cabal:7", "unsupported A.hs:2", "type-mismatch B.hs:2"]);
    folder.skolem(&["check"]).assert_fails(3, "`cabal get nowhere`");
    assert_eq!(folder.skolem(&["check", "C.hs"]), Answer::success(""));
}

#[test]
fn a_lone_file_lists_all_the_packages_and_features_that_it_lacks() {
    let imports = "import Test.QuickCheck\nimport Text.Parsec.Char\nimport Control.Concurrent\n";
    let answer = on_file("check", "Main.hs", format!("{{-# LANGUAGE TemplateHaskell #-}}\n{imports}main = $(x)"));
    for words in ["TemplateHaskell", "package `QuickCheck`", "package `parsec`", "`Control.Concurrent`", "--package"] {
        answer.assert_fails(3, words);
    }
    for misspelt in ["Data.Lsit", "Helpers"] {
        on_file("check", "Main.hs", format!("import {misspelt}\n{HELLO}")).assert_fails(1, "module-not-found");
    }
}

#[test]
fn a_package_that_cannot_be_used_is_blamed_at_its_place() {
    let cases = [
        ("library\n exposed-modules: A\n default-extensions:\n  GADT", "invalid-package p.cabal:7"),
        ("library\n default-language: Haskell2020", "invalid-package p.cabal:5"),
        ("library\n exposed-modules:\n  A\n  Absent", "invalid-package p.cabal:7"),
        ("executable p\n main-is: Absent.hs", "invalid-package p.cabal:5"),
        ("library\n build-depends: inner\nlibrary inner\n build-depends: p", "invalid-package p.cabal:7"),
        ("library\n build-depends: p:absent", "invalid-package p.cabal:5"),
        ("library\n exposed-modules: Grammar", "unsupported p.cabal:5"),
        ("library\n ghc-options: -F -pgmF touch", "unsupported p.cabal:5"),
        ("", "invalid-package p.cabal:2"),
    ];
    for (sections, fault) in cases {
        let folder = Folder::new().with("A.hs", module("A", &[], "")).with("Grammar.y", "");
        assert_eq!(folder.with("p.cabal", cabal("p", sections)).faults(&[]), [fault], "{sections}");
    }
    assert_eq!(Folder::new().with("package.yaml", "name: p\nlibrary: [").faults(&[]).len(), 1);
    let folder = Folder::new().with("Main.hs", HELLO);
    folder.skolem(&["run", "--package", ".", "Main.hs"]).assert_fails(2, "has no `.cabal` file");
}

#[test]
fn a_file_without_a_header_or_main_is_refused_only_by_plain_check_and_by_run() {
    let folder = Folder::new().with("Sheet.hs", "twice f = f . f\nfour = twice (+ 2) (0 :: Int)");
    folder.skolem(&["check", "Sheet.hs"]).assert_fails(1, "`--no-main`");
    folder.skolem(&["run", "--no-main", "Sheet.hs"]).assert_fails(1, "missing-main");
    assert_eq!(folder.skolem(&["check", "--no-main", "Sheet.hs"]), Answer::success(""));
    for command in [&["types"][..], &["core"], &["compare"], &["step", "--entry", "four"]] {
        let answer = folder.skolem(&[command, &["Sheet.hs"]].concat());
        assert!(answer.code == 0 && !answer.stdout.is_empty() && !answer.stdout.contains("`main`"), "{answer:#?}");
    }
}

#[test]
fn macros_and_include_folders_may_be_given_on_the_command_line() {
    let folder =
        Folder::new().with("h/two.h", "#define TWO 2\n").with("Main.hs", "#include <two.h>\nmain = print (TWO * N)");
    assert_eq!(folder.skolem(&["run", "-XCPP", "-DN=21", "-Ih", "Main.hs"]), Answer::success("42\n"));
}

#[test]
fn watching_a_package_checks_again_when_its_file_changes() {
    let folder = Folder::new().with("p.cabal", "name p").with("A.hs", module("A", &[], "a = \\case () -> ()"));
    let mut child = folder.command(&["check", "--watch"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut is_accepted = || lines.find(|line| line.contains("watching")).unwrap().starts_with("no errors");
    let mut verdicts = vec![is_accepted()];
    for fields in [" default-extensions: LambdaCase", ""] {
        folder.write("new", cabal("p", &format!("library\n exposed-modules: A\n{fields}")));
        std::fs::rename(folder.0.path().join("new"), folder.0.path().join("p.cabal")).unwrap();
        verdicts.push(is_accepted());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(verdicts, [false, true, false]);
}

#[test]
fn a_folder_without_a_package_stands_for_all_that_is_in_it() {
    let folder = Folder::new()
        .with_library("ant", "Ant")
        .with("ant/Stray.hs", "main = passedOver")
        .with("dist-newstyle/Built.hs", "main = passedOver")
        .with("week1/Sum.hs", "total = sum [1, 2]")
        .with("week2/deep/Lists.lhs", "> main = reversed")
        .with("week3/notes.txt", "");
    assert_eq!(folder.faults(&["--no-main", "."]), ["not-in-scope week2/deep/Lists.lhs:1"]);
    folder.skolem(&["check", "week3"]).assert_fails(2, "a folder with no `.cabal` file");
    assert_eq!(shop().skolem(&["check", "src", "app"]), Answer::success(""));
}

#[test]
fn an_unsupported_import_does_not_hide_what_its_importer_lacks() {
    let folder = Folder::new()
        .with("Data/Map/Spliced.hs", "{-# LANGUAGE TemplateHaskell #-}\nmodule Data.Map.Spliced where")
        .with("Main.hs", "import Data.Map.Spliced\nimport Test.Hspec\nmain = hspec spliced");
    assert_eq!(folder.faults(&["Main.hs"]), ["unsupported Data/Map/Spliced.hs:1", "unsupported Main.hs:2"]);
}

#[test]
fn a_slip_is_not_blamed_on_a_dependency_that_is_nowhere() {
    let sections = "library\n exposed-modules: User Helper\n build-depends: base, nowhere";
    let folder = Folder::new().with("p.cabal", cabal("p", sections)).with("Helper.hs", module("Helper", &[], ""));
    let cases = [
        ("Helpr", 1, "did you mean `Helper`?"),
        ("Data.Mabye", 1, "did you mean `Data.Maybe`?"),
        ("Control.Concurrent", 3, "does not support the module"),
        ("Other", 3, "needs the package `nowhere`"),
    ];
    for (import, code, words) in cases {
        folder.write("User.hs", module("User", &[import], ""));
        folder.skolem(&["check", "User.hs"]).assert_fails(code, words);
    }
}

#[test]
fn layers_of_reexports_are_not_followed_along_every_path() {
    let layer = |n: usize| {
        let fields = format!("reexported-modules: Core\n build-depends: a{0}, b{0}", n - 1);
        format!("library a{n}\n {fields}\nlibrary b{n}\n {fields}\n")
    };
    let ends =
        "library a0\n exposed-modules: Core\nlibrary b0\nexecutable e\n main-is: Main.hs\n build-depends: a40, b40";
    let folder = Folder::new()
        .with("p.cabal", cabal("p", &(String::from_iter((1..=40).map(layer)) + ends)))
        .with("Core.hs", module("Core", &[], "core = \"core\""))
        .with("Main.hs", "import Core\nmain = putStr core");
    assert_eq!(folder.skolem(&["run"]), Answer::success("core"));
}

#[test]
fn types_of_one_name_in_two_packages_are_two_types() {
    let token = module("Token", &[], "data Token = Token deriving Show");
    let program = "import qualified \"ant\" Token as A\nimport qualified \"bee\" Token as B\nimport Data.Typeable\n\
                   main = print (cast A.Token :: Maybe B.Token, cast B.Token :: Maybe B.Token)";
    let folder = Folder::new().with_library("ant", "Token").with_library("bee", "Token");
    let folder = folder.with("ant/Token.hs", &token).with("bee/Token.hs", &token).with("Main.hs", program);
    let answer = folder.skolem(&["run", "-XPackageImports", "--package", "ant", "--package", "bee", "Main.hs"]);
    assert_eq!(answer, Answer::success("(Nothing,Just Token)\n"));
}

#[test]
fn an_unsupported_default_extension_is_reported_once_and_hides_nothing() {
    let folder = Folder::new()
        .with("p.cabal", cabal("p", "library\n exposed-modules: A B C\n default-extensions: TemplateHaskell"))
        .with("A.hs", module("A", &["B", "Control.Concurrent"], ""))
        .with("B.hs", module("B", &[], ""))
        .with("C.hs", module("C", &[], ""));
    assert_eq!(folder.faults(&[]), ["unsupported A.hs:1", "unsupported A.hs:3"]);
}

#[test]
fn the_main_module_may_be_listed_and_imported_too() {
    let fields = "executable p\n main-is: Tool.hs\n other-modules: Extra Tool\n ghc-options: -main-is Tool";
    let folder = Folder::new()
        .with("p.cabal", cabal("p", fields))
        .with("Tool.hs", module("Tool", &[], HELLO))
        .with("Extra.hs", module("Extra", &["Tool"], "twice = main >> main"));
    assert_eq!(folder.skolem(&["check"]), Answer::success(""));
    folder.write("Tool.hs", module("Tool", &[], "main = missing"));
    assert_eq!(folder.faults(&[]), ["not-in-scope Tool.hs:2"]);
}
#[test]
fn a_package_has_its_paths_and_its_information() {
    let fields = "synopsis: Says \"hi\"\ndata-dir: share\nexecutable p\n main-is: Main.hs\n \
                  other-modules: Paths_my_tool PackageInfo_my_tool\n default-extensions: OverloadedStrings, NoImplicitPrelude";
    let program = "import Prelude\nimport Data.Version\nimport Paths_my_tool\nimport PackageInfo_my_tool (synopsis)\n\
                   main = putStr (showVersion version ++ synopsis) >> getDataFileName \"note\" >>= readFile >>= putStr";
    let folder =
        Folder::new().with("p.cabal", cabal("my-tool", fields)).with("Main.hs", program).with("share/note", "!");
    assert_eq!(folder.skolem_in("share", &["run"]), Answer::success("1.0Says \"hi\"!"));
}
