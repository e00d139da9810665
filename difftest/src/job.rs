//! One thread of a campaign, with its worker and its session of the peer.

use std::io;
use std::sync::atomic::Ordering;

use crate::campaign::{Campaign, Finding, Input, Report};
use crate::oracle::{Behaviour, Failure, Oracle};
use crate::peer::{Opinion, Session};
use crate::process::{Cut, Process};
use crate::random::Random;
use crate::shrink::{Edits, shrink};
use crate::syntax::Program;
use crate::text;
use crate::worker::{self, Event, SHRINKS, Subject, Task};

/// A peer takes far longer over each program, and so does a worker that must start again.
const SLOW_SHRINKS: usize = 300;

/// What became of one program in the worker.
struct Judged {
    subject: Subject,
    outcome: Result<Behaviour, Failure>,
    end: End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Answered,
    Crashed,
    PastLimit,
}

pub struct Job<'c> {
    campaign: &'c Campaign,
    worker: Option<Process<'c>>,
    peer: Option<Session<'c>>,
}

impl Drop for Job<'_> {
    fn drop(&mut self) {
        self.worker.take().into_iter().for_each(Process::close);
    }
}

impl<'c> Job<'c> {
    pub fn new(campaign: &'c Campaign) -> Self {
        let peer = campaign.peer.as_ref().map(|peer| Session::new(peer, campaign.limits, &campaign.stop));
        Job { campaign, worker: None, peer }
    }

    /// Tests one input and its near misses.
    pub fn test(&mut self, input: &Input) -> io::Result<Report> {
        let (campaign, mut report) = (self.campaign, Report { programs: 1, ..Report::default() });
        let (task, key) = match input {
            Input::Generated(number) => (Task::Generated(*number, campaign.frequent_causes()), *number),
            Input::Core(number) => (Task::Core(*number), *number),
            Input::File(_, subject) => (Task::Source(subject.clone()), subject.text.len() as u64),
        };
        let cases = self.judge(&task, &mut report)?;
        let is_changeable = |first: &&Judged| {
            matches!(first.outcome, Ok(Behaviour::Accepted | Behaviour::Ran(..)))
                && text::is_plain(&first.subject)
                && !crate::core::is_core(&first.subject.text)
        };
        let original = cases.first().filter(is_changeable).map(|first| first.subject.clone());
        for (position, case) in cases.into_iter().enumerate() {
            let program = || match *input {
                Input::Generated(number) => {
                    worker::pair(campaign.seed, number, &campaign.options).into_iter().nth(position)
                }
                Input::Core(_) | Input::File(..) => None,
            };
            // The worker has shrunk what it could answer for.
            let is_shrunk = matches!(input, Input::Generated(_)) && case.end == End::Answered && case.outcome.is_err();
            self.conclude((input, position), case, (program, is_shrunk), &mut report)?;
        }
        let Some(original) = original.filter(|_| campaign.near_misses > 0) else { return Ok(report) };
        let changed = text::near_misses(&original.text, Random::new(&[campaign.seed, key, 1]));
        for (index, text) in changed.take(campaign.near_misses).enumerate() {
            for case in self.judge(&Task::Source(original.with_text(text)), &mut report)? {
                self.conclude((input, index + 2), case, (|| None, false), &mut report)?;
            }
        }
        Ok(report)
    }

