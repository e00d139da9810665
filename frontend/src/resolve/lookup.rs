//! From a name as written to what it means.

use smallvec::{SmallVec, smallvec};

use super::Resolver;
use super::interface::Export;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Name, Namespace, Sort};
use crate::resolved::Var;
use crate::surface::{Constructor, Path};

/// What a place in the syntax calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Variable,
    Field,
    Constructor,
    Type,
}

impl Wanted {
    pub fn namespace(self) -> Namespace {
        if self == Wanted::Type { Namespace::Type } else { Namespace::Value }
    }
}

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
            Constructor::Named(path) => {
                let name = self.global(path, Wanted::Constructor)?;
                self.mention_value(name);
                Some(name)
            }
        }
    }

    /// Logs `name` if a binding of this module defines it.
    pub(super) fn mention_value(&mut self, name: Name) {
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
            _ => self.report(self.ambiguous(path, candidates)),
        }
        None
    }

    fn ambiguous(&self, path: Path, candidates: &[Export]) -> Diagnostic {
        let message = format!("`{}` is ambiguous", self.path_text(path));
        let mut diagnostic = Diagnostic::error(Code::AmbiguousName, path.span, message);
        let (mut spellings, mut imported) = (Vec::new(), None);
        for entry in self.globals.spelled(path.text, candidates[0].namespace) {
            let name = entry.export.name;
            let is_candidate = candidates.iter().any(|candidate| candidate.name == name);
            let Some(source) = self.globals.sources_of(entry).next().filter(|_| is_candidate) else { continue };
            spellings.push(format!("`{}.{}`", self.text(source.qualifier), self.text(path.text)));
            diagnostic = if entry.is_own() {
                diagnostic.label(self.names.entity(name).span, "it could be the one defined here")
            } else {
                imported = Some(source.module);
                diagnostic.note(format!("it could be the one imported from `{}`", self.text(source.module)))
            };
        }
        let hide = imported.map_or(String::new(), |module| {
            format!("hide one, as in `import {} hiding ({})`", self.text(module), self.list_entry(path.text))
        });
        spellings.dedup();
        if spellings.len() > 1 {
            diagnostic.help(format!("write {}; or {hide}", spellings.join(" or ")))
        } else {
            diagnostic.help(hide)
        }
    }

    /// Where an entity comes from, in the user's terms: "defined in this module" or "imported from `M`".
    pub(super) fn origin(&self, name: Name) -> String {
        let entity = self.names.entity(name);
        let entry = self.globals.spelled(entity.text, entity.namespace).iter().find(|entry| entry.export.name == name);
        match entry.filter(|entry| !entry.is_own()).and_then(|entry| self.globals.sources_of(entry).next()) {
            Some(source) => format!("imported from `{}`", self.text(source.module)),
            None => "defined in this module".to_string(),
        }
    }

    pub(super) fn path_text(&self, path: Path) -> String {
        match path.qualifier {
            Some(qualifier) => format!("{}.{}", self.text(qualifier), self.text(path.text)),
            None => self.text(path.text).to_string(),
        }
    }
}
