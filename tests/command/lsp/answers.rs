//! Hover, hints, definition, references, symbols, completion and Core.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::{Editor, Folder, shop};

const TERMS: &str = r#"{-# LANGUAGE GADTs, NamedFieldPuns, RecordWildCards, TypeAbstractions #-}
module A where
import qualified Data.List as L
data Term a where
  Number :: Int -> Term Int
  Both :: Term a -> Term b -> Term (a, b)
  Shown :: Show h => h -> Term String
value :: forall a. Term a -> a
value (Number n) = n + 1
value (Both (x :: Term left) y) = (value x :: left, value y)
value (Shown @hidden x) = text where text = show (x :: hidden)
data Point = Point {across :: Int, isHigh :: Bool}
near Point {across, ..} = if isHigh then map (+ across) (L.sort [1]) else fmap @[] id ((++) [] [])
twin x = (x, x)
first (Just it : _) = twin it `const` 'c'
class Sized a where
  size :: a -> Int
instance Sized Point where
  size = across
"#;

#[test]
fn hover_gives_the_type_at_this_use_and_what_is_in_force() {
    let mut editor = Editor::on("A.hs", TERMS);
    let places = [
        "|value ::",
        "Term |a -> a",
        "|Number n",
        "n |+ 1",
        "n + |1",
        "Term |left",
        "|value x",
        "@|hidden",
        "|text =",
        "|Term a where",
        "{|across,",
        ", |..}",
        "L.|sort",
        "|twin it",
        "it : |_",
        "`|const`",
        "|size =",
        "if| isHigh",
    ];
    assert_snapshot!(places.map(|place| format!("-- {place}\n{}\n", editor.hover("A.hs", place))).join("\n"));
}

#[test]
fn hover_shows_what_a_wobbly_match_refines() {
    let mut editor = Editor::start(Folder::new(), &["--dialect", "wobbly"]).initialize(json!({}));
    editor.open_as(
        "A.hs",
        "module A where\ndata T a where\n  N :: Int -> T Int\nget :: T a -> a\nget (N n) = n\nother = get\n",
    );
    assert_eq!(editor.hover("A.hs", "= |n"), "n :: Int\nIn force: `a ~ Int`, from the match on `N` at 5:5.");
    assert!(!editor.hover("A.hs", "= |get").contains("In force"));
}

#[test]
fn a_type_stays_code_in_markdown() {
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    let mut editor = Editor::start(Folder::new(), &[]).initialize(json!({"capabilities": capabilities}));
    editor.open_as(
        "A.hs",
        "{-# LANGUAGE DataKinds #-}\nmodule A where\nimport Data.Proxy\np :: Proxy \"``` <b>\"\np = Proxy\n",
    );
    let hover = editor.hover("A.hs", "= |Proxy");
    assert!(hover.starts_with("````haskell\nProxy :: Proxy \"``` <b>\"\n````\n"), "{hover}");
    assert!(hover.contains("Inferred here: ```` @\"``` <b>\" ````."), "{hover}");
}

#[test]
fn hints_show_the_inferred_type_arguments_in_patterns_too() {
    let mut editor = Editor::on("A.hs", TERMS);
    let range = json!({"range": {"start": {"line": 8, "character": 0}, "end": {"line": 99, "character": 0}}});
    let mut text = TERMS.to_string();
    for hint in editor.ask("textDocument/inlayHint", "A.hs", "|", range).unwrap().as_array().unwrap().iter().rev() {
        text.insert_str(editor.offset(TERMS, &hint["position"]), &format!(" «{}»", hint["label"].as_str().unwrap()));
    }
    assert_snapshot!(Vec::from_iter(text.lines().skip(8).take(7)).join("\n"));
}

fn references(editor: &mut Editor, file: &str, place: &str, with_definition: bool) -> Vec<String> {
    let found =
        editor.ask("textDocument/references", file, place, json!({"context": {"includeDeclaration": with_definition}}));
    found
        .unwrap()
        .as_array()
        .unwrap()
        .iter()
        .map(|it| editor.spell(&it["uri"], &it["range"]).replace("src/Shop/", ""))
        .collect()
}

