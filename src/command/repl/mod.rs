//! `skolem repl` and `skolem eval`

mod editor;
mod streams;
mod world;

use std::ffi::OsString;
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use skolem_analysis::prompt::{Prompt, Setup, Stop, World};
use skolem_driver::{Verdict, on_large_stack};

use super::Exit;
use super::common::Common;
use super::run::size;
use world::Shell;

/// Evaluate expressions and ask for types at a prompt, as in GHCi
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem repl
  skolem repl Shapes.hs
  echo ':type traverse' | skolem repl

Enter :help at the prompt for its commands.")]
pub struct Repl {
    /// A file whose whole top level is to be in scope
    file: Option<PathBuf>,

    #[command(flatten)]
    shared: Shared,
}

/// Print the value of an expression
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem eval -e 'sum [1 .. 100]'
  skolem eval -e 'area (Square 2)' Shapes.hs
  skolem eval -e 'import Data.Char' -e 'interact (map toUpper)' < notes.txt")]
pub struct Eval {
    /// An expression, or anything else that the prompt takes; may be repeated
    #[arg(short = 'e', value_name = "EXPR", required = true, allow_hyphen_values = true)]
    inputs: Vec<String>,

    /// A file whose whole top level is to be in scope
    file: Option<PathBuf>,

    /// What `getArgs` gives
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,

    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
struct Shared {
    /// The most memory for the heap and stack together, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    max_heap: u64,

    #[command(flatten)]
    common: Common,
}

impl Shared {
    fn start(&self, file: Option<&PathBuf>, is_one_shot: bool, shell: &mut Shell) -> (Prompt, Result<(), Stop>) {
        let (options, interrupt) = (self.common.options(), shell.streams.interrupt.clone());
        let setup = Setup { options, max_heap: self.max_heap, interrupt, is_one_shot };
        Prompt::new(setup, file.map(|file| file.to_string_lossy()).as_deref(), shell)
    }
}

impl Repl {
    pub fn execute(self) -> Result<(), Exit> {
        let is_interactive = io::stdin().is_terminal();
        let mut shell = Shell::new(&self.shared.common, "<interactive>", is_interactive);
        shell.remark(&format!(
            "skolem {}. Enter :help for the commands, and :quit to leave.",
            env!("CARGO_PKG_VERSION")
        ));
        on_large_stack(|| {
            let (prompt, _) = self.shared.start(self.file.as_ref(), false, &mut shell);
            let (prompt, outcome) =
                if is_interactive { converse(prompt, &mut shell) } else { read_all(prompt, &mut shell) };
            prompt.finish(&mut shell);
            outcome
        })
    }
}

fn converse(prompt: Prompt, shell: &mut Shell) -> (Prompt, Result<(), Exit>) {
    catch_interrupts(shell.streams.interrupt.clone());
    editor::converse(prompt, shell)
}

/// An action that is deaf to Ctrl-C, such as one operation on huge numbers, is ended with the process by the third.
fn catch_interrupts(interrupt: Arc<AtomicBool>) {
    let mut unanswered = 0;
    // Without a handler, Ctrl-C ends the process.
    let _ = ctrlc::set_handler(move || {
        unanswered = if interrupt.swap(true, Ordering::Relaxed) { unanswered + 1 } else { 1 };
        match unanswered {
            1 => {}
            2 => super::output::complain("this step cannot be interrupted; another Ctrl-C ends skolem"),
            _ => std::process::exit(130),
        }
    });
}

/// As in GHCi, a line that fails does not decide the exit code. A fault in skolem does.
fn read_all(mut prompt: Prompt, shell: &mut Shell) -> (Prompt, Result<(), Exit>) {
    let (mut line, mut outcome) = (Vec::new(), Ok(()));
    // Standard input is locked only for a line, since an action may read the next.
    while { io::stdin().lock().read_until(b'\n', &mut line) }.is_ok_and(|count| count > 0) {
        match prompt.enter(String::from_utf8_lossy(&line).trim_end_matches(['\n', '\r']), shell) {
            Err(Stop::Quit) => break,
            Err(Stop::Refused(Verdict::Fault)) => outcome = Err(Verdict::Fault.into()),
            _ if shell.is_unread => break,
            _ => {}
        }
        line.clear();
    }
    (prompt, outcome)
}

impl Eval {
    pub fn execute(self) -> Result<(), Exit> {
        let name = self
            .file
            .as_deref()
            .and_then(|file| file.file_name())
            .map_or("<interactive>".into(), |it| it.to_string_lossy());
        let mut shell = Shell::new(&self.shared.common, &name, false);
        shell.streams.reads_ahead = true;
        let outcome = on_large_stack(|| {
            let (mut prompt, loaded) = self.shared.start(self.file.as_ref(), true, &mut shell);
            prompt.set_arguments(self.arguments.iter().map(|it| it.to_string_lossy().into()).collect(), &mut shell);
            let outcome =
                loaded.and_then(|()| self.inputs.iter().try_for_each(|input| prompt.enter_block(input, &mut shell)));
            prompt.finish(&mut shell);
            outcome
        });
        match outcome {
            Ok(()) | Err(Stop::Quit | Stop::Interrupted | Stop::Ended(0)) => Ok(()),
            Err(Stop::Ended(code)) => Err(Exit(u8::try_from(code).unwrap_or(u8::MAX))),
            Err(Stop::Refused(verdict)) => Err(verdict.into()),
        }
    }
}
