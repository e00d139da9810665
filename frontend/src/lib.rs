//! Haskell text to resolved syntax. Internal to skolem: this crate has no stable API.

pub mod diagnostic;
pub mod extension;
pub mod names;
pub mod resolve;
pub mod resolved;
pub mod rules;
pub mod span;
pub mod surface;
pub mod symbol;