#[test]
fn definitions_and_references_in_one_module() {
    let mut editor = Editor::on("A.hs", TERMS);
    let expected = [
        ("|value x", "A.hs:9 value"),
        ("x :: |left", "A.hs:10 left"),
        ("if |isHigh", "A.hs:13 .."),
        ("+ |across", "A.hs:13 across"),
        ("{|across,", "A.hs:12 across"),
        ("|size =", "A.hs:17 size"),
        ("|map", ""),
    ];
    assert_eq!(
        expected.map(|(place, _)| (place, editor.definition("A.hs", place))),
        expected.map(|(a, b)| (a, b.to_string()))
    );
    assert_eq!(references(&mut editor, "A.hs", "|isHigh ::", true), ["A.hs:12 isHigh", "A.hs:13 .."]);
    assert_eq!(references(&mut editor, "A.hs", "forall |a", false), ["A.hs:8 a", "A.hs:8 a"]);
}

#[test]
fn definitions_and_references_across_a_package() {
    let mut editor = Editor::new(shop());
    let file = "src/Shop/Basket.hs";
    editor.open(file);
    assert_eq!(editor.definition(file, "P.dou|ble"), "src/Shop/Price.hs:4 double");
    assert_eq!(editor.definition(file, "qualified |Shop.Price"), "src/Shop/Price.hs:1 ");
    assert_eq!(editor.hover(file, "|P.cents"), "cents :: Price -> Int\nDefined in `Shop.Price`.");
    let expected =
        ["app/Main.hs:1", "Basket.hs:1", "Basket.hs:3", "Basket.hs:5", "Price.hs:1", "Price.hs:3", "Price.hs:4"];
    assert_eq!(references(&mut editor, file, "P.dou|ble", true), expected.map(|place| format!("{place} double")));
    let found = editor.request("workspace/symbol", json!({"query": "cnt"})).unwrap();
    assert_eq!(editor.spell(&found[0]["location"]["uri"], &found[0]["location"]["range"]), "src/Shop/Price.hs:2 cents");
}

#[test]
fn a_name_of_a_dependency_has_a_definition_and_cannot_be_renamed() {
    let folder = shop().with("elsewhere/Use.hs", "module Use where\nimport Shop.Price\nn = cents (Price 1)\n");
    let mut editor = Editor::start(folder, &["--package", "."]).initialize(json!({}));
    editor.open("elsewhere/Use.hs");
    assert_eq!(editor.definition("elsewhere/Use.hs", "|cents"), "src/Shop/Price.hs:2 cents");
    let refusal = editor.ask("textDocument/prepareRename", "elsewhere/Use.hs", "|cents", Value::Null).unwrap_err();
    assert_eq!(refusal["message"], "cannot rename: `cents` belongs to a package that this one only depends on");
}

fn outline(symbols: &Value) -> String {
    let symbol = |it: &Value| {
        let (detail, inner) = (it["detail"].as_str().map(|ty| format!(" :: {ty}")), outline(&it["children"]));
        format!(
            "{}{}{}",
            it["name"].as_str().unwrap(),
            detail.unwrap_or_default(),
            if inner.is_empty() { inner } else { format!(" [{inner}]") }
        )
    };
    Vec::from_iter(symbols.as_array().unwrap().iter().map(symbol)).join("; ")
}

#[test]
fn symbols_outline_a_module_even_if_it_cannot_be_parsed() {
    let capabilities = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::start(Folder::new(), &[]).initialize(json!({"capabilities": capabilities}));
    editor.open_as("A.hs", &TERMS.replace("(x, x)", "(x,"));
    assert_eq!(
        outline(&editor.ask("textDocument/documentSymbol", "A.hs", "|", Value::Null).unwrap()),
        "Term [Number; Both; Shown]; value :: forall a. Term a -> a [text]; Point [Point [across :: Int; isHigh :: Bool]]; \
         near; twin; first; Sized [size :: a -> Int]; instance Sized Point [size]"
    );
}

#[test]
fn answers_go_on_among_errors_and_in_the_importer_of_a_module_that_cannot_be_parsed() {
    let folder = Folder::new().with("B.hs", "module B where\nbase :: Int\nbase = (1 +\nother = [\n");
    let text = "module A where\nimport B\nwrong = not 'c' && missing\nrun count = do\n  let twice = count + base\n  print (twice *\n  print twice\nlate =\n";
    let mut editor = Editor::new(folder);
    editor.open_as("A.hs", text);
    editor.expect("A.hs", &["parse-error", "parse-error"]);
    assert_eq!(editor.hover("A.hs", "|not"), "not :: Bool -> Bool");
    assert_eq!(editor.hover("A.hs", "let |twice"), "twice :: Int");
    assert_eq!(editor.hover("A.hs", "(|twice *"), "twice :: Int");
    assert_eq!(editor.definition("A.hs", "+ |base"), "B.hs:3 base");
    assert_eq!(editor.definition("A.hs", "print |twice"), "A.hs:5 twice");
    editor.edit("A.hs", "late =\n", "data R = R {field ::\nafter :: Char\nafter = 'c'\n");
    assert_eq!(editor.hover("A.hs", "|after ="), "after :: Char");
}

