//! The prompt: what each line of input does. `docs/repl.md` describes it.
//!
//! A [`Prompt`] is fed lines, and reaches the outside through a [`World`]. It keeps a [`Session`] to which each line adds
//! a module, the scope that those have left, and a machine whose heap lasts from line to line.

mod commands;
mod complete;
mod context;
mod describe;
mod evaluate;
mod retention;
mod settings;
mod views;

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use skolem_backend_eval::Host;
use skolem_backend_eval::machine::Live;
use skolem_driver::derivation::Inference;
use skolem_driver::{Loader, Options, Session, Sources, Verdict, on_large_stack};
use skolem_frontend::diagnostic::{Diagnostic, Edit};
use skolem_frontend::source::Source;
use skolem_frontend::span::FileId;
use skolem_systemf::syntax::Name;

pub use complete::Completion;
use context::Context;
use retention::Retention;
use settings::Settings;

/// What a prompt needs of its shell.
pub trait World {
    /// The files and streams of a running action.
    fn host(&mut self) -> &mut dyn Host;

    /// What `getArgs` gives from now on.
    fn set_arguments(&mut self, arguments: &[String]);

    /// Compiles a file or a module, or with neither gives the library. If it cannot be read, this has said why.
    fn load(&mut self, target: Option<&str>, options: &Options) -> Option<Session>;

    /// Finds the modules that a line imports, as it would for the file that was loaded last.
    fn loader(&mut self) -> &mut dyn Loader;

    /// Whole lines, for standard output.
    fn answer(&mut self, text: &str);

    /// What only a person at a terminal is told.
    fn remark(&mut self, text: &str);

    /// An error that has no place in a program.
    fn complain(&mut self, message: &str);

    fn report(&mut self, sources: &Sources, diagnostics: &[Diagnostic]);

    /// Shows the steps of evaluating a binding.
    fn step(&mut self, session: &Session, binding: Name);

    /// Runs a command of the system's shell.
    fn shell(&mut self, command: &str);

    /// The width of answers, and whether they may have colours.
    fn page(&self) -> (usize, bool);
}

/// Why a line did not do what it was meant to. All that there is to say has been said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Refused(Verdict),
    /// Its action ended as a program with this exit code would.
    Ended(i32),
    Interrupted,
    /// There is to be no more input.
    Quit,
}

type Done<T = ()> = Result<T, Stop>;

#[derive(Clone)]
pub struct Setup {
    pub options: Options,
    pub max_heap: u64,
    /// Setting it ends the action that is running.
    pub interrupt: Arc<AtomicBool>,
    /// For `skolem eval`: an exception is reported as that of a program is.
    pub is_one_shot: bool,
}

pub struct Prompt {
    setup: Setup,
    settings: Settings,
    session: Session,
    /// What `:load` last named.
    target: Option<String>,
    context: Context,
    /// Started by the first action.
    machine: Option<Live>,
    retention: Retention,
    /// Those of the lines with declarations.
    derivations: HashMap<FileId, Arc<[Inference]>>,
    /// Whether the last action ran out of memory.
    is_heap_full: bool,
    /// How many modules have been made of lines.
    modules: u32,
    lines_read: u32,
    /// The lines since `:{`, and how many came before them.
    block: Option<(String, u32)>,
    last_command: String,
}

impl Prompt {
    /// Loads a file, or nothing. If that fails there is a prompt all the same, with the Prelude in scope.
    pub fn new(setup: Setup, target: Option<&str>, world: &mut dyn World) -> (Prompt, Done) {
        let mut session = skolem_driver::library();
        let mut prompt = Prompt {
            setup,
            settings: Settings::default(),
            context: Context::new(&mut session),
            session,
            target: target.map(String::from),
            machine: None,
            retention: Retention::default(),
            is_heap_full: false,
            derivations: HashMap::new(),
            modules: 0,
            lines_read: 0,
            block: None,
            last_command: String::new(),
        };
        let loaded = on_large_stack(|| prompt.reload(world));
        (prompt, loaded)
    }

    /// What to show before the next line.
    pub fn sign(&self) -> &str {
        if self.block.is_some() { &self.settings.continuation_sign } else { &self.settings.sign }
    }

    /// Takes one line, without its line end.
    pub fn enter(&mut self, line: &str, world: &mut dyn World) -> Done {
        self.lines_read += 1;
        match (line.trim(), &mut self.block) {
            (":}", block @ Some(_)) => {
                let (text, before) = block.take().unwrap_or_default();
                return self.input(&text, before, world);
            }
            (_, Some((text, _))) => text.extend([line, "\n"]),
            (":{", block) => *block = Some((String::new(), self.lines_read)),
            _ => return self.input(line, self.lines_read - 1, world),
        }
        Ok(())
    }

