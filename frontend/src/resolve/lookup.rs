//! From a name as written to what it means.

use smallvec::{SmallVec, smallvec};

use super::Resolver;
use super::interface::Export;
use crate::names::{Name, Namespace, Sort};
use crate::problem::{LookupFault, Origin, Wanted};
use crate::resolved::Var;
use crate::surface::{Constructor, Path};

pub(super) type Candidates = SmallVec<[Export; 2]>;

impl Resolver<'_> {
    pub(super) fn variable(&mut self, path: Path) -> Option<Var> {
        if let Some(local) = self.terms.get(path.text).filter(|_| path.qualifier.is_none()) {
            self.mentioned_vars.push(Var::Local(local));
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
        self.global_export(path, wanted).map(|export| export.name)
    }

    pub(super) fn global_export(&mut self, path: Path, wanted: Wanted) -> Option<Export> {
        let candidates = if wanted == Wanted::Type { self.type_candidates(path) } else { self.value_candidates(path) };
        self.choose(path, wanted, &candidates)
    }

    pub(super) fn value_candidates(&self, path: Path) -> Candidates {
        self.or_builtin(self.globals.matching(path.qualifier, path.text, Namespace::Value), path, Name::CONS)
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
            _ => self.report(path.span, self.ambiguous(path, candidates)),
        }
        None
    }

    fn ambiguous(&self, path: Path, candidates: &[Export]) -> LookupFault {
        let entries = self.globals.spelled(path.text, candidates[0].namespace).iter();
        let meanings =
            entries.filter(|entry| candidates.iter().any(|candidate| candidate.name == entry.export.name)).filter_map(
                |entry| Some((self.globals.sources_of(entry).next()?.qualifier, self.origin(entry.export.name))),
            );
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
