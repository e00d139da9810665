//! `skolem step --view whole`, and `analysis::steps` under it.

mod names;
mod options;

use skolem_analysis::steps::{self, Ending, Look, Move, Navigator, Start, Trace};
use skolem_backend_eval::MemoryHost;
use skolem_driver::{Options, Session};
use skolem_frontend::extension::Setting;
use skolem_frontend::source::Source;
use skolem_systemf::syntax::Name;
use skolem_systemf::text::Hide;

const LECTURE: &str = include_str!("../../step/Lecture.hs");

const FUNCTIONS: &[&str] = &[
    "fact 2",
    "total [1, 2]",
    "backwards \"ab\"",
    "parity 1",
    "pick (Just 1, [double 1])",
    "foldr add Leaf [1, 2]",
    "let f (Just x) = x; f Nothing = 0 in f (Just 1)",
];
const SHARING: &[&str] = &[
    "double (double 1)",
    "let x = 1 + 2 in x * x",
    "fst (1, fact 9)",
    "take 2 ones",
    "take 2 (from 1)",
    "let (a, b) = (fact 0, 2) in a + b",
];
const LISTS: &[&str] = &[
    "map (+ 1) (filter even [1, 2])",
    "foldl (-) 0 [1, 2]",
    "[x * x | x <- [1 .. 3], odd x]",
    "zip [1 ..] \"a\"",
    "sum [1 .. 10]",
    "sort [3, 1, 2]",
    "words \"a b\"",
    "show (Node Leaf 1 Leaf)",
    "Map.toList (Map.insert 1 'a' Map.empty)",
];
const TYPES: &[&str] = &[
    "eval (If (IsZero (Number 0)) (Number 1) (Number 2))",
    "older (older (Age 3))",
    "describe (Square 2)",
    "do { a <- half 2; half a }",
    "Left (double 1)",
    "both reverse",
];

fn options() -> Options {
    let settings = vec![Setting::parse("MonomorphismRestriction").unwrap()];
    Options { keeps_scopes: true, may_lack_main: true, settings, ..Options::default() }
}

fn compile(program: &str) -> Session {
    let session = skolem_driver::compile(Source::decode("Lecture.hs", program.into()), &options(), &mut ());
    assert!(session.diagnostics.is_empty(), "{:?}", session.diagnostics);
    session
}

fn with_expression(program: &Session, expression: &str) -> (Session, Name) {
    let mut session = program.clone();
    let name = session.expression(Source::decode("<expression>", expression.into()), &options());
    let name = name.unwrap_or_else(|| panic!("{expression}\n{:?}", session.diagnostics));
    (session, name)
}

fn trace_with(program: &Session, expression: &str, options: &steps::Options) -> Trace {
    let (session, name) = with_expression(program, expression);
    let mut host = MemoryHost { input: std::io::Cursor::new(b"hi\n\n".to_vec()), ..MemoryHost::default() };
    steps::trace(&session, Start::Expression(name), options, &mut host).unwrap()
}

fn trace(program: &Session, expression: &str) -> Trace {
    trace_with(program, expression, &steps::Options::default())
}

/// Without the count of reductions, which changes with the library.
fn chains(expressions: &[&str], hide: Hide) -> String {
    let (program, options) = (compile(LECTURE), steps::Options { hide, ..steps::Options::default() });
    let chain = |expression: &&str| {
        let text = trace_with(&program, expression, &options).text(Look::default());
        format!("{}\n", text.trim_end().rsplit_once('\n').unwrap().0)
    };
    expressions.iter().map(chain).collect()
}

#[test]
fn a_call_and_its_choice_of_equation_are_one_step() {
    insta::assert_snapshot!(chains(FUNCTIONS, Hide::all()));
}

#[test]
fn shared_work_is_a_let_and_is_done_once() {
    insta::assert_snapshot!(chains(SHARING, Hide::all()));
}

#[test]
fn the_library_unfolds_over_functions_and_is_one_step_on_values() {
    insta::assert_snapshot!(chains(LISTS, Hide::all()));
}

#[test]
fn casts_and_dictionaries_take_no_steps_while_they_are_hidden() {
    insta::assert_snapshot!(chains(TYPES, Hide::all()));
}

#[test]
fn types_coercions_and_dictionaries_can_be_shown() {
    let expressions = ["eval (IsZero (Number 0))", "years (coerce (Just (1 :: Int)))", "double (1 :: Int)"];
    let pushed = ["case coerce (Just (1 :: Int)) of Just (Age n) -> n"];
    insta::assert_snapshot!(chains(&expressions, Hide::empty()) + &chains(&pushed, Hide::TYPES));
}

#[test]
fn actions_run_in_place_and_exceptions_leave_it() {
    let caught = "print (1 `div` 0) `catch` \\DivideByZero -> putStrLn \"no\"";
    let expressions = ["main", "counter", "echo", caught, "1 + years Nothing", "let x = x + 1 :: Int in x"];
    insta::assert_snapshot!(chains(&expressions, Hide::all()));
}

#[test]
fn fact_2_takes_at_most_twelve_steps_however_it_is_written() {
    let definitions = [
        "fact 0 = 1\nfact n = n * fact (n - 1)",
        "fact n | n == 0 = 1\n       | otherwise = n * fact (n - 1)",
        "fact n = if n <= 0 then 1 else n * fact (n - 1)",
        "fact n = case n of { 0 -> 1; _ -> n * fact (n - 1) }",
        "fact n = product [1 .. n]",
        "fact n = go n 1 where { go 0 done = done; go k done = go (k - 1) (k * done) }",
    ];
    let signatures = ["", "fact :: Int -> Int", "fact :: Integer -> Integer", "fact :: Integral a => a -> a"];
    for (definition, signature) in definitions.iter().flat_map(|it| signatures.map(|signature| (it, signature))) {
        let program = compile(&format!("{signature}\n{definition}\nanswer = fact 2\n"));
        let from_binding =
            steps::trace(&program, Start::Binding("answer"), &Default::default(), &mut MemoryHost::default());
        for trace in [trace(&program, "fact 2"), from_binding.unwrap()] {
            assert!(trace.steps.len() <= 12 && trace.end.term.text == "2", "{}", trace.text(Look::default()));
        }
    }
}

