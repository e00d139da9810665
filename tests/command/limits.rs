//! Input at the limits is compiled, and input past them is refused by name.

use crate::common::{SKOLEM, answer, command};
use crate::{Answer, Folder, on_file};

const DEEPEST: usize = 10_000;

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// Programs that print `1`, nested `depth` deep.
fn nested_programs(depth: usize) -> [String; 6] {
    let printing = |value: String| format!("main = print value\nvalue :: Int\nvalue = {value}");
    [
        printing(nest("(", "1", ")", depth)),
        printing(nest("id (", "1", ")", depth)),
        printing(nest("let x = 1 in ", "x", "", depth)),
        printing(nest("if False then 0 else ", "1", "", depth)),
        format!("main = print (1 :: T)\ntype T = {}", nest("(", "Int", ")", depth)),
        format!("main = print (f 1)\nf {} = x", nest("(", "x", ")", depth)),
    ]
}

#[test]
fn nesting_is_compiled_up_to_the_limit() {
    for program in nested_programs(DEEPEST) {
        assert_eq!(on_file("run", "Main.hs", &program), Answer::success("1\n"), "{}", &program[..80]);
    }
}

#[test]
fn nesting_is_refused_past_the_limit() {
    for program in nested_programs(DEEPEST + 1) {
        let answer = on_file("check", "Main.hs", program);
        answer.assert_fails(1, "error[limit-exceeded]: this is nested more deeply than the limit of 10000");
        assert!(answer.stderr.len() < 500, "the long line is not drawn");
    }
    for opening in ["(", "[", "\\x -> ", "do ", "r { f = ", "x@", "{- "] {
        on_file("check", "Main.hs", format!("main = {}", opening.repeat(1_000_000))).assert_fails(1, "error[");
    }
}

#[test]
fn a_long_list_block_or_chain_is_not_nesting() {
    let length = 2 * DEEPEST;
    let repeated = |item: &str, separator: &str| vec![item; length].join(separator);
    let programs = [
        format!("main = print (length [{}])", repeated("()", ",")),
        format!("main = print (length ({} : []))", repeated("()", " : ")),
        format!("main = print ({} :: Int)", repeated("1", " + ")),
        format!("main = print (length \"{}\")", repeated("x", "")),
        format!("main :: IO ()\nmain = do\n  {}\n  print {length}", repeated("pure ()", "\n  ")),
    ];
    for program in programs {
        assert_eq!(on_file("run", "Main.hs", &program), Answer::success(&format!("{length}\n")), "{}", &program[..80]);
    }
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    for file in ["Main.hs", "Main.fc"] {
        let folder = Folder::new();
        std::fs::File::create(folder.0.path().join(file)).unwrap().set_len((64 << 20) + 1).unwrap();
        folder
            .skolem(&["check", file])
            .assert_fails(1, "error[limit-exceeded]: this file is larger than the limit of 64 MiB");
    }
}

#[test]
fn a_type_that_doubles_at_each_binding_is_refused_once() {
    for first in ["()", "[]"] {
        let bindings: String = (0..40).map(|index| format!("x{} = (x{index}, x{index})\n", index + 1)).collect();
        let answer = on_file("check", "A.hs", format!("module A where\nx0 = {first}\n{bindings}"));
        answer.assert_fails(1, "error[limit-exceeded]: this type has more");
        assert_eq!(answer.stderr.matches("error[").count(), 1, "{}", answer.stderr);
    }
}

#[test]
fn core_synonyms_that_double_are_refused() {
    let synonyms: String = (0..40).map(|index| format!("type T{} a = T{index} (T{index} a)\n", index + 1)).collect();
    on_file("check", "A.fc", format!("core format 1\nmodule A where\ntype T0 a = [a]\n{synonyms}"))
        .assert_fails(1, "error[limit-exceeded]: expanding this file's synonyms");
}

#[test]
fn only_so_many_type_errors_are_explained() {
    let check = |count| {
        let bindings: String = (0..count).map(|index| format!("x{index} :: Int\nx{index} = True\n")).collect();
        let errors = on_file("check", "A.hs", format!("module A where\n{bindings}")).stderr;
        ["error[type-mismatch]", "error[limit-exceeded]"].map(|code| errors.matches(code).count())
    };
    assert_eq!([check(100), check(300)], [[100, 0], [100, 1]]);
}

