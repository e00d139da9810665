//! `skolem check`

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use clap::Args;
use skolem_driver::report::{Place, printable};
use skolem_driver::{Session, Verdict};

use super::Exit;
use super::common::Common;
use super::files::STANDARD_INPUT;
use super::output::{self, Format};
use super::workspace::{self, Wanted};

const POLLING_INTERVAL: Duration = Duration::from_millis(150);

/// Infer types, elaborate to Core and verify it; silent on success
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem check Main.hs
  skolem check                    the package around this folder
  skolem check --tests --package ../parsec path/to/package
  skolem check -XGADTs -isrc --format json Eval.hs
  skolem check --watch Main.hs")]
pub struct Check {
    /// Haskell (.hs, .lhs), Core (.fc), - for Haskell on standard input, a folder, a .cabal file,
    /// package.yaml or cabal.project [default: the package around this folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Check a package's test suites too
    #[arg(long)]
    tests: bool,

    /// Check a package's benchmarks too
    #[arg(long)]
    benchmarks: bool,

    /// Check again whenever a file or one of its imports changes, until interrupted
    #[arg(long)]
    watch: bool,

    /// List the top-level bindings that rest on `unsafeCoerce` or `unsafePerformIO`, directly or through others
    #[arg(long)]
    list_unsafe: bool,

    #[command(flatten)]
    common: Common,
}

/// Enough of a file's state to notice that it was saved, made or removed.
fn stamp(path: &Path) -> Option<(Option<SystemTime>, u64)> {
    path.metadata().ok().map(|metadata| (metadata.modified().ok(), metadata.len()))
}

impl Check {
    pub fn execute(self) -> Result<(), Exit> {
        if self.watch {
            return self.watch();
        }
        match self.check_all(&mut Vec::new()) {
            Verdict::Accepted => Ok(()),
            verdict => Err(verdict.into()),
        }
    }

    /// Checks each file or package by itself, and adds the paths that the verdict depends on to `involved`.
    fn check_all(&self, involved: &mut Vec<PathBuf>) -> Verdict {
        let (options, output) = (self.common.options(), &self.common.output);
        let mut verdict = Verdict::Accepted;
        // A module that several of the files import would otherwise be reported once for each.
        let mut reported = HashSet::new();
        let wanted = Wanted::Everything { tests: self.tests, benchmarks: self.benchmarks };
        let paths = Vec::from_iter(self.files.iter().flat_map(|path| workspace::contents(path, involved)));
        for path in paths.iter().map(|path| Some(path.as_path())).chain(paths.is_empty().then_some(None)) {
            let mut workspace = self.common.workspace();
            let sessions = match workspace.plan(path, wanted) {
                Ok(mut plan) => workspace.compile(&mut plan, &options, true),
                Err(failure) => {
                    verdict = verdict.max(failure.report(output));
                    Vec::new()
                }
            };
            verdict = verdict.max(workspace.report_failures(output));
            involved.extend(workspace.into_involved());
            for session in &sessions {
                let texts = output.render(&session.sources, &session.diagnostics).into_iter();
                output.emit(&texts.filter(|text| reported.insert(text.clone())).collect::<String>());
                if self.list_unsafe {
                    // As with diagnostics, the exit code gives the verdict even if nobody reads this.
                    let lines = self.unsafe_lines(session).filter(|line| reported.insert(line.clone()));
                    let _ = output::print(&lines.collect::<String>());
                }
                verdict = verdict.max(session.verdict());
            }
            if paths.len() <= 1 && !self.watch {
                // The process is about to end, which frees it faster.
                std::mem::forget(sessions);
            }
        }
        verdict
    }

    fn unsafe_lines(&self, session: &Session) -> impl Iterator<Item = String> {
        session.unsafe_bindings().into_iter().map(|binding| match self.common.output.format {
            Format::Json => serde_json::to_string(&binding).expect("it is plain data") + "\n",
            Format::Human => {
                let Place { file, line, column, .. } = &binding.place;
                format!("{}:{line}:{column}: {}\n", printable(file), printable(&binding.name))
            }
        })
    }

    fn watch(&self) -> Result<(), Exit> {
        if self.files.iter().any(|file| file == Path::new(STANDARD_INPUT)) {
            return Err(Exit::usage("standard input cannot be watched; name a file"));
        }
        let clears = self.common.output.format == Format::Human && io::stderr().is_terminal();
        let mut involved = self.files.clone();
        loop {
            // Stamps are taken first, so that a file saved during the check is checked again.
            let before: Vec<_> = involved.drain(..).map(|path| (stamp(&path), path)).collect();
            if clears {
                self.common.output.emit("\x1b[2J\x1b[H");
            }
            let summary = if self.check_all(&mut involved) == Verdict::Accepted { "no errors" } else { "errors found" };
            if involved.is_empty() {
                return Err(Verdict::Unreadable.into());
            }
            let earlier = |path: &PathBuf| before.iter().find(|(_, known)| known == path).map(|&(stamp, _)| stamp);
            let stamps: Vec<_> = involved.iter().map(|path| earlier(path).unwrap_or_else(|| stamp(path))).collect();
            if writeln!(io::stderr(), "{summary}; watching for changes (Ctrl-C to stop)").is_err() {
                return Ok(());
            }
            loop {
                std::thread::sleep(POLLING_INTERVAL);
                if involved.iter().map(|path| stamp(path)).ne(stamps.iter().copied()) {
                    break;
                }
            }
        }
    }
}
