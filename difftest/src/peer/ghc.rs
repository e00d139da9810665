//! GHC as a peer. One interactive session loads program after program, so that it starts only once.

use std::io;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::AtomicBool;

use tempfile::TempDir;

use super::Answer;
use crate::process::{Cut, Limits, Process};

/// A session grows with each program, so it is replaced after so many.
const MOST_PROGRAMS: u32 = 400;
const NEXT: &str = "\n=== skolem: next\n";

pub struct Ghci<'s> {
    process: Process<'s>,
    programs: u32,
    /// Where the programs run.
    _folder: TempDir,
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn marker() -> String {
    format!("System.IO.putStr {} Control.Monad.>> System.IO.hFlush System.IO.stdout", quoted(NEXT))
}

/// The session's own input is put aside while `main` runs, or a program could read the commands.
fn run_main() -> String {
    const SWAP: &str = "GHC.IO.Handle.hDuplicateTo";
    format!(
        "do {{ saved <- GHC.IO.Handle.hDuplicate System.IO.stdin; System.IO.writeFile \"input\" \"\"; \
         System.IO.withFile \"input\" System.IO.ReadMode (\\empty -> {SWAP} empty System.IO.stdin); \
         Control.Exception.finally (Data.Functor.void main) \
         (do {{ {SWAP} saved System.IO.stdin; System.IO.hClose saved; {} }}) }}\n",
        marker()
    )
}

/// The messages from the first error on. A warning may use that word too, but only in its indented text.
fn first_error(messages: &str) -> Option<&str> {
    let mut starts = std::iter::once(0).chain(messages.match_indices('\n').map(|(newline, _)| newline + 1));
    let is_heading =
        |line: &str| line.contains(": error:") && !line.starts_with(' ') || line.contains("<no location info>: error:");
    starts.find(|&start| messages[start..].lines().next().is_some_and(is_heading)).map(|start| &messages[start..])
}

impl<'s> Ghci<'s> {
    pub fn start(ghc: &Path, limits: Limits, stop: &'s AtomicBool) -> io::Result<Self> {
        let folder = tempfile::tempdir()?;
        // A bare name is looked for on the PATH, and any other must survive the change of folder.
        let mut command =
            Command::new(if ghc.components().count() > 1 { std::path::absolute(ghc)? } else { ghc.into() });
        command.args(["--interactive", "-ignore-dot-ghci", "-v0", "-w", "-fdiagnostics-color=never"]);
        command.current_dir(&folder).env("GHC_CHARENC", "UTF-8");
        let mut process = Process::start(command, limits, stop)?;
        process.send(&(marker() + "\n"));
        if let Err(cut) = process.read_until(NEXT) {
            let what = if let Cut::Ended(_) = cut { "ended early".to_string() } else { cut.to_string() };
            return Err(io::Error::other(format!(
                "it {what}. {}",
                process.complaint().lines().next().unwrap_or_default()
            )));
        }
        Ok(Ghci { process, programs: 0, _folder: folder })
    }

    pub fn is_worn(&self) -> bool {
        self.programs >= MOST_PROGRAMS
    }

    /// `imports` is the folder of the other modules.
    pub fn answer(&mut self, file: &Path, imports: &Path, is_run: bool) -> Result<Answer, Cut> {
        self.programs += 1;
        self.process.complaint();
        let (folder, file) = (quoted(&format!("-i{}", imports.display())), quoted(&file.to_string_lossy()));
        // Without the first `:load`, a module that has not changed could be taken from the last program.
        self.process.send(&format!(":load\n:set -i\n:set {folder}\n:load {file}\n{}\n", marker()));
        self.process.read_until(NEXT)?;
        let complaint = self.process.complaint();
        if let Some(error) = first_error(&complaint) {
            return Ok(Answer { succeeds: false, output: None, complaint: error.to_string() });
        }
        let output = is_run.then(|| {
            self.process.send(&run_main());
            self.process.read_until(NEXT)
        });
        let output = output.transpose()?;
        // An uncaught exception is reported after the marker, and must not be taken for the next program's error.
        self.process.send(&(marker() + "\n"));
        self.process.read_until(NEXT).map(|_| Answer { succeeds: true, output, complaint })
    }
}

#[cfg(test)]
mod tests {
    use super::first_error;

    #[test]
    fn a_warning_that_speaks_of_an_error_is_none() {
        let warning = "A.hs:1:1: warning: [GHC-1]\n    it gives: error: sometimes\n";
        assert_eq!(first_error(warning), None);
        assert_eq!(first_error(&format!("{warning}A.hs:2:1: error: [GHC-2]\n")), Some("A.hs:2:1: error: [GHC-2]\n"));
    }
}
