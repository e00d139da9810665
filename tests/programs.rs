//! Every program under `tests/programs`, `tests/library` and `examples` is a test.
//!
//! | Folder | The program must | Its snapshot holds |
//! | --- | --- | --- |
//! | `run`, `library`, `examples` | be accepted and run | what it prints, and its exit code unless that is 0 |
//! | `accept` | be accepted | its warnings, if it has any |
//! | `reject` | be rejected or unsupported | its diagnostics and the exit code |
//!
//! The Core of an accepted program is also printed and checked again. A program is a file, or a
//! folder with a `Main.hs`. A line `-- skolem: FLAGS` gives options, with the program's arguments
//! after `--`, and `NAME.stdin` beside it is its input. If `NAME.stdout` is there, say because GHC
//! wrote it, it takes the place of the snapshot. `INSTA_UPDATE=always` writes the snapshots.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use libtest_mimic::{Arguments, Trial};

#[derive(Clone, Copy)]
enum Expectation {
    Run,
    Accept,
    Reject,
}

const FOLDERS: [(&str, Expectation); 5] = [
    ("tests/library", Expectation::Run),
    ("examples", Expectation::Run),
    ("tests/programs/run", Expectation::Run),
    ("tests/programs/accept", Expectation::Accept),
    ("tests/programs/reject", Expectation::Reject),
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

struct Case {
    /// The last part of the name of the program's folder.
    group: String,
    name: String,
    file: PathBuf,
}

impl Case {
    fn find(folder: &str, path: PathBuf) -> Option<Case> {
        let group = folder.rsplit('/').next()?.to_string();
        let name = path.file_stem()?.to_string_lossy().into_owned();
        let file = if path.is_dir() { path.join("Main.hs") } else { path };
        let is_program = ["hs", "lhs", "fc"].contains(&file.extension()?.to_str()?) && file.exists();
        is_program.then_some(Case { group, name, file })
    }

    /// Runs skolem in the program's folder, so that messages hold no path. A run's warnings are off unless it asks.
    fn skolem(&self, command: &str) -> Output {
        let source = text(&fs::read(&self.file).unwrap());
        let line = source.lines().find_map(|line| line.strip_prefix("-- skolem:")).unwrap_or_default();
        let input = File::open(self.file.with_extension("stdin")).map_or_else(|_| Stdio::null(), Stdio::from);
        Command::new(env!("CARGO_BIN_EXE_skolem"))
            .current_dir(self.file.parent().unwrap())
            .arg(command)
            .args((command == "run").then_some("-w"))
            .arg(self.file.file_name().unwrap())
            .args(line.split_whitespace().take_while(|&word| command == "run" || !matches!(word, "--" | "--max-heap")))
            .stdin(input)
            .output()
            .unwrap()
    }

    /// Gives the warnings.
    fn accept(&self) -> String {
        let core = self.skolem("core");
        assert!(core.status.success(), "the program is not accepted:\n{}", text(&core.stderr));
        let read_back = skolem::Compiler::new().check("Printed.fc", &core.stdout);
        read_back.unwrap_or_else(|failure| panic!("its printed Core is not accepted:\n{failure}"));
        text(&core.stderr)
    }

    fn test(&self, expectation: Expectation) {
        let transcript = match expectation {
            Expectation::Accept => match self.accept() {
                warnings if warnings.is_empty() && !self.has_snapshot() => return,
                warnings => warnings,
            },
            Expectation::Run => {
                self.accept();
                let transcript = transcript(&self.skolem("run"));
                match fs::read(self.file.with_extension("stdout")) {
                    Ok(expected) => return assert_same_lines(&transcript, &text(&expected)),
                    Err(_) => transcript,
                }
            }
            Expectation::Reject => {
                let output = self.skolem("check");
                assert!(matches!(output.status.code(), Some(1 | 3)), "it is not rejected:\n{}", transcript(&output));
                format!("{}--- {}\n", text(&output.stderr), exit(&output))
            }
        };
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(self.snapshots());
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(self.name.as_str(), transcript));
    }

    fn snapshots(&self) -> PathBuf {
        root().join("tests/snapshots").join(&self.group)
    }

    fn has_snapshot(&self) -> bool {
        self.snapshots().join(format!("{}.snap", self.name)).exists()
    }
}

fn exit(output: &Output) -> String {
    output.status.code().map_or_else(|| output.status.to_string(), |code| format!("exit code {code}"))
}

fn transcript(output: &Output) -> String {
    let mut transcript = text(&output.stdout);
    if !output.stderr.is_empty() {
        transcript += &format!("--- standard error\n{}", text(&output.stderr));
    }
    if !output.status.success() {
        transcript += &format!("--- {}\n", exit(output));
    }
    transcript
}

fn assert_same_lines(actual: &str, expected: &str) {
    let lines = (1..).zip(actual.lines().zip(expected.lines()));
    let differences: Vec<String> = lines
        .filter(|(_, (actual, expected))| actual != expected)
        .map(|(number, (actual, expected))| format!("line {number}\n  expected {expected}\n  printed  {actual}"))
        .collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert_eq!(actual, expected);
}

fn main() {
    let mut trials = Vec::new();
    for (folder, expectation) in FOLDERS {
        let entries = root().join(folder).read_dir().into_iter().flatten();
        for case in entries.filter_map(|entry| Case::find(folder, entry.unwrap().path())) {
            trials.push(Trial::test(format!("{}::{}", case.group, case.name), move || {
                case.test(expectation);
                Ok(())
            }));
        }
    }
    trials.sort_by(|left, right| left.name().cmp(right.name()));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
