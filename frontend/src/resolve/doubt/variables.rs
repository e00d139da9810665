//! Variables of terms and of types that hide another, or are never used.

use super::{Doubts, is_excused};
use crate::extension::Extension;
use crate::names::{Names, Namespace, Sort};
use crate::problem::{Binder, Doubt, Origin};
use crate::resolve::Resolver;
use crate::resolved::{Local, TypeVar};
use crate::span::Span;
use crate::surface::Identifier;
use crate::symbol::Symbol;
use crate::warning::Warning;

impl Resolver<'_> {
    #[inline]
    pub(in crate::resolve) fn note_local_use(&mut self, local: Local, span: Span) {
        self.sight(span, crate::resolved::Target::Local(local));
        if self.doubts.tracks_use {
            let binder = self.local(local);
            self.doubts.uses.entry((binder.span, binder.text)).or_default().push(span);
        }
    }

    /// The occurrence that binds a variable implicitly is no use of it.
    #[inline]
    pub(in crate::resolve) fn note_type_var_use(&mut self, var: TypeVar, span: Span) {
        self.sight(span, crate::resolved::Target::TypeVar(var));
        if self.doubts.tracks_use && self.type_var(var).span != span {
            let binder = self.type_var(var);
            self.doubts.uses.entry((binder.span, binder.text)).or_default().push(span);
        }
    }

    /// A variable that ought to be used.
    #[inline]
    pub(in crate::resolve) fn note_variable(&mut self, name: Identifier, binder: Binder) {
        if self.doubts.tracks_use {
            let known = self.doubts.variables.entry((name.span, name.text)).or_insert(binder);
            if binder == Binder::Recursive {
                *known = binder;
            }
        }
    }

    pub(in crate::resolve) fn note_type_vars(&mut self, vars: impl IntoIterator<Item = TypeVar>, binder: Binder) {
        if self.doubts.tracks_use {
            vars.into_iter().for_each(|var| self.note_variable(self.type_var(var), binder));
        }
    }

    pub(in crate::resolve) fn note_pun(&mut self, span: Span) {
        if self.doubts.tracks_use {
            self.doubts.puns.insert(span);
        }
    }

    /// The `..` of a pattern, with the variables that it binds, unless those are top-level.
    pub(in crate::resolve) fn note_record_wildcard(&mut self, span: Span, variables: Vec<Symbol>, is_local: bool) {
        if variables.is_empty() {
            self.doubt(span, Doubt::RedundantWildcard);
        } else if is_local && self.doubts.tracks_use {
            self.doubts.wildcards.insert(span, variables);
        }
    }

    /// `name` is about to be bound as a term variable.
    #[inline]
    pub(in crate::resolve) fn doubt_shadowing(&mut self, name: Identifier) {
        if self.wants(Warning::NameShadowing)
            && !is_excused(self.names, name.text)
            && let Some(outer) = self.hidden_by(name)
        {
            self.doubt(name.span, Doubt::Shadows { text: name.text, is_type: false, outer });
        }
    }

    fn hidden_by(&self, name: Identifier) -> Option<Origin> {
        if let Some(local) = self.terms.get(name.text) {
            return Some(self.local(local).span).filter(|&outer| outer != name.span).map(Origin::Defined);
        }
        // To hide a field's selector is the very purpose of a pun.
        let has_puns =
            [Extension::NamedFieldPuns, Extension::RecordWildCards].iter().any(|&it| self.extensions.has(it));
        let counts = |outer| self.is_usable(outer) && !(has_puns && self.names.entity(outer).sort == Sort::Field);
        let candidates = self.globals.matching(None, name.text, Namespace::Value);
        candidates.iter().find(|export| counts(export.name)).map(|export| self.origin(export.name))
    }

    /// `name` is about to be bound as a type variable.
    #[inline]
    pub(in crate::resolve) fn doubt_type_shadowing(&mut self, name: Identifier) {
        if self.wants(Warning::NameShadowing)
            && !is_excused(self.names, name.text)
            && let Some(outer) = self.types.get(name.text)
        {
            let outer = Origin::Defined(self.type_var(outer).span);
            self.doubt(name.span, Doubt::Shadows { text: name.text, is_type: true, outer });
        }
    }
}

impl Doubts {
    pub(in crate::resolve) fn count(&self) -> usize {
        self.found.len()
    }

    /// Takes back the warnings about shadowing, from the one at `start` on.
    pub(in crate::resolve) fn excuse_shadowing(&mut self, start: usize) {
        let later = self.found.split_off(start);
        self.found.extend(later.into_iter().filter(|(_, doubt)| !matches!(doubt, Doubt::Shadows { .. })));
    }

    pub(super) fn doubt_variables(&mut self, names: &Names) {
        for (&key @ (span, text), &binder) in &self.variables {
            // GHC has no way to excuse the variable of a `forall`.
            let is_excused = binder != Binder::Forall && is_excused(names, text);
            if is_excused || self.uses.contains_key(&key) || self.wildcards.contains_key(&span) {
                continue;
            }
            let spelling = names.symbols.text(text);
            let may_rename = spelling.starts_with(char::is_alphabetic)
                && names.symbols.find(&format!("_{spelling}")).is_none()
                && !self.puns.contains(&span);
            self.found.push((span, Doubt::UnusedVariable { text, binder, may_rename }));
        }
        for (&span, variables) in &self.wildcards {
            if variables.iter().all(|&text| !self.uses.contains_key(&(span, text))) {
                self.found.push((span, Doubt::UnusedWildcard));
            }
        }
    }
}
