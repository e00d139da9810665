//! The primitives at the edges of what their types allow. The machine must do as the stepper does, which
//! checks the type of every step.

use skolem_backend_eval::machine::{self, Program};
use skolem_backend_eval::stepper::{Entry, Progress, Stepper};
use skolem_backend_eval::{MemoryHost, Outcome};
use skolem_systemf::check::Checked;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Namespace, Store};
use skolem_systemf::text;

const HEAP: u64 = 256 << 20;

/// What the program prints and how it ends, on which both evaluators agree.
#[track_caller]
fn run(main: &str) -> (String, Outcome) {
    let (prelude, edges) = (include_str!("machine/prelude.fc"), include_str!("primitives/edges.fc"));
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    let source = format!("{prelude}{edges}main :: IO () = {main}");
    for module in text::parse(&source, &mut store, text::Library::unrestricted(&checked)).expect(main) {
        checked.add(&mut store, module).expect(main);
    }
    let name = store.names.find(Namespace::Value, "Main", "main").unwrap();
    let [mut fast, mut typed] = [(); 2].map(|()| MemoryHost::default());
    let program = Program { store: &store, checked: &checked, library: &[], main: name, wrapper: None };
    let outcome = machine::run(program, HEAP, &mut fast);
    let mut stepper = Stepper::new(&mut store, &checked, Entry { name, wrapper: None }, HEAP, &mut typed);
    let expected = loop {
        match stepper.step() {
            Ok(Progress::Ended(outcome)) => break outcome,
            Ok(_) => {}
            Err(fault) => panic!("{main}: {}", stepper.explain(&fault)),
        }
    };
    let [fast, typed] = [fast, typed].map(|host| String::from_utf8(host.output).unwrap());
    assert_eq!((&fast, outcome), (&typed, expected), "{main}");
    (fast.trim_end().to_string(), outcome)
}

/// The function of `edges.fc` that sums up a result of this type.
fn digest(ty: &str) -> Option<&'static str> {
    Some(match ty {
        "Int" => "ofInt",
        "Integer" => "ofInteger",
        "Double" => "ofDouble",
        "Float" => "ofFloat",
        "Char" => "ofChar",
        "Bool" => "ofBool",
        "(Integer, Int)" => "ofDecoded",
        "([Int], Int)" => "ofDigits",
        "IO Int" => "ofAction",
        _ => return None,
    })
}

#[test]
fn no_number_character_or_descriptor_is_out_of_a_primitives_reach() {
    let mut count = 0;
    for &primitive in Primitive::ALL {
        let Some((parameters, result)) = primitive.signature().rsplit_once(" -> ") else { continue };
        let parameters: Vec<_> = parameters.split(" -> ").collect();
        let is_plain = parameters.iter().all(|ty| ["Int", "Integer", "Double", "Float", "Char"].contains(ty));
        let Some(digest) = digest(result).filter(|_| is_plain) else { continue };
        let operands: String = (0..parameters.len()).map(|index| format!(" x{index}")).collect();
        let call = format!("report ({digest} ({}#{operands}))", primitive.name());
        let each = |body, (index, ty)| format!("each @{ty} edgesOf{ty} (\\(x{index} :: {ty}) -> {body})");
        let (output, outcome) = run(&parameters.iter().enumerate().fold(call, each));
        let ending = if primitive == Primitive::IntegerShift { Outcome::HeapExhausted } else { Outcome::Exit(0) };
        assert_eq!((outcome, output.is_empty()), (ending, false), "{primitive:?}");
        count += 1;
    }
    assert!(count > 90, "only {count} primitives were tried");
}

#[test]
fn an_index_outside_a_vector_is_a_signal() {
    for access in ["vectorIndex# @Int (frozen 1)", "readAt 1", "writeAt 1"] {
        let (output, _) = run(&format!("each @Int edgesOfInt (\\(index :: Int) -> attempt ({access} index))"));
        assert_eq!(output, format!("7{}", " -104".repeat(8)), "{access}");
    }
}

