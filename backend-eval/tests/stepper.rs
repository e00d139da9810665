//! The stepper, on the bindings of `stepper/programs.fc`. It checks each of its own steps, so a rule
//! that breaks a type fails here even where the value is right.

use std::collections::HashSet;
use std::fmt::Write;

use skolem_backend_eval::stepper::{Entry, Progress, Reduction, Stepper};
use skolem_backend_eval::{MemoryHost, Outcome};
use skolem_systemf::check::{Checked, Rule};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Namespace, Store};
use skolem_systemf::text::{Hide, Library, Options, parse};

const PROGRAMS: &str = include_str!("stepper/programs.fc");

#[derive(Default)]
struct Run {
    /// The value without types and coercions, or how the program ended.
    result: String,
    rules: HashSet<Reduction>,
    trace: String,
    host: MemoryHost,
}

fn run(name: &str, input: &str, is_traced: bool) -> Run {
    run_in(PROGRAMS, name, input, is_traced)
}

fn run_in(source: &str, name: &str, input: &str, is_traced: bool) -> Run {
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    for module in parse(source, &mut store, Library::unrestricted(&checked)).unwrap() {
        checked.add(&mut store, module).unwrap();
    }
    let entry = Entry { name: store.names.find(Namespace::Value, "Main", name).unwrap(), wrapper: None };
    let mut run = Run::default();
    run.host.input.get_mut().extend(input.bytes());
    let mut stepper = Stepper::new(&mut store, &checked, entry, 400 << 20, &mut run.host);
    let light = Options { hide: Hide::TYPES | Hide::COERCIONS, ..Options::default() };
    run.result = loop {
        let step = match stepper.step() {
            Ok(Progress::Step(step)) => step,
            Ok(Progress::Value(value)) => break stepper.show_value(value, &light).text,
            Ok(Progress::Ended(outcome)) => break format!("{outcome:?}"),
            Err(fault) => panic!("{name}: {}", stepper.explain(&fault)),
        };
        run.rules.insert(step.rule);
        if is_traced {
            let shown = stepper.show(&step, &Options::default(), 0);
            let (rule, ty, before, after) = (step.rule.name(), shown.ty.text, shown.before.text, shown.after.text);
            writeln!(run.trace, "{rule}, at {ty}\n{before}\n⟶ {after}").unwrap();
            shown.cells.iter().for_each(|(name, term)| writeln!(run.trace, "{} = {}", name.text, term.text).unwrap());
            run.trace.push('\n');
        }
    };
    run
}

const VALUES: &[(&str, &str)] = &[
    ("gadt", "(1, 2)"),
    ("gadtUnderCast", "3"),
    ("lazy", "1"),
    ("strictField", "13"),
    ("seqThroughTypeLambda", "13"),
    ("seqThroughCast", "13"),
    ("seqStopsAtLambda", "1"),
    ("cycle", "1 : 1 : ones_1"),
    ("loop", "0"),
    ("polymorphicLoop", "0"),
    ("raisedTwice", "-4"),
    ("otherException", "Uncaught(None)"),
    ("exceptionUnderCast", "5"),
    ("pushFunction", "3"),
    ("pushType", "4"),
    ("unwrap", "5"),
    ("pushCoercion", "6"),
    ("pushPhantom", "6"),
    ("pushConstructor", "[1, 2, 3, 4]"),
    ("defaultMethod", "42"),
    ("pushSelect", "8"),
    ("pushReturn", "7"),
    ("referenceUnderCast", "8"),
    ("indexed", "[3, 9, -4]"),
    ("interleaved", "2"),
    ("typesEqual", "[1]"),
    ("typesDiffer", "0"),
    ("functionType", "1"),
    ("applications", "[1, 2, 0, 0]"),
];

#[test]
fn programs_have_their_values_and_between_them_use_every_rule() {
    let mut rules = run("echo", "a", false).rules;
    for &(name, expected) in VALUES {
        let run = run(name, "", false);
        assert_eq!(run.result, expected, "{name}");
        rules.extend(run.rules);
    }
    assert_eq!(Reduction::ALL.iter().find(|rule| !rules.contains(rule)), None);
}

#[test]
fn programs_with_kind_coercions_have_their_values() {
    let values = [
        ("refined", "26"),
        ("pushedThroughKinds", "21"),
        ("castInField", "7"),
        ("kindParameter", "9"),
        ("kindOfErased", "4"),
        ("unlifted", "12"),
        ("literals", "2"),
        ("wellUsed", "[6]"),
    ];
    for (name, expected) in values {
        assert_eq!(run_in(include_str!("stepper/kinds.fc"), name, "", true).result, expected, "{name}");
    }
}

#[test]
fn a_cast_is_pushed_into_a_constructor_before_the_match() {
    insta::assert_snapshot!(run("gadtUnderCast", "", true).trace);
}

#[test]
fn a_type_is_described_with_its_kind_arguments() {
    let letters: String = run("described", "", false).result.split(['\'', ',', ' ', '\n', '[', ']']).collect();
    assert_eq!(letters, "(MainProxy21)(Skolem.BuiltinType00)(Skolem.BuiltinInt00)");
}

#[test]
fn input_output_and_the_exit_code_go_through_the_host() {
    let run = run("echo", "aλ", false);
    assert_eq!((run.result.as_str(), str::from_utf8(&run.host.output)), ("Exit(97)", Ok("aλ-12!")));
}

#[test]
fn long_and_deep_evaluations_survive_collection() {
    assert_eq!(run("longLoop", "", false).result, "450015000");
    assert_eq!(run("deepRecursion", "", false).result, "450015000");
}

#[test]
fn endless_recursion_exhausts_the_heap() {
    assert_eq!(run("endless", "", false).result, format!("{:?}", Outcome::HeapExhausted));
}

#[test]
fn the_manual_has_every_rule_and_every_primitive_with_its_type() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/core-rules.md")).unwrap();
    let (typing, reduction) = manual.split_once("## Reduction").unwrap();
    for rule in Rule::ALL {
        assert!(typing.contains(&format!("\n| `{}` |", rule.name())), "{rule:?}");
    }
    for rule in Reduction::ALL {
        assert!(reduction.contains(&format!("\n| `{}` |", rule.name())), "{rule:?}");
    }
    for primitive in Primitive::ALL {
        let (name, ty) = (format!("`{}`", primitive.name()), format!("| `{}` |", primitive.signature()));
        assert!(manual.lines().any(|row| row.contains(&name) && row.ends_with(&ty)), "no row has {name} {ty}");
    }
}

#[test]
fn every_primitive_on_numbers_gives_a_value_of_its_type() {
    let operand = |ty| match ty {
        "Int" => Some("3"),
        "Integer" => Some("(7 :: Integer)"),
        "Double" => Some("0.5"),
        "Float" => Some("(0.5 :: Float)"),
        "Char" => Some("'a'"),
        _ => None,
    };
    for primitive in Primitive::ALL {
        let Some((parameters, result)) = primitive.signature().rsplit_once(" -> ") else { continue };
        if result.contains("Bytes") {
            continue;
        }
        let Some(operands) = parameters.split(" -> ").map(operand).collect::<Option<Vec<_>>>() else { continue };
        let (name, operands) = (primitive.name(), operands.join(" "));
        let source = format!("core format 1\nmodule Main where\nanswer :: {result} = {name}# {operands}");
        let rules = run_in(&source, "answer", "", false).rules;
        assert!(rules.contains(&Reduction::Primitive) || rules.contains(&Reduction::Effect), "{name}");
    }
}
