//! The syntax of Core.

mod declaration;
mod name;
mod term;
mod types;

pub use declaration::*;
pub use name::*;
pub use term::*;
pub use types::*;

/// The interned names and types that all modules share.
#[derive(Default)]
pub struct Store {
    pub names: Names,
    pub types: Types,
}
