//! What a module offers to those that import it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::TopLevel;
use crate::names::{Name, Namespace, Notice};
use crate::packages::Absence;
use crate::problem::Listed;
use crate::span::FileId;
use crate::symbol::Symbol;

/// The modules that are ready to be imported.
pub trait Modules {
    /// What one of the module's [`dependencies`](super::dependencies) leads to.
    fn imported(&self, package: Option<Symbol>, module: Symbol) -> Result<&Interface, Absence>;

    /// What a dependency with `{-# SOURCE #-}` leads to.
    fn imported_boot(&self, module: Symbol) -> Result<&Interface, Absence>;

    /// The boot file of the module itself, if another has imported it.
    fn own_boot(&self) -> Option<&Interface>;

    /// One that is imported under this name, or else the library's. Asked only after an error.
    fn interface(&self, module: &str) -> Option<&Interface>;

    /// The names of the library's modules. Asked only after an error, to suggest an import.
    fn library(&self) -> Vec<&str>;
}

/// A module's exports. Its ids belong to the [`crate::names::Names`] that it was resolved with.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Interface {
    /// Sorted by spelling.
    exports: Vec<Export>,
    pub(super) may_lack_names: bool,
    /// Whether it, or a module that it imports, has `RequiredTypeArguments`. A caller needs no extension.
    pub(super) takes_types: bool,
    /// That of the whole module.
    pub(super) notice: Option<Notice>,
    /// Those on the entries of its export list.
    pub(super) export_notices: Vec<(Name, Notice)>,
    pub(super) file: Option<FileId>,
    /// All that a boot file declares, exported or not.
    pub(super) promised: Vec<Name>,
    #[serde(skip)]
    pub(super) top_level: Option<Arc<TopLevel>>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Export {
    pub text: Symbol,
    pub namespace: Namespace,
    pub name: Name,
    /// The `T` whose `T(..)` includes it. An export list can give a pattern synonym one.
    pub parent: Option<Name>,
}

impl Export {
    pub fn listed(self) -> Listed {
        Listed { name: self.name, parent: self.parent }
    }
}

impl Interface {
    pub(super) fn new(mut exports: Vec<Export>) -> Self {
        exports.sort_unstable_by_key(|export| (export.text, export.namespace, export.name));
        Interface { exports, ..Interface::default() }
    }

    /// Whether a fault may have kept names out of it. An importer then reports no missing name that
    /// it might have supplied, and so may hold `Error` nodes without a diagnostic of its own.
    pub fn may_lack_names(&self) -> bool {
        self.may_lack_names
    }

    pub(super) fn exports(&self) -> &[Export] {
        &self.exports
    }

    pub(super) fn find(&self, text: Symbol, namespace: Namespace) -> Option<Export> {
        self.spelled(text, namespace).first().copied()
    }

    /// Of several with one spelling, all but at most one are fields.
    pub(super) fn spelled(&self, text: Symbol, namespace: Namespace) -> &[Export] {
        let rest = &self.exports[self.exports.partition_point(|it| (it.text, it.namespace) < (text, namespace))..];
        &rest[..rest.iter().take_while(|it| (it.text, it.namespace) == (text, namespace)).count()]
    }

    /// The entity that is exported under this spelling.
    pub fn lookup(&self, text: Symbol, namespace: Namespace) -> Option<Name> {
        self.find(text, namespace).map(|export| export.name)
    }

    /// That of the module itself.
    pub fn file(&self) -> Option<FileId> {
        self.file
    }

    /// Every exported entity.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.exports.iter().map(|export| export.name)
    }
}
