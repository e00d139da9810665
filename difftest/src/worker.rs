//! The process in which skolem itself is judged. If it crashes or hangs, that is a finding, and the campaign goes on.
//!
//! It reads a [`Task`] from each line of its input, and writes an [`Event`] to each line of its output.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use serde::{Deserialize, Serialize};
use skolem_driver::{Loader, Options, Verdict};
use skolem_frontend::source::Source;

use crate::census::features;
use crate::execute::{accepted, compile_text};
use crate::files::Files;
use crate::generate::generate;
use crate::judge::Judge;
use crate::mutate::mutate;
use crate::oracle::{Behaviour, Failure, Oracle};
use crate::print::{self, Spelling};
use crate::process::Limits;
use crate::random::Random;
use crate::shrink::{Edits, shrink};
use crate::syntax::Program;

/// How many smaller programs are tried.
pub const SHRINKS: usize = 3_000;

/// How many changes are made to each text of Core.
const CORE_CHANGES: usize = 10;

/// A program as text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Subject {
    /// The user's file that it is, or is made from. Its imports are found from there.
    pub origin: Option<PathBuf>,
    pub text: String,
    /// Whether the text is that of the file.
    pub is_unchanged: bool,
}

impl Subject {
    pub fn alone(text: String) -> Subject {
        Subject { origin: None, text, is_unchanged: false }
    }

    pub fn with_text(&self, text: String) -> Subject {
        Subject { origin: self.origin.clone(), text, is_unchanged: false }
    }
}

#[derive(Serialize, Deserialize)]
pub enum Task {
    /// With its near miss. A failure with one of these causes is not shrunk.
    Generated(u64, Vec<String>),
    Core(u64),
    Source(Subject),
}

#[derive(Serialize, Deserialize)]
pub enum Event {
    /// The text that the next oracles are about.
    Reading(String),
    Asking(Oracle),
    /// One program of the task is done. A failure may be followed by smaller forms of itself.
    Judged {
        outcome: Result<Behaviour, Failure>,
        text: String,
        asked: BTreeMap<Oracle, u64>,
    },
    Shrunk(Failure, String),
    Features(Vec<String>),
    Done,
}

pub fn tell(event: &Event) {
    let line = serde_json::to_string(event).expect("an event is plain data") + "\n";
    if io::stdout().write_all(line.as_bytes()).is_err() {
        std::process::exit(0);
    }
}

pub fn text(program: &Program) -> String {
    print::program(program, Spelling::USUAL)
}

/// The program with this number, and its near miss.
pub fn pair(seed: u64, number: u64, options: &Options) -> [Program; 2] {
    let program = generate(seed, number, &options.rules);
    let near_miss = mutate(&program, &mut Random::new(&[seed, number]));
    [program, near_miss]
}

/// A user's file, with the loader of its imports.
type Opened = (Source, Box<dyn Loader>);

pub struct Worker<'a> {
    pub seed: u64,
    pub options: &'a Options,
    pub limits: Limits,
    pub open: &'a dyn Fn(&Path) -> Option<Opened>,
}

impl Worker<'_> {
    /// Ends the process when its input ends, even in the middle of a task.
    pub fn serve(&self) {
        let (sender, tasks) = mpsc::channel::<Task>();
        std::thread::spawn(move || {
            let mut lines = io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok());
            let _ = lines.try_for_each(|task| sender.send(task));
            std::process::exit(0);
        });
        for task in tasks {
            match task {
                Task::Generated(number, known) => self.generated(number, &known),
                Task::Core(number) => self.core(number),
                Task::Source(subject) => self.source(subject),
            }
            tell(&Event::Done);
        }
    }

    fn source(&self, Subject { origin, text, is_unchanged }: Subject) {
        let mut judge = Judge::new(self.options, self.limits);
        let outcome = match origin.and_then(|origin| (self.open)(&origin)) {
            Some((source, mut loader)) => {
                let source = if is_unchanged { source } else { Source::decode(source.name(), text.clone().into()) };
                judge.source(source, &mut *loader, None)
            }
            None => {
                let mut files = Files::split(&text);
                judge.source(files.main(), &mut files, None)
            }
        };
        tell(&Event::Judged { outcome, text, asked: judge.asked });
    }

    fn core(&self, number: u64) {
        let mut fault = None;
        let mut accepts = |text: &str| {
            tell(&Event::Reading(text.into()));
            let outcome = catch_unwind(AssertUnwindSafe(|| compile_text(text, self.options)));
            let Ok(Ok(session)) = outcome else {
                fault.get_or_insert_with(|| text.to_string());
                return false;
            };
            session.verdict() == Verdict::Accepted
        };
        let (made, features) = crate::core::generate(Random::new(&[self.seed, number, 2]), &mut accepts);
        tell(&Event::Features(features.into_iter().collect()));
        let made = fault.unwrap_or(made);
        let judge = |text: String| {
            tell(&Event::Reading(text.clone()));
            self.source(Subject::alone(text));
        };
        judge(made.clone());
        let haskell = crate::program(self.seed, number, &self.options.rules);
        let elaborated =
            compile_text(&haskell, self.options).and_then(accepted).map(|it| it.print_core(&Default::default()).text);
        let mut random = Random::new(&[self.seed, number, 3]);
        for text in [made].iter().chain(&elaborated) {
            (0..CORE_CHANGES).for_each(|_| judge(crate::core::mutate(text, &mut random)));
        }
    }

    fn generated(&self, number: u64, known: &[String]) {
        let [mut program, near_miss] = pair(self.seed, number, self.options);
        tell(&Event::Features(features(&mut program).into_iter().map(String::from).collect()));
        for (program, is_near_miss) in [(program, false), (near_miss, true)] {
            let mut judge = Judge::new(self.options, self.limits);
            let outcome = if is_near_miss { judge.near_miss(&program) } else { judge.well_typed(&program) };
            tell(&Event::Judged { outcome: outcome.clone(), text: text(&program), asked: judge.asked });
            // The near miss would only fail in the same way.
            if let Err(failure) = outcome {
                return if !known.contains(&failure.cause()) {
                    self.shrink(program, failure)
                };
            }
        }
    }

    fn shrink(&self, program: Program, mut failure: Failure) {
        // An ill-typed program is rightly rejected, so here the edits must keep the types.
        let edits = if failure.oracle == Oracle::Accepted { Edits::Typed } else { Edits::Any };
        shrink(program, edits, SHRINKS, |candidate| {
            let mut judge = Judge::new(self.options, self.limits);
            let outcome = match failure.oracle {
                Oracle::Accepted | Oracle::Renaming | Oracle::Wildcards => judge.well_typed(candidate),
                _ => judge.near_miss(candidate),
            };
            let Some(smaller) = outcome.err().filter(|new| new.has_cause_of(&failure)) else { return false };
            failure = smaller;
            tell(&Event::Shrunk(failure.clone(), text(candidate)));
            true
        });
    }
}
