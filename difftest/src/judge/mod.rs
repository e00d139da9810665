//! What must hold of every program, whatever it is.

mod coverage;
mod wobbly;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use skolem_backend_eval::stepper::Stepper;
use skolem_driver::{Loader, Options, Session, Verdict};
use skolem_frontend::rules::ConstructorTypeArgs;
use skolem_frontend::source::Source;

use crate::execute::{Ending, accepted, compile, compile_text, errors, run, step};
use crate::files::Files;
use crate::interpret::interpret;
use crate::oracle::{Behaviour, Failure, Oracle, agree};
use crate::print::{self, Spelling, Wildcards};
use crate::process::Limits;
use crate::syntax::Program;
use crate::worker::{Event, tell};

/// A program that needs more steps may never end, so it is not run in any other way.
const MOST_STEPS: u64 = 3_000_000;
/// A change to Core often makes a loop.
const MOST_STEPS_IN_CORE: u64 = 300_000;
/// For a near miss on which the interpreter has given up.
const FEW_STEPS: u64 = 10_000;

/// Puts programs through the oracles, and counts how often each was asked.
pub struct Judge<'a> {
    options: &'a Options,
    limits: Limits,
    pub asked: BTreeMap<Oracle, u64>,
}

impl<'a> Judge<'a> {
    pub fn new(options: &'a Options, limits: Limits) -> Self {
        Judge { options, limits, asked: BTreeMap::new() }
    }

    /// A panic is a failure too.
    fn ask<T>(&mut self, oracle: Oracle, question: impl FnOnce() -> Result<T, String>) -> Result<T, Failure> {
        *self.asked.entry(oracle).or_default() += 1;
        tell(&Event::Asking(oracle));
        let answer = catch_unwind(AssertUnwindSafe(question)).unwrap_or_else(|panic| {
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(format!("skolem panicked: {}", message.unwrap_or_default()))
        });
        answer.map_err(|detail| Failure { oracle, detail })
    }

    /// The oracles that need only the text, and the interpreter if the text is that of a generated `program`.
    pub fn source(
        &mut self,
        source: Source,
        loader: &mut dyn Loader,
        program: Option<&Program>,
    ) -> Result<Behaviour, Failure> {
        let Judge { options, limits, .. } = *self;
        let is_core = source.is_core();
        let warning = coverage::with_warnings(&source, options);
        let mut session =
            self.ask(Oracle::CoreChecks, || compile(source, warning.as_ref().unwrap_or(options), loader))?;
        match session.verdict() {
            Verdict::Accepted => {}
            Verdict::Rejected => return Ok(Behaviour::Rejected(errors(&session))),
            _ => return Ok(Behaviour::Unsupported(errors(&session))),
        }
        let expected = program.map(interpret);
        let most_steps = match expected {
            Some(None) => FEW_STEPS,
            _ if is_core => MOST_STEPS_IN_CORE,
            _ => MOST_STEPS,
        };
        let mut claims = warning.and_then(|_| coverage::Claims::of(&session));
        let watch = |stepper: &Stepper| claims.iter_mut().for_each(|claims| claims.watch(stepper));
        let stepped = self.ask(Oracle::Steps, || step(&mut session, (most_steps, limits), watch))?;
        if let Some(claims) = claims.filter(|_| session.main().is_some()) {
            self.ask(Oracle::Coverage, || claims.broken.map_or(Ok(()), Err))?;
        }
        if let Some(expected) = expected.flatten() {
            let output = stepped.as_ref().map_or("(no end)", |(output, _)| output);
            self.ask(Oracle::Interpreter, || agree(("the interpreter", &*expected), ("the stepper", output)))?;
        }
        let same_as_stepped = |who, session: &Session| match &stepped {
            Some(stepped) => agree(("the stepper", stepped), (who, &run(session, limits)?)),
            None => Ok(()),
        };
        if stepped.is_some() {
            self.ask(Oracle::Machine, || same_as_stepped("the machine", &session))?;
        }
        self.ask(Oracle::RoundTrip, || {
            session.simplify();
            let printed = accepted(session)?.print_core(&Default::default()).text;
            let source = Source::decode("Main.fc", printed.into_bytes());
            same_as_stepped("the printed Core", &accepted(compile(source, options, &mut ())?)?)
        })?;
        Ok(stepped.map_or(Behaviour::Accepted, |(output, code)| Behaviour::Ran(output, code)))
    }

    /// For a program that may or may not be well typed.
    pub fn near_miss(&mut self, program: &Program) -> Result<Behaviour, Failure> {
        let text = print::program(program, Spelling::USUAL);
        tell(&Event::Reading(text.clone()));
        let mut files = Files::split(&text);
        let behaviour = self.source(files.main(), &mut files, Some(program))?;
        self.wobbly_theorems(program, &behaviour)?;
        Ok(behaviour)
    }

    pub fn well_typed(&mut self, program: &Program) -> Result<Behaviour, Failure> {
        let behaviour = self.near_miss(program)?;
        self.ask(Oracle::Accepted, || match &behaviour {
            Behaviour::Rejected(errors) | Behaviour::Unsupported(errors) => Err(errors.clone()),
            Behaviour::Accepted | Behaviour::Ran(..) => Ok(()),
        })?;
        if let Behaviour::Ran(output, code) = behaviour.clone() {
            self.variants(program, &(output, code))?;
        }
        Ok(behaviour)
    }

    /// One variant has both changes, which halves the cost. Only a failure needs them apart.
    fn variants(&mut self, program: &Program, original: &Ending) -> Result<(), Failure> {
        let Judge { options, limits, .. } = *self;
        let wildcards = match options.rules.constructor_type_args {
            ConstructorTypeArgs::All => Wildcards::Everywhere,
            ConstructorTypeArgs::No | ConstructorTypeArgs::Existentials => Wildcards::InExpressions,
        };
        let is_alike = |spelling| {
            let variant = accepted(compile_text(&print::program(program, spelling), options)?)?;
            agree(("the program", original), ("its variant", &run(&variant, limits)?))
        };
        let both = self.ask(Oracle::Wildcards, || is_alike(Spelling { is_renamed: true, wildcards }));
        self.ask(Oracle::Renaming, || match both {
            Ok(()) => Ok(()),
            Err(_) => is_alike(Spelling { is_renamed: true, wildcards: Wildcards::Nowhere }),
        })?;
        both
    }
}
