//! `skolem lsp`: the Language Server Protocol round [`skolem_analysis::editor`].
//!
//! One thread only reads messages. The other takes all that have come before it checks anything, and looks again after
//! each module, so that no time goes into a text which is already out of date.

mod actions;
mod documents;
mod groups;
mod publish;
mod requests;
mod server;
mod transport;
mod uri;

use std::io::{self, IsTerminal};

use clap::Args;

use super::Exit;
use super::common::Common;

/// Answer an editor, by the Language Server Protocol on standard input and output
#[derive(Args)]
#[command(
    mut_arg("format", |it| it.hide(true)),
    mut_arg("color", |it| it.hide(true)),
    after_help = "\
An editor starts this, with a command such as:
  skolem lsp
  skolem lsp --dialect ghc8.6 -Wall -isrc"
)]
pub struct Lsp {
    /// Some editors insist on saying so
    #[arg(long, hide = true)]
    stdio: bool,

    #[command(flatten)]
    common: Common,
}

impl Lsp {
    pub fn execute(self) -> Result<(), Exit> {
        let options = self.common.options();
        if io::stdin().is_terminal() {
            eprintln!("skolem lsp is meant to be started by an editor, and now waits for its messages; Ctrl-D ends it");
        }
        let inbox = transport::listen().map_err(|error| Exit::usage(&format!("cannot start a thread: {error}")))?;
        server::Server::new(&self.common, options, inbox).run()
    }
}
