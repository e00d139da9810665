//! System FC: its syntax, its text form and its checker. Internal to skolem: this crate has no stable API.
//!
//! Nothing here knows about Haskell or about the elaborator.

pub mod builtin_family;
pub mod check;
pub mod primitive;
pub mod simplify;
pub mod syntax;
pub mod text;
pub mod walk;
