//! Runs the command, for the tests that do.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const SKOLEM: &str = env!("CARGO_BIN_EXE_skolem");

#[derive(Debug, PartialEq, Eq)]
pub struct Answer {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(program: &str, folder: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    // No test may read the user's downloads or write the user's cache.
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    command.env("CABAL_DIR", scratch.join("cabal")).env("SKOLEM_CACHE_DIR", scratch.join("cache"));
    command
}

pub fn answer(mut command: Command, input: &str) -> Answer {
    let mut child = command.spawn().unwrap();
    // A command that refuses its options reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let code = output.status.code().unwrap_or_else(|| panic!("{command:?} ended with {}", output.status));
    Answer { code, stdout: text(output.stdout), stderr: text(output.stderr) }
}