/// So each is Haskell in the file's scope, and no step has changed its meaning.
#[test]
fn each_term_on_view_can_be_typed_in_again_and_has_the_same_value() {
    let (program, mut count) = (compile(LECTURE), 0);
    for expression in [FUNCTIONS, SHARING, LISTS, TYPES].concat() {
        let whole = trace(&program, expression);
        let terms = whole.steps.iter().skip(1).map(|step| &step.term.text);
        // A local function is shown by its name alone.
        for term in terms.filter(|term| !["which needs", "go ", "f ("].iter().any(|it| term.contains(it))) {
            assert_eq!(trace(&program, term).end.term.text, whole.end.term.text, "{term}, from {expression}");
            count += 1;
        }
    }
    assert!(count > 60, "{count}");
}

#[test]
fn it_makes_the_reductions_that_the_other_view_does() {
    use skolem_backend_eval::stepper::{Progress, Stepper};
    let (mut session, mut host) = (compile(LECTURE), MemoryHost::default());
    let whole = steps::trace(&session, Start::Main, &Default::default(), &mut host).unwrap();
    let entry = session.entry(None).unwrap();
    let mut stepper = Stepper::new(&mut session.store, &session.checked, entry, u64::MAX, &mut host);
    while let Progress::Step(_) = stepper.step().unwrap() {}
    assert_eq!(stepper.steps(), whole.end.reductions);
    assert_eq!(whole.steps.iter().map(|step| &*step.output).collect::<String>(), "Hello, Ada\n1\n");
}

#[test]
fn a_step_has_the_place_of_its_equation_or_redex() {
    let trace = trace(&compile(LECTURE), "fact 1");
    let written =
        trace.steps.iter().map(|step| step.source.as_ref().map(|it| &LECTURE[it.start as usize..it.end as usize]));
    let expected = ["fact n = n * fact (n - 1)", "n - 1", "fact 0 = 1", "n * fact (n - 1)"];
    assert_eq!(
        written.map(|it| it.unwrap().trim_matches(['(', ')'])).collect::<Vec<_>>(),
        expected.map(|it| it.trim_matches(')'))
    );
}

#[test]
fn the_navigator_goes_forward_back_and_over_a_call() {
    let (session, name) = with_expression(&compile(LECTURE), "fact 2 + fact 1");
    let moves =
        [Move::Back, Move::Over, Move::Forward, Move::Back, Move::Over, Move::Over, Move::Over, Move::Start, Move::End];
    let terms =
        steps::walk(&session, Start::Expression(name), &Default::default(), &mut MemoryHost::default(), |walk| {
            let mut navigator = Navigator::new(walk);
            moves.map(|movement| {
                navigator.go(movement);
                navigator.present().map_or_else(|end| &end.term, |step| &step.term).text.clone()
            })
        });
    let start = "fact 2 + fact 1";
    assert_eq!(
        terms.unwrap(),
        [start, "2 + fact 1", "2 + 1 * fact (1 - 1)", "2 + fact 1", "2 + 1", "3", "3", start, "3"]
    );
}

#[test]
fn over_an_action_is_to_where_it_has_been_run() {
    let trace = trace(&compile(LECTURE), "greet \"a\" >> greet \"b\"");
    assert_eq!(trace.steps[steps::over(&trace.steps, 0)].term.text, "greet \"b\"");
}

#[test]
fn what_never_ends_stops_at_a_limit_with_a_small_term() {
    let (program, options) = (compile(LECTURE), steps::Options { limit: 120, work: 8_000, ..Default::default() });
    for endless in ["fact (-1)", "length [1 ..]", "[1 ..]", "from 1", "forever (greet \"a\")", "foldl (+) 0 ones"] {
        let Trace { steps, end } = trace_with(&program, endless, &options);
        assert_eq!(end.kind, Ending::Limit, "{endless}");
        assert!(end.term.text.lines().count() <= 8 && end.term.text.len() < 700, "{}", end.term.text);
        assert!(steps.iter().all(|step| step.term.redex.is_some()), "{endless}");
    }
}

#[test]
fn the_redex_stays_on_view_when_the_rest_is_left_out() {
    let statements = "print (double (double 1)); ".repeat(3);
    let options = steps::Options { lines: 1, width: 30, ..Default::default() };
    let trace = trace_with(&compile(LECTURE), &format!("do {{ {statements} }}"), &options);
    assert!(trace.steps.len() == 15 && trace.steps.iter().all(|step| step.term.redex.is_some()), "{trace:#?}");
}

/// Enough work for several collections, with calls on view all the while.
#[test]
fn the_term_outlasts_the_collector() {
    let trace = trace(&compile(LECTURE), "foldr (\\x rest -> double (length [1 .. x]) + rest) 0 [900, 901]");
    assert_eq!(trace.end.term.text, "3602");
    let terms: Vec<_> = trace.steps.iter().map(|step| &*step.term.text).collect();
    assert!(
        terms.contains(&"1800 + (901 + 901 + foldr (\\x rest -> double (length [1 .. x]) + rest) 0 [])"),
        "{terms:#?}"
    );
}
