//! Haskell text to resolved syntax. Internal to skolem: this crate has no stable API.

mod code;
pub mod diagnostic;
mod explain;
pub mod extension;
pub mod lexer;
pub mod names;
pub mod packages;
pub mod parse;
pub mod preprocess;
mod problem;
pub mod repair;
pub mod resolve;
pub mod resolved;
pub mod rules;
pub mod source;
pub mod span;
pub mod surface;
pub mod symbol;
pub mod warning;
