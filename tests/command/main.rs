//! The command as a user meets it: options, exit codes, forms of input and limits.

#[cfg(unix)]
mod campaigns;
#[cfg(unix)]
#[path = "../common/mod.rs"]
mod common;
mod dependencies;
mod derive;
mod expression;
mod faulty;
#[cfg(target_os = "linux")]
mod files;
mod highlight;
mod holes;
mod input;
mod interrupts;
mod latex;
mod limits;
#[cfg(unix)]
mod lsp;
mod options;
mod packages;
mod packed;
mod paper;
mod prompt;
mod steps;
mod warnings;

use std::process::Command;

use common::{Answer, SKOLEM, answer, command};
use tempfile::TempDir;

/// What stand for the user's own, in each test's folder.
const CABAL_FOLDER: &str = "cabal-home";
const CACHE_FOLDER: &str = "cache";

/// A folder of its own in which to run skolem.
struct Folder(TempDir);

impl Answer {
    fn success(stdout: &str) -> Answer {
        Answer { code: 0, stdout: stdout.to_string(), stderr: String::new() }
    }

    #[track_caller]
    fn assert_fails(&self, code: i32, words: &str) {
        assert_eq!(self.code, code, "{self:#?}");
        assert!(self.stderr.contains(words), "`{words}` is not in:\n{}", self.stderr);
    }
}

impl Folder {
    fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    fn with(self, file: &str, content: impl AsRef<[u8]>) -> Folder {
        self.write(file, content);
        self
    }

    fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        self.isolated(command(SKOLEM, &self.0, arguments))
    }

    fn isolated(&self, mut command: Command) -> Command {
        let path = self.0.path();
        command.env("CABAL_DIR", path.join(CABAL_FOLDER)).env("SKOLEM_CACHE_DIR", path.join(CACHE_FOLDER));
        command
    }

    fn skolem_with_input(&self, arguments: &[&str], input: &str) -> Answer {
        answer(self.command(arguments), input)
    }

    fn skolem(&self, arguments: &[&str]) -> Answer {
        self.skolem_with_input(arguments, "")
    }
}

/// Gives `content` to a command, in a file of this name.
fn on_file(command: &str, file: &str, content: impl AsRef<[u8]>) -> Answer {
    Folder::new().with(file, content).skolem(&[command, file])
}
