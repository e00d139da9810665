//! Testing many programs, on many threads.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};

use skolem_driver::{Loader, Options};
use skolem_frontend::source::Source;

use crate::census::features;
use crate::generate::generate;
use crate::ghc::{Ghc, Subject};
use crate::judge::Judge;
use crate::mutate::mutate;
use crate::oracle::{Behaviour, Failure, Oracle};
use crate::print::{self, Spelling};
use crate::random::Random;
use crate::shrink::{Edits, shrink};
use crate::syntax::Program;
use crate::watch::{Activity, Hang, Pulse, supervise};

/// How many programs, each with its near miss, one session of GHC gets.
const GHC_BATCH: u64 = 20;
/// How many smaller programs are tried. GHC takes far longer over each.
const SHRINKS: usize = 3_000;
const GHC_SHRINKS: usize = 150;

pub struct Campaign {
    pub seed: u64,
    pub options: Options,
    pub ghc: Option<Ghc>,
    /// Set this to end early. A failure that is being shrunk is reported as far as it has got.
    pub stop: AtomicBool,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub number: u64,
    pub is_near_miss: bool,
    pub failure: Failure,
    /// After shrinking.
    pub text: String,
}

#[derive(Debug, Default)]
pub struct Report {
    pub programs: u64,
    /// How many programs had each.
    pub features: BTreeMap<&'static str, u64>,
    pub asked: BTreeMap<Oracle, u64>,
    pub findings: Vec<Finding>,
}

impl Report {
    pub fn add(&mut self, other: Report) {
        self.programs += other.programs;
        other.features.into_iter().for_each(|(feature, count)| *self.features.entry(feature).or_default() += count);
        other.asked.into_iter().for_each(|(oracle, count)| *self.asked.entry(oracle).or_default() += count);
        self.findings.extend(other.findings);
    }

    fn count(&mut self, feature: &'static str) {
        *self.features.entry(feature).or_default() += 1;
    }
}

struct Case {
    number: u64,
    is_near_miss: bool,
    program: Program,
}

fn text(program: &Program) -> String {
    print::program(program, Spelling::USUAL)
}

impl Campaign {
    /// The program with this number. It depends only on that, the seed and the dialect.
    pub fn program(&self, number: u64) -> String {
        text(&generate(self.seed, number, &self.options.rules))
    }

