//! Differential testing of skolem. Internal to skolem: this crate has no stable API.
//!
//! The generator and the interpreter know nothing of the compiler but the switches of its dialects.
//! Only `execute` calls it, and only [`Ghc`] touches files or starts a process.

mod campaign;
mod census;
mod execute;
mod files;
mod generate;
mod ghc;
mod interpret;
mod judge;
mod mutate;
mod oracle;
mod print;
mod random;
mod shrink;
mod syntax;
mod walk;
mod watch;

pub use campaign::{Campaign, Finding, Report};
pub use files::Files;
pub use ghc::Ghc;
pub use oracle::{Failure, Oracle};
