//! What `.cabal`, `package.yaml` and `cabal.project` files say. Internal to skolem: this crate has no stable API.
//!
//! It takes text and gives data, and touches no file. Both kinds of package file are first read into the same tree of
//! fields and sections, a [`Description`]. Choosing its flags then gives its [`Component`]s.

mod component;
mod condition;
mod dependency;
mod description;
pub mod glob;
mod hpack;
mod layout;
mod project;
mod scanner;
mod version;
mod yaml;

pub use component::{Component, Kind};
pub use condition::Platform;
pub use dependency::{Dependency, Mixin, Reexport};
pub use description::Description;
pub use project::{FlagChoice, Project};
pub use version::{Range, Version};

/// Byte offsets in the file.
pub type Span = std::ops::Range<usize>;

/// How deeply sections, brackets and YAML may nest.
const DEEPEST_NESTING: usize = 100;

/// How many entries a file may have once its common stanzas and aliases are written out.
const MOST_ENTRIES: usize = 1_000_000;

/// A piece of the file with its place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Malformed,
    Limit,
    /// Cabal or hpack would read it.
    Unsupported,
}

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub cause: Cause,
    pub span: Span,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    fn malformed<T>(span: &Span, message: impl Into<String>) -> Result<T> {
        Err(Fault { cause: Cause::Malformed, span: span.clone(), message: message.into() })
    }

    fn unsupported<T>(span: &Span, feature: &str) -> Result<T> {
        let message = format!("skolem does not support {feature}");
        Err(Fault { cause: Cause::Unsupported, span: span.clone(), message })
    }

    fn check_depth(depth: usize, span: &Span) -> Result<()> {
        let message = || format!("this is nested more than {DEEPEST_NESTING} deep");
        (depth <= DEEPEST_NESTING).then_some(()).ok_or_else(|| Fault {
            cause: Cause::Limit,
            span: span.clone(),
            message: message(),
        })
    }

    fn check_size(entries: usize, span: &Span) -> Result<()> {
        let message = || format!("written out, this file would have more than {MOST_ENTRIES} entries");
        (entries <= MOST_ENTRIES).then_some(()).ok_or_else(|| Fault {
            cause: Cause::Limit,
            span: span.clone(),
            message: message(),
        })
    }
}

pub fn is_module_name(text: &str) -> bool {
    let is_inner = |character: char| character.is_alphanumeric() || "_'".contains(character);
    text.split('.').all(|part| part.starts_with(char::is_uppercase) && part.chars().all(is_inner))
}