#[test]
fn completion_offers_what_is_in_scope_for_the_place() {
    let head = "module A where\nimport qualified Data.List as L\ndata Colour = Red | Green\ncolourful = True\n";
    let mut editor = Editor::on("A.hs", head);
    let cases = [
        ("f column = let colder = 'c' in col|", "colder :: Char, column :: a, colourful :: Bool"),
        ("f = (let colder = 1 in colder) + col|", "colourful :: Bool"),
        ("f :: Col|", "Colour :: Type"),
        ("f :: forall element. element -> ()\nf (x :: ele|) = ()", "element :: Type"),
        ("f Gr| = ()", "Green :: Colour"),
        ("f = L.sortO|", "sortOn :: forall b a. Ord b => (a -> b) -> [a] -> [a]"),
        ("f :: Int -> IO ()\nf column = do\n  print (map (\\colon -> col|", "colon, column :: Int, colourful :: Bool"),
        ("f = 1 -- col|", ""),
        ("f = \"col|\"", ""),
        ("f x = x wher|", "where"),
    ];
    let complete = |editor: &mut Editor, text: &str| {
        editor.edit("A.hs", &editor.text("A.hs"), &text.replacen('¦', "", 1));
        let at = json!({"position": editor.position(text, text.find('¦').unwrap())});
        let list = editor.ask("textDocument/completion", "A.hs", "|", at).unwrap();
        let item = |it: &Value| {
            format!(
                "{}{}",
                it["label"].as_str().unwrap(),
                it["detail"].as_str().map_or(String::new(), |ty| format!(" :: {ty}"))
            )
        };
        Vec::from_iter(list["items"].as_array().unwrap().iter().map(item)).join(", ")
    };
    for (text, expected) in cases {
        assert_eq!(complete(&mut editor, &format!("{head}{}\n", text.replace('|', "¦"))), expected, "{text}");
    }
    assert_eq!(complete(&mut editor, "import Data.Mayb¦"), "Data.Maybe");
    assert_eq!(complete(&mut editor, "import Data.Maybe (isN¦)"), "isNothing :: forall a. Maybe a -> Bool");
    assert_eq!(complete(&mut editor, "{-# LANGUAGE GADTs, LambdaC¦ #-}"), "LambdaCase");
}

#[test]
fn the_core_of_a_binding_is_a_request_and_an_action_that_opens_it() {
    let mut editor = Editor::new(shop());
    let file = "src/Shop/Price.hs";
    editor.open(file);
    let printed =
        |view| editor.folder.skolem(&["core", file, "--only", "double", "--view", view, "--width", "80"]).stdout;
    let (paper, exact) = (printed("paper"), printed("exact"));
    assert_eq!(editor.ask("skolem/core", file, "2 |* n", Value::Null).unwrap()["text"], paper);
    let position = editor.at(file, "|double ::")["position"].take();
    let more = json!({"range": {"start": position, "end": position}, "context": {"diagnostics": []}});
    let actions = editor.ask("textDocument/codeAction", file, "|", more).unwrap();
    assert_eq!(actions[1]["title"], "Show the exact Core of `double`");
    editor.request("workspace/executeCommand", actions[1]["command"].clone()).unwrap();
    let shown = editor.heard.iter().find(|it| it["method"] == "window/showDocument").unwrap();
    let path = shown["params"]["uri"].as_str().unwrap().strip_prefix("file://").unwrap().to_string();
    assert_eq!(std::fs::read_to_string(&path).unwrap(), exact);
    editor.write(&super::frame(&json!({"id": shown["id"], "error": {"code": -32601, "message": "unheard of"}})));
    editor.edit(file, "2 *", "True *");
    let refusal = editor.ask("skolem/core", file, "|double ::", Value::Null).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().starts_with("a program with errors has no Core: Price.hs:4: "));
    assert!(editor.heard.iter().any(|it| it["method"] == "window/showMessage" && it["params"]["message"] == exact));
    drop(editor);
    assert!(!std::path::Path::new(&path).exists());
}
