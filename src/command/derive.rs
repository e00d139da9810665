//! `skolem derive`

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use skolem_analysis::derivation::{self, Derivation, Target, View};
use skolem_driver::{Options, Verdict};

use super::common::{Common, Dependencies};
use super::{Exit, output};

/// Print the typing derivation of a definition or a phrase, or the way to the premise that fails
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem derive Main.hs eval                     a binding, local or not, or a method
  skolem derive Main.hs 'Show Term'              an instance
  skolem derive Main.hs eval.go                  the `go` within `eval`
  skolem derive Main.hs:12:9                     the smallest phrase at that place
  skolem derive --dialect wobbly --patterns Main.hs eval
  skolem derive --emit latex Main.hs eval > eval.tex")]
pub struct Derive {
    /// Haskell (.hs, .lhs), or - for standard input. With :LINE:COLUMN or :LINE, the phrase at that place
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,

    /// A binding, a method or an instance [default: every definition, or in a refused file those that fail]
    name: Option<String>,

    /// Show only so many steps above the conclusion
    #[arg(long, value_name = "N")]
    depth: Option<usize>,

    /// Show only the patterns, and the clauses that hold them
    #[arg(long)]
    patterns: bool,

    /// Also show the rules that only walk along a list of patterns: PatSeq, F-REC and F-BASE
    #[arg(long)]
    full: bool,

    /// The form of the derivation
    #[arg(long, value_enum, default_value_t = Emit::Text)]
    emit: Emit,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Emit {
    /// An outline, with each conclusion above its premises
    Text,
    /// One object, with all the rules that --full shows
    Json,
    /// A document with a proof tree
    Latex,
}

/// Parts `FILE:LINE:COLUMN` and `FILE:LINE`, unless a file has that very name.
fn split_place(path: &Path) -> (&Path, Option<Target>) {
    fn last_number(text: &str) -> Option<(&str, u32)> {
        let (rest, number) = text.rsplit_once(':')?;
        Some((rest, number.parse().ok()?))
    }
    match path.to_str().filter(|_| !path.exists()).and_then(|text| last_number(text.trim_end_matches(':'))) {
        Some((rest, column)) if let Some((file, line)) = last_number(rest) => {
            (Path::new(file), Some(Target::Position { line, column }))
        }
        Some((file, line)) => (Path::new(file), Some(Target::Line(line))),
        None => (path, None),
    }
}

impl Derive {
    pub fn execute(self) -> Result<(), Exit> {
        let (file, target) = match (split_place(&self.file), &self.name) {
            ((_, Some(_)), Some(_)) => return Err(Exit::usage("give a place or a name, but not both")),
            ((file, place), name) => (file, place.or(name.clone().map(Target::Name))),
        };
        if file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("fc")) {
            return Err(Exit::usage("`derive` takes Haskell; a file of Core already states every type"));
        }
        let options = Options { derives: true, may_lack_main: true, ..self.common.options() };
        let (session, _) = self.common.compile(Some(file), &options, Dependencies::Settled)?;
        let verdict = self.common.accept(&session);
        let mut found = match target.map(|target| derivation::find(&session, &target)) {
            Some(Ok(found)) => found,
            // A file that could not be read to its end has no derivations, and its errors say why.
            _ if session.derivations.is_empty() && session.verdict() != Verdict::Accepted => return verdict,
            Some(Err(message)) => return verdict.and(Err(Exit::usage(&message))),
            None => derivation::all(&session).collect(),
        };
        if self.name.is_none() && found.iter().any(|it| it.root.fails) {
            found.retain(|it| it.root.fails);
        }
        output::print(&self.write(found)).and(verdict)
    }

    fn write(&self, found: Vec<Derivation>) -> String {
        let view =
            View { depth: self.depth, patterns_only: self.patterns, is_full: self.full || self.emit == Emit::Json };
        let shown: Vec<_> = found.into_iter().map(|it| it.view(&view)).collect();
        let is_coloured = self.common.output.colours(&io::stdout());
        match self.emit {
            Emit::Text => Vec::from_iter(shown.iter().map(|it| derivation::text(it, is_coloured))).join("\n"),
            Emit::Json => derivation::json(&shown),
            Emit::Latex => derivation::latex(&shown),
        }
    }
}
