//! Evaluators of checked System FC. Internal to skolem: this crate has no stable API.
//!
//! Nothing here knows about Haskell source, and nothing touches the outside world but through a [`Host`].

mod files;
mod host;
mod literal;
pub mod machine;
mod numbers;
mod packed;
pub mod stepper;

pub use host::{FileIdentity, Host, MemoryHost, OpenMode, Outcome, Signal};
