//! Testing many programs, on many threads.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};

use serde::{Deserialize, Serialize};
use skolem_driver::Options;

use crate::job::Job;
use crate::oracle::{Behaviour, Failure, Oracle};
use crate::peer::Peer;
use crate::process::Limits;
use crate::worker::Subject;

/// So many failures of one cause are shrunk, and the rest are saved as they are.
const SHRUNK_FOR_EACH_CAUSE: u32 = 3;

pub struct Campaign {
    pub seed: u64,
    pub options: Options,
    pub peer: Option<Peer>,
    /// How many more near misses of each input are made, by changing its text.
    pub near_misses: usize,
    pub limits: Limits,
    /// The command that starts a [`Worker`](crate::Worker) with the same seed, options and limits.
    pub launch: Box<dyn Fn() -> Command + Sync>,
    /// Set this to end early. A failure that is being shrunk is reported as far as it has got.
    pub stop: Arc<AtomicBool>,
    /// How often each cause has been met.
    pub causes: Mutex<BTreeMap<String, u32>>,
}

#[derive(Clone, Debug)]
pub enum Input {
    Generated(u64),
    /// Core that is put together directly, and changes to that of a generated program.
    Core(u64),
    /// With the name that the user gave. It gets no input and no files.
    File(PathBuf, Subject),
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub input: Input,
    /// 0 for the input itself, 1 for the generator's near miss, and from 2 for those that change the text.
    pub variant: usize,
    pub failure: Failure,
    /// After shrinking.
    pub text: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub programs: u64,
    /// How many programs had each.
    pub features: BTreeMap<String, u64>,
    #[serde(rename = "oracles")]
    pub asked: BTreeMap<Oracle, u64>,
    #[serde(skip)]
    pub findings: Vec<Finding>,
}

impl Report {
    pub fn add(&mut self, other: Report) {
        self.programs += other.programs;
        other.features.into_iter().for_each(|(feature, count)| *self.features.entry(feature).or_default() += count);
        other.asked.into_iter().for_each(|(oracle, count)| *self.asked.entry(oracle).or_default() += count);
        self.findings.extend(other.findings);
    }

    pub(crate) fn count(&mut self, feature: &str) {
        *self.features.entry(feature.into()).or_default() += 1;
    }

    pub(crate) fn count_verdict(&mut self, behaviour: &Behaviour, is_near_miss: bool, is_file: bool) {
        self.count(match behaviour {
            Behaviour::Rejected(_) | Behaviour::Unsupported(_) if is_near_miss => "near miss refused",
            _ if is_near_miss => "near miss accepted",
            _ if !is_file => return,
            Behaviour::Rejected(_) => "rejected",
            Behaviour::Unsupported(_) => "unsupported",
            Behaviour::Accepted => "accepted, with no main or too long to run",
            Behaviour::Ran(..) => "accepted and run",
        });
    }
}

impl Campaign {
    /// `receive` gets each input with its report, on this thread. One that was cut short without a finding is left out.
    /// An error is that of starting a process.
    pub fn run(
        &self,
        inputs: impl Iterator<Item = Input> + Send,
        jobs: usize,
        mut receive: impl FnMut(Input, Report),
    ) -> io::Result<()> {
        let (inputs, (sender, reports)) = (&Mutex::new(inputs), mpsc::channel());
        let is_stopped = || self.stop.load(Ordering::Relaxed);
        std::thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, jobs) {
                scope.spawn(move || {
                    let mut job = Job::new(self);
                    for input in std::iter::from_fn(|| inputs.lock().ok()?.next().filter(|_| !is_stopped())) {
                        let report = job.test(&input);
                        if !is_stopped() || report.as_ref().is_ok_and(|report| !report.findings.is_empty()) {
                            self.stop.fetch_or(report.is_err(), Ordering::Relaxed);
                            let _ = sender.send((input, report));
                        }
                    }
                });
            }
            reports.into_iter().try_for_each(|(input, report)| report.map(|report| receive(input, report)))
        })
    }

    fn causes(&self) -> MutexGuard<'_, BTreeMap<String, u32>> {
        self.causes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says whether the failure is worth shrinking.
    pub(crate) fn note_cause(&self, cause: String) -> bool {
        *self.causes().entry(cause).and_modify(|count| *count += 1).or_insert(1) <= SHRUNK_FOR_EACH_CAUSE
    }

    pub(crate) fn frequent_causes(&self) -> Vec<String> {
        self.causes().iter().filter(|it| *it.1 >= SHRUNK_FOR_EACH_CAUSE).map(|it| it.0.clone()).collect()
    }
}
