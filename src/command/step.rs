//! `skolem step`

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use clap::Args;
use skolem_backend_eval::stepper::{Progress, Stepper};
use skolem_backend_eval::{Host, Outcome};
use skolem_driver::{Options, evaluation_fault};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;
use skolem_systemf::text;

use super::Exit;
use super::common::{Common, Dependencies};
use super::core::Part;
use super::host::SystemHost;
use super::output::Format;
use super::trace::{Narrated, Trace};

/// Evaluate typed Core one step at a time, and check the types again after each
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem step Main.hs                       run main, and show the steps in your own code
  skolem step --entry answer Main.hs        evaluate one binding in full
  skolem step --hide types,coercions Main.hs
  skolem step --quiet Main.hs               only run and check")]
pub struct Step {
    /// Haskell (.hs, .lhs), Core (.fc), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    /// What `getArgs` gives the program
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,

    /// Start from this top-level binding: run it if it is an action, or else evaluate it in full
    #[arg(long, value_name = "NAME")]
    entry: Option<String>,

    /// Stop with an error if the program needs more steps than this
    #[arg(long, value_name = "N")]
    limit: Option<u64>,

    /// Show no steps, but only what the program prints
    #[arg(long, short)]
    quiet: bool,

    /// Show the steps inside the library too
    #[arg(long, conflicts_with = "quiet")]
    library: bool,

    /// Leave these out of the terms that are shown
    #[arg(long, value_enum, value_name = "PARTS", value_delimiter = ',')]
    hide: Vec<Part>,

    /// Cut each term short after this many lines; 0 shows all of it
    #[arg(long, value_name = "N", default_value_t = 8)]
    lines: usize,

    /// Write `->` for `→`, and so on
    #[arg(long)]
    ascii: bool,

    /// The most memory for the heap and stack together, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = super::run::size)]
    max_heap: u64,

    #[command(flatten)]
    common: Common,
}

/// How stepping ended.
enum End {
    Value,
    Program(Outcome),
    Failure(Box<Diagnostic>),
}

impl Step {
    pub fn execute(self) -> Result<(), Exit> {
        let options =
            Options { needs_main: self.entry.is_none(), may_lack_main: self.entry.is_some(), ..self.common.options() };
        let (mut session, name) = self.common.compile(self.file.as_deref(), &options, Dependencies::Included)?;
        self.common.accept(&session)?;
        let entry = session.entry(self.entry.as_deref()).map_err(|message| Exit::usage(&message))?;
        let is_json = self.common.output.format == Format::Json;
        let mut system = SystemHost::new(&name, &self.arguments);
        let mut narrated = Narrated { host: &mut system, is_json };
        let host: &mut dyn Host = if self.quiet { narrated.host } else { &mut narrated };
        let mut stepper = Stepper::new(&mut session.store, &session.checked, entry, self.max_heap, host);
        let outcome = match self.follow(&mut stepper, &mut self.trace(is_json))? {
            End::Value => Ok(0),
            End::Program(outcome) => session.conclude(outcome, self.max_heap, &mut system),
            End::Failure(error) => Err(error),
        };
        self.common.conclude(&session, outcome)
    }

    fn trace(&self, is_json: bool) -> Trace {
        let hide = Part::hide(&self.hide);
        let marks = !is_json && self.common.output.colours(&io::stdout());
        Trace::new(text::Options { hide, marks, ascii: self.ascii, ..text::Options::default() }, self.lines, is_json)
    }

    fn follow(&self, stepper: &mut Stepper, trace: &mut Trace) -> Result<End, Exit> {
        let end = loop {
            match stepper.step() {
                Ok(Progress::Step(_)) if self.limit.is_some_and(|limit| stepper.steps() > limit) => {
                    let message = format!("the program needs more than {} steps", stepper.steps() - 1);
                    let error = Diagnostic::error(Code::LimitExceeded, Span::NONE, message);
                    stepper.flush();
                    return Ok(End::Failure(error.help("raise `--limit`, or leave it out").into()));
                }
                Ok(Progress::Step(_)) if self.quiet => {}
                Ok(Progress::Step(step)) if step.is_own || self.library => trace.step(stepper, &step)?,
                Ok(Progress::Step(_)) => {}
                Ok(Progress::Value(value)) => {
                    stepper.flush();
                    trace.value(stepper, value, self.quiet)?;
                    break End::Value;
                }
                Ok(Progress::Ended(outcome)) => break End::Program(outcome),
                Err(fault) => {
                    stepper.flush();
                    return Ok(End::Failure(evaluation_fault(stepper.explain(&fault)).into()));
                }
            }
        };
        if !self.quiet {
            trace.summary(stepper.steps())?;
        }
        Ok(end)
    }
}
