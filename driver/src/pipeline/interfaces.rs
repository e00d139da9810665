//! The exports of the modules that are ready to be imported.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use skolem_frontend::resolve::{Interface, Modules};

/// An interface of the embedded library is decoded on first use.
struct Lazy {
    bytes: &'static [u8],
    interface: OnceLock<Interface>,
}

impl Lazy {
    fn get(&self) -> &Interface {
        self.interface.get_or_init(|| postcard::from_bytes(self.bytes).expect("the image is from this build"))
    }
}

#[derive(Default)]
pub struct Interfaces {
    library: BTreeMap<Cow<'static, str>, Lazy>,
    user: FxHashMap<String, Interface>,
    /// For each name that the loader was asked for, whether its importers can be compiled.
    outcomes: FxHashMap<String, bool>,
}

impl Interfaces {
    pub fn thaw(library: Vec<(&'static str, &'static [u8])>) -> Interfaces {
        let library =
            library.into_iter().map(|(name, bytes)| (name.into(), Lazy { bytes, interface: OnceLock::new() }));
        Interfaces { library: library.collect(), ..Interfaces::default() }
    }

    pub fn insert(&mut self, module: String, interface: Interface, is_library: bool) {
        if is_library {
            self.library.insert(module.into(), Lazy { bytes: &[], interface: interface.into() });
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
        self.library.get(module).map(Lazy::get)
    }

    /// In alphabetical order.
    pub fn library_modules(&self) -> impl Iterator<Item = (&str, &Interface)> {
        self.library.iter().map(|(name, lazy)| (&**name, lazy.get()))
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
