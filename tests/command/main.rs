//! The command as a user meets it: options, exit codes, forms of input and limits.

mod input;
mod limits;
mod options;

use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A folder of its own in which to run skolem.
struct Folder(TempDir);

#[derive(Debug, PartialEq, Eq)]
struct Answer {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Answer {
    fn success(stdout: &str) -> Answer {
        Answer { code: Some(0), stdout: stdout.to_string(), stderr: String::new() }
    }

    #[track_caller]
    fn assert_fails(&self, code: i32, words: &str) {
        assert_eq!(self.code, Some(code), "{self:#?}");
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
        let mut command = Command::new(env!("CARGO_BIN_EXE_skolem"));
        command.current_dir(self.0.path()).args(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn skolem_with_input(&self, arguments: &[&str], input: &str) -> Answer {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Answer { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    fn skolem(&self, arguments: &[&str]) -> Answer {
        self.skolem_with_input(arguments, "")
    }
}

/// Gives `content` to a command, in a file of this name.
fn on_file(command: &str, file: &str, content: impl AsRef<[u8]>) -> Answer {
    Folder::new().with(file, content).skolem(&[command, file])
}
