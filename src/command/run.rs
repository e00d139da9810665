//! `skolem run`

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use skolem_driver::Options;

use super::Exit;
use super::common::{Common, Dependencies};
use super::host::SystemHost;

/// Check a program, then run its `main`
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem run Main.hs
  skolem run --max-heap 512M Queens.hs -- 10
  skolem run --package ../parsec Calculator.hs
  skolem run --component exe:server")]
pub struct Run {
    /// Haskell (.hs, .lhs), Core (.fc), - for Haskell on standard input, or a package or its executable [default: the package
    /// around this folder]
    file: Option<PathBuf>,

    /// What `getArgs` gives the program
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,

    /// The most memory for the program's heap and stack together, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = size)]
    max_heap: u64,

    #[command(flatten)]
    common: Common,
}

/// Reads `512M`, `2GiB` and the like. The units are powers of 1024.
pub fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "write a positive whole number with an optional unit, such as `512M` or `2G`";
    let (digits, unit) = text.split_at(text.find(|next: char| !next.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        _ => return Err(EXPECTED),
    };
    let count: u64 = digits.parse().ok().filter(|&count| count > 0).ok_or(EXPECTED)?;
    count.checked_mul(1 << shift).ok_or("this size is too large")
}

impl Run {
    pub fn execute(self) -> Result<(), Exit> {
        let options = Options { needs_main: true, may_lack_main: false, ..self.common.options() };
        let (session, name) = self.common.compile(self.file.as_deref(), &options, Dependencies::Settled)?;
        self.common.accept(&session)?;
        let outcome = session.run(self.max_heap, &mut SystemHost::new(&name, &self.arguments));
        let result = self.common.conclude(&session, outcome);
        // The process is about to end, which frees it faster.
        std::mem::forget(session);
        result
    }
}
