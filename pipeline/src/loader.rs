//! Where the modules of a program come from.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use skolem_frontend::packages::{self, Absence};
use skolem_frontend::source::Source;

use crate::Options;

/// Modules that share their options and dependencies, as a package's library does. The loader numbers the units,
/// and a program without packages has only the default one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Unit(pub u32);

/// Two units may each have a module of one name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ModuleId {
    pub unit: Unit,
    pub name: String,
}

/// `import "package" module`
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub importer: Unit,
    pub package: Option<&'a str>,
    pub module: &'a str,
    /// Whether the library has a module of this name.
    pub is_in_library: bool,
}

/// Where an import leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    /// If it cannot be loaded, the library's module of that name stands in for it.
    Module(ModuleId),
    /// The library's module of this name.
    Library(String),
    Absent(Absence),
}

impl Request<'_> {
    /// Where it leads if no package is at hand but those of the library.
    pub fn without_packages(self) -> Home {
        let name = self.module.to_string();
        match self.package {
            None | Some("this") => Home::Module(ModuleId { unit: self.importer, name }),
            Some(package) if !packages::is_built_in(package) => {
                Home::Absent(Absence::Unsupplied { packages: vec![package.to_string()] })
            }
            Some(package) if packages::has_library_module(package, self.module) => Home::Library(name),
            Some(package) => Home::Absent(Absence::NotIn { package: package.to_string() }),
        }
    }
}

/// The text of one module.
pub struct ModuleText {
    pub source: Source,
    /// More top-level declarations of the same module, which are read under its pragmas.
    pub continuations: Vec<Source>,
    /// The library is compiled with the default [`Options`](super::Options), and may import primitives.
    pub is_library: bool,
}

impl From<Source> for ModuleText {
    fn from(source: Source) -> Self {
        ModuleText { source, continuations: Vec::new(), is_library: false }
    }
}

/// Finds the modules that a program imports.
pub trait Loader {
    /// An error says which file cannot be read, and why.
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String>;

    fn locate(&mut self, request: Request) -> Home {
        request.without_packages()
    }

    /// The options of a unit's modules, in a program that is compiled with `given`.
    fn options<'a>(&self, _: Unit, given: &'a Options) -> Cow<'a, Options> {
        Cow::Borrowed(given)
    }

    /// Whether a unit is only depended on, and so worth compiling ahead. What it imports must be settled too.
    fn is_settled(&self, _: Unit) -> bool {
        false
    }

    /// The boot file of a module, for `import {-# SOURCE #-}`. Its name ends in `.hs-boot` or `.lhs-boot`.
    fn load_boot(&mut self, _module: &ModuleId) -> Result<Option<Source>, String> {
        Ok(None)
    }

    /// Reads a file for `#include`. The path starts with the folder of a source's name, or with an include folder.
    fn include(&mut self, _path: &str) -> Result<Option<Source>, String> {
        Ok(None)
    }
}

/// For a program that imports only from the library.
impl Loader for () {
    fn load(&mut self, _: &ModuleId) -> Result<Option<ModuleText>, String> {
        Ok(None)
    }
}
