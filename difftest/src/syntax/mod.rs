//! The Haskell that is generated. It shares nothing with the compiler's own syntax.
//!
//! Some forms are *hidden*: they are not printed, and tell the interpreter what the generator meant. They say at which
//! types each name is used and which values are unlifted.

mod declaration;
mod family;
pub mod library;
mod term;
mod types;

use std::rc::Rc;

pub use declaration::*;
pub use family::reduce;
pub use term::*;
pub use types::*;

pub type Name = Rc<str>;

#[derive(Clone, Debug)]
pub struct Program {
    pub extensions: Vec<&'static str>,
    /// For `OPTIONS_GHC`.
    pub flags: Vec<&'static str>,
    pub binders: Rc<Binders>,
    /// Each uses only those before it.
    pub declarations: Vec<Declaration>,
    /// `main` prints each on a line, or `undefined` if showing it fails.
    pub results: Vec<Expression>,
    /// Whether a change may have made the hidden types wrong.
    pub has_stale_types: bool,
    /// Whether it has an extension that the interpreter does not know.
    pub has_other_meaning: bool,
}
