//! Diagnostics and their fixes.

use serde_json::{Value, json};

use super::{Editor, Folder, shop};

const NONE: [&str; 0] = [];

#[test]
fn diagnostics_follow_a_buffer_that_has_no_file() {
    for file in ["New file.hs", "untitled:Untitled-1"] {
        let mut editor = Editor::on(file, "module A where\nsize :: Int\nsize = True\n");
        let error = editor.expect(file, &["type-mismatch"]).remove(0);
        assert_eq!(editor.spell(&json!(editor.uri(file)), &error["range"]), format!("{file}:3 True"));
        editor.edit(file, "True", "(1");
        editor.expect(file, &["parse-error"]);
        editor.edit(file, "(1", "1");
        editor.expect(file, &[]);
        editor.edit(file, "1", "one");
        editor.expect(file, &["not-in-scope"]);
        editor.close(file);
        editor.expect(file, &[]);
    }
}

#[test]
fn an_edit_checks_only_its_module_and_the_importers_of_that() {
    let mut editor = Editor::new(shop());
    editor.open("src/Shop/Price.hs");
    assert_eq!(editor.checked(), ["Basket.hs", "Main.hs", "Name.hs", "Price.hs"]);
    editor.open("src/Shop/Basket.hs");
    editor.open("src/Shop/Name.hs");
    assert_eq!(editor.checked(), NONE);
    for _ in 0..2 {
        editor.edit("src/Shop/Basket.hs", "Price 1", "Price 10");
        assert_eq!(editor.checked(), ["Basket.hs", "Main.hs"]);
        editor.edit("src/Shop/Name.hs", "unrelated", "unrelated!");
        assert_eq!(editor.checked(), ["Name.hs"]);
        editor.edit("src/Shop/Price.hs", "2 *", "2 * 1 *");
        assert_eq!(editor.checked(), ["Basket.hs", "Main.hs", "Price.hs"]);
    }
    editor.expect("src/Shop/Price.hs", &[]);
}

#[test]
fn an_unsaved_edit_is_felt_in_importers_that_are_not_open() {
    let mut editor = Editor::new(shop());
    editor.open("src/Shop/Price.hs");
    editor.edit("src/Shop/Price.hs", "cents ::", "pence ::");
    editor.expect("src/Shop/Basket.hs", &["not-in-scope"]);
    editor.close("src/Shop/Price.hs");
    editor.expect("src/Shop/Basket.hs", &[]);
}

#[test]
fn files_in_no_package_follow_their_imports_and_the_disk() {
    let folder = Folder::new()
        .with("Deep/Unit.hs", "module Deep.Unit where\nunit = ()\n")
        .with("First.hs", "import Deep.Unit\nmain = pure unit\n")
        .with("Second.hs", "import Deep.Unit\nimport Later\nmain = pure (unit, later)\n")
        .with("Unrelated.hs", "main = nonsense\n");
    let mut editor = Editor::new(folder);
    editor.open("Deep/Unit.hs");
    assert_eq!(editor.checked(), ["First.hs", "Second.hs", "Unit.hs"]);
    editor.expect("Second.hs", &["module-not-found"]);
    for (text, codes) in [("later = ()", &[][..]), ("sooner = ()", &["not-in-scope"])] {
        editor.folder.write("Later.hs", format!("module Later where\n{text}\n"));
        editor.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
        editor.expect("Second.hs", codes);
    }
    editor.edit("Deep/Unit.hs", "unit =", "other =");
    editor.expect("First.hs", &["not-in-scope"]);
}

#[test]
fn a_fault_of_the_package_file_is_shown_there_and_its_mending_is_noticed() {
    let mut editor = Editor::new(shop());
    let cabal = editor.text("shop.cabal");
    editor.folder.write("shop.cabal", cabal.replace("Shop.Name", "Shop.Nome").replace("LambdaCase", "GADTs"));
    editor.open("src/Shop/Price.hs");
    editor.expect("shop.cabal", &["invalid-package"]);
    editor.expect("src/Shop/Price.hs", &["extension-off"]);
    editor.folder.write("shop.cabal", cabal);
    editor.notify("textDocument/didSave", json!({"textDocument": {"uri": editor.uri("shop.cabal")}}));
    editor.expect("src/Shop/Price.hs", &[]);
    editor.expect("shop.cabal", &[]);
}

#[test]
fn the_dialect_is_set_by_a_flag_or_a_setting() {
    let text = "module A where\nflipAll (flags :: [b]) = map not flags\n";
    let mut editor = Editor::start(Folder::new(), &["--dialect", "h98"])
        .initialize(json!({"initializationOptions": {"dialect": "ghc8.6"}}));
    editor.open_as("A.hs", text);
    editor.expect("A.hs", &["restricted-type-variable"]);
    for (dialect, codes) in [("ghc9.10", &[][..]), ("", &["not-in-dialect"])] {
        editor.notify("workspace/didChangeConfiguration", json!({"settings": {"skolem": {"dialect": dialect}}}));
        editor.expect("A.hs", codes);
    }
    editor.notify("workspace/didChangeConfiguration", json!({"settings": {"dialect": "ghc99"}}));
    editor.checked();
    assert!(
        editor
            .heard
            .iter()
            .any(|it| it["params"]["message"].as_str().is_some_and(|it| it.contains("no dialect `ghc99`")))
    );
}

fn fixes(editor: &mut Editor, place: &str) -> Vec<Value> {
    let position = editor.at("A.hs", place)["position"].take();
    let more =
        json!({"range": {"start": position, "end": position}, "context": {"diagnostics": [], "only": ["quickfix"]}});
    editor.ask("textDocument/codeAction", "A.hs", place, more).unwrap().as_array().unwrap().clone()
}

#[test]
fn quick_fixes_mend_the_text_with_its_own_line_ends() {
    let text = "module A where\r\nsize = lenght \"ab\"\r\nflop = \\case () -> ()\r\ntext :: String\r\ntext = \"n: \" + \"1\"\r\n";
    let mut editor = Editor::on("A.hs", text);
    assert!(fixes(&mut editor, "|module").is_empty());
    // The last is found only by trying repairs.
    for place in ["|flop", "len|ght", "|+"] {
        let fix = fixes(&mut editor, place).remove(0);
        editor.apply(&fix["edit"]);
    }
    editor.expect("A.hs", &[]);
    let mended = text.replace("lenght", "length").replace(" + ", " ++ ");
    assert_eq!(editor.text("A.hs"), format!("{{-# LANGUAGE LambdaCase #-}}\r\n{mended}"));
}
