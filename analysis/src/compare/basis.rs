//! How far a dialect's verdict says what a real compiler does.

use serde::Serialize;
use skolem_frontend::rules::{DEFAULT_DIALECT, Dialect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    /// It is tested against the compiler that it is named for.
    Compiler,
    /// A compiler, reconstructed from the documents that describe it. The real one may have differed.
    Reconstruction,
    /// A standard, paper or proposal, reconstructed from its text.
    Design,
    /// A dialect with some switches changed.
    Custom,
}

impl Basis {
    pub fn of(dialect: &str) -> Basis {
        match dialect {
            DEFAULT_DIALECT => Basis::Compiler,
            "hugs" | "ghc4" | "ghc6.4" | "ghc6.8" | "ghc8.6" => Basis::Reconstruction,
            _ if Dialect::find(dialect).is_some() => Basis::Design,
            _ => Basis::Custom,
        }
    }
}
