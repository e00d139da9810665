//! `skolem core`

use std::io;
use std::path::PathBuf;

use clap::Args;
use skolem_driver::Verdict;
use skolem_systemf::text;

use super::common::Common;
use super::{Exit, output};

/// Print the program in System FC, in the form that `check` and `run` read back
#[derive(Args)]
#[command(after_help = "Examples:\n  skolem core Main.hs\n  skolem core Main.hs > Main.fc")]
pub struct Core {
    /// Haskell (.hs, .lhs), Core (.fc), or - for Haskell on standard input
    file: PathBuf,

    #[command(flatten)]
    common: Common,
}

impl Core {
    pub fn execute(self) -> Result<(), Exit> {
        let session = self.common.compile(&self.file, &self.common.options())?;
        let outcome = self.common.accept(&session);
        // Core that skolem made and then refused is what a report of the fault needs.
        if outcome.is_ok() || (session.verdict() == Verdict::Fault && session.refused.is_some()) {
            let marks = self.common.output.colours(&io::stdout());
            let printed = session.print_core(&text::Options { marks, ..text::Options::default() });
            output::print(&if marks { printed.coloured() } else { printed.text })?;
        }
        outcome
    }
}
