//! The prompt at a terminal: editing, history and completion.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use skolem_analysis::prompt::{Completion, Prompt, Stop, World};
use skolem_driver::report::printable;

use super::world::Shell;
use crate::command::Exit;

const HISTORY_LENGTH: usize = 1000;

struct Helper<'p>(&'p RefCell<Prompt>);

impl Completer for Helper<'_> {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let pair = |word: String| Pair { display: word.clone(), replacement: word };
        match self.0.borrow().complete(&line[..cursor]) {
            // At the start of a line a tab indents.
            _ if line[..cursor].trim().is_empty() => Ok((cursor, vec![pair("  ".to_string())])),
            Completion::Words { start, words } => Ok((start, words.into_iter().map(pair).collect())),
            Completion::File => FilenameCompleter::new().complete_path(line, cursor),
        }
    }
}

impl rustyline::hint::Hinter for Helper<'_> {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Helper<'_> {}
impl rustyline::validate::Validator for Helper<'_> {}
impl rustyline::Helper for Helper<'_> {}

/// An empty `SKOLEM_HISTORY` asks for none.
fn history_file() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);
    let state = || {
        variable("XDG_STATE_HOME")
            .filter(|it| it.is_absolute())
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")))
    };
    variable("SKOLEM_HISTORY").or_else(|| Some(state()?.join("skolem/history"))).filter(|it| !it.as_os_str().is_empty())
}

pub fn converse(prompt: Prompt, shell: &mut Shell) -> (Prompt, Result<(), Exit>) {
    let prompt = RefCell::new(prompt);
    let outcome =
        read_lines(&prompt, shell).map_err(|error| Exit::usage(&format!("cannot read from the terminal: {error}")));
    (prompt.into_inner(), outcome)
}

fn read_lines(prompt: &RefCell<Prompt>, shell: &mut Shell) -> rustyline::Result<()> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH)?;
    let mut editor = Editor::<Helper, FileHistory>::with_config(config.build())?;
    editor.set_helper(Some(Helper(prompt)));
    let history = history_file();
    // A history that cannot be read or written is no reason to stop.
    history.as_ref().inspect(|file| _ = editor.load_history(file));
    loop {
        let sign = printable(prompt.borrow().sign()).into_owned();
        let text = match editor.readline(&sign) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => {
                prompt.borrow_mut().cancel();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                shell.complain("this input is not UTF-8");
                continue;
            }
            Err(error) => return Err(error),
        };
        if editor.add_history_entry(&text)?
            && let Some(file) = &history
        {
            let _ = file.parent().map(std::fs::create_dir_all);
            let _ = editor.append_history(file);
        }
        shell.streams.interrupt.store(false, Ordering::Relaxed);
        match prompt.borrow_mut().enter_pasted(&text, shell) {
            Err(Stop::Quit) => return Ok(()),
            Err(Stop::Interrupted) => {
                // The terminal has echoed `^C`.
                shell.streams.is_within_line = true;
                shell.remark("Interrupted.");
            }
            _ if shell.is_unread => return Ok(()),
            _ => shell.end_line(),
        }
    }
}
