//! `skolem step`

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use skolem_analysis::steps::{self, Ending, Look, Start};
use skolem_backend_eval::stepper::{Entry, Progress, Stepper};
use skolem_backend_eval::{Host, Outcome};
use skolem_driver::{Options, Session, evaluation_fault};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Setting;
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Name;
use skolem_systemf::text::{self, Hide};

use super::Exit;
use super::common::{Common, Dependencies};
use super::core::Part;
use super::host::SystemHost;
use super::output::Format;
use super::trace::{Narrated, Trace};
use super::walk::{self, Emit, Manner};

/// Evaluate typed Core one step at a time, and check the types again after each
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem step --view whole -e 'fact 2' Main.hs   the whole term at each step, as in a textbook
  skolem step --view whole --emit latex Main.hs  the steps of main, for a slide
  skolem step Main.hs                            run main, and show each reduction of your Core
  skolem step --entry answer Main.hs             evaluate one binding in full
  skolem step --quiet Main.hs                    only run and check")]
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

    /// Start from this expression, in the scope of FILE or else of the Prelude
    #[arg(long, short, value_name = "EXPR", conflicts_with = "entry", allow_hyphen_values = true)]
    expression: Option<String>,

    /// What a step shows [default: redex, or whole with --emit, --show or --batch]
    #[arg(long, value_enum)]
    view: Option<View>,

    /// What to write the whole-term view as
    #[arg(long, value_enum, value_name = "FORM")]
    emit: Option<Emit>,

    /// Write all the steps of the whole-term view at once, even on a terminal
    #[arg(long)]
    batch: bool,

    /// Stop with an error if the program needs more steps than this [default for the whole-term view: 1000]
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

    /// Put these into the terms of the whole-term view
    #[arg(long, value_enum, value_name = "PARTS", value_delimiter = ',')]
    show: Vec<Part>,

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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum View {
    /// One reduction of typed Core, and the part that it changed
    Redex,
    /// One equation or operation, in the whole term, with the reason in words
    Whole,
}

/// How stepping ended.
enum End {
    Value,
    Program(Outcome),
    Failure(Box<Diagnostic>),
}

impl Step {
    pub fn execute(self) -> Result<(), Exit> {
        let view = self.view()?;
        let (mut session, name, expression) = self.compile()?;
        let mut system = SystemHost::new(&name, &self.arguments);
        if view == View::Whole {
            let start = self.entry.as_deref().map_or(Start::Main, Start::Binding);
            return self.whole(&session, expression.map_or(start, Start::Expression), &mut system);
        }
        let entry = match expression {
            Some(name) => Entry { name, wrapper: session.main_wrapper() },
            None => session.entry(self.entry.as_deref()).map_err(|message| Exit::usage(&message))?,
        };
        let is_json = self.common.output.format == Format::Json;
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

    fn view(&self) -> Result<View, Exit> {
        let of_whole = [("--emit", self.emit.is_some()), ("--show", !self.show.is_empty()), ("--batch", self.batch)];
        let of_redex = [("--quiet", self.quiet), ("--library", self.library)];
        let view = self.view.unwrap_or(if of_whole.iter().any(|it| it.1) { View::Whole } else { View::Redex });
        let (others, needed) = if view == View::Whole { (&of_redex[..], "redex") } else { (&of_whole[..], "whole") };
        match others.iter().find(|it| it.1) {
            Some((option, _)) => Err(Exit::usage(&format!("`{option}` is only for `--view {needed}`"))),
            None => Ok(view),
        }
    }

    /// The program, its name, and the binding for `-e`.
    fn compile(&self) -> Result<(Session, PathBuf, Option<Name>), Exit> {
        let (needs_main, keeps_scopes) = (self.entry.is_none() && self.expression.is_none(), self.expression.is_some());
        let options = Options { needs_main, may_lack_main: !needs_main, keeps_scopes, ..self.common.options() };
        let (mut session, name) = match (&self.file, &self.expression) {
            (None, Some(_)) => (skolem_driver::library(), "<expression>".into()),
            (Some(file), Some(_)) if file.extension().is_some_and(|end| end == "fc") => {
                return Err(Exit::usage("`-e` takes Haskell, and needs a Haskell file; name a binding with `--entry`"));
            }
            (file, _) => self.common.compile(file.as_deref(), &options, Dependencies::Included)?,
        };
        self.common.accept(&session)?;
        let Some(text) = &self.expression else { return Ok((session, name, None)) };
        session.diagnostics.clear();
        // As in a file, and unlike at the prompt, a `let` of a number shares its work.
        let restriction = Setting::parse("MonomorphismRestriction").into_iter();
        let options = Options { settings: restriction.chain(options.settings.clone()).collect(), ..options };
        let expression = session.expression(Source::decode("<expression>", text.clone().into_bytes()), &options);
        self.common.accept(&session)?;
        let expression = expression.ok_or_else(|| Exit::usage("`-e` needs an expression"))?;
        Ok((session, name, Some(expression)))
    }

    fn whole(&self, session: &Session, start: Start, system: &mut SystemHost) -> Result<(), Exit> {
        let manner = match self.emit {
            None if self.common.output.format == Format::Json => Manner::Events,
            None | Some(Emit::Text) if !self.batch => Manner::text(),
            emit => Manner::Emit(emit.unwrap_or(Emit::Text)),
        };
        let hide = Hide::all().difference(Part::hide(&self.show)).union(Part::hide(&self.hide));
        let options = steps::Options {
            hide,
            ascii: self.ascii,
            lines: self.lines,
            max_heap: self.max_heap,
            ..Default::default()
        };
        let options = self.limit.into_iter().fold(options, steps::Options::with_limit);
        let look = Look { colours: self.common.output.colours(&io::stdout()), ascii: self.ascii };
        let Some(end) = walk::show((session, start), &options, (manner, look), system)? else { return Ok(()) };
        let outcome = match (end.kind, end.outcome) {
            (Ending::Fault, _) => Err(evaluation_fault(end.message).into()),
            (Ending::Limit, _) => {
                let error = Diagnostic::error(Code::LimitExceeded, Span::NONE, format!("evaluation {}", end.message));
                Err(error.help("the program may never end; if it does, raise `--limit`").into())
            }
            (_, Some(outcome)) => session.conclude(outcome, self.max_heap, system),
            (_, None) => Ok(0),
        };
        self.common.conclude(session, outcome)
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
