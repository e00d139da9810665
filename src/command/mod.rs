//! The command line, and one module for each command. Only these touch files, the terminal or the process.

mod cache;
mod check;
mod common;
mod compare;
mod core;
mod derive;
mod dialects;
mod explain;
mod files;
mod fuzz;
mod host;
mod lsp;
pub mod output;
mod repl;
mod run;
pub mod script;
mod step;
mod trace;
mod types;
mod walk;
pub mod warnings;
mod workspace;

use clap::{CommandFactory, Parser, Subcommand};
use skolem_driver::Verdict;

/// A Haskell compiler that elaborates to System FC, verifies the result and runs it
#[derive(Parser)]
#[command(
    name = "skolem",
    version,
    after_help = "\
Examples:
  skolem check Main.hs    find errors
  skolem check            find them in the package around this folder
  skolem run Main.hs      run the program
  skolem Main.hs a b      the same, with arguments, as a #! line does
  skolem repl Main.hs     try its functions at a prompt
  skolem core Main.hs     see what it means in System FC

Exit codes:
  0 success, 1 the program is rejected, 2 wrong usage or an unreadable file,
  3 the program needs something that skolem lacks, 4 a fault in skolem"
)]
pub struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Run(run::Run),
    Repl(repl::Repl),
    Eval(repl::Eval),
    Core(core::Core),
    Compare(compare::Compare),
    Types(types::Types),
    Derive(derive::Derive),
    Dialects(dialects::Dialects),
    Step(step::Step),
    Lsp(lsp::Lsp),
    Fuzz(fuzz::Fuzz),
    Explain(explain::Explain),
    Cache(cache::Cache),
    /// Print a script that completes skolem's commands and options in a shell
    #[command(after_help = "Example:\n  skolem completions bash > ~/.local/share/bash-completion/completions/skolem")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Why a command ends early. All that there is to say has been said.
pub struct Exit(pub u8);

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Exit {
        Exit(verdict.exit_code())
    }
}

impl Exit {
    /// Reports wrong usage, or a file that cannot be read or written.
    pub fn usage(message: &str) -> Exit {
        output::complain(message);
        Verdict::Unreadable.into()
    }
}

impl CommandLine {
    /// Gives the exit code.
    pub fn execute(self) -> u8 {
        let outcome = match self.command {
            Command::Check(check) => check.execute(),
            Command::Run(run) => run.execute(),
            Command::Repl(repl) => repl.execute(),
            Command::Eval(eval) => eval.execute(),
            Command::Core(core) => core.execute(),
            Command::Compare(compare) => compare.execute(),
            Command::Types(types) => types.execute(),
            Command::Derive(derive) => derive.execute(),
            Command::Dialects(dialects) => dialects.execute(),
            Command::Step(step) => step.execute(),
            Command::Lsp(lsp) => lsp.execute(),
            Command::Fuzz(fuzz) => fuzz.execute(),
            Command::Explain(explain) => explain.execute(),
            Command::Cache(cache) => cache.execute(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut CommandLine::command(), "skolem", &mut script);
                output::print(&String::from_utf8_lossy(&script))
            }
        };
        outcome.map_or_else(|Exit(code)| code, |()| 0)
    }
}