#[test]
fn a_vector_cannot_have_every_length() {
    let length = |length: &str| run(&format!("attempt (vectorLength# @Int (frozen {length}))"));
    assert_eq!(length("0"), ("0".to_string(), Outcome::Exit(0)));
    assert_eq!(length("-1"), ("-104".to_string(), Outcome::Exit(0)));
    for huge in ["4294967295", "4294967297", "9223372036854775807"] {
        assert_eq!(length(huge).1, Outcome::HeapExhausted);
    }
}

#[test]
fn a_position_outside_an_array_of_bytes_is_a_signal() {
    let written = |result: &str, action: &str| {
        format!("bytesLength# (packed @{result} 1 (\\ @s (target :: MutableBytes s) -> {action}))")
    };
    let accesses = [
        ("bytesIndex# (zeros 1) index".to_string(), "0 -104"),
        ("charToInt# (utf8Index# (zeros 1) index)".to_string(), "0 -104"),
        ("utf8Count# (zeros 1) 0 index".to_string(), "0 1"),
        ("utf8Validate# (zeros 1) index 1".to_string(), "1 1"),
        ("utf8Skip# (zeros 1) index 1 0".to_string(), "0 1"),
        ("bytesCompare# (zeros 1) 0 1 (zeros 1) index 1".to_string(), "0 1"),
        ("bytesFind# (zeros 1) 0 index (zeros 1) 0 1".to_string(), "-1 0"),
        ("ofAction (fileWriteBytes# 2 (zeros 1) index 1)".to_string(), "0 0"),
        (written("Int", "bytesRead# @s target index"), "1 -104"),
        (written("()", "bytesWrite# @s target index 300"), "1 -104"),
        (written("Int", "utf8Write# @s target index (intToChar# 955)"), "-104 -104"),
        (written("()", "bytesCopy# @s target index lambda 0 1"), "1 -104"),
        (written("()", "bytesCopy# @s target 0 lambda 0 index"), "1 1"),
    ];
    for (access, at_zero_and_one) in accesses {
        let (output, _) = run(&format!("each @Int edgesOfInt (\\(index :: Int) -> attempt ({access}))"));
        assert_eq!(output, format!("{at_zero_and_one}{}", " -104".repeat(7)), "{access}");
    }
}

#[test]
fn bytes_that_are_not_utf8_are_no_character() {
    let queries = [
        ("charToInt# (utf8Index# lambda 1)", "955"),
        ("charToInt# (utf8Index# lambda 2)", "65533"),
        ("utf8Validate# lambda 0 2", "1"),
        ("utf8Validate# lambda 0 4", "4"),
        ("utf8Count# lambda 0 4", "3"),
        ("utf8Skip# lambda 0 4 2", "3"),
        ("utf8Skip# lambda 1 4 9223372036854775807", "4"),
        ("utf8Skip# lambda 1 4 -1", "1"),
    ];
    for (query, expected) in queries {
        assert_eq!(run(&format!("attempt ({query})")).0, expected, "{query}");
    }
}

#[test]
fn an_array_of_bytes_cannot_have_every_length() {
    let length = |length: &str| run(&format!("attempt (bytesLength# (zeros {length}))"));
    for fine in ["0", "7", "8", "9"] {
        assert_eq!(length(fine), (fine.to_string(), Outcome::Exit(0)));
    }
    assert_eq!(length("-1"), ("-104".to_string(), Outcome::Exit(0)));
    for huge in ["4294967297", "34359738376", "9223372036854775807"] {
        assert_eq!(length(huge).1, Outcome::HeapExhausted);
    }
}

#[test]
fn a_reference_for_every_type_is_never_made() {
    assert_eq!(run("attempt throughReference").0, "13");
}

#[test]
fn a_type_has_no_value_while_a_part_of_it_has_none() {
    let partial = "typerepApply# (typerep# IO) (fail @(TypeRep @Type Int) 13)";
    assert_eq!(run(&format!("attempt (case @Int {partial} of _ -> 1)")).0, "13");
}

#[test]
fn an_exception_without_evidence_of_its_type_is_not_handled_as_another() {
    assert_eq!(run("attempt (raise# @Char @Int (fail @(TypeRep @Type Char) 13) 'x')").0, "13");
}
