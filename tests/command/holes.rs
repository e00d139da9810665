//! Holes as tools read them, and the commands on a program whose errors are deferred.

use serde_json::{Value, json};

use crate::Folder;

const HOLED: &str = "\
data Key a where { Count :: Key Int; Name :: Key String }
look :: forall a. Show a => Key a -> a -> Bool -> Int
look Count (x :: b) flag = HOLE
look Name _ _ = 0
main :: IO ()
main = print (look Name \"\" True)
";

fn hole_of(folder: &Folder) -> Value {
    let answer = folder.skolem(&["check", "--format", "json", "Main.hs"]);
    serde_json::from_str::<Value>(answer.stdout.lines().next().unwrap()).unwrap()["hole"].take()
}

#[test]
fn json_has_the_surroundings_of_a_hole() {
    let hole = hole_of(&Folder::new().with("Main.hs", HOLED.replace("HOLE", "_size")));
    assert_eq!((&hole["name"], &hole["type"]), (&json!("_size"), &json!("Int")));
    assert_eq!(hole["bindings"], json!([{"name": "flag", "type": "Bool"}, {"name": "x", "type": "a"}]));
    assert_eq!(hole["type_variables"], json!([{"name": "a", "stands_for": null}, {"name": "b", "stands_for": "a"}]));
    assert_eq!(hole["givens"], json!(["Show a", "a ~ Int"]));
    assert_eq!(hole["fits"][0]["name"], "x");
}

#[test]
fn each_fit_mends_the_program() {
    for context in ["_", "_ x", "_ x 1", "_ [x]", "length (_ flag :: String)"] {
        let hole = hole_of(&Folder::new().with("Main.hs", HOLED.replace("HOLE", context)));
        let names: Vec<_> = hole["fits"].as_array().unwrap().iter().map(|fit| fit["name"].as_str().unwrap()).collect();
        assert!(!names.is_empty(), "{context}");
        let uses: Vec<_> = names.iter().map(|name| context.replace('_', name)).collect();
        let mended = HOLED.replace("HOLE", &format!("sum [{}]", uses.join(", ")));
        let answer = Folder::new().with("Main.hs", &mended).skolem(&["check", "Main.hs"]);
        assert_eq!(answer.code, 0, "{mended}{}", answer.stderr);
    }
}

#[test]
fn a_deferred_error_has_core_that_rests_on_nothing_unsafe() {
    let program = "module Main where\nsizes :: [Int]\nsizes = [1, 'x', _]\nmain = print (length sizes)\n";
    let folder = Folder::new().with("Main.hs", program);
    let deferring = |command: &str| {
        let answer = folder.skolem(&Vec::from_iter(command.split(' ').chain(["-fdefer-type-errors", "-w", "Main.hs"])));
        assert_eq!((answer.code, &*answer.stderr), (0, ""), "{command}");
        answer.stdout
    };
    assert_eq!(folder.skolem(&["check", "Main.hs"]).code, 1);
    assert_eq!(folder.skolem(&["check", "-fdefer-type-errors", "-Werror", "Main.hs"]).code, 1);
    assert_eq!(deferring("run"), "3\n");
    assert_eq!(deferring("check --list-unsafe"), "");
    assert!(deferring("types").starts_with("sizes :: [Int]\n"));
    assert!(deferring("step").contains('3'));
    assert_eq!(deferring("core").matches("deferredError @Int").count(), 2);
}
