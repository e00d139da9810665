//! The resolver's warnings. They are kept apart from its problems, which it counts.
//!
//! Some syntax is resolved twice, and an expansion binds a variable again. So a variable is known here by its spelling
//! and the place of its binder, and one that has no binder in the source is never heard of.

mod definitions;
mod exports;
mod imports;
mod instances;
mod notices;
mod variables;

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::globals::{Globals, SourceId};
use super::interface::Export;
use crate::diagnostic::Diagnostic;
use crate::explain::explain_doubt;
use crate::extension::Extension;
use crate::names::{Name, Names, Namespace};
use crate::problem::{Binder, Doubt};
use crate::span::Span;
use crate::surface::{self, Path};
use crate::symbol::Symbol;
use crate::warning::{Warning, Warnings};
use definitions::Definition;
pub(super) use exports::Entries;
pub(super) use imports::Route;

/// A variable or an entity of this module: the place of its binder, and its spelling.
type Key = (Span, Symbol);

/// The warnings that need to know of every use.
const ABOUT_USE: [Warning; 7] = [
    Warning::UnusedForalls,
    Warning::UnusedImports,
    Warning::UnusedLocalBinds,
    Warning::UnusedMatches,
    Warning::UnusedRecordWildcards,
    Warning::UnusedTopBinds,
    Warning::UnusedTypePatterns,
];

/// The warnings so far, and what is known of the uses of names.
#[derive(Default)]
pub struct Doubts {
    found: Vec<(Span, Doubt)>,
    /// Unless this is set, nothing below is filled.
    tracks_use: bool,
    /// Where each local variable, type variable and entity of this module is used.
    uses: FxHashMap<Key, Vec<Span>>,
    variables: FxHashMap<Key, Binder>,
    /// The binders that are spelt by a field's name, or by `..`.
    puns: FxHashSet<Span>,
    /// Each `..` in a pattern, with the variables that it binds.
    wildcards: FxHashMap<Span, Vec<Symbol>>,
    local_blocks: Vec<Vec<Definition>>,
    top_level: Vec<Definition>,
    /// This module's entities, unless it exports them all.
    entities: Vec<Name>,
    imports: SecondaryMap<SourceId, imports::Import>,
    imported_uses: FxHashSet<(Name, Route)>,
    globals: Option<Globals>,
}

impl Doubts {
    pub(super) fn new(warnings: &Warnings) -> Doubts {
        Doubts { tracks_use: ABOUT_USE.iter().any(|&warning| warnings.is_on(warning)), ..Doubts::default() }
    }

    /// Gives the warnings. Only the elaborator knows which constructors and fields it has used
    /// `implicitly`, to derive or to coerce.
    pub fn conclude(mut self, names: &Names, implicitly: &FxHashSet<Name>) -> Vec<Diagnostic> {
        if self.tracks_use {
            for &name in implicitly {
                self.uses.entry(key(names, name)).or_default().push(Span::NONE);
                self.imported_uses.insert((name, Route::Any));
            }
            self.doubt_variables(names);
            self.doubt_local_bindings(names);
            self.doubt_entities(names);
            self.doubt_imports(names);
        }
        self.found.sort_by_key(|&(span, _)| span);
        let mut warnings: Vec<_> = self.found.into_iter().map(|(span, it)| explain_doubt(names, span, it)).collect();
        let mut seen = FxHashSet::default();
        warnings.retain(|warning| seen.insert((warning.primary.span, warning.message.clone())));
        warnings
    }
}

fn key(names: &Names, name: Name) -> Key {
    let entity = names.entity(name);
    (entity.span, entity.text)
}

/// An underscore before a name says that it is meant to be unused.
fn is_excused(names: &Names, text: Symbol) -> bool {
    names.symbols.text(text).starts_with('_')
}

impl Resolver<'_> {
    fn wants(&self, warning: Warning) -> bool {
        self.warnings.is_on(warning)
    }

    pub(super) fn doubt(&mut self, span: Span, doubt: Doubt) {
        self.doubts.found.push((span, doubt));
    }

    /// `path` has been found to mean `name`.
    #[inline]
    pub(super) fn note_use(&mut self, path: Path, name: Name, route: Route) {
        self.sight(path.span, crate::resolved::Target::Global(name));
        if !self.is_own(name) {
            self.doubt_notice(path, name);
        }
        if self.doubts.tracks_use {
            self.note_entity(path.span, name, route);
        }
    }

    /// A field that `..` stands for.
    pub(super) fn note_wildcard_field(&mut self, field: Name, variable: surface::Identifier) {
        self.sight(variable.span, crate::resolved::Target::Global(field));
        if self.doubts.tracks_use {
            self.note_entity(variable.span, field, Route::Any);
        }
    }

    fn note_entity(&mut self, span: Span, name: Name, route: Route) {
        if self.is_own(name) {
            self.doubts.uses.entry(key(self.names, name)).or_default().push(span);
        } else {
            self.doubts.imported_uses.insert((name, route));
        }
    }

    pub(super) fn doubt_star(&mut self, span: Span) {
        if self.wants(Warning::StarIsType) {
            self.doubt(span, Doubt::Star);
        }
    }

    /// `path` is `~`, which used to be syntax.
    pub(super) fn doubt_equality(&mut self, path: Path) {
        if self.globals.matching(path.qualifier, path.text, Namespace::Type).is_empty() {
            self.doubt(path.span, Doubt::EqualityOutOfScope);
        }
        if !self.extensions.has(Extension::TypeOperators) {
            self.doubt(path.span, Doubt::EqualityWithoutOperators);
        }
    }

    pub(super) fn nameable_types(&self) -> FxHashSet<Name> {
        if !self.wants(Warning::MissingSignatures) && !self.wants(Warning::MissingPatternSynonymSignatures) {
            return FxHashSet::default();
        }
        let only = |Export { text, namespace, .. }| match self.globals.matching(None, text, namespace)[..] {
            [only] if namespace == Namespace::Type => Some(only.name),
            _ => None,
        };
        self.globals.entries().filter_map(|entry| only(entry.export)).collect()
    }

    /// Hands over what has been noted of a module that is resolved in full.
    pub(super) fn take_doubts(&mut self, source: &surface::Module, main: Option<Name>) -> Doubts {
        let mut doubts = std::mem::take(&mut self.doubts);
        let exports_all = source.header.as_ref().map_or(main.is_none(), |header| header.exports.is_none());
        if self.wants(Warning::UnusedTopBinds) && !exports_all {
            doubts.entities = (self.first_name.0..self.names.next().0).map(Name).collect();
            main.inspect(|&main| doubts.uses.entry(key(self.names, main)).or_default().push(Span::NONE));
        }
        if self.wants(Warning::UnusedImports) {
            doubts.globals = Some(std::mem::replace(&mut self.globals, Globals::new(self.module)));
        }
        doubts
    }
}
