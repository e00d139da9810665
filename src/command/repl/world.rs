//! The files and the terminal, for the prompt.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use skolem_analysis::prompt::World;
use skolem_analysis::steps::{self, Look, Start};
use skolem_backend_eval::Host;
use skolem_driver::{Loader, Options, Session, Sources};
use skolem_frontend::diagnostic::Diagnostic;
use skolem_systemf::syntax::Name;

use super::streams::Streams;
use crate::command::common::Common;
use crate::command::workspace::{Wanted, Workspace};
use crate::command::{output, walk};

pub struct Shell<'a> {
    common: &'a Common,
    workspace: Workspace,
    pub streams: Streams,
    is_interactive: bool,
    /// Whether standard output has lost its reader.
    pub is_unread: bool,
}

impl<'a> Shell<'a> {
    pub fn new(common: &'a Common, program: &str, is_interactive: bool) -> Self {
        Shell {
            common,
            workspace: common.workspace(),
            streams: Streams::new(program),
            is_interactive,
            is_unread: false,
        }
    }

    /// The line editor would write over what an action has left on the last line.
    pub fn end_line(&mut self) {
        if std::mem::take(&mut self.streams.is_within_line) && self.is_interactive {
            self.answer("\n");
        }
    }
}

/// The file that `Shapes`, `Data.Shapes` or `~/Shapes.hs` stands for.
fn file_for(target: &str) -> PathBuf {
    let in_home = target.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let path = in_home.unwrap_or_else(|| target.into());
    let stems = [path.to_string_lossy().into_owned(), target.replace('.', "/")];
    let mut candidates =
        stems.iter().flat_map(|stem| ["hs", "lhs"].map(|extension| PathBuf::from(format!("{stem}.{extension}"))));
    if path.is_file() { path } else { candidates.find(|it| it.is_file()).unwrap_or(path) }
}

impl World for Shell<'_> {
    fn host(&mut self) -> &mut dyn Host {
        &mut self.streams
    }

    fn set_arguments(&mut self, arguments: &[String]) {
        self.streams.arguments.splice(1.., arguments.iter().cloned());
    }

    fn load(&mut self, target: Option<&str>, options: &Options) -> Option<Session> {
        let (output, mut workspace) = (&self.common.output, self.common.workspace());
        let file = target.map(file_for);
        if file.as_ref().is_some_and(|file| file.extension().is_some_and(|it| it == "fc") || file == Path::new("-")) {
            output::complain("the prompt loads only files of Haskell");
            return None;
        }
        let session = match file {
            Some(file) => workspace
                .plan(Some(&file), Wanted::Program)
                .map(|mut plan| workspace.compile(&mut plan, options, true).remove(0)),
            None => workspace.plan_without_file().map(|()| skolem_driver::library()),
        };
        let session = session.map_err(|failure| failure.report(output)).ok();
        workspace.report_failures(output);
        if session.is_none() {
            workspace = self.common.workspace();
            // What is wrong with the packages has been said.
            let _ = workspace.plan_without_file();
        }
        self.workspace = workspace;
        session
    }

    fn loader(&mut self) -> &mut dyn Loader {
        &mut self.workspace
    }

    fn answer(&mut self, text: &str) {
        self.is_unread |= output::print(text).is_err();
    }

    fn remark(&mut self, text: &str) {
        if self.is_interactive {
            self.end_line();
            self.answer(&format!("{text}\n"));
        }
    }

    fn complain(&mut self, message: &str) {
        output::complain(message);
    }

    fn report(&mut self, sources: &Sources, diagnostics: &[Diagnostic]) {
        self.end_line();
        self.common.output.report(sources, diagnostics);
    }

    fn step(&mut self, session: &Session, binding: Name) {
        let ((width, colours), start) = (self.page(), Start::Expression(binding));
        let (options, look) = (steps::Options { width, ..steps::Options::default() }, Look { colours, ascii: false });
        // It has said what went wrong.
        let _ = walk::show((session, start), &options, (walk::Manner::text(), look), &mut self.streams);
    }

    fn shell(&mut self, command: &str) {
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        if let Err(error) = Command::new(shell).args([flag, command]).status() {
            output::complain(&format!("cannot start `{shell}`: {error}"));
        }
    }

    fn page(&self) -> (usize, bool) {
        let columns = terminal_size::terminal_size_of(io::stdout()).map_or(100, |(width, _)| usize::from(width.0));
        (columns.clamp(40, 120), self.common.output.colours(&io::stdout()))
    }
}
