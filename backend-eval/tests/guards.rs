//! Programs that rest on the unsafe axiom: every sort of value meets every sort of use.

use skolem_backend_eval::machine::{self, Program};
use skolem_backend_eval::stepper::{Entry, Progress, Stepper};
use skolem_backend_eval::{MemoryHost, Outcome};
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{Name, Namespace, Store};
use skolem_systemf::text;

const HEAP: u64 = 64 << 20;

/// A type, a value of it, and an action that uses such a value `x` and then prints 1.
const SORTS: [(&str, &str, &str); 12] = [
    ("Int", "4611686018427387904", "putInt (intShiftRight# x 62)"),
    ("Double", "1.5", "putInteger (doubleFloor# x)"),
    ("Bool", "True", "case @(IO ()) x of { False -> putInt 0; True -> putInt 1 }"),
    (
        "Shape",
        "Box 1 2",
        "case @(IO ()) x of { Dot -> putInt 0; Line (n :: Int) -> putInt 0; Box (n :: Int) (m :: Int) -> putInt n }",
    ),
    ("(Int -> Int)", "intSubtract# 2", "putInt (x 1)"),
    ("(Int -> Int -> Int)", "intSubtract#", "putInt (x 2 1)"),
    ("(IO Int)", "ioReturn# @Int (total 0 (upTo 1 1))", "ioBind# @Int @() x putInt"),
    ("(Ref RealWorld Int)", "reference", "ioBind# @Int @() (stToIO# @Int (refRead# @RealWorld @Int x)) putInt"),
    ("(Vector Int)", "vector", "putInt (vectorIndex# @Int x 1)"),
    ("Bytes", "bytes", "putInt (bytesLength# x)"),
    ("(Two Int)", "two", "putInt (first @Int x)"),
    (
        "(TypeRep @Type [Int])",
        "typerepApply# (typerep# List) (typerep# Int)",
        "case @(IO ()) typeRepDescribe# @Type @[Int] x of _ -> putInt 1",
    ),
];

fn compile(main: &str) -> (Store, Checked, Name) {
    let prelude = include_str!("machine/prelude.fc").replace("format 1", "format 2");
    let source = format!("{prelude}{}\nmain :: IO () = {main}", include_str!("guards/values.fc"));
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    for module in text::parse(&source, &mut store, text::Library::unrestricted(&checked)).expect(main) {
        checked.add(&mut store, module).expect(main);
    }
    let name = store.names.find(Namespace::Value, "Main", "main").unwrap();
    (store, checked, name)
}

fn printed(host: MemoryHost) -> String {
    String::from_utf8(host.output).unwrap().trim_end().to_string()
}

fn run(main: &str) -> (String, Outcome) {
    let ((store, checked, main), mut host) = (compile(main), MemoryHost::default());
    let program = Program { store: &store, checked: &checked, library: &[], main, wrapper: None };
    let outcome = machine::run(program, HEAP, &mut host);
    (printed(host), outcome)
}

fn step(main: &str) -> (String, Outcome) {
    let ((mut store, checked, name), mut host) = (compile(main), MemoryHost::default());
    let mut stepper = Stepper::new(&mut store, &checked, Entry { name, wrapper: None }, HEAP, &mut host);
    let outcome = loop {
        if let Progress::Ended(outcome) = stepper.step().expect(main) {
            break outcome;
        }
    };
    (printed(host), outcome)
}

/// The value as the optimiser sees it, and where it does not.
fn programs(from: &str, value: &str, to: &str, using: &str) -> [String; 2] {
    let (coerced, next) = (format!("(coerce @{from} @{to} ({value}))"), format!("(\\(x :: {to}) -> {using})"));
    [format!("{next} {coerced}"), format!("hide @{to} {coerced} {next}")]
}

#[test]
fn a_value_is_of_use_only_as_its_own_sort() {
    for (from, value, _) in SORTS {
        for (to, _, using) in SORTS {
            for main in programs(from, value, to, using) {
                let expected = if from == to { ("1", Outcome::Exit(0)) } else { ("", Outcome::Misused) };
                let expected = (expected.0.to_string(), expected.1);
                assert_eq!(step(&main), expected, "{main}");
                // On the machine, as in GHC, a constructor without fields is a number, and so is the `TypeRep` of a constructor.
                if from != "Bool" || to != "Int" && !to.contains("TypeRep") {
                    assert_eq!(run(&main), expected, "{main}");
                }
            }
        }
    }
}

#[test]
fn a_lazy_field_that_is_taken_for_a_strict_one_is_still_evaluated() {
    let using = "case @(IO ()) x of Strict (n :: Int) -> putInt (intAdd# n 1)";
    for main in programs("Lazy", "Lazy (total 0 (upTo 1 3))", "Strict", using) {
        assert_eq!(run(&main), ("7".to_string(), Outcome::Exit(0)));
    }
}

#[test]
fn the_dictionary_of_a_class_with_one_method_is_that_method() {
    for main in programs("Int", "5", "(One Int)", "putInt (only @Int x)") {
        assert_eq!(run(&main), ("5".to_string(), Outcome::Exit(0)));
    }
}

#[test]
fn a_misuse_that_is_never_needed_does_no_harm() {
    let using = "hide @Int (intAdd# x 1) (\\(unused :: Int) -> putInt 2)";
    for main in programs("Double", "1.5", "Int", using) {
        assert_eq!(run(&main), ("2".to_string(), Outcome::Exit(0)));
    }
}

#[test]
fn a_handler_covers_the_evaluation_of_its_action_but_catches_no_misuse() {
    let handled = |action| run(&format!("ioCatch# @Int @() (typerep# Int) (intAdd# 0) ({action}) putInt"));
    assert_eq!(handled("coerce @Int @(IO ()) (fail @Int 3)"), ("3".to_string(), Outcome::Exit(0)));
    assert_eq!(handled("coerce @Int @(IO ()) 3"), (String::new(), Outcome::Misused));
}

#[test]
fn a_number_is_no_character_beyond_unicode_and_no_type_beyond_the_names() {
    let uses = [
        ("Char", "filePut# 1 x"),
        ("(TypeRep @Type Int)", "case @(IO ()) typeRepDescribe# @Type @Int x of _ -> putInt 1"),
    ];
    for (to, using) in uses {
        for main in ["-1", "4000000000"].into_iter().flat_map(|number| programs("Int", number, to, using)) {
            assert_eq!(run(&main), (String::new(), Outcome::Misused), "{main}");
        }
    }
}
