//! `skolem core`

mod select;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use skolem_analysis::page;
use skolem_backend_haskell::{Program, Unsupported};
use skolem_driver::{HOW_TO_REPORT, Options, Session, Verdict};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_systemf::syntax::Name;
use skolem_systemf::text::{self, Fault, Hide, NESTING_LIMIT};

use super::common::{Common, Dependencies};
use super::{Exit, output};

/// Print the program in System FC, in the form that `check` and `run` read back
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem core Main.hs > Main.fc
  skolem core Main.hs --only eval --hide types,dictionaries
  skolem core Main.hs --html Main.html
  skolem core Main.hs --emit haskell > Explicit.hs")]
pub struct Core {
    /// Haskell (.hs, .lhs), Core (.fc), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    /// Show only this binding, type or instance; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    only: Vec<String>,

    /// Leave these out of terms, for a lighter view that cannot be read back
    #[arg(long, value_name = "PARTS", value_enum, value_delimiter = ',')]
    hide: Vec<Part>,

    /// Write -> and forall, not → and ∀
    #[arg(long)]
    ascii: bool,

    /// The width of a line [default: the terminal's, or 100]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,

    /// Keep all that the elaborator made: every join point, evidence binding and cast
    #[arg(long)]
    raw: bool,

    /// The language to print
    #[arg(long, value_name = "LANGUAGE", value_enum, default_value_t = Language::Core)]
    emit: Language,

    /// Write a page with source and Core side by side; - is standard output
    #[arg(long, value_name = "OUT", conflicts_with = "emit")]
    html: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Part {
    Types,
    Coercions,
    Dictionaries,
}

impl Part {
    pub fn hide(parts: &[Part]) -> Hide {
        let flag = |part: &Part| match part {
            Part::Types => Hide::TYPES,
            Part::Coercions => Hide::COERCIONS,
            Part::Dictionaries => Hide::DICTIONARIES,
        };
        parts.iter().map(flag).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Language {
    /// System FC
    Core,
    /// One module with all that `main` reaches, without classes or nested patterns
    Haskell,
}

impl Core {
    pub fn execute(self) -> Result<(), Exit> {
        if self.emit == Language::Haskell && !self.hide.is_empty() {
            return Err(Exit::usage("`--hide` cannot be used with `--emit haskell`, which needs every part"));
        }
        let options = Options { may_lack_main: true, ..self.common.options() };
        let (mut session, _) = self.common.compile(self.file.as_deref(), &options, Dependencies::Included)?;
        if session.verdict() == Verdict::Accepted && !self.raw {
            session.simplify();
        }
        if let Err(exit) = self.common.accept(&session) {
            // Core that skolem made and then refused is what a report of the fault needs.
            if session.verdict() == Verdict::Fault && session.refused.is_some() {
                output::print(&session.print_core(&self.options(None)).text)?;
            }
            return Err(exit);
        }
        let only = (!self.only.is_empty()).then(|| select::declarations(&session, &self.only)).transpose()?;
        match (&self.html, self.emit) {
            (Some(path), _) => {
                let options = text::Options { width: self.width.unwrap_or(page::DEFAULT_WIDTH), ..self.options(only) };
                self.write_whole(path, &page::page(&session, &options))
            }
            (None, Language::Haskell) => self.haskell(session, only),
            (None, Language::Core) => self.core(&session, only),
        }
    }

    fn options(&self, only: Option<Vec<Name>>) -> text::Options {
        let terminal = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
        text::Options {
            width: self.width.or_else(terminal).unwrap_or(text::Options::default().width),
            ascii: self.ascii,
            hide: Part::hide(&self.hide),
            only,
            marks: false,
        }
    }

    fn core(&self, session: &Session, only: Option<Vec<Name>>) -> Result<(), Exit> {
        let options = text::Options { marks: self.common.output.colours(&io::stdout()), ..self.options(only) };
        let printed = session.print_core(&options);
        output::print(&printed.coloured())?;
        if options.only.is_some() || !self.hide.is_empty() {
            return Ok(());
        }
        if is_too_deep(session, &printed.text) {
            let message = format!("this Core cannot be read back: it is nested more than {NESTING_LIMIT} deep");
            let error = Diagnostic::error(Code::LimitExceeded, session.sources.start(), message);
            return self.common.fail(session, error.help("split up the longest run of guards, matches or operators"));
        }
        let Some(&name) = printed.private.first() else { return Ok(()) };
        let text = session.store.names.text(session.store.names.qualified(name).text);
        let message =
            format!("this Core cannot be read back: it needs `{text}`, which no module of the library exports");
        self.common
            .fail(session, Diagnostic::error(Code::InternalError, session.sources.start(), message).help(HOW_TO_REPORT))
    }

    fn haskell(&self, mut session: Session, only: Option<Vec<Name>>) -> Result<(), Exit> {
        let (main, width) =
            (session.main().zip(session.main_wrapper()).filter(|_| only.is_none()), self.options(None).width);
        let roots = only.unwrap_or_else(|| if main.is_some() { Vec::new() } else { select::all(&session) });
        let own_modules: Vec<_> = session.modules.iter().map(|module| module.core.name).collect();
        let program = Program { checked: &session.checked, roots: &roots, main, own_modules: &own_modules };
        match skolem_backend_haskell::emit(&program, &mut session.store, width) {
            Ok(text) => output::print(&text),
            Err(Unsupported(what)) => self.common.fail(
                &session,
                Diagnostic::unsupported(session.sources.start(), &format!("emitting Haskell for {what}")),
            ),
        }
    }

    /// A reader of the file sees the old text or the new, and never a part.
    fn write_whole(&self, path: &Path, text: &str) -> Result<(), Exit> {
        if path == Path::new("-") {
            return output::print(text);
        }
        let target = path.canonicalize().unwrap_or_else(|_| path.to_path_buf());
        if self.file.iter().flat_map(|file| file.canonicalize()).any(|input| input == target) {
            return Err(Exit::usage(&format!("the page would overwrite the program `{}`", path.display())));
        }
        let write = || -> io::Result<()> {
            if target.metadata().is_ok_and(|metadata| !metadata.is_file()) {
                return std::fs::write(&target, text);
            }
            let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            let mut file = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
            file.write_all(text.as_bytes())?;
            file.persist(&target).map(drop).map_err(|error| error.error)
        };
        write().map_err(|error| Exit::usage(&format!("cannot write `{}`: {}", path.display(), error.kind())))
    }
}

/// What is flat in Haskell, like a run of guards, may nest in Core. Counting brackets saves most files a reading.
fn is_too_deep(session: &Session, core: &str) -> bool {
    let step = |depth: &mut u32, byte| {
        *depth = (*depth + u32::from(b"([{".contains(&byte))).saturating_sub(u32::from(b")]}".contains(&byte)));
        Some(*depth)
    };
    let library = text::Library { environment: &session.checked, exports: &session.exports() };
    core.bytes().scan(0, step).any(|depth| depth > NESTING_LIMIT / 2)
        && text::parse(core, &mut session.store.clone(), library).is_err_and(|error| error.fault == Fault::Limit)
}
