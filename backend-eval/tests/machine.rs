//! Core programs on the machine, without the standard library.

use skolem_backend_eval::machine::{self, Program};
use skolem_backend_eval::{MemoryHost, Outcome, Signal};
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{Namespace, Store};
use skolem_systemf::text;

/// Runs a program in a heap of so many MiB: compiled on the spot, and again out of a library's image.
fn run(source: &str, mebibytes: u64) -> (String, Outcome) {
    let source = format!("{}{source}", include_str!("machine/prelude.fc"));
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    for module in text::parse(&source, &mut store, text::Library::unrestricted(&checked)).expect("it parses") {
        checked.add(&mut store, module).expect("it is well typed");
    }
    let main = store.names.find(Namespace::Value, "Main", "main").expect("it has a `main`");
    let run_with = |library, mebibytes: u64| {
        let mut host = MemoryHost::default();
        let program = Program { store: &store, checked: &checked, library, main, wrapper: None };
        let outcome = machine::run(program, mebibytes << 20, &mut host);
        (String::from_utf8(host.output).expect("it is UTF-8").trim_end().to_string(), outcome)
    };
    let direct = run_with(&[], mebibytes);
    // The constants of a library are never collected.
    assert_eq!(direct, run_with(machine::compile_library(&store, &checked).leak(), mebibytes.max(128)));
    direct
}

fn output(source: &str, mebibytes: u64) -> String {
    let (output, outcome) = run(source, mebibytes);
    assert_eq!(outcome, Outcome::Exit(0));
    output
}

