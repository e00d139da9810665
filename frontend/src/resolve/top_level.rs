//! All that is in scope at the top level of a module, or at the prompt, kept for the lines that are entered there.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::globals::{Globals, Source, SourceId};
use super::{Interface, Resolver};
use crate::names::{Name, Names, Namespace, Sort};
use crate::span::FileId;
use crate::symbol::Symbol;

/// The qualifier of what has been defined at the prompt.
const PROMPT_QUALIFIER: &str = "Ghci";

#[derive(Clone)]
pub struct TopLevel {
    globals: Arc<Globals>,
    /// The source of what [`TopLevel::define`] adds.
    defined: Option<SourceId>,
    /// Those whose instances are visible, with all that they import.
    files: Vec<FileId>,
    takes_types: bool,
    pub(super) constructors: FxHashSet<Name>,
    pub(super) fields: FxHashSet<Name>,
}

impl fmt::Debug for TopLevel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("TopLevel").field("files", &self.files).finish_non_exhaustive()
    }
}

impl TopLevel {
    /// Has nothing in scope.
    pub fn new(names: &mut Names) -> TopLevel {
        let module = names.symbols.intern(PROMPT_QUALIFIER);
        let mut globals = Globals::new(module);
        let source = Source { package: None, module, qualifier: module, qualified_only: false, is_whole: true };
        let defined = Some(globals.add_source(source));
        let (files, takes_types, constructors, fields) = Default::default();
        TopLevel { globals: Arc::new(globals), defined, files, takes_types, constructors, fields }
    }

    /// Adds all that is in scope in another. What has been defined here still shadows it.
    pub fn absorb(&mut self, other: &TopLevel) {
        Arc::make_mut(&mut self.globals).absorb(&other.globals, self.defined);
        let files = Vec::from_iter(other.files.iter().filter(|file| !self.files.contains(file)));
        self.files.extend(files);
        self.takes_types |= other.takes_types;
        self.constructors.extend(&other.constructors);
        self.fields.extend(&other.fields);
    }

    /// Adds what a line defines. Gives the earlier definitions that can no longer be named.
    pub fn define(&mut self, line: &Interface, names: &Names) -> Vec<Name> {
        let Some(source) = self.defined else { return Vec::new() };
        let (globals, mut lost) = (Arc::make_mut(&mut self.globals), Vec::new());
        // An instance can still define a member of a class that is shadowed.
        let is_member = |name| names.entity(name).parent.is_some_and(|it| names.entity(it).sort == Sort::Class);
        let own = || line.exports().iter().filter(|export| Some(names.entity(export.name).span.file) == line.file);
        own().for_each(|&export| lost.extend(globals.shadow(export, source, is_member)));
        for &export in own() {
            globals.add(export, source);
            match names.entity(export.name).sort {
                Sort::Constructor { .. } => _ = self.constructors.insert(export.name),
                Sort::Field => _ = self.fields.insert(export.name),
                _ => {}
            }
        }
        self.takes_types |= line.takes_types;
        lost
    }

    /// The entities that a name, as written, may mean.
    pub fn meanings(&self, qualifier: Option<Symbol>, text: Symbol, namespace: Namespace) -> Vec<Name> {
        self.globals.matching(qualifier, text, namespace).iter().map(|export| export.name).collect()
    }

    /// The qualifiers under which an entity is in scope, starting with none if it needs none.
    pub fn qualifiers(&self, name: Name, names: &Names) -> Vec<Option<Symbol>> {
        let Some(entry) = self.globals.entry_of(names, name) else { return Vec::new() };
        let qualifiers = self.globals.sources_of(entry).map(|source| Some(source.qualifier));
        let is_written = |qualifier: Option<Symbol>| {
            qualifier.is_none_or(|it| names.symbols.text(it) != PROMPT_QUALIFIER)
                && self.globals.answers_to(entry, qualifier)
        };
        [None].into_iter().chain(qualifiers).filter(|&it| is_written(it)).collect()
    }

    /// Every entity that is in scope under some spelling, in no order.
    pub fn entities(&self) -> impl Iterator<Item = Name> {
        self.globals.entries().map(|entry| entry.export.name)
    }

    pub fn files(&self) -> &[FileId] {
        &self.files
    }
}

impl Interface {
    /// What is in scope inside the module, if it was resolved with [`Input::keeps_scope`](super::Input::keeps_scope).
    pub fn top_level(&self) -> Option<&Arc<TopLevel>> {
        self.top_level.as_ref()
    }
}

impl Resolver<'_> {
    pub(super) fn top_level(&self, module: &crate::resolved::Module) -> TopLevel {
        TopLevel {
            globals: Arc::new(self.globals.clone()),
            defined: None,
            files: module.imported_files.iter().copied().chain([module.span.file]).collect(),
            takes_types: self.takes_types,
            constructors: module.visible_constructors.clone(),
            fields: module.visible_fields.clone(),
        }
    }

    pub(super) fn enter_top_level(&mut self, scope: &TopLevel) {
        self.globals = Globals::within(scope.globals.clone(), self.module);
        self.imported_files.clone_from(&scope.files);
        self.takes_types |= scope.takes_types;
    }
}
