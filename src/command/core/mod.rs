//! `skolem core`

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use skolem_analysis::core as analysis;
use skolem_analysis::page;
use skolem_backend_haskell::{Program, Unsupported};
use skolem_driver::{Options, Session, Verdict};
use skolem_frontend::diagnostic::Diagnostic;
use skolem_systemf::syntax::Name;
use skolem_systemf::text::{self, Hide, Notation};

use super::common::{Common, Dependencies};
use super::{Exit, output};

/// Print the program in System FC: in the form that `check` and `run` read back, or as a paper would
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem core Main.hs > Main.fc
  skolem core Main.hs --view paper --only eval --emit latex > eval.tex
  skolem core Main.hs --view paper --only map --only 'instance Monad Maybe'
  skolem core Main.hs --only eval --hide types,dictionaries
  skolem core Main.hs --html Main.html
  skolem core Main.hs --emit haskell > Explicit.hs")]
pub struct Core {
    /// Haskell (.hs, .lhs), Core (.fc), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    /// The notation
    #[arg(long, value_enum, default_value_t = View::Exact)]
    view: View,

    /// Show only this binding, type or instance, of the program or the library; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    only: Vec<String>,

    /// Leave these out of terms, for a lighter view that cannot be read back
    #[arg(long, value_name = "PARTS", value_enum, value_delimiter = ',')]
    hide: Vec<Part>,

    /// Write -> and forall, not → and ∀
    #[arg(long)]
    ascii: bool,

    /// The width of a line [default: the terminal's, or 100; for LaTeX, 72]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,

    /// Keep all that the elaborator made: every join point, evidence binding and cast
    #[arg(long)]
    raw: bool,

    /// What to print
    #[arg(long, value_name = "LANGUAGE", value_enum, default_value_t = Language::Core)]
    emit: Language,

    /// Write a page with the source beside its Core, derivations and steps; - is standard output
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
    /// System FC, as text
    #[value(alias = "text")]
    Core,
    /// That text with its declarations, styles and places in the source, as one object
    Json,
    /// A document for pdflatex, round a snippet for a slide
    Latex,
    /// One module with all that `main` reaches, without classes or nested patterns
    Haskell,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum View {
    /// All that the checker sees
    Exact,
    /// Without what a reader infers at a glance; it cannot be read back
    Paper,
}

/// What fits on a slide in small type.
const SLIDE_WIDTH: usize = 72;

impl Core {
    pub fn execute(self) -> Result<(), Exit> {
        if self.emit == Language::Haskell && !self.hide.is_empty() {
            return Err(Exit::usage("`--hide` cannot be used with `--emit haskell`, which needs every part"));
        }
        if self.emit == Language::Haskell && self.view == View::Paper {
            return Err(Exit::usage("`--view paper` is a notation for Core, and cannot be used with `--emit haskell`"));
        }
        let options = Options { may_lack_main: true, derives: self.html.is_some(), ..self.common.options() };
        let (mut session, _) = self.common.compile(self.file.as_deref(), &options, Dependencies::Included)?;
        let page = self.html.as_ref().map(|path| (path, session.clone()));
        if session.verdict() == Verdict::Accepted && !self.raw {
            session.simplify();
        }
        if let Err(exit) = self.common.accept(&session) {
            // Core that skolem made and then refused is what a report of the fault needs.
            if session.verdict() == Verdict::Fault && session.refused.is_some() {
                let options = text::Options { notation: Notation::Exact, ..self.options(None) };
                output::print(&session.print_core(&options).text)?;
            }
            return Err(exit);
        }
        let only = (!self.only.is_empty()).then(|| analysis::select(&session, &self.only)).transpose();
        let only = only.map_err(|message| Exit::usage(&message))?;
        match (page, self.emit) {
            (Some((path, unsimplified)), _) => {
                let options = text::Options { width: self.width.unwrap_or(page::DEFAULT_WIDTH), ..self.options(only) };
                self.write_whole(path, &page::page(&session, &unsimplified, &options))
            }
            (None, Language::Haskell) => self.haskell(session, only),
            (None, Language::Json) => {
                let document = analysis::document(&session, &self.options(only));
                output::print(&(serde_json::to_string(&document).expect("a document is plain data") + "\n"))
            }
            (None, Language::Latex) => output::print(&analysis::latex(&session, &self.options(only))),
            (None, Language::Core) => self.core(&session, only),
        }
    }

    fn options(&self, only: Option<Vec<Name>>) -> text::Options {
        let terminal = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
        let usual = || match self.emit {
            Language::Core | Language::Haskell => terminal(),
            Language::Latex => Some(SLIDE_WIDTH),
            Language::Json => None,
        };
        text::Options {
            notation: if self.view == View::Paper { Notation::Paper } else { Notation::Exact },
            width: self.width.or_else(usual).unwrap_or(text::Options::default().width),
            ascii: self.ascii,
            hide: Part::hide(&self.hide),
            only,
            marks: false,
        }
    }

    fn core(&self, session: &Session, only: Option<Vec<Name>>) -> Result<(), Exit> {
        let options = text::Options { marks: self.common.output.colours(&io::stdout()), ..self.options(only) };
        let printed = analysis::print(session, &options);
        output::print(&printed.coloured())?;
        analysis::why_unreadable(session, &options, &printed).map_or(Ok(()), |error| self.common.fail(session, error))
    }

    fn haskell(&self, mut session: Session, only: Option<Vec<Name>>) -> Result<(), Exit> {
        let (main, width) =
            (session.main().zip(session.main_wrapper()).filter(|_| only.is_none()), self.options(None).width);
        let roots = only.unwrap_or_else(|| if main.is_some() { Vec::new() } else { analysis::all(&session) });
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
        let is_special = target.metadata().is_ok_and(|metadata| !metadata.is_file());
        let written = if is_special { std::fs::write(&target, text) } else { output::replace_file(&target, text) };
        written.map_err(|error| Exit::usage(&format!("cannot write `{}`: {}", path.display(), error.kind())))
    }
}
