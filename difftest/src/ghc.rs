//! GHC as a second judge. One interactive session loads a whole batch, so that it starts only once.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::files::Files;
use crate::oracle::{Behaviour, Failure, Oracle, agree};

/// For starting, and again for each program.
const PATIENCE: Duration = Duration::from_secs(30);
const COMPLAINT_LINES: usize = 3;
const NEXT: &str = "\n=== skolem: next program\n";
const LOADED: &str = "=== skolem: loaded\n";

/// The path of the `ghc` command.
#[derive(Clone, Debug)]
pub struct Ghc(pub PathBuf);

pub enum Subject<'a> {
    Text(String),
    File(&'a Path),
}

impl Ghc {
    /// For each program, how GHC differs from what skolem did. Only a program that ended under skolem is run.
    pub(crate) fn compare(&self, programs: &[(Subject, &Behaviour)]) -> io::Result<Vec<Option<Failure>>> {
        let folder = tempfile::tempdir()?;
        let mut script = String::new();
        for (index, (subject, behaviour)) in programs.iter().enumerate() {
            let file = match subject {
                Subject::File(file) => std::path::absolute(file)?,
                Subject::Text(text) => {
                    let own = folder.path().join(index.to_string());
                    fs::create_dir(&own)?;
                    Files::split(text).write(&own)?
                }
            };
            script += &commands(&file, matches!(behaviour, Behaviour::Ran(..)));
        }
        let (output, errors) = self.interact(folder.path(), &(script + &separator()), programs.len())?;
        let transcripts: Vec<&str> = output.split(NEXT).skip(1).collect();
        if transcripts.len() <= programs.len() {
            return Err(io::Error::other(format!("it ended early. {}", errors.lines().next().unwrap_or_default())));
        }
        let mut complaints = errors.split(NEXT).skip(1);
        let failure = |((_, behaviour), transcript): (&(_, &Behaviour), &str)| {
            let detail = difference(behaviour, transcript.strip_prefix(LOADED), complaints.next().unwrap_or_default());
            Some(Failure { oracle: Oracle::Ghc, detail: detail.err()? })
        };
        Ok(programs.iter().zip(transcripts).map(failure).collect())
    }

    /// Gives standard output and standard error.
    fn interact(&self, folder: &Path, script: &str, programs: usize) -> io::Result<(String, String)> {
        let [commands, output, errors] = ["commands", "output", "errors"].map(|name| folder.join(name));
        fs::write(&commands, script)?;
        // A bare name is looked for on the PATH, and any other must survive the change of folder.
        let ghc = if self.0.components().count() > 1 { std::path::absolute(&self.0)? } else { self.0.clone() };
        let mut child = Command::new(ghc)
            .args(["--interactive", "-ignore-dot-ghci", "-v0", "-w", "-ghci-script"])
            .arg(&commands)
            .current_dir(folder)
            .stdin(Stdio::null())
            .stdout(File::create(&output)?)
            .stderr(File::create(&errors)?)
            .spawn()?;
        if child.wait_timeout(PATIENCE * (1 + programs as u32))?.is_none() {
            child.kill().and_then(|()| child.wait())?;
            return Err(io::Error::other("it took too long"));
        }
        let read = |file| fs::read(file).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok((read(output)?, read(errors)?))
    }
}

fn separator() -> String {
    format!("System.IO.putStr {NEXT:?} Control.Monad.>> System.IO.hPutStr System.IO.stderr {NEXT:?}\n")
}

/// After a load that fails, `main` is not in scope, and so its whole line is refused.
fn commands(file: &Path, is_run: bool) -> String {
    let quoted = |text: String| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let folder = quoted(format!("-i{}", file.parent().unwrap_or(file).display()));
    let load = format!(":set -i\n:set {folder}\n:load {}\n", quoted(file.display().to_string()));
    let action = if is_run { "main" } else { "Control.Monad.when Data.Bool.False (Data.Functor.void main)" };
    format!("{}{load}System.IO.putStr {LOADED:?} Control.Monad.>> Data.Functor.void ({action})\n", separator())
}

fn difference(behaviour: &Behaviour, output: Option<&str>, complaint: &str) -> Result<(), String> {
    match (behaviour, output) {
        (Behaviour::Ran(ours, _), Some(theirs)) => agree(("skolem", ours.as_str()), ("GHC", theirs)),
        (Behaviour::Rejected(errors), Some(_)) => Err(format!("GHC accepts what skolem rejects\n{errors}")),
        (Behaviour::Accepted | Behaviour::Ran(..), None) => {
            let words = complaint.lines().skip_while(|line| !line.contains("error")).skip(1).take(COMPLAINT_LINES);
            Err(words.fold("GHC rejects what skolem accepts".to_string(), |detail, line| detail + "\n" + line.trim()))
        }
        _ => Ok(()),
    }
}
