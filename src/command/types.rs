//! `skolem types`

use std::path::PathBuf;

use clap::Args;
use skolem_analysis::types;
use skolem_driver::Options;

use super::common::{Common, Dependencies};
use super::output::Format;
use super::{Exit, output};

/// Print each binding's type, what each scoped type variable stands for, and what each match brings
#[derive(Args)]
#[command(after_help = "Examples:\n  skolem types Main.hs\n  skolem types --dialect ghc8.6 --format json Main.hs")]
pub struct Types {
    /// Haskell (.hs, .lhs), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

impl Types {
    pub fn execute(self) -> Result<(), Exit> {
        if self
            .file
            .as_ref()
            .and_then(|file| file.extension())
            .is_some_and(|extension| extension.eq_ignore_ascii_case("fc"))
        {
            return Err(Exit::usage("`types` takes Haskell; a file of Core already states every type"));
        }
        let options = Options { summarises: true, may_lack_main: true, ..self.common.options() };
        let (session, _) = self.common.compile(self.file.as_deref(), &options, Dependencies::Settled)?;
        let verdict = self.common.accept(&session);
        let text =
            if self.common.output.format == Format::Json { types::json(&session) } else { types::text(&session) };
        output::print(&text).and(verdict)
    }
}
