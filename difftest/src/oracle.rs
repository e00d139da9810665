//! What must hold of every program, whatever it is.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use skolem_backend_eval::MemoryHost;
use skolem_backend_eval::stepper::{Progress, Stepper};
use skolem_driver::{Loader, Options, Session, Verdict};
use skolem_frontend::rules::ConstructorTypeArgs;
use skolem_frontend::source::Source;

use crate::interpret::interpret;
use crate::print::{self, Spelling};
use crate::syntax::Program;

/// A program that needs more steps may never end, so it is not run in any other way.
const MOST_STEPS: u64 = 3_000_000;
const MAX_HEAP: u64 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Oracle {
    Accepted,
    CoreChecks,
    Steps,
    Machine,
    Interpreter,
    RoundTrip,
    Renaming,
    Wildcards,
    Ghc,
}

impl Oracle {
    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn claim(self) -> &'static str {
        self.row().1
    }

    fn row(self) -> (&'static str, &'static str) {
        match self {
            Oracle::Accepted => ("accepted", "a generated program is accepted"),
            Oracle::CoreChecks => ("core-checks", "the compiler gives a verdict, and its Core passes the checker"),
            Oracle::Steps => ("steps", "no step gets stuck or changes a type"),
            Oracle::Machine => ("machine", "the machine agrees with the stepper"),
            Oracle::Interpreter => ("interpreter", "the stepper agrees with an interpreter of the source"),
            Oracle::RoundTrip => ("round-trip", "the printed Core is read back, checks and does the same"),
            Oracle::Renaming => ("renaming", "fresh names for type variables change nothing"),
            Oracle::Wildcards => ("wildcards", "adding @_ to constructors changes nothing"),
            Oracle::Ghc => ("ghc", "GHC gives the same verdict and output"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub oracle: Oracle,
    pub detail: String,
}

/// What skolem made of a program.
#[derive(Clone, Debug)]
pub enum Behaviour {
    /// With the first error.
    Rejected(String),
    Unsupported(String),
    /// It has no `main`, or takes too long.
    Accepted,
    /// With its standard output and exit code.
    Ran(String, i32),
}

/// Puts programs through the oracles, and counts how often each was asked.
pub struct Judge<'a> {
    pub options: &'a Options,
    pub asked: BTreeMap<Oracle, u64>,
}

impl Judge<'_> {
    /// A panic is a failure too.
    fn ask<T>(&mut self, oracle: Oracle, question: impl FnOnce() -> Result<T, String>) -> Result<T, Failure> {
        *self.asked.entry(oracle).or_default() += 1;
        let answer = catch_unwind(AssertUnwindSafe(question)).unwrap_or_else(|panic| {
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(format!("skolem panicked: {}", message.unwrap_or_default()))
        });
        answer.map_err(|detail| Failure { oracle, detail })
    }

    /// The oracles that need only the text. `expected` is the output by the interpreter, if there is one.
    pub fn source(
        &mut self,
        source: Source,
        loader: &mut dyn Loader,
        expected: Option<&str>,
    ) -> Result<Behaviour, Failure> {
        let options = self.options;
        let mut session = self.ask(Oracle::CoreChecks, || {
            let session = skolem_driver::compile(source, options, loader);
            if session.verdict() == Verdict::Fault { Err(errors(&session)) } else { Ok(session) }
        })?;
        match session.verdict() {
            Verdict::Accepted => {}
            Verdict::Rejected => return Ok(Behaviour::Rejected(errors(&session))),
            _ => return Ok(Behaviour::Unsupported(errors(&session))),
        }
        let stepped = self.ask(Oracle::Steps, || step(&mut session))?;
        if let Some(expected) = expected {
            let output = stepped.as_ref().map_or("(no end)", |(output, _)| output);
            self.ask(Oracle::Interpreter, || agree(("the interpreter", expected), ("the stepper", output)))?;
        }
        let same_as_stepped = |who, session: &Session| match &stepped {
            Some(stepped) => agree(("the stepper", stepped), (who, &run(session)?)),
            None => Ok(()),
        };
        if stepped.is_some() {
            self.ask(Oracle::Machine, || same_as_stepped("the machine", &session))?;
        }
        self.ask(Oracle::RoundTrip, || {
            session.simplify();
            let printed = accepted(session)?.print_core(&Default::default()).text;
            same_as_stepped("the printed Core", &compile("Main.fc", printed, options)?)
        })?;
        Ok(stepped.map_or(Behaviour::Accepted, |(output, code)| Behaviour::Ran(output, code)))
    }

    /// For a program that may or may not be well typed.
    pub fn near_miss(&mut self, program: &Program) -> Result<Behaviour, Failure> {
        let source = Source::decode("Main.hs", print::program(program, Spelling::Usual).into_bytes());
        self.source(source, &mut (), interpret(program).as_deref())
    }

    pub fn well_typed(&mut self, program: &Program) -> Result<Behaviour, Failure> {
        let behaviour = self.near_miss(program)?;
        self.ask(Oracle::Accepted, || match &behaviour {
            Behaviour::Rejected(errors) | Behaviour::Unsupported(errors) => Err(errors.clone()),
            Behaviour::Accepted | Behaviour::Ran(..) => Ok(()),
        })?;
        let Behaviour::Ran(output, code) = behaviour.clone() else { return Ok(behaviour) };
        let (options, original) = (self.options, (output, code));
        let in_patterns = options.rules.constructor_type_args == ConstructorTypeArgs::All;
        for (oracle, spelling) in
            [(Oracle::Renaming, Spelling::Renamed), (Oracle::Wildcards, Spelling::Wildcards { in_patterns })]
        {
            self.ask(oracle, || {
                let variant = compile("Main.hs", print::program(program, spelling), options)?;
                agree(("the program", &original), ("its variant", &run(&variant)?))
            })?;
        }
        Ok(behaviour)
    }
}

