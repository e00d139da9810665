//! `skolem repl`, `skolem eval` and `skolem FILE`, through pipes. `scripts/compare-prompt` holds the transcripts against GHCi.

use crate::Folder;
use crate::common::{Answer, answer};

const TRANSCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/prompt");
const MARKER: &str = "end-of-answer\n";

fn repl(options: &[&str], input: &str) -> Answer {
    Folder::new().skolem_with_input(&[&["repl"], options].concat(), input)
}

/// A block is one input. A line that begins with `< ` is for the action before it to read.
fn inputs(transcript: &str) -> Vec<String> {
    let (mut inputs, mut is_in_block) = (Vec::<String>::new(), false);
    for line in transcript.lines() {
        match inputs.last_mut() {
            Some(last) if is_in_block || line.starts_with("< ") => last.extend(["\n", line.trim_start_matches("< ")]),
            _ => inputs.push(line.to_string()),
        }
        is_in_block = line == ":{" || is_in_block && line != ":}";
    }
    inputs
}

#[cfg(unix)]
#[test]
fn transcripts() {
    insta::glob!(TRANSCRIPTS, "**/*.txt", |path| {
        let folder = Folder::new();
        for module in ["Route.hs", "Geometry/Point.hs"] {
            folder.write(module, std::fs::read(std::path::Path::new(TRANSCRIPTS).join(module)).unwrap());
        }
        let inputs = inputs(&std::fs::read_to_string(path).unwrap());
        let text: String = inputs.iter().map(|input| format!("{input}\n:!echo {MARKER}")).collect();
        let joined = ["-c", "exec \"$0\" repl -w 2>&1", crate::common::SKOLEM];
        let output = answer(folder.isolated(crate::common::command("sh", &folder.0, &joined)), &text).stdout;
        let answers = Vec::from_iter(output.split_terminator(MARKER));
        assert_eq!(answers.len(), inputs.len(), "{output}");
        let shown = |(input, answer): (&String, &str)| {
            let end = if answer.is_empty() || answer.ends_with('\n') { "" } else { "\n" };
            format!("> {}\n{answer}{end}", input.replace('\n', "\n| "))
        };
        insta::assert_snapshot!(inputs.iter().zip(answers).map(shown).collect::<String>());
    });
}

#[test]
fn piped_input_gets_only_the_answers() {
    let folder = Folder::new().with("Two.hs", "two = 1 + 1 :: Int\n");
    assert_eq!(
        folder.skolem_with_input(&["repl", "Two.hs"], "two\n\n:r\n:t two\n:q\ntwo\n"),
        Answer::success("2\ntwo :: Int\n")
    );
}

#[test]
fn a_file_that_is_mended_can_be_reloaded() {
    let folder = Folder::new().with("Work.hs", "answer = not 'x'\n");
    let input = "answer\nwriteFile \"Work.hs\" \"answer = 'y'\"\n:reload\nanswer\nwriteFile \"Work.hs\" \"\"\n:r\n1\n";
    let answer = folder.skolem_with_input(&["repl", "Work.hs"], input);
    assert_eq!(
        (answer.code, &*answer.stdout, answer.stderr.matches("error[").count()),
        (0, "'y'\n1\n", 2),
        "{answer:?}"
    );
}

#[test]
fn a_file_may_have_the_name_of_a_line() {
    let folder = Folder::new().with("Ghci1.hs", "module Ghci1 where\nit = 'a'\n");
    assert_eq!(folder.skolem_with_input(&["repl", "Ghci1.hs"], "succ it\n"), Answer::success("'b'\n"));
}

#[test]
fn a_block_that_is_never_closed_is_reported() {
    assert!(repl(&[], ":{\n1\n").stderr.contains("no `:}`"));
}

#[test]
fn the_heap_limit_ends_a_line_and_keeps_what_was_defined() {
    let input = "\
import Data.IORef
cell <- newIORef 'a'
deep n = 1 + deep (n + 1) :: Int
deep (0 :: Int)
naturals = [0 ..] :: [Int]
length naturals
take 3 naturals
length (take 50000 naturals)
readIORef cell
";
    let answer = repl(&["--max-heap", "2M"], input);
    assert_eq!((&*answer.stdout, answer.stderr.matches("ran out of memory").count()), ("[0,1,2]\n50000\n'a'\n", 2));
}

#[test]
fn a_value_that_nothing_can_name_is_collected() {
    let round = "xs <- return [1 .. 30000 :: Int]\nlength xs\n";
    assert_eq!(repl(&["--max-heap", "2M"], &round.repeat(8)), Answer::success(&"30000\n".repeat(8)));
}

