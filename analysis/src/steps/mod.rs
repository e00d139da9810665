//! Evaluation as a textbook shows it: the whole term at each step, with the redex marked and a reason.
//!
//! Nothing here evaluates. [`follow`] watches the checked stepper and groups its reductions into steps, [`read`] turns
//! its heap and stack back into one [`expression`], [`sharing`] decides which cells stay as `let`, and [`layout`]
//! writes the result.

mod cells;
mod expression;
mod follow;
mod layout;
mod navigator;
mod patterns;
mod program;
mod read;
mod reason;
mod render;
mod shapes;
mod sharing;
mod tap;

use std::ops::Range;

use serde::Serialize;
use skolem_backend_eval::stepper::{Entry, Stepper};
use skolem_backend_eval::{Host, Outcome};
use skolem_driver::{DEFAULT_MAX_HEAP, Session};
use skolem_frontend::span::FileId;
use skolem_systemf::syntax::{Name, Type, TypeNode, Types};
use skolem_systemf::text::{Hide, Style};

pub use self::follow::Walk;
pub use self::navigator::{Move, Navigator, over};
pub use self::render::Look;

pub const DEFAULT_LIMIT: usize = 1_000;
pub const DEFAULT_WORK: u64 = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    Main,
    /// A top-level binding, by a name that may be qualified.
    Binding(&'a str),
    /// The binding that an expression was compiled to. Its name is never shown.
    Expression(Name),
}

#[derive(Clone, Debug)]
pub struct Options {
    pub hide: Hide,
    pub ascii: bool,
    pub width: usize,
    /// The parts of a term that are far from the redex are left out, to keep it to about so many lines. 0 keeps all.
    pub lines: usize,
    /// The most steps.
    pub limit: usize,
    /// The most reductions of Core, in all the steps together.
    pub work: u64,
    pub max_heap: u64,
    /// In bits. Arithmetic on a larger one ends the program as a lack of memory does.
    pub largest_integer: u64,
    /// What goes to the host's standard error before each read of its standard input.
    pub input_prompt: Option<&'static str>,
}

impl Default for Options {
    fn default() -> Self {
        let (limit, work, max_heap) = (DEFAULT_LIMIT, DEFAULT_WORK, DEFAULT_MAX_HEAP);
        Options {
            hide: Hide::all(),
            ascii: false,
            width: 80,
            lines: 8,
            limit,
            work,
            max_heap,
            largest_integer: u64::MAX,
            input_prompt: None,
        }
    }
}

impl Options {
    /// More steps may take more work in the same proportion.
    pub fn with_limit(self, steps: u64) -> Options {
        let work = steps.saturating_mul(DEFAULT_WORK / DEFAULT_LIMIT as u64).max(DEFAULT_WORK);
        Options { limit: usize::try_from(steps).unwrap_or(usize::MAX), work, ..self }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Trace {
    pub steps: Vec<Step>,
    pub end: End,
}

/// A term, and why it becomes that of the next step.
#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// From 1.
    pub number: usize,
    pub term: Term,
    pub rule: Rule,
    /// Code in it stands between backticks.
    pub reason: String,
    /// The equation or alternative that was chosen, or else the redex, if the user wrote it.
    pub source: Option<Place>,
    /// How many earlier steps made a term that this one is helping to evaluate.
    pub depth: usize,
    /// What it wrote to standard output and standard error.
    pub output: String,
    pub errors: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    Equation,
    Lambda,
    Case,
    If,
    Let,
    Library,
    Cast,
    Action,
    Bind,
    Raise,
}

/// Ranges count the bytes of `text`.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Term {
    pub text: String,
    pub redex: Option<[usize; 2]>,
    #[serde(skip)]
    pub styles: Vec<(Range<usize>, Style)>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Place {
    #[serde(skip)]
    pub id: FileId,
    pub file: String,
    pub start: u32,
    pub end: u32,
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct End {
    pub kind: Ending,
    /// What the last step gave.
    pub term: Term,
    /// How it ended, as a sentence.
    pub message: String,
    pub steps: usize,
    /// How many reductions of Core the checker confirmed.
    pub reductions: u64,
    /// What was written after the last step.
    pub output: String,
    pub errors: String,
    #[serde(skip)]
    pub outcome: Option<Outcome>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    /// The term is a value, or the action has been run.
    Finished,
    /// By an exception, an exit or a lack of memory.
    Failed,
    Limit,
    /// A reduction changed a type or got stuck, which is a fault in skolem.
    Fault,
}

/// Lends `using` a walk through an accepted program, which evaluates only as far as it is asked to. What the program
/// writes to its standard streams goes into the steps. An error is a message about wrong usage.
pub fn walk<R>(
    session: &Session,
    start: Start,
    options: &Options,
    host: &mut dyn Host,
    using: impl FnOnce(Walk) -> R,
) -> Result<R, String> {
    let entry = match start {
        Start::Main => session.entry(None)?,
        Start::Binding(name) => session.entry(Some(name))?,
        Start::Expression(name) => Entry { name, wrapper: session.main_wrapper() },
    };
    let (mut store, written) = (session.store.clone(), tap::Written::default());
    let mut host = tap::Tap { host, written: &written, input_prompt: options.input_prompt };
    let types = session.checked.binding_type(entry.name).map_or(Vec::new(), |ty| types_of_action(&mut store.types, ty));
    let mut stepper = Stepper::at_types(&mut store, &session.checked, (entry, &types), options.max_heap, &mut host);
    stepper.largest_integer = options.largest_integer;
    let program = program::Program::new(session, entry.name, matches!(start, Start::Expression(_)));
    Ok(using(Walk::new(stepper, program, options, &written)))
}

/// An action that never returns has the type `forall a. IO a`, and is run at any one type.
fn types_of_action(types: &mut Types, mut ty: Type) -> Vec<Type> {
    let mut arguments = Vec::new();
    while let TypeNode::Forall { kind, body, .. } = types.node(ty) {
        arguments.push(types.apply_con(Name::ANY, &[kind]));
        ty = types.instantiate(body, &arguments[arguments.len() - 1..]);
    }
    if types.split_con(ty).is_some_and(|(name, _)| name == Name::IO) { arguments } else { Vec::new() }
}

/// All the steps, as far as the limits allow.
pub fn trace(session: &Session, start: Start, options: &Options, host: &mut dyn Host) -> Result<Trace, String> {
    walk(session, start, options, host, |mut walk| {
        let mut steps = Vec::new();
        loop {
            match walk.advance() {
                Ok(step) => steps.push(step),
                Err(end) => return Trace { steps, end: *end },
            }
        }
    })
}
