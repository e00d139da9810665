//! A program that is half typed, or has lost a line, still gets a verdict and never shows a fault in skolem.

use std::path::{Path, PathBuf};

use skolem::{Compiler, FailureKind};

fn examples() -> Vec<(PathBuf, String)> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let programs = paths.filter(|path| path.extension().is_some_and(|end| end == "hs" || end == "lhs" || end == "fc"));
    let examples: Vec<_> = programs.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect();
    assert!(!examples.is_empty());
    examples
}

fn assert_verdict(path: &Path, source: &str) {
    let outcome = std::panic::catch_unwind(|| Compiler::new().check(&path.to_string_lossy(), source).err());
    match outcome {
        Ok(None) => {}
        Ok(Some(failure)) => assert_ne!(failure.kind(), FailureKind::Internal, "{failure}\n{source}"),
        Err(_) => panic!("skolem panicked on:\n{source}"),
    }
}

#[test]
fn every_prefix_of_every_example_gets_a_verdict() {
    let check_prefixes = |(path, source): (PathBuf, String)| {
        for (length, _) in source.char_indices() {
            let prefix = &source[..length];
            // These have the same tokens as a shorter prefix.
            let last_line = prefix.rsplit('\n').next().unwrap_or_default();
            if !prefix.ends_with(' ') && !last_line.trim_start().starts_with("-- ") {
                assert_verdict(&path, prefix);
            }
        }
    };
    std::thread::scope(|scope| {
        for example in examples() {
            scope.spawn(move || check_prefixes(example));
        }
    });
}

#[test]
fn every_example_gets_a_verdict_with_any_one_line_removed() {
    for (path, source) in examples() {
        let lines: Vec<&str> = source.split_inclusive('\n').collect();
        for removed in 0..lines.len() {
            assert_verdict(&path, &(lines[..removed].concat() + &lines[removed + 1..].concat()));
        }
    }
}
