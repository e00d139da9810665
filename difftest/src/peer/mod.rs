//! Another implementation, whose verdicts and output are compared with skolem's.

mod ghc;

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::AtomicBool;

use self::ghc::Ghci;
use crate::files::Files;
use crate::oracle::{Behaviour, Failure, Oracle, agree};
use crate::process::{Cut, Limits, Process};
use crate::worker::Subject;

const COMPLAINT_LINES: usize = 4;
/// With this exit code a command says, as skolem does, that it cannot judge the program.
const UNSUPPORTED: i32 = 3;

#[derive(Clone, Debug)]
pub enum Peer {
    Ghc(PathBuf),
    /// In its words, `{}` stands for the program and `{dir}` for the folder of its modules.
    Command {
        words: Vec<String>,
        only_checks: bool,
    },
}

pub enum Opinion {
    /// The program could not be compared.
    None,
    Agrees,
    Differs(Failure),
    PastLimit(Failure),
}

struct Answer {
    /// For GHC, whether the program was accepted. For a command, whether it exited with 0.
    succeeds: bool,
    /// If the program was run.
    output: Option<String>,
    complaint: String,
}

pub struct Session<'c> {
    peer: &'c Peer,
    limits: Limits,
    stop: &'c AtomicBool,
    ghci: Option<Ghci<'c>>,
}

impl<'c> Session<'c> {
    pub fn new(peer: &'c Peer, limits: Limits, stop: &'c AtomicBool) -> Self {
        Session { peer, limits, stop, ghci: None }
    }

    pub fn oracle(&self) -> Oracle {
        if let Peer::Ghc(_) = self.peer { Oracle::Ghc } else { Oracle::Against }
    }

    pub fn compare(&mut self, subject: &Subject, ours: &Behaviour) -> io::Result<Opinion> {
        let is_core = subject.origin.as_ref().is_some_and(|it| it.extension().is_some_and(|it| it == "fc"));
        let may_not_end = matches!((ours, self.peer), (Behaviour::Accepted, Peer::Command { only_checks: false, .. }));
        if is_core || may_not_end || matches!(ours, Behaviour::Unsupported(_)) {
            return Ok(Opinion::None);
        }
        let folder = tempfile::tempdir()?;
        let origin = subject.origin.as_deref().map(std::path::absolute).transpose()?;
        let file = match &origin {
            Some(origin) if subject.is_unchanged => origin.clone(),
            Some(origin) => {
                let file = folder.path().join(origin.file_name().unwrap_or_default());
                std::fs::write(&file, &subject.text).map(|()| file)?
            }
            None => Files::split(&subject.text).write(folder.path())?,
        };
        let imports = origin.as_deref().and_then(Path::parent).unwrap_or(folder.path());
        let (who, answer) = match self.peer {
            Peer::Ghc(path) => {
                let old = self.ghci.take().filter(|ghci| !ghci.is_worn());
                let mut ghci = old.map_or_else(|| Ghci::start(path, self.limits, self.stop), Ok)?;
                let answer = ghci.answer(&file, imports, matches!(ours, Behaviour::Ran(..)));
                self.ghci = answer.is_ok().then_some(ghci);
                ("GHC", answer.map(Some))
            }
            Peer::Command { words, only_checks } => ("the command", self.run(words, &file, imports, *only_checks)?),
        };
        let failure = |detail: String| Failure { oracle: self.oracle(), detail };
        Ok(match answer {
            Ok(None) | Err(Cut::Stopped) => Opinion::None,
            Ok(Some(mut answer)) => {
                for folder in [folder.path(), imports] {
                    answer.complaint = answer.complaint.replace(&format!("{}/", folder.display()), "");
                }
                self.difference(who, ours, answer).map_or_else(|it| Opinion::Differs(failure(it)), |()| Opinion::Agrees)
            }
            Err(cut @ Cut::Ended(_)) => Opinion::Differs(failure(format!("{who} {cut}"))),
            Err(cut) => Opinion::PastLimit(failure(format!("{who} {cut}"))),
        })
    }

    fn run(
        &self,
        words: &[String],
        file: &Path,
        imports: &Path,
        only_checks: bool,
    ) -> io::Result<Result<Option<Answer>, Cut>> {
        let [file, imports] = [file, imports].map(Path::to_string_lossy);
        let fill = |word: &String| {
            word.split("{}").map(|part| part.replace("{dir}", &imports)).collect::<Vec<_>>().join(&file)
        };
        let mut command = Command::new(&words[0]);
        command.args(words[1..].iter().map(fill));
        command.args((!words.iter().any(|word| word.contains("{}"))).then_some(&*file));
        let mut process = Process::start(command, self.limits, self.stop)?;
        Ok(process.finish().and_then(|(status, output)| match status.code() {
            None => Err(Cut::Ended(status)),
            Some(UNSUPPORTED) => Ok(None),
            Some(code) => {
                let complaint = Some(process.complaint()).filter(|it| !it.is_empty()).unwrap_or_else(|| output.clone());
                Ok(Some(Answer { succeeds: code == 0, output: (!only_checks).then_some(output), complaint }))
            }
        }))
    }

    fn difference(&self, who: &str, ours: &Behaviour, theirs: Answer) -> Result<(), String> {
        let runs_by_exit_code = matches!(self.peer, Peer::Command { only_checks: false, .. });
        let must_succeed = match *ours {
            Behaviour::Rejected(_) | Behaviour::Unsupported(_) => false,
            Behaviour::Ran(_, code) if runs_by_exit_code => code == 0,
            Behaviour::Ran(..) | Behaviour::Accepted => true,
        };
        match (ours, &theirs.output) {
            (Behaviour::Rejected(errors), _) if theirs.succeeds => {
                Err(format!("{who} accepts what skolem rejects\n{errors}"))
            }
            _ if must_succeed && !theirs.succeeds => {
                let lines = || theirs.complaint.lines().map(str::trim).filter(|line| !line.is_empty());
                let first = lines().position(|line| line.to_lowercase().contains("error")).unwrap_or(0);
                let has_panicked = who == "GHC" && theirs.complaint.contains("panic!");
                let heading =
                    if has_panicked { "GHC panics".into() } else { format!("{who} rejects what skolem accepts") };
                Err(lines().skip(first).take(COMPLAINT_LINES).fold(heading, |detail, line| detail + "\n" + line))
            }
            (Behaviour::Ran(_, code), _) if !must_succeed && theirs.succeeds => {
                Err(format!("{who} exits with 0 where skolem exits with {code}"))
            }
            (Behaviour::Ran(output, _), Some(other)) => agree(("skolem", output), (who, other)),
            _ => Ok(()),
        }
    }
}
