//! Renaming. In a program here, `«old»` is a name that must change, and `«old→new»` other text that must.

use serde_json::{Value, json};

use super::{Editor, Folder, shop};

fn rename(editor: &mut Editor, file: &str, place: &str, name: &str) -> Result<Value, String> {
    let answer = editor.ask("textDocument/rename", file, place, json!({"newName": name}));
    answer.map_err(|error| error["message"].as_str().unwrap().to_string())
}

/// The program before and after.
fn sides(program: &str, name: &str) -> [String; 2] {
    [0, 1].map(|side| {
        let parts = program.split(['«', '»']).enumerate().map(|(index, part)| match part.split_once('→') {
            _ if index % 2 == 0 => part,
            pair => <[&str; 2]>::from(pair.unwrap_or((part, name)))[side],
        });
        format!("{HEADER}{}\n", parts.collect::<String>())
    })
}

const HEADER: &str = "{-# LANGUAGE NamedFieldPuns, RecordWildCards, PatternSynonyms, TypeFamilies, DataKinds #-}\n";

#[test]
fn a_rename_changes_every_place_of_the_name_and_no_other() {
    let cases = [
        (
            "|size ::",
            "count",
            "module A («size») where\n«size» :: [a] -> Int\n{-# INLINE «size» #-}\n«size» [] = 0\n«size» (_ : r) = 1 + A.«size» r\nf size = size -- size",
        ),
        ("|x = x", "y", "module A where\nf «x» = «x» + (\\x -> x) «x»"),
        (
            "|go ::",
            "loop",
            "module A where\nf = 1 `«go»` 2 where\n  infixl 5 `«go»`\n  «go» :: Int -> Int -> Int\n  0 `«go»` b = b\n  «go» a _ = a",
        ),
        (
            "(|+++)",
            "<+>",
            "module A where\ninfixr 5 «+++»\n(«+++») :: a -> a -> a\na «+++» _ = a\nf = (A.«+++») 1 («+++» 2) where",
        ),
        (
            "forall |a",
            "item",
            "module A where\nf :: forall «a». [«a»] -> [«a»]\nf (x :: [«a»]) = g x where\n  g :: forall a. a -> a\n  g = id\nh :: a -> a\nh = id",
        ),
        ("Just @|t", "held", "module A where\nf (Just @«t» x) = x :: «t»"),
        ("C |c", "box", "module A where\nclass C «c» where\n  type F «c»\n  m :: «c» -> F «c»"),
        ("data |T", "U", "module A («T» (T)) where\ntype «T» :: *\ndata «T» = T\ninstance Eq «T» where _ == _ = True"),
        ("= |T", "Make", "module A (T («T»)) where\ndata T = «T»\ntype P = '«T»\nf «T» {} = «T»"),
        (
            "|m ::",
            "n",
            "module A where\nclass C a where\n  «m» :: a\n  {-# MINIMAL «m» #-}\ninstance C () where\n  «m» :: ()\n  «m» = ()",
        ),
        (
            "{|x ::",
            "y",
            "module A where\ndata R = R {«x» :: Int}\nf R {«x→y = x»} = R {«x→y = x»}\ng R {«→y = x, »..} = x\nh R {..} = ()\nk r = r {«x» = «x» r}",
        ),
        ("= |x", "y", "module A where\ndata R = R {x :: Int}\nf R {«x→x = y»} = «x» `seq` R {«→x = y, »..}"),
        ("= |x", "y", "module A where\ndata R = R {x :: Int}\nf R {«→x = y, »..} = «x»"),
        (
            "|P ::",
            "Q",
            "module A (pattern «P») where\npattern «P» :: a -> [a]\npattern «P» x <- [x] where\n  «P» x = [x]",
        ),
        ("[|x]", "y", "module A where\npattern P {«x»} = [«x»]\nf = «x» \"a\""),
    ];
    let mut editor = Editor::on("A.hs", "");
    for (place, name, program) in cases {
        let [before, after] = sides(program, name);
        editor.edit("A.hs", &editor.text("A.hs"), &before);
        let edit = rename(&mut editor, "A.hs", place, name).expect(program);
        editor.apply(&edit);
        assert_eq!(editor.text("A.hs"), after);
    }
}

