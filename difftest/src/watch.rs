//! Worker threads, and noticing one that hangs.
//!
//! Neither the compiler nor the machine can be interrupted. So a worker that hangs is left behind,
//! and ends with the process.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::oracle::{Failure, Oracle};

/// An oracle gets so many looks, a second apart. Counting them ignores the time for which the process is suspended.
const PATIENCE: u32 = 120;
const SECOND: Duration = Duration::from_secs(1);

/// What a worker is doing.
#[derive(Clone, Default)]
pub struct Activity {
    pub number: u64,
    pub is_near_miss: bool,
    pub text: String,
    /// With how often it has been found still at work.
    oracle: Option<(Oracle, u32)>,
}

#[derive(Default)]
pub struct Pulse(Mutex<Activity>);

impl Pulse {
    fn activity(&self) -> MutexGuard<'_, Activity> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn begin(&self, number: u64, is_near_miss: bool) {
        *self.activity() = Activity { number, is_near_miss, ..Activity::default() };
    }

    pub fn set_text(&self, text: String) {
        self.activity().text = text;
    }

    pub fn during<T>(&self, oracle: Oracle, work: impl FnOnce() -> T) -> T {
        self.activity().oracle = Some((oracle, 0));
        let result = work();
        self.activity().oracle = None;
        result
    }

    fn look(&self) -> Option<Hang> {
        let mut activity = self.activity();
        let (oracle, looks) = activity.oracle.as_mut()?;
        *looks += 1;
        let failure = Failure { oracle: *oracle, detail: format!("skolem gave no answer within {PATIENCE} seconds") };
        (*looks > PATIENCE).then(|| Hang { activity: activity.clone(), failure })
    }
}

pub struct Hang {
    pub activity: Activity,
    pub failure: Failure,
}

/// Runs each job on a thread of its own, and hands what they send to `receive`, until all have
/// ended, one hangs or `receive` fails.
pub fn supervise<T: Send + 'static, E>(
    jobs: impl IntoIterator<Item = impl FnOnce(&Pulse, Sender<T>) + Send + 'static>,
    receive: impl FnMut(T) -> Result<(), E>,
) -> Result<Option<Hang>, E> {
    supervise_every(SECOND, jobs, receive)
}

fn supervise_every<T: Send + 'static, E>(
    interval: Duration,
    jobs: impl IntoIterator<Item = impl FnOnce(&Pulse, Sender<T>) + Send + 'static>,
    mut receive: impl FnMut(T) -> Result<(), E>,
) -> Result<Option<Hang>, E> {
    let (sender, messages) = mpsc::channel();
    let (mut pulses, mut threads) = (Vec::new(), Vec::new());
    for job in jobs {
        let (pulse, sender) = (Arc::new(Pulse::default()), sender.clone());
        pulses.push(pulse.clone());
        threads.push(std::thread::spawn(move || job(&pulse, sender)));
    }
    drop(sender);
    let mut last_look = Instant::now();
    loop {
        match messages.recv_timeout(interval.saturating_sub(last_look.elapsed())) {
            Ok(message) => receive(message)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if last_look.elapsed() >= interval {
            last_look = Instant::now();
            if let Some(hang) = pulses.iter().find_map(|pulse| pulse.look()) {
                return Ok(Some(hang));
            }
        }
    }
    threads.into_iter().for_each(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_worker_that_never_answers_is_reported_with_its_program() {
        let (_release, never) = mpsc::channel::<()>();
        let job = move |pulse: &Pulse, _sender: Sender<()>| {
            pulse.begin(7, true);
            pulse.set_text("main = main".into());
            pulse.during(Oracle::Machine, || _ = never.recv());
        };
        let Hang { activity, failure } = supervise_every(Duration::ZERO, [job], Ok::<(), ()>).unwrap().unwrap();
        assert_eq!((activity.number, &*activity.text, failure.oracle), (7, "main = main", Oracle::Machine));
    }
}