#[test]
fn a_value_that_a_definition_needs_outlives_its_name() {
    let input = "x <- return \"old\"\nf () = x\nx <- return \"new\"\nlength (show (product [1 .. 3000]))\nf () ++ x\n";
    assert_eq!(repl(&["--max-heap", "256K"], input), Answer::success("9131\n\"oldnew\"\n"));
}

#[test]
fn the_result_of_an_action_is_not_polymorphic() {
    let answer = repl(&[], "import Data.IORef\nr <- newIORef []\nwriteIORef r \"text\"\n");
    assert!(answer.stderr.contains("type-mismatch"), "{answer:?}");
}

#[test]
fn a_misused_value_ends_only_its_line() {
    let answer = repl(&[], "import Unsafe.Coerce\nbad = (unsafeCoerce 'x' :: Int -> Int) 1\nbad\nbad\n'k'\n");
    assert_eq!((&*answer.stdout, answer.stderr.matches("a type that it does not have").count()), ("'k'\n", 2));
}

#[test]
fn eval_prints_values_in_the_scope_of_a_file() {
    let folder = Folder::new().with("M.hs", "module M () where\nimport Data.Char\nshout = map toUpper\n");
    let arguments = ["eval", "-e", "shout \"a\"", "-e", "-1", "-e", "interact shout", "M.hs"];
    assert_eq!(folder.skolem_with_input(&arguments, "b\nc\n"), Answer::success("\"A\"\n-1\nB\nC\n"));
}

#[test]
fn eval_ends_at_the_first_failure_with_its_code() {
    let eval = |expression| Folder::new().skolem(&["eval", "-e", expression, "-e", "'z'"]);
    eval("not 'x'").assert_fails(1, "type-mismatch");
    eval("errorWithoutStackTrace \"oh\" :: Int").assert_fails(1, "<interactive>: oh");
    assert_eq!(eval("System.Exit.exitWith (System.Exit.ExitFailure 7)"), Answer { code: 7, ..Answer::success("") });
    Folder::new().skolem(&["eval", "-e", "1", "Absent.hs"]).assert_fails(2, "there is no such file");
}

#[test]
fn a_file_in_place_of_a_command_is_run_with_all_that_follows() {
    let script = "#!/usr/bin/env skolem\nimport System.Environment\nmain = getArgs >>= print\n";
    let folder = Folder::new().with("echo.hs", script).with("echo", script).with("check", script).with("notes", "text");
    assert_eq!(folder.skolem(&["echo.hs", "--help", "-W", "--"]), Answer::success("[\"--help\",\"-W\",\"--\"]\n"));
    assert_eq!(folder.skolem(&["--dialect", "h98", "./echo", "run"]), Answer::success("[\"run\"]\n"));
    assert_eq!(folder.skolem(&["check", "echo.hs"]), Answer::success(""));
    folder.skolem(&["chekc", "echo.hs"]).assert_fails(2, "'check'");
    folder.skolem(&["notes"]).assert_fails(2, "unrecognized subcommand");
    folder.skolem(&["absent.hs"]).assert_fails(2, "there is no such file");
}

/// The views have tests of their own, for their words.
#[test]
fn each_view_shows_names_expressions_and_declarations() {
    let folder = Folder::new().with("Half.hs", "half n = n `div` 2 :: Int\n");
    for (line, wanted) in [
        (":core double", "λn. n + n"),
        (":core +x double 2", "it = double 2"),
        (":core not", "not :: Bool → Bool"),
        (":core instance Semigroup Ordering", ":: Semigroup Ordering"),
        (":core newtype Age = Age Int\nAge 1", "`Age` is not in scope"),
        (":step double 2", "2 + 2"),
        (":derive double", "double : Int -> Int"),
        (":derive half", "half : Int -> Int"),
        (":derive not 'x'", "✗"),
        (":compare \\(x :: a) -> (x :: a)", "pattern-signature=no"),
        (":compare", "accepted"),
        (":dialect h98\n(\\(x :: Int) -> x) 1", "not-in-dialect"),
        (":core import Data.List", "no import or statement"),
        (":dialect", "* ghc9.10"),
        (":show modules", "Main  Half.hs"),
    ] {
        let answer = folder.skolem_with_input(&["repl", "Half.hs"], &format!("double n = n + n :: Int\n{line}\n"));
        assert!(answer.stdout.contains(wanted) || answer.stderr.contains(wanted), "{line}: {answer:#?}");
    }
}