    /// Tests the programs with these numbers, and a near miss of each. `receive` gets the reports
    /// as they come, on this thread. A hang is the last finding. An error is GHC's failing to run.
    pub fn run(self: &Arc<Self>, numbers: Range<u64>, jobs: usize, mut receive: impl FnMut(Report)) -> io::Result<()> {
        let (size, end) = (if self.ghc.is_some() { GHC_BATCH } else { 1 }, numbers.end);
        let batches = numbers.step_by(size as usize).map(move |start| start..end.min(start.saturating_add(size)));
        let (this, batches) = (self.clone(), Arc::new(Mutex::new(batches)));
        let job = move |pulse: &Pulse, sender: Sender<_>| {
            let next = || batches.lock().ok()?.next().filter(|_| !this.is_stopped());
            // Sending fails once nothing is waiting for the reports.
            let _ = std::iter::from_fn(next).try_for_each(|batch| sender.send(this.batch(batch, pulse)));
        };
        let hang = supervise(vec![job; jobs], |report: io::Result<Report>| report.map(&mut receive))?;
        if let Some(Hang { activity: Activity { number, is_near_miss, text, .. }, failure }) = hang {
            let findings = vec![Finding { number, is_near_miss, failure, text }];
            receive(Report { programs: 1, findings, ..Report::default() });
        }
        Ok(())
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn batch(&self, numbers: Range<u64>, pulse: &Pulse) -> io::Result<Report> {
        let (mut report, mut judge, mut passed) = (Report::default(), Judge::new(&self.options, pulse), Vec::new());
        for number in numbers {
            let mut program = generate(self.seed, number, &self.options.rules);
            let near_miss = mutate(&program, &mut Random::new(&[self.seed, number]));
            report.programs += 1;
            features(&mut program).into_iter().for_each(|feature| report.count(feature));
            for (program, is_near_miss) in [(program, false), (near_miss, true)] {
                pulse.begin(number, is_near_miss);
                let outcome = if is_near_miss { judge.near_miss(&program) } else { judge.well_typed(&program) };
                let case = Case { number, is_near_miss, program };
                match outcome {
                    Ok(behaviour) => passed.push((case, behaviour)),
                    // The near miss would only fail in the same way.
                    Err(failure) => {
                        report.findings.push(self.finding(case, failure, pulse));
                        break;
                    }
                }
            }
        }
        for (_, behaviour) in passed.iter().filter(|(case, _)| case.is_near_miss) {
            let is_refused = matches!(behaviour, Behaviour::Rejected(_) | Behaviour::Unsupported(_));
            report.count(if is_refused { "near miss refused" } else { "near miss accepted" });
        }
        report.asked = judge.asked;
        if let Some(ghc) = &self.ghc {
            let programs: Vec<_> =
                passed.iter().map(|(case, ours)| (Subject::Text(text(&case.program)), ours)).collect();
            let failures = ghc.compare(&programs);
            // An interrupt reaches GHC too, and spoils its answers.
            if !self.is_stopped() {
                report.asked.insert(Oracle::Ghc, passed.len() as u64);
                let failures =
                    passed.into_iter().zip(failures?).filter_map(|((case, _), failure)| Some((case, failure?)));
                report.findings.extend(failures.map(|(case, failure)| self.finding(case, failure, pulse)));
            }
        }
        Ok(report)
    }

    fn finding(&self, Case { number, is_near_miss, program }: Case, mut failure: Failure, pulse: &Pulse) -> Finding {
        pulse.begin(number, is_near_miss);
        let oracle = failure.oracle;
        // An ill-typed program is rightly rejected, so here the edits must keep the types.
        let edits = if oracle == Oracle::Accepted { Edits::Typed } else { Edits::Any };
        let attempts = if oracle == Oracle::Ghc { GHC_SHRINKS } else { SHRINKS };
        let program = shrink(program, edits, attempts, |candidate| {
            let smaller = self.retest(candidate, oracle, pulse).filter(|new| new.has_cause_of(&failure));
            smaller.map(|new| failure = new).is_some()
        });
        Finding { number, is_near_miss, failure, text: text(&program) }
    }

    fn retest(&self, program: &Program, oracle: Oracle, pulse: &Pulse) -> Option<Failure> {
        let mut judge = Judge::new(&self.options, pulse);
        match (oracle, &self.ghc) {
            _ if self.is_stopped() => None,
            (Oracle::Accepted | Oracle::Renaming | Oracle::Wildcards, _) => judge.well_typed(program).err(),
            (Oracle::Ghc, Some(ghc)) => {
                let behaviour = judge.near_miss(program).ok()?;
                ghc.compare(&[(Subject::Text(text(program)), &behaviour)]).ok()?.pop()?.filter(|_| !self.is_stopped())
            }
            _ => judge.near_miss(program).err(),
        }
    }

    /// Puts a program of the user's through the oracles that need only its text. It gets no input and no files.
    pub fn file(
        &self,
        path: &Path,
        source: Source,
        mut loader: impl Loader + Send + 'static,
    ) -> io::Result<(Report, Option<Failure>)> {
        let (options, is_haskell) = (self.options.clone(), !source.is_core());
        let job = move |pulse: &Pulse, sender: Sender<_>| {
            let mut judge = Judge::new(&options, pulse);
            let outcome = judge.source(source, &mut loader, None);
            let _ = sender.send((outcome, judge.asked));
        };
        let (mut report, mut outcome) = (Report { programs: 1, ..Report::default() }, None);
        let hang = supervise([job], |(answer, asked)| {
            (outcome, report.asked) = (Some(answer), asked);
            io::Result::Ok(())
        })?;
        let behaviour = match outcome {
            Some(Ok(behaviour)) => behaviour,
            Some(Err(failure)) => return Ok((report, Some(failure))),
            None => return Ok((report, hang.map(|hang| hang.failure))),
        };
        report.count(match behaviour {
            Behaviour::Rejected(_) => "rejected",
            Behaviour::Unsupported(_) => "unsupported",
            Behaviour::Accepted => "accepted, with no main or too long to run",
            Behaviour::Ran(..) => "accepted and run",
        });
        let Some(ghc) = self.ghc.as_ref().filter(|_| is_haskell) else { return Ok((report, None)) };
        report.asked.insert(Oracle::Ghc, 1);
        Ok((report, ghc.compare(&[(Subject::File(path), &behaviour)])?.pop().flatten()))
    }
}
