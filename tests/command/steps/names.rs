//! Every name on view is the user's, one that the library exports, or bound in the term.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use skolem_analysis::steps::{self, Ending, Start};
use skolem_backend_eval::MemoryHost;
use skolem_driver::{Options, Session, Verdict};
use skolem_frontend::source::Source;
use skolem_systemf::syntax::Namespace;
use skolem_systemf::text::Exports;

const NOTATION: [&str; 21] = [
    "case", "of", "if", "then", "else", "let", "in", "do", "which", "needs", "_", "\\", "->", "<-", "=", "|", "..",
    ":", "…", "⟨", "⟩",
];

/// Names, operators and punctuation, without literals and qualifiers.
fn tokens(text: &str) -> Vec<&str> {
    let is_symbol = |it: char| "!#$%&*+./<=>?@\\^|-~:".contains(it);
    let is_word = |it: char| it.is_alphanumeric() || matches!(it, '_' | '\'' | '#');
    let (mut tokens, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let run = |test: &dyn Fn(char) -> bool| rest.find(|it| !test(it)).unwrap_or(rest.len());
        let mut is_escaped = true;
        let is_closing = |it| {
            let was_escaped = is_escaped;
            is_escaped = !was_escaped && it == '\\';
            !was_escaped && it == first
        };
        let (length, is_kept) = match first {
            '"' | '\'' => (rest.find(is_closing).map_or(1, |end| end + 1), false),
            _ if first.is_ascii_digit() => (run(&|it| it.is_alphanumeric() || it == '.'), false),
            _ if is_symbol(first) => (run(&is_symbol), true),
            _ if first.is_uppercase() && rest[run(&is_word)..].starts_with('.') => (run(&is_word) + 1, false),
            _ if is_word(first) => (run(&is_word), true),
            _ => (first.len_utf8(), first != ' '),
        };
        tokens.extend(is_kept.then_some(&rest[..length]));
        rest = &rest[length..];
    }
    tokens
}

/// What stands in a pattern before `->`, `<-` or `=`.
fn bound<'t>(tokens: &[&'t str]) -> HashSet<&'t str> {
    let signs = (0..tokens.len()).filter(|&at| matches!(tokens[at], "->" | "<-" | "="));
    let is_in_pattern =
        |token: &&&str| !matches!(**token, "\\" | "let" | "of" | "do" | "{" | ";" | "|" | "\n" | "->" | "=");
    signs.flat_map(|at| tokens[..at].iter().rev().take_while(is_in_pattern).copied()).collect()
}

fn haskell_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { haskell_files(&path) } else { vec![path] });
    let mut files: Vec<_> = files.filter(|path| path.extension().is_some_and(|end| end == "hs")).collect();
    files.sort();
    files
}

fn check_names(folders: &[&str], limit: usize, work: u64) -> usize {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let base = root.join("driver/base");
    let module = |path: &PathBuf| {
        path.strip_prefix(&base).unwrap().with_extension("").to_string_lossy().replace(['/', '\\'], ".")
    };
    let modules: Vec<_> = haskell_files(&base).iter().map(module).filter(|it| !it.starts_with("Skolem.")).collect();
    let (library, mut checked, mut strangers) = (skolem_driver::library(), 0, String::new());
    for file in folders.iter().flat_map(|folder| haskell_files(&root.join(folder))) {
        let (bytes, mut session): (_, Session) = (std::fs::read(&file).unwrap(), library.clone());
        let source = String::from_utf8_lossy(&bytes).into_owned();
        session.compile(Source::decode("Main.hs", bytes), &Options::default(), &mut ());
        if session.verdict() != Verdict::Accepted || session.main().is_none() {
            continue;
        }
        let options = steps::Options { limit, work, ..Default::default() };
        let trace = steps::trace(&session, Start::Main, &options, &mut MemoryHost::default()).unwrap();
        assert_ne!(trace.end.kind, Ending::Fault, "{}", file.display());
        let is_in_source = |name: &str| {
            let is_apart =
                |it: Option<char>| it.is_none_or(|it| !it.is_alphanumeric()) || !name.starts_with(char::is_alphabetic);
            source.match_indices(name).any(|(at, _)| {
                is_apart(source[..at].chars().last()) && is_apart(source[at + name.len()..].chars().next())
            })
        };
        let is_exported = |name: &str| {
            modules.iter().any(|module| {
                session.exports().find(&session.store.names, module, Namespace::Value, name).is_some()
                    || session.exports().find(&session.store.names, module, Namespace::Constructor, name).is_some()
            })
        };
        let mut known: HashSet<&str> =
            NOTATION.into_iter().chain("( ) [ ] { } , ; ` \n NaN Infinity".split(' ')).collect();
        for (term, reason) in trace.steps.iter().map(|it| (&it.term, &*it.reason)).chain([(&trace.end.term, "")]) {
            let (in_term, subject) = (tokens(&term.text), reason.split('`').nth(1).unwrap_or_default());
            let bound = bound(&in_term);
            for name in in_term.into_iter().chain(tokens(subject)).filter(|name| !bound.contains(name)) {
                if known.insert(name) && !is_in_source(name) && !is_exported(name) {
                    strangers += &format!("`{name}` in a step of {}:\n{}\n{reason}\n", file.display(), term.text);
                }
            }
        }
        checked += 1;
    }
    assert!(strangers.is_empty(), "{strangers}");
    checked
}

#[test]
fn in_the_first_steps_of_the_examples() {
    assert!(check_names(&["examples", "tests/step"], 60, 20_000) >= 10);
}

#[test]
#[ignore = "takes minutes"]
fn in_all_the_test_programs() {
    let count = check_names(&["examples", "tests/programs/run", "tests/library", "benches/programs"], 400, 100_000);
    println!("{count} programs");
    assert!(count >= 100);
}

#[test]
fn an_empty_dictionary_is_no_argument() {
    let text = "{-# LANGUAGE AllowAmbiguousTypes, DataKinds #-}\nimport GHC.TypeLits\nbelow :: forall a. a <= 9 => Int\nbelow = 0\nmain = print (below @2)";
    let session = skolem_driver::compile(Source::decode("Main.hs", text.into()), &Options::default(), &mut ());
    let trace = steps::trace(&session, Start::Main, &Default::default(), &mut MemoryHost::default()).unwrap();
    assert!(trace.steps.iter().any(|step| step.term.text == "print below"), "{}", trace.steps[0].term.text);
}
