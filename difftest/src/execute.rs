//! Compiling and running a program, in memory.

use std::time::Instant;

use skolem_backend_eval::MemoryHost;
use skolem_backend_eval::stepper::{Event, Progress, Stepper};
use skolem_driver::{Loader, Options, Session, Verdict};
use skolem_frontend::diagnostic::Code;
use skolem_frontend::source::Source;

use crate::files::Files;
use crate::process::Limits;

/// A heap that is being copied takes twice its size, and the compiler needs room too.
fn max_heap(limits: Limits) -> u64 {
    limits.memory / 4
}

/// Standard output and the exit code.
pub type Ending = (String, i32);

pub fn compile_text(text: &str, options: &Options) -> Result<Session, String> {
    let mut files = Files::split(text);
    compile(files.main(), options, &mut files)
}

/// Fails only if skolem finds a fault in itself.
pub fn compile(source: Source, options: &Options, loader: &mut dyn Loader) -> Result<Session, String> {
    thread_local! {
        static LIBRARY: Session = skolem_driver::library();
    }
    let mut session = LIBRARY.with(Session::clone);
    session.compile(source, options, loader);
    if session.verdict() == Verdict::Fault { Err(errors(&session)) } else { Ok(session) }
}

pub fn accepted(session: Session) -> Result<Session, String> {
    if session.verdict() == Verdict::Accepted { Ok(session) } else { Err(errors(&session)) }
}

/// A line for each error. A fault of skolem's own has its notes too, which show the Core.
pub fn errors(session: &Session) -> String {
    let errors = session.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let lines = errors.flat_map(|error| {
        let notes = error.notes.iter().filter(|_| error.code == Code::InternalError).cloned();
        std::iter::once(format!("{}: {}", error.code, error.message)).chain(notes)
    });
    lines.collect::<Vec<_>>().join("\n")
}

pub fn run(session: &Session, limits: Limits) -> Result<Ending, String> {
    let mut host = MemoryHost::default();
    let code = session.run(max_heap(limits), &mut host).map_err(|error| error.message)?;
    Ok((String::from_utf8_lossy(&host.output).into_owned(), code))
}

/// Gives `None` if there is no `main`, or if it needs too many steps, too much memory, or half the time.
/// `watch` sees each state.
pub fn step(
    session: &mut Session,
    (most_steps, limits): (u64, Limits),
    mut watch: impl FnMut(&Stepper),
) -> Result<Option<Ending>, String> {
    let Ok(entry) = session.entry(None) else { return Ok(None) };
    let mut host = MemoryHost::default();
    let start = Instant::now();
    let mut stepper = Stepper::new(&mut session.store, &session.checked, entry, max_heap(limits), &mut host);
    let outcome = loop {
        let mut event = stepper.collect_keeping(&mut []);
        let progress = loop {
            watch(&stepper);
            match event.map_err(|fault| stepper.explain(&fault))? {
                Event::Progress(progress) => break progress,
                Event::Moved | Event::Raised => event = stepper.advance(),
            }
        };
        match progress {
            Progress::Ended(outcome) => break outcome,
            Progress::Step(_) if stepper.steps() <= most_steps && start.elapsed() < limits.time / 2 => {}
            Progress::Step(_) | Progress::Value(_) => return Ok(None),
        }
    };
    let code = session.conclude(outcome, max_heap(limits), &mut host).ok();
    Ok(code.map(|code| (String::from_utf8_lossy(&host.output).into_owned(), code)))
}
