//! Differential testing of skolem. Internal to skolem: this crate has no stable API.
//!
//! The generator and the interpreter know nothing of the compiler but the switches of its dialects.
//! Only `execute` calls it, in a [`Worker`]. Only `process` starts one.

mod campaign;
mod census;
mod core;
mod execute;
mod files;
mod generate;
mod interpret;
mod job;
mod judge;
mod mutate;
mod oracle;
mod peer;
mod print;
mod process;
mod random;
mod shrink;
mod syntax;
mod text;
mod walk;
mod worker;

pub use campaign::{Campaign, Finding, Input, Report};

pub use files::Files;
pub use oracle::{Failure, Oracle};
pub use peer::Peer;
pub use process::Limits;
pub use worker::{Subject, Worker};

/// The text of the program with this number. It depends only on that, the seed and the dialect.
pub fn program(seed: u64, number: u64, rules: &skolem_frontend::rules::Rules) -> String {
    worker::text(&generate::generate(seed, number, rules))
}
