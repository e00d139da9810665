//! The names by which a file may refer to things outside it.

use crate::check::Environment;
use crate::syntax::{Name, Names, Namespace};

/// What the library exports. Where a thing is defined may change; what exports it may not.
pub trait Exports {
    fn find(&self, names: &Names, module: &str, namespace: Namespace, text: &str) -> Option<Name>;

    /// What a format-1 file means by this name of the library, if its type has since changed.
    fn find_in_format_1(&self, _names: &Names, _present: Name) -> Option<Name> {
        None
    }

    /// A module in which [`Exports::find`] finds this name.
    fn exporter<'a>(&'a self, names: &'a Names, name: Name) -> Option<&'a str>;

    /// Whether the library has a module of this name, public or not.
    fn has_module(&self, _module: &str) -> bool {
        false
    }

    /// Whether a reader would take the bare name for something else, as with the `map` of `Data.Map`.
    fn is_confusable(&self, _names: &Names, _name: Name) -> bool {
        false
    }
}

/// With nothing to say otherwise, a module exports all that it defines.
impl Exports for Environment {
    fn find(&self, names: &Names, module: &str, namespace: Namespace, text: &str) -> Option<Name> {
        names.find(namespace, module, text).filter(|&name| self.contains(name))
    }

    fn exporter<'a>(&'a self, names: &'a Names, name: Name) -> Option<&'a str> {
        Some(names.text(names.qualified(name).module))
    }
}

/// The checked modules that a file may use.
#[derive(Clone, Copy)]
pub struct Library<'a> {
    pub environment: &'a Environment,
    pub exports: &'a dyn Exports,
}

impl<'a> Library<'a> {
    /// Every name, exported or not, under the module that defines it.
    pub fn unrestricted(environment: &'a Environment) -> Self {
        Library { environment, exports: environment }
    }
}
