//! The exports of the modules that are ready to be imported.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use skolem_frontend::resolve::{Interface, Modules};
use skolem_image::Lazy;

/// The library's modules, by name.
pub type Library = BTreeMap<String, Lazy<Interface>>;

#[derive(Clone, Default)]
pub struct Interfaces {
    pub library: Library,
    user: FxHashMap<String, Interface>,
    /// For each name that the loader was asked for, whether its importers can be compiled.
    outcomes: FxHashMap<String, bool>,
}

impl Interfaces {
    pub fn with_library(library: Library) -> Interfaces {
        Interfaces { library, ..Interfaces::default() }
    }

    pub fn insert(&mut self, module: String, interface: Interface, is_library: bool) {
        if is_library {
            self.library.insert(module, interface.into());
        } else {
            self.user.insert(module, interface);
        }
    }

    pub fn outcome(&self, module: &str) -> Option<bool> {
        self.outcomes.get(module).copied()
    }

    pub fn set_outcome(&mut self, module: String, is_usable: bool) {
        self.outcomes.insert(module, is_usable);
    }

    pub fn has(&self, module: &str) -> bool {
        self.interface(module).is_some()
    }

    pub fn is_in_library(&self, module: &str) -> bool {
        self.library.contains_key(module)
    }

    pub fn in_library(&self, module: &str) -> Option<&Interface> {
        self.library.get(module).map(|lazy| &**lazy)
    }
}

impl Modules for Interfaces {
    fn interface(&self, module: &str) -> Option<&Interface> {
        self.user.get(module).or_else(|| self.in_library(module))
    }

    fn library(&self) -> Vec<&str> {
        self.library.keys().map(|name| &**name).collect()
    }
}