#[test]
fn int_wraps_where_integer_grows() {
    let source = "
double :: Int -> Int -> Int
double (count :: Int) (number :: Int) = case count of
  0 -> number
  _ -> double (intSubtract# count 1) (intAdd# number number)
factorial :: Integer -> Integer
factorial (n :: Integer) = case n of
  (0 :: Integer) -> (1 :: Integer)
  _ -> integerMultiply# n (factorial (integerSubtract# n (1 :: Integer)))
main :: IO ()
main = andThen (putInt (double 62 1)) (andThen (putInt (double 63 1)) (putInteger (factorial (40 :: Integer))))
";
    let expected = "4611686018427387904 -9223372036854775808 815915283247897734345611269596115894272000000000";
    assert_eq!(output(source, 1), expected);
}

#[test]
fn deep_recursion_uses_the_machines_own_stack() {
    let source = "main :: IO ()\nmain = putInt (foldRight @Int @Int intAdd# 0 (upTo 1 1000000))";
    assert_eq!(output(source, 128), "500000500000");
}

#[test]
fn endless_recursion_exhausts_the_heap() {
    let source = "
climb :: Int -> Int
climb (n :: Int) = intAdd# 1 (climb n)
main :: IO ()
main = andThen (putInt 1) (putInt (climb 0))
";
    assert_eq!(run(source, 8), ("1".to_string(), Outcome::HeapExhausted));
}

#[test]
fn a_constant_is_collected_while_it_is_consumed() {
    let source = "
numbers :: [Int]
numbers = upTo 1 2000000
few :: [Int]
few = upTo 1 10
main :: IO ()
main = andThen (putInt (total 0 few)) (andThen (putInt (total 0 numbers)) (putInt (total 1 few)))
";
    assert_eq!(output(source, 2), "55 2000001000000 56");
}

#[test]
fn a_chain_of_thunks_that_end_in_each_other_takes_no_stack() {
    let source = "
second :: Int -> Int -> Int
second (ignored :: Int) (rest :: Int) = case intLess# ignored 0 of
  True -> ignored
  False -> rest
main :: IO ()
main = putInt (foldRight @Int @Int (vectorIndex# @(Int -> Int -> Int) steps 0) 7 (upTo 1 2000000))
steps :: Vector (Int -> Int -> Int)
steps = stRun# @(Vector (Int -> Int -> Int)) (\\@s ->
  stBind# @s @(MutableVector s (Int -> Int -> Int)) @(Vector (Int -> Int -> Int))
    (vectorNew# @s @(Int -> Int -> Int) 1 second) (vectorFreeze# @s @(Int -> Int -> Int)))
";
    assert_eq!(output(source, 2), "7");
}

#[test]
fn a_thunk_raises_its_exception_each_time() {
    let source = "
broken :: Int
broken = intAdd# 1 (fail @Int 42)
main :: IO ()
main = andThen (attempt broken) (andThen (attempt broken) (attempt (intDiv# 1 0)))
";
    assert_eq!(output(source, 1), "42 42 -102");
}

#[test]
fn a_value_that_needs_itself_is_a_signal() {
    let source = "knot :: Int\nknot = intAdd# knot 1\nmain :: IO ()\nmain = putInt knot";
    assert_eq!(run(source, 1).1, Outcome::Uncaught(Some(Signal::Loop)));
}

#[test]
fn an_argument_is_not_evaluated_ahead_of_an_exception() {
    let source = "
guard :: Int -> Int -> Int
guard (n :: Int) (result :: Int) = case n of
  0 -> fail @Int 1
  1 -> result
  _ -> guard (intSubtract# n 2) result
main :: IO ()
main = attempt (guard 10 (fail @Int 2))
";
    assert_eq!(output(source, 1), "1");
}

#[test]
fn dictionaries_of_unbounded_depth_are_built_at_run_time() {
    let source = "
class Size a where
  size :: a -> Int
instance sizeInt :: Size Int
sizeInt = dictionary Size Int where
  size (n :: Int) = 1
instance sizePair :: forall a. Size a -> Size (a, a)
sizePair @a (inner :: Size a) = dictionary Size (a, a) where
  size (pair :: (a, a)) = case @Int pair of
    (left :: a, right :: a) -> intAdd# (size @a inner left) (size @a inner right)
nest :: forall a. Size a -> Int -> a -> Int
nest @a (inner :: Size a) (depth :: Int) (item :: a) = case depth of
  0 -> size @a inner item
  _ -> nest @(a, a) (sizePair @a inner) (intSubtract# depth 1) ((item, item) @a @a)
main :: IO ()
main = putInt (nest @Int sizeInt 15 0)
";
    assert_eq!(output(source, 8), "32768");
}

#[test]
fn inlining_ends_on_a_negative_data_type() {
    let source = "
data Russell = Russell (Russell -> Int -> Int)
paradox :: Russell -> Int -> Int
paradox (set :: Russell) (n :: Int) = case set of
  Russell (member :: Russell -> Int -> Int) -> case n of
    5000 -> n
    _ -> member set (intAdd# n 1)
main :: IO ()
main = putInt (paradox (Russell paradox) 0)
";
    assert_eq!(output(source, 1), "5000");
}

#[test]
fn a_very_long_action_overflows_no_stack() {
    let count = 3000;
    let source = format!("main :: IO ()\nmain = {}putInt 0{}", "andThen (putInt 1) (".repeat(count), ")".repeat(count));
    assert_eq!(output(&source, 8), "1 ".repeat(count) + "0");
}

#[test]
fn a_type_splits_at_its_last_argument_unless_that_is_a_kind() {
    let source = "
data Proxy @k (a :: k) = Proxy
depth :: forall k (t :: k). TypeRep @k t -> Int
depth @k @(t :: k) (rep :: TypeRep @k t) = typeRepApplication# @k @t @Int rep 0
  (\\@j @(f :: j -> k) @(x :: j) (same :: t ~{@k} f x) (head :: TypeRep @(j -> k) f) (last :: TypeRep @j x) ->
    intAdd# 1 (depth @(j -> k) @f head))
main :: IO ()
main = putInt (depth @Type @(Proxy @Type Int)
  (typerepApply# (typerepApply# (typerep# Proxy) (typerep# Type)) (typerep# Int)))
";
    assert_eq!(output(source, 1), "1");
}

#[test]
fn a_handler_covers_the_evaluation_of_its_action() {
    let source = "main :: IO ()\nmain = ioCatch# @Int @() (typerep# Int) (intAdd# 0) (fail @(IO ()) 5) putInt";
    assert_eq!(output(source, 1), "5");
}
