//! From a name as written to what it means.

use smallvec::{SmallVec, smallvec};

use super::Resolver;
use super::doubt::Route;
use super::interface::Export;
use crate::names::{Name, Namespace, Selector, Sort};
use crate::problem::{LookupFault, Origin, Wanted};
use crate::resolved::Var;
use crate::surface::{Constructor, Path};

pub(super) type Candidates = SmallVec<[Export; 2]>;

impl Resolver<'_> {
    pub(super) fn variable(&mut self, path: Path) -> Option<Var> {
        if let Some(local) = self.terms.get(path.text).filter(|_| path.qualifier.is_none()) {
            self.mentioned_vars.push(Var::Local(local));
            self.note_local_use(local, path.span);
            return Some(Var::Local(local));
        }
        let name = self.global(path, Wanted::Variable)?;
        self.mention_value(name);
        Some(Var::Global(name))
    }

    pub(super) fn constructor(&mut self, constructor: Constructor) -> Option<Name> {
        match constructor {
            Constructor::Nil => Some(Name::NIL),
            Constructor::Tuple(arity) => Some(Name::tuple_constructor(arity)),
            Constructor::Unlifted(constructor, span) => self.unlifted_constructor(constructor, span),
            Constructor::Named(path) => {
                let name = self.global(path, Wanted::Constructor)?;
                self.mention_value(name);
                Some(name)
            }
        }
    }

    /// Logs `name` if a binding of this module defines it.
    pub(super) fn mention_value(&mut self, name: Name) {
        if self.is_own(name) {
            self.last_own_value = Some(name);
        }
        if self.is_own(name)
            && (self.names.entity(name).sort == Sort::Variable || self.belongs_to_pattern_synonym(name))
        {
            self.mentioned_vars.push(Var::Global(name));
        }
    }

    pub(super) fn global(&mut self, path: Path, wanted: Wanted) -> Option<Name> {
        let name = self.look_up(path, wanted)?.name;
        self.note_use(path, name, Route::Written(path.qualifier));
        Some(name)
    }

    /// Unlike [`Self::global`], this counts as no use.
    pub(super) fn look_up(&mut self, path: Path, wanted: Wanted) -> Option<Export> {
        let candidates = if wanted == Wanted::Type { self.type_candidates(path) } else { self.value_candidates(path) };
        self.choose(path, wanted, &candidates)
    }

    pub(super) fn value_candidates(&self, path: Path) -> Candidates {
        let mut found = self.globals.matching(path.qualifier, path.text, Namespace::Value);
        found.retain(|export| self.is_usable(export.name));
        self.or_builtin(found, path, Name::CONS)
    }

    /// A field without a selector can be named only in braces, and after its type in an import or export list.
    pub(super) fn is_usable(&self, name: Name) -> bool {
        self.names.entity(name).selector != Selector::Absent
    }

    pub(super) fn type_candidates(&self, path: Path) -> Candidates {
        let associated = self.family_owner.filter(|_| path.qualifier.is_none());
        match associated.and_then(|class| self.member(class, path, Namespace::Type)) {
            Some(family) => smallvec![family],
            None => {
                self.or_builtin(self.globals.matching(path.qualifier, path.text, Namespace::Type), path, Name::EQUAL)
            }
        }
    }

    /// `:` and `~` need no import.
    fn or_builtin(&self, mut found: Candidates, path: Path, builtin: Name) -> Candidates {
        if found.is_empty() && path.qualifier.is_none() && path.text == self.names.entity(builtin).text {
            found.push(self.export_of(builtin));
        }
        found
    }

    /// The method or family of `class` with this spelling, in scope under any qualifier.
    pub(super) fn member(&self, class: Name, path: Path, namespace: Namespace) -> Option<Export> {
        let mut exports = self.globals.spelled(path.text, namespace).iter().map(|entry| entry.export);
        exports.find(|export| self.names.entity(export.name).parent == Some(class))
    }

    /// The only candidate. None, or several, is reported.
    pub(super) fn choose(&mut self, path: Path, wanted: Wanted, candidates: &[Export]) -> Option<Export> {
        match candidates {
            [only] => return Some(*only),
            [] => self.not_in_scope(path, wanted),
            _ => self.report(path.span, self.ambiguous(path, wanted, candidates)),
        }
        None
    }

    fn ambiguous(&self, path: Path, wanted: Wanted, candidates: &[Export]) -> LookupFault {
        let entries = self.globals.spelled(path.text, candidates[0].namespace).iter();
        let meanings =
            entries.filter(|entry| candidates.iter().any(|candidate| candidate.name == entry.export.name)).filter_map(
                |entry| Some((self.globals.sources_of(entry).next()?.qualifier, self.origin(entry.export.name))),
            );
        let is_field = |export: &Export| self.names.entity(export.name).sort == Sort::Field;
        let module = |export: &Export| self.names.entity(export.name).module;
        // No qualifier tells apart what one module declares.
        if candidates.iter().any(is_field) && candidates.iter().all(|it| module(it) == module(&candidates[0])) {
            return LookupFault::AmbiguousField {
                path,
                wanted,
                meanings: candidates.iter().map(|it| it.name).collect(),
            };
        }
        LookupFault::Ambiguous { path, meanings: meanings.collect() }
    }

    pub(super) fn origin(&self, name: Name) -> Origin {
        let entity = self.names.entity(name);
        let entry = self.globals.spelled(entity.text, entity.namespace).iter().find(|entry| entry.export.name == name);
        match entry.filter(|entry| !entry.is_own()).and_then(|entry| self.globals.sources_of(entry).next()) {
            Some(source) => Origin::Imported(source.module),
            None => Origin::Defined(entity.span),
        }
    }
}
