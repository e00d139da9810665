//! Writing to the standard streams, which may be closed at any time, and to files.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::{Args, ValueEnum};
use skolem_driver::Sources;
use skolem_driver::report::printable;
use skolem_frontend::diagnostic::Diagnostic;

use super::Exit;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Drawn with the source, on standard error
    Human,
    /// One object a line, on standard output
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Color {
    Auto,
    Always,
    Never,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// How diagnostics are written
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub format: Format,

    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, value_enum, value_name = "WHEN", default_value_t = Color::Auto)]
    color: Color,
}

impl Output {
    pub fn colours(&self, stream: &impl IsTerminal) -> bool {
        let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        self.color == Color::Always || (self.color == Color::Auto && !is_declined && stream.is_terminal())
    }

    /// The text of each diagnostic, for [`Output::emit`].
    pub fn render(&self, sources: &Sources, diagnostics: &[Diagnostic]) -> Vec<String> {
        let json =
            |diagnostic| serde_json::to_string(&sources.report(diagnostic)).expect("a report is plain data") + "\n";
        match self.format {
            Format::Human => sources.draw(diagnostics, self.colours(&io::stderr())),
            Format::Json => diagnostics.iter().map(json).collect(),
        }
    }

    /// Writes diagnostics. If nobody reads them, the exit code still gives the verdict.
    pub fn emit(&self, text: &str) {
        let _ = match self.format {
            Format::Human => io::stderr().write_all(text.as_bytes()),
            Format::Json => io::stdout().write_all(text.as_bytes()),
        };
    }

    pub fn report(&self, sources: &Sources, diagnostics: &[Diagnostic]) {
        self.emit(&self.render(sources, diagnostics).concat());
    }
}

/// Writes a command's result to standard output. A closed pipe ends the command quietly.
pub fn print(text: &str) -> Result<(), Exit> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Exit(0),
        _ => Exit::usage(&format!("cannot write to standard output: {error}")),
    })
}

/// Writes an error that has no place in a program.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "error: {}", printable(message));
}

/// A reader of the file sees the old text or the new, and never a part.
pub fn replace_file(file: &Path, text: &str) -> io::Result<()> {
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    draft.persist(file).map(drop).map_err(|failure| failure.error)
}