#[test]
fn a_rename_is_refused_where_it_would_change_the_meaning() {
    let cases = [
        ("|x y", "y", "f x y = x", "that would cause an error at A.hs:3"),
        ("|x =", "y", "f x = \\y -> x + y", "the `x` at A.hs:3:13 would then mean something else"),
        ("|x =", "id", "f x = id x", "would then mean something else"),
        ("|x =", "y", "data R = R {y :: Int}\nf x = R {..}", "that would capture a `y` at A.hs:4"),
        ("|f =", "g", "f = 1\ng = 2", "that would cause an error"),
        ("|f =", "map", "f = 1\ng = map", "that would cause an error at A.hs:4"),
        (
            ":: |b",
            "a",
            "f :: forall a. a -> a\nf x = x where\n  g :: b -> b\n  g = id",
            "the `b` at A.hs:5:8 would then mean something else",
        ),
        ("|map", "each", "f = map", "`map` belongs to the library"),
        ("|show", "text", "instance Show (a -> b) where show _ = \"\"", "`show` belongs to the library"),
        ("|f =", "F", "f = 1", "the new name must start with a small letter, as `f` does"),
        ("|f =", "where", "f = 1", "`where` is reserved"),
        ("|f =", "a b", "f = 1", "`a b` is not a name"),
        ("|f =", "+++", "f = 1", "`f` is no operator"),
        (
            "a |+++ _",
            "***",
            "infixl 5 +++\ntype a +++ b = a\na +++ _ = a",
            "the `+++` at A.hs:3:10 also stands for something else",
        ),
        ("|f =", "h", "f = 1\ng = (f", "which cannot be parsed"),
        ("= |1", "h", "f = 1", "there is no name here"),
    ];
    let mut editor = Editor::on("A.hs", "");
    for (place, name, program, reason) in cases {
        editor.edit("A.hs", &editor.text("A.hs"), &format!("{HEADER}module A where\n{program}\n"));
        let refusal = rename(&mut editor, "A.hs", place, name).expect_err(program);
        assert!(refusal.contains(reason), "{program}\n{refusal}");
    }
}

#[test]
fn a_rename_reaches_across_a_package_and_leaves_it_checked() {
    let mut editor = Editor::new(shop());
    let files = ["src/Shop/Basket.hs", "src/Shop/Price.hs", "app/Main.hs", "src/Shop/Name.hs"];
    let before = files.map(|file| editor.text(file));
    editor.open(files[0]);
    let refusal = rename(&mut editor, files[0], "|total ::", "main").unwrap_err();
    assert!(refusal.contains("Main.hs"), "{refusal}");
    let edit = rename(&mut editor, files[0], "P.|double", "twice").unwrap();
    editor.apply(&edit);
    for (file, before) in files.iter().zip(&before).take(3) {
        assert_eq!(editor.text(file), before.replace("double", "twice"));
    }
    assert_eq!(editor.text(files[3]), before[3]);
    editor.folder.write(files[0], editor.text(files[0]));
    assert_eq!(editor.folder.skolem(&["check"]).code, 0);
}

#[test]
fn a_rename_reaches_the_boot_file_and_files_in_no_package_that_are_not_open() {
    let folder = Folder::new()
        .with("A.hs", "module A where\nimport B\nsize :: Int\nsize = other\n")
        .with("A.hs-boot", "module A where\nsize :: Int\n")
        .with("B.hs", "module B where\nimport {-# SOURCE #-} A (size)\nother :: Int\nother = const 1 size\n")
        .with("One.hs", "import A\nmain = print size\n")
        .with("Two.hs", "import A\nmain = print (size + 1)\n");
    let mut editor = Editor::new(folder);
    editor.open("One.hs");
    let edit = rename(&mut editor, "One.hs", "|size", "count").unwrap();
    editor.apply(&edit);
    for file in ["A.hs", "A.hs-boot", "B.hs", "One.hs", "Two.hs"] {
        assert!(!editor.text(file).contains("size"), "{file}");
    }
}
