//! The syntax of Core.

mod declaration;
mod literal;
mod name;
mod proof;
mod substitution;
mod telescope;
mod term;
mod types;

pub use declaration::*;
pub use literal::*;
pub use name::*;
pub use proof::*;
pub use skolem_stack::deeper;
pub(crate) use substitution::Memory;
pub(crate) use telescope::Telescope;
pub use term::*;
pub use types::*;

/// The interned names and types that all modules share.
#[derive(Clone, Default)]
pub struct Store {
    pub names: Names,
    pub types: Types,
}