    /// Asks the peer, counts the verdict, and makes a finding of a failure.
    fn conclude(
        &mut self,
        (input, variant): (&Input, usize),
        Judged { mut subject, outcome, end }: Judged,
        (program, is_shrunk): (impl FnOnce() -> Option<Program>, bool),
        report: &mut Report,
    ) -> io::Result<()> {
        let (mut failure, mut can_shrink) = match &outcome {
            Err(failure) => (failure.clone(), end != End::PastLimit && !is_shrunk),
            Ok(behaviour) => {
                report.count_verdict(behaviour, variant > 0, !matches!(input, Input::Generated(_)));
                let Some(peer) = &mut self.peer else { return Ok(()) };
                let opinion = peer.compare(&subject, behaviour)?;
                *report.asked.entry(peer.oracle()).or_default() += u64::from(!matches!(opinion, Opinion::None));
                match opinion {
                    Opinion::Agrees | Opinion::None => return Ok(()),
                    Opinion::Differs(failure) => (failure, true),
                    Opinion::PastLimit(failure) => (failure, false),
                }
            }
        };
        can_shrink &= self.campaign.note_cause(failure.cause()) && text::is_plain(&subject);
        if can_shrink {
            let attempts = if outcome.is_ok() || end == End::Crashed { SLOW_SHRINKS } else { SHRINKS };
            let mut fails = |candidate: Subject| {
                let smaller = self.retest(&candidate, outcome.as_ref().ok()).filter(|new| new.has_cause_of(&failure));
                smaller.map(|new| failure = new).is_some()
            };
            if let Some(program) = program() {
                let small = shrink(program, Edits::Any, attempts, |it| fails(Subject::alone(worker::text(it))));
                subject = subject.with_text(worker::text(&small));
            }
            subject = subject
                .with_text(text::shrink(subject.text.clone(), attempts, |it| fails(subject.with_text(it.into()))));
        }
        report.findings.push(Finding { input: input.clone(), variant, failure, text: subject.text });
        Ok(())
    }

    /// `before` is what skolem made of the larger program, if it was the peer that differed.
    fn retest(&mut self, subject: &Subject, before: Option<&Behaviour>) -> Option<Failure> {
        if self.campaign.stop.load(Ordering::Relaxed) {
            return None;
        }
        match (self.judge(&Task::Source(subject.clone()), &mut Report::default()).ok()?.pop()?.outcome, before) {
            (Err(failure), _) => Some(failure),
            (Ok(now), Some(before)) if std::mem::discriminant(&now) == std::mem::discriminant(before) => {
                match self.peer.as_mut()?.compare(subject, &now).ok()? {
                    Opinion::Differs(failure) => Some(failure),
                    _ => None,
                }
            }
            (Ok(_), _) => None,
        }
    }

    /// Has the worker do a task. If the campaign is stopped meanwhile, this gives what is done so far.
    fn judge(&mut self, task: &Task, report: &mut Report) -> io::Result<Vec<Judged>> {
        let Campaign { launch, limits, stop, .. } = self.campaign;
        let mut worker = self.worker.take().map_or_else(|| Process::start(launch(), *limits, stop), Ok)?;
        worker.send(&(serde_json::to_string(task)? + "\n"));
        let (mut cases, mut oracle) = (Vec::<Judged>::new(), Oracle::CoreChecks);
        let mut subject =
            if let Task::Source(subject) = task { subject.clone() } else { Subject::alone(String::new()) };
        let cut = loop {
            let line = match worker.read_until("\n") {
                Ok(line) => line,
                Err(cut) => break cut,
            };
            match serde_json::from_str(&line)? {
                Event::Reading(text) => subject.text = text,
                Event::Asking(next) => oracle = next,
                Event::Features(features) => features.iter().for_each(|feature| report.count(feature)),
                Event::Judged { outcome, text, asked } => {
                    report.add(Report { asked, ..Report::default() });
                    cases.push(Judged { subject: Subject { text, ..subject.clone() }, outcome, end: End::Answered });
                }
                Event::Shrunk(failure, text) => {
                    cases
                        .last_mut()
                        .into_iter()
                        .for_each(|it| (it.outcome, it.subject.text) = (Err(failure.clone()), text.clone()));
                }
                Event::Done => {
                    self.worker = Some(worker);
                    return Ok(cases);
                }
            }
        };
        // A smaller form of a failure may do worse still, but the first failure is the one to report.
        if !matches!(cut, Cut::Stopped) && cases.last().is_none_or(|last| last.outcome.is_ok()) {
            let complaint = worker.complaint();
            let detail =
                complaint.lines().rev().take(1).fold(format!("skolem {cut}"), |detail, line| detail + "\n" + line);
            let end = if matches!(cut, Cut::Ended(_)) { End::Crashed } else { End::PastLimit };
            cases.push(Judged { subject, outcome: Err(Failure { oracle, detail }), end });
        }
        Ok(cases)
    }
}