#[test]
fn reduction_goes_as_deep_as_it_is_allowed_to() {
    let family = "{-# LANGUAGE TypeFamilies #-}\nmodule A where\ntype family F a where { F [a] = F a; F a = a }";
    let program = format!("{family}\nx :: F {}\nx = ()", nest("[", "()", "]", 300));
    let folder = Folder::new().with("A.hs", program);
    folder.skolem(&["check", "A.hs"]).assert_fails(1, "more than 200 deep");
    assert_eq!(folder.skolem(&["check", "--reduction-depth", "400", "A.hs"]), Answer::success(""));
}

#[test]
fn a_long_chain_of_imports_is_compiled() {
    let folder =
        Folder::new().with("Main.hs", "import M0\nmain = print value").with("M500.hs", "module M500 where\nvalue = 1");
    for index in 0..500 {
        folder.write(&format!("M{index}.hs"), format!("module M{index} (value) where\nimport M{}", index + 1));
    }
    assert_eq!(folder.skolem(&["run", "Main.hs"]), Answer::success("1\n"));
}

#[test]
fn endless_recursion_ends_with_a_message() {
    let folder = Folder::new().with("Main.hs", "deep :: Int -> Int\ndeep n = 1 + deep (n + 1)\nmain = print (deep 0)");
    folder.skolem(&["run", "--max-heap", "32M", "Main.hs"]).assert_fails(1, "limited to 32 MiB");
    on_file("run", "Main.hs", "main = let x = x + 1 :: Int in print x").assert_fails(1, "<<loop>>");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_not_blamed_on_the_limit() {
    let folder = Folder::new().with("Main.hs", "import Data.Array\nmain = print (listArray (1, 4 * 10 ^ 8) \"a\" ! 1)");
    let script = "ulimit -v 3000000; exec \"$0\" run --max-heap 64G Main.hs";
    answer(command("sh", &folder.0, &["-c", script, SKOLEM]), "").assert_fails(1, "the system would give it no more");
}

#[test]
fn thousands_of_alike_declarations_or_variables_are_compiled_and_read_back() {
    let each = |item: &dyn Fn(usize) -> String| (0..1500).map(item).collect::<String>();
    let types = each(&|index| format!("data T{index}\n"));
    let programs = [
        format!("f {}= 1\nmain = print 1", each(&|index| format!("x{index} "))),
        format!("data J a = J a\nf {} = x\nmain = print 1", nest("(J ", "x", ")", 2000)),
        format!("x :: {}Int\nx = 1\nmain = print 1", each(&|index| format!("forall a{index}. "))),
        format!("main = mapM_ print [1 | {}True]", each(&|index| format!("x{index} <- [()], "))),
        format!(
            "{{-# LANGUAGE TypeFamilies #-}}\n{types}type family F a\n{}main = print (1 :: F [T1499])",
            each(&|index| format!("type instance F [T{index}] = {}\n", ["Bool", "Int"][index % 2]))
        ),
        format!(
            "{types}class C a where c :: a -> Int\n{}main = print (c ([] :: [T1]))",
            each(&|index| format!("instance C [T{index}] where c _ = {index}\n"))
        ),
    ];
    for program in programs {
        let core = on_file("core", "Main.hs", &program).stdout;
        assert!(core.len() < 1500 * 1000, "{} bytes for {}", core.len(), &program[..80]);
        assert_eq!(on_file("run", "Main.fc", core), Answer::success("1\n"), "{}", &program[..80]);
    }
}

#[test]
fn layers_of_shared_superclasses_are_not_walked_along_every_path() {
    let layer = |depth: usize| (0..6).map(move |index| format!("C{depth}x{index} a"));
    let mut program: String = layer(0).map(|class| format!("class {class}\n")).collect();
    for depth in 1..=16 {
        let superclasses = layer(depth - 1).collect::<Vec<_>>().join(", ");
        program.extend(layer(depth).map(|class| format!("class ({superclasses}) => {class}\n")));
    }
    // The match gives no equality, however deep its classes go, so its type can be inferred.
    program += "data T = forall a. C16x0 a => T a\nf (T _) = 'c'\nmain = return ()";
    assert_eq!(on_file("check", "Main.hs", program), Answer::success(""));
}