/// The first error's code and message, and on further lines its notes.
fn errors(session: &Session) -> String {
    let Some(error) = session.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) else { return String::new() };
    [vec![format!("{}: {}", error.code, error.message)], error.notes.clone()].concat().join("\n")
}

fn accepted(session: Session) -> Result<Session, String> {
    if session.verdict() == Verdict::Accepted { Ok(session) } else { Err(errors(&session)) }
}

fn compile(name: &str, text: String, options: &Options) -> Result<Session, String> {
    accepted(skolem_driver::compile(Source::decode(name, text.into_bytes()), options, &mut ()))
}

pub fn agree<T: PartialEq + std::fmt::Debug + ?Sized>(first: (&str, &T), second: (&str, &T)) -> Result<(), String> {
    if first.1 == second.1 {
        return Ok(());
    }
    Err(format!("the results differ\n{} gives {:?}\n{} gives {:?}", first.0, first.1, second.0, second.1))
}

fn run(session: &Session) -> Result<(String, i32), String> {
    let mut host = MemoryHost::default();
    let code = session.run(MAX_HEAP, &mut host).map_err(|error| error.message)?;
    Ok((String::from_utf8_lossy(&host.output).into_owned(), code))
}

/// Gives `None` if there is no `main`, or if it needs too many steps or too much memory.
fn step(session: &mut Session) -> Result<Option<(String, i32)>, String> {
    let Ok(entry) = session.entry(None) else { return Ok(None) };
    let mut host = MemoryHost::default();
    let mut stepper = Stepper::new(&mut session.store, &session.checked, entry, MAX_HEAP, &mut host);
    let outcome = loop {
        match stepper.step().map_err(|fault| stepper.explain(&fault))? {
            Progress::Ended(outcome) => break outcome,
            Progress::Step(_) if stepper.steps() <= MOST_STEPS => {}
            Progress::Step(_) | Progress::Value(_) => return Ok(None),
        }
    };
    let code = session.conclude(outcome, MAX_HEAP, &mut host).ok();
    Ok(code.map(|code| (String::from_utf8_lossy(&host.output).into_owned(), code)))
}
