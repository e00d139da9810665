//! The exports of the modules that are ready to be imported.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use skolem_frontend::resolve::{Interface, Modules};
use skolem_image::Lazy;

/// The library's modules, by name.
pub type Library = BTreeMap<String, Lazy<Interface>>;

/// How far a module got. Of its imports, the one that got least far decides what can be done with a module.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    /// Nothing is known of what it declares, so its importers are only parsed.
    Unknown,
    /// It has errors. Its importers are checked, but get no Core.
    Declared,
    Passed,
}

#[derive(Clone, Default)]
pub struct Interfaces {
    pub library: Library,
    user: FxHashMap<String, Interface>,
    /// For each name that the loader was asked for.
    outcomes: FxHashMap<String, Progress>,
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

    pub fn outcome(&self, module: &str) -> Option<Progress> {
        self.outcomes.get(module).copied()
    }

    pub fn set_outcome(&mut self, module: String, progress: Progress) {
        self.outcomes.insert(module, progress);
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
