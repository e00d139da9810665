//! The top-level names in scope, and how each got there.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::interface::Export;
use crate::names::{Name, Names, Namespace};
use crate::symbol::Symbol;

/// An import declaration, or the module itself.
#[derive(Clone)]
pub(super) struct Source {
    pub package: Option<Symbol>,
    pub module: Symbol,
    pub qualifier: Symbol,
    pub qualified_only: bool,
    /// It has no list, so it brings in all that GHC's version of the module exports.
    pub is_whole: bool,
}

impl Source {
    pub fn answers_to(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.qualified_only, |wanted| self.qualifier == wanted)
    }
}

/// An index into [`Globals::sources`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SourceId(u32);
entity_impl!(SourceId);

impl SourceId {
    pub const OWN: SourceId = SourceId(0);
}

#[derive(Clone)]
pub(super) struct Entry {
    pub export: Export,
    /// A definition at the prompt has taken its spelling, so it needs a qualifier.
    is_shadowed: bool,
    sources: SmallVec<[SourceId; 4]>,
}

#[derive(Clone)]
pub(super) struct Globals {
    /// For a line at the prompt, what was in scope before it. It has the spellings that `entries` lacks.
    outer: Option<Arc<Globals>>,
    entries: FxHashMap<(Symbol, Namespace), SmallVec<[Entry; 1]>>,
    sources: PrimaryMap<SourceId, Source>,
    /// An import failed, so an unknown name may be no further mistake.
    pub incomplete: bool,
    /// Something is unsupported already, so names that our library lacks are listed even if [`Self::incomplete`].
    pub lists_lacking: bool,
    /// The names that an import list asked for in vain, which has been reported, or that a gap may define.
    pub missed: FxHashSet<Symbol>,
}

impl Globals {
    pub fn new(module: Symbol) -> Self {
        let own = Source { package: None, module, qualifier: module, qualified_only: false, is_whole: true };
        Globals {
            outer: None,
            entries: FxHashMap::default(),
            sources: PrimaryMap::from_iter([own]),
            incomplete: false,
            lists_lacking: false,
            missed: FxHashSet::default(),
        }
    }

    /// Nothing in `outer` may be its own.
    pub fn within(outer: Arc<Globals>, module: Symbol) -> Self {
        let mut globals = Globals::new(module);
        globals.sources.extend(outer.imports().iter().cloned());
        Globals { outer: Some(outer), ..globals }
    }

    /// Adds all of `other` as imports, which lose to what has the source `shadowing`.
    pub fn absorb(&mut self, other: &Globals, shadowing: Option<SourceId>) {
        let sources: PrimaryMap<SourceId, _> = other.sources.values().map(|it| self.add_source(it.clone())).collect();
        for entry in other.entries() {
            entry.sources.iter().for_each(|&source| self.add(entry.export, sources[source]));
            let entries = self.entries.entry((entry.export.text, entry.export.namespace)).or_default();
            if entries.iter().any(|it| it.sources.first() == shadowing.as_ref()) {
                entries.iter_mut().for_each(|it| it.is_shadowed |= it.sources.first() != shadowing.as_ref());
            }
        }
    }

    /// Makes way for `export`. What has its spelling and this source is taken out and given back, unless it `stays`.
    pub fn shadow(&mut self, export: Export, source: SourceId, stays: impl Fn(Name) -> bool) -> Vec<Name> {
        let (entries, mut lost) = (self.entries.entry((export.text, export.namespace)).or_default(), Vec::new());
        entries.retain(|entry| {
            entry.is_shadowed = true;
            let is_lost = entry.sources[..] == [source] && !stays(entry.export.name);
            lost.extend(is_lost.then_some(entry.export.name));
            !is_lost
        });
        lost
    }

    pub fn reserve(&mut self, more: usize) {
        self.entries.reserve(more);
    }

    pub fn add_source(&mut self, source: Source) -> SourceId {
        self.sources.push(source)
    }

    pub fn add(&mut self, export: Export, source: SourceId) {
        let entries = self.entries.entry((export.text, export.namespace)).or_default();
        if let Some(outer) = self.outer.as_ref().filter(|_| entries.is_empty()) {
            let earlier = outer.spelled(export.text, export.namespace).iter().cloned();
            entries.extend(earlier.map(|entry| Entry { is_shadowed: true, ..entry }));
        }
        match entries.iter_mut().find(|entry| entry.export.name == export.name) {
            Some(entry) => {
                entry.export.parent = entry.export.parent.or(export.parent);
                if entry.sources.last() != Some(&source) {
                    entry.sources.push(source);
                }
            }
            None => entries.push(Entry { export, is_shadowed: false, sources: smallvec![source] }),
        }
    }

    /// The entities with this spelling, under any qualifier.
    pub fn spelled(&self, text: Symbol, namespace: Namespace) -> &[Entry] {
        let outer = || self.outer.as_ref()?.entries.get(&(text, namespace));
        self.entries.get(&(text, namespace)).or_else(outer).map_or(&[], |entries| entries)
    }

    /// The entities that a name, as written, may mean.
    pub fn matching(&self, qualifier: Option<Symbol>, text: Symbol, namespace: Namespace) -> SmallVec<[Export; 2]> {
        let entries = self.spelled(text, namespace).iter();
        entries.filter(|entry| self.answers_to(entry, qualifier)).map(|entry| entry.export).collect()
    }

    /// What this module itself defines with this spelling.
    pub fn own(&self, text: Symbol, namespace: Namespace) -> Option<Name> {
        self.spelled(text, namespace).iter().find(|entry| entry.is_own()).map(|entry| entry.export.name)
    }

    pub fn answers_to(&self, entry: &Entry, qualifier: Option<Symbol>) -> bool {
        (qualifier.is_some() || !entry.is_shadowed) && self.sources_of(entry).any(|source| source.answers_to(qualifier))
    }

    pub fn entry_of(&self, names: &Names, name: Name) -> Option<&Entry> {
        let entity = names.entity(name);
        self.spelled(entity.text, entity.namespace).iter().find(|entry| entry.export.name == name)
    }

    pub fn source(&self, id: SourceId) -> &Source {
        &self.sources[id]
    }

    pub fn sources_of(&self, entry: &Entry) -> impl Iterator<Item = &Source> {
        entry.sources.iter().map(|&id| &self.sources[id])
    }

    pub fn imports(&self) -> &[Source] {
        &self.sources.values().as_slice()[1..]
    }

    pub fn has_qualifier(&self, qualifier: Symbol) -> bool {
        self.sources.values().any(|source| source.qualifier == qualifier)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        let outer = self.outer.iter().flat_map(|outer| &outer.entries);
        self.inner_entries().chain(outer.filter(|(key, _)| !self.entries.contains_key(key)).flat_map(|(_, it)| it))
    }

    /// Without what earlier lines at the prompt have left. For a file, these are all.
    pub fn inner_entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values().flatten()
    }
}

impl Entry {
    pub fn is_own(&self) -> bool {
        self.sources.contains(&SourceId::OWN)
    }

    pub fn source_ids(&self) -> &[SourceId] {
        &self.sources
    }
}