    /// Takes any number of lines as one input, as if they stood between `:{` and `:}`.
    pub fn enter_block(&mut self, text: &str, world: &mut dyn World) -> Done {
        let before = self.lines_read;
        self.lines_read += text.lines().count().max(1) as u32;
        self.input(text, before, world)
    }

    /// Takes lines that have come all at once. They are one input, unless a command among them shows that they are not.
    pub fn enter_pasted(&mut self, text: &str, world: &mut dyn World) -> Done {
        if self.block.is_some() || text.lines().any(|line| line.starts_with(':')) {
            return text.split('\n').try_for_each(|line| self.enter(line, world));
        }
        self.enter_block(text, world)
    }

    /// What `getArgs` gives, but for `:main`.
    pub fn set_arguments(&mut self, arguments: Vec<String>, world: &mut dyn World) {
        world.set_arguments(&arguments);
        self.settings.arguments = arguments;
    }

    /// Forgets the lines since `:{`, and says whether there was one.
    pub fn cancel(&mut self) -> bool {
        self.block.take().is_some()
    }

    /// Ends the input, and closes the files that its actions have left open.
    pub fn finish(mut self, world: &mut dyn World) {
        if self.cancel() {
            world.complain("the input ends after `:{`, with no `:}`");
        }
        self.stop_machine(world);
    }

    fn input(&mut self, text: &str, lines_before: u32, world: &mut dyn World) -> Done {
        let input = Input { text, start: 0, lines_before };
        let done = on_large_stack(|| match text.trim_start().starts_with(':') {
            true => self.command(input, world),
            false => self.haskell(input, world),
        });
        self.recover(world);
        done
    }

    fn stop_machine(&mut self, world: &mut dyn World) {
        self.machine.take().into_iter().for_each(|machine| machine.close(world.host()));
    }

    /// Reports the diagnostics so far, and gives what they add up to.
    fn report(&mut self, world: &mut dyn World) -> Verdict {
        let mut diagnostics = std::mem::take(&mut self.session.diagnostics);
        for diagnostic in &mut diagnostics {
            let source = self.session.sources.get(diagnostic.primary.span.file);
            if let [Edit::SwitchOn(extension)] = diagnostic.edits[..]
                && source.is_some_and(|source| source.name() == INPUT_NAME)
            {
                let (flag, name) = (if self.setup.is_one_shot { "add `" } else { "enter `:set " }, extension.name());
                (diagnostic.help, diagnostic.edits) = (Some(format!("{flag}-X{name}`")), Vec::new());
            }
        }
        if !diagnostics.is_empty() {
            world.report(&self.session.sources, &diagnostics);
        }
        Verdict::of(&diagnostics)
    }

    /// Reports the diagnostics of a step that gives nothing if it has an error.
    fn reported<T>(&mut self, result: Option<T>, world: &mut dyn World) -> Done<T> {
        let verdict = self.report(world);
        result.ok_or(Stop::Refused(verdict.max(Verdict::Rejected)))
    }
}

const INPUT_NAME: &str = "<interactive>";

/// One input, of which the part from `start` on is still to be read.
#[derive(Clone, Copy)]
struct Input<'a> {
    text: &'a str,
    start: usize,
    lines_before: u32,
}

impl<'a> Input<'a> {
    fn rest(self) -> &'a str {
        self.text[self.start..].trim()
    }

    /// The first word of the rest, and what follows that.
    fn split_word(self) -> (&'a str, Input<'a>) {
        let rest = self.text[self.start..].trim_start();
        let word = rest.split(char::is_whitespace).next().unwrap_or_default();
        (word, Input { start: self.text.len() - rest.len() + word.len(), ..self })
    }

    /// What has been read is blanked out, so that the rest keeps its columns.
    fn source(self) -> Source {
        let blank = self.text[..self.start].chars().map(|it| if it.is_whitespace() { it } else { ' ' });
        let text: String = blank.chain(self.text[self.start..].chars()).collect();
        Source::decode(INPUT_NAME, text.into()).after_lines(self.lines_before)
    }
}

fn answer(text: &str, world: &mut dyn World) -> Done {
    world.answer(text);
    Ok(())
}

fn refuse<T>(message: &str, world: &mut dyn World) -> Done<T> {
    world.complain(message);
    Err(Stop::Refused(Verdict::Rejected))
}
