//! Entries of an export list that repeat another or export nothing, and the uses that entries make.

use rustc_hash::FxHashMap;

use super::Route;
use crate::names::Name;
use crate::problem::Doubt;
use crate::resolve::Resolver;
use crate::resolve::interface::Export;
use crate::span::Span;
use crate::surface;
use crate::symbol::Symbol;

/// How plainly an entry names what it exports.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mention {
    /// By `module M` or `(..)`.
    Implied,
    /// As a part of `T(A, b)`, or as the `T` of `T(..)`.
    Part,
    Alone,
}

/// The first entry for each thing that is exported.
#[derive(Default)]
pub(in crate::resolve) struct Entries {
    names: FxHashMap<Name, (Span, Mention)>,
    modules: FxHashMap<Symbol, Span>,
}

impl Resolver<'_> {
    pub(in crate::resolve) fn note_exported_item(
        &mut self,
        item: &surface::Item,
        exports: &[Export],
        seen: &mut Entries,
    ) {
        let takes_all = item.members.as_ref().is_some_and(|members| members.all);
        if let [only] = exports
            && takes_all
        {
            self.doubt(item.span, Doubt::NoMembers { name: only.name, is_export: true });
        }
        for (index, export) in exports.iter().enumerate() {
            let (mention, route) = match &item.members {
                None => (Mention::Alone, Route::Written(item.name.qualifier)),
                Some(_) if index == 0 => (Mention::Part, Route::Written(item.name.qualifier)),
                Some(_) => (if takes_all { Mention::Implied } else { Mention::Part }, Route::Any),
            };
            self.note_export(item.span, export, mention, &[route], seen);
        }
    }

    /// Says whether this is the first entry `module M` for its module.
    pub(in crate::resolve) fn is_new_exported_module(
        &mut self,
        module: surface::Identifier,
        seen: &mut Entries,
    ) -> bool {
        let first = *seen.modules.entry(module.text).or_insert(module.span);
        if first != module.span {
            self.doubt(module.span, Doubt::ExportedTwice { text: module.text, first });
        }
        first == module.span
    }

    pub(in crate::resolve) fn note_exported_module(
        &mut self,
        module: surface::Identifier,
        exports: &[Export],
        seen: &mut Entries,
    ) {
        if exports.is_empty() {
            self.doubt(module.span, Doubt::ExportsNothing(module.text));
        }
        let routes = [Route::Written(None), Route::Written(Some(module.text))];
        exports.iter().for_each(|export| self.note_export(module.span, export, Mention::Implied, &routes, seen));
    }

    fn note_export(&mut self, span: Span, export: &Export, mention: Mention, routes: &[Route], seen: &mut Entries) {
        if self.doubts.tracks_use {
            routes.iter().for_each(|&route| self.note_entity(span, export.name, route));
        }
        match seen.names.get(&export.name) {
            None => _ = seen.names.insert(export.name, (span, mention)),
            Some(&(first, earlier))
                if earlier.max(mention) == Mention::Alone || earlier.min(mention) == Mention::Part =>
            {
                self.doubt(span, Doubt::ExportedTwice { text: export.text, first });
            }
            Some(_) => {}
        }
    }
}
