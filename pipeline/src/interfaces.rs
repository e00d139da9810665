//! The exports of the modules that are ready to be imported.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use skolem_frontend::packages::Absence;
use skolem_frontend::resolve::{Dependency, Interface, Modules};
use skolem_frontend::span::FileId;
use skolem_frontend::symbol::Symbol;
use skolem_image::Lazy;

use crate::{Home, ModuleId};

/// The library's modules, by name.
pub type Library = BTreeMap<String, Lazy<Interface>>;

/// How far a module got. Of its imports, the one that got least far decides what can be done with a module.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Progress {
    /// Nothing is known of what it declares, so its importers are only parsed.
    Unknown,
    /// It has errors. Its importers are checked, but get no Core.
    Declared,
    Passed,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Interfaces {
    pub library: Library,
    user: BTreeMap<ModuleId, Lazy<Interface>>,
    /// For each module that the loader was asked for.
    outcomes: FxHashMap<ModuleId, Progress>,
    /// The module that has each name in Core.
    core_names: FxHashMap<String, ModuleId>,
}

type Entry = (Option<Lazy<Interface>>, Option<Progress>);

impl Interfaces {
    pub fn insert(&mut self, module: ModuleId, interface: Interface, is_library: bool) {
        if is_library {
            self.library.insert(module.name, interface.into());
        } else {
            self.user.insert(module, interface.into());
        }
    }

    /// The user's modules, without their boot files.
    pub fn user(&self) -> impl Iterator<Item = &ModuleId> {
        self.user.keys().filter(|module| self.core_names.values().any(|owner| owner == *module))
    }

    /// The user's module that passed, and whose file is one that `read` leads back to `file`.
    pub fn in_file(&self, file: FileId, read: impl Fn(FileId) -> FileId) -> Option<ModuleId> {
        let passed = self.user.iter().filter(|(module, _)| self.outcome(module) == Some(Progress::Passed));
        passed.into_iter().find(|(_, it)| it.file().map(&read) == Some(file)).map(|(module, _)| module.clone())
    }

    pub fn outcome(&self, module: &ModuleId) -> Option<Progress> {
        self.outcomes.get(module).copied()
    }

    pub fn set_outcome(&mut self, module: ModuleId, progress: Progress) {
        self.outcomes.insert(module, progress);
    }

    /// Removes all that is known of a module.
    pub fn take(&mut self, module: &ModuleId) -> Entry {
        (self.user.remove(module), self.outcomes.remove(module))
    }

    pub fn restore(&mut self, module: ModuleId, (interface, outcome): Entry) {
        self.take(&module);
        self.user.extend(interface.map(|interface| (module.clone(), interface)));
        self.outcomes.extend(outcome.map(|outcome| (module, outcome)));
    }

    pub fn forget_if_absent(&mut self, module: &ModuleId) {
        if !self.user.contains_key(module) {
            self.outcomes.remove(module);
        }
    }

    /// Forgets that the loader was asked for the library's modules, since a program may have its own of their names.
    pub fn without_library_outcomes(&self) -> Interfaces {
        let mut interfaces = self.clone();
        interfaces.outcomes.retain(|module, _| self.user.contains_key(module));
        interfaces
    }

    /// The module's own name, with as many primes as it takes to tell it from the library's and other units'.
    pub fn core_name(&mut self, module: &ModuleId) -> String {
        let mut name = module.name.clone();
        while self.is_in_library(&name) || self.core_names.get(&name).is_some_and(|owner| owner != module) {
            name.push('\'');
        }
        self.core_names.insert(name.clone(), module.clone());
        name
    }

    pub fn with_core_name(&self, name: &str) -> Option<&ModuleId> {
        self.core_names.get(name)
    }

    pub fn is_in_library(&self, module: &str) -> bool {
        self.library.contains_key(module)
    }

    pub fn in_library(&self, module: &str) -> Option<&Interface> {
        self.library.get(module).map(|lazy| &**lazy)
    }

    pub fn of(&self, module: &ModuleId) -> Option<&Interface> {
        self.user.get(module).map(|lazy| &**lazy).or_else(|| self.in_library(&module.name))
    }
}

/// Where one import leads.
pub struct Link {
    pub dependency: Dependency,
    /// The module's name as it is written.
    pub written: String,
    pub home: Home,
}

/// The modules as one importer sees them.
pub struct View<'a> {
    pub interfaces: &'a Interfaces,
    pub links: &'a [Link],
    pub importer: &'a ModuleId,
}

impl View<'_> {
    fn follow(&self, link: &Link) -> Result<&Interface, Absence> {
        let interface = match &link.home {
            // It is there, so nothing more is to be said of it.
            Home::Module(module) if self.interfaces.outcome(module) == Some(Progress::Unknown) => {
                return Err(Absence::NotIn { package: "this".to_string() });
            }
            // Only `"this"` leads to a module that is not there, and it never means the library.
            Home::Module(module) if link.dependency.package.is_some() => {
                let own = self.interfaces.user.get(module).map(|lazy| &**lazy);
                return own.ok_or_else(|| Absence::NotIn { package: "this".to_string() });
            }
            Home::Module(module) => self.interfaces.of(module),
            Home::Library(module) => self.interfaces.in_library(module),
            Home::Absent(absence) => return Err(absence.clone()),
        };
        interface.ok_or(Absence::Unknown)
    }
}

impl Modules for View<'_> {
    fn imported(&self, package: Option<Symbol>, module: Symbol) -> Result<&Interface, Absence> {
        let is_it = |link: &&Link| {
            (link.dependency.package, link.dependency.module.text) == (package, module) && !link.dependency.is_source
        };
        self.follow(self.links.iter().find(is_it).ok_or(Absence::Unknown)?)
    }

    fn imported_boot(&self, module: Symbol) -> Result<&Interface, Absence> {
        let is_it = |link: &&Link| link.dependency.is_source && link.dependency.module.text == module;
        self.follow(self.links.iter().find(is_it).ok_or(Absence::Unknown)?)
    }

    fn own_boot(&self) -> Option<&Interface> {
        self.interfaces.user.get(&self.importer.boot()).map(|lazy| &**lazy)
    }

    fn interface(&self, module: &str) -> Option<&Interface> {
        match self.links.iter().find(|link| link.written == module) {
            Some(link) => self.follow(link).ok(),
            None => self.interfaces.in_library(module),
        }
    }

    fn library(&self) -> Vec<&str> {
        self.interfaces.library.keys().map(|name| &**name).collect()
    }
}
