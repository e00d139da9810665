//! Imports that supply nothing. Each use is credited to one of the imports that could have supplied it.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Doubts;
use crate::names::{Name, Names};
use crate::problem::Doubt;
use crate::resolve::Resolver;
use crate::resolve::globals::{Globals, SourceId};
use crate::resolve::interface::Export;
use crate::span::Span;
use crate::surface;
use crate::symbol::Symbol;
use crate::warning::Warning;

/// The imports that a use of a name can come by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::resolve) enum Route {
    /// Those that bring it into scope with this qualifier.
    Written(Option<Symbol>),
    Any,
}

/// An import declaration as it is written.
#[derive(Clone, Default)]
pub(super) struct Import {
    /// `None` if it is there for another reason than its names: it is implicit, hides some of `Prelude`, or lists none.
    span: Option<Span>,
    /// Empty unless it takes only what it lists.
    items: Vec<Item>,
    /// The heads of the items, and the members that they name.
    listed: FxHashSet<Name>,
    /// Whether it is known to bring no instance that is needed.
    may_remove: bool,
}

#[derive(Clone)]
struct Item {
    span: Span,
    head: Name,
    /// What `(..)` brings.
    others: Vec<Name>,
    members: Vec<(Name, Span)>,
}

/// What an import is credited with, and for a name that it lost, the module that won.
#[derive(Clone, Default)]
struct Credit {
    supplied: FxHashSet<Name>,
    lost: FxHashMap<Name, Symbol>,
}

impl Resolver<'_> {
    pub(in crate::resolve) fn note_import(&mut self, source: SourceId, import: &surface::Import, is_implicit: bool) {
        if !self.wants(Warning::UnusedImports) {
            return;
        }
        let module = self.text(import.module.text);
        let is_idle = import.items.as_ref().is_some_and(|items| match import.hiding {
            true => module == "Prelude" && !items.is_empty(),
            false => items.is_empty(),
        });
        let may_remove = module != "Prelude" && self.modules.library().contains(&module);
        let span = (!is_implicit && !is_idle).then_some(import.span);
        self.doubts.imports[source] = Import { span, may_remove, ..Import::default() };
    }

    /// An item of an import's list, with the exports that it has chosen.
    pub(in crate::resolve) fn note_item(
        &mut self,
        (source, import): (SourceId, &surface::Import),
        item: &surface::Item,
        chosen: &[Export],
    ) {
        let (module, text) = (import.module.text, item.name.text);
        let Some((head, rest)) = chosen.split_first() else {
            if import.hiding && self.wants(Warning::DodgyImports) && self.lacking(module, text).is_none() {
                self.doubt(item.span, Doubt::HidesNothing { module, text });
            }
            return;
        };
        let takes_all = item.members.as_ref().is_some_and(|members| members.all);
        if takes_all && rest.is_empty() && !import.hiding {
            self.doubt(item.span, Doubt::NoMembers { name: head.name, is_export: false });
        }
        if self.wants(Warning::UnusedImports) && !import.hiding {
            let named = item.members.iter().flat_map(|members| &members.named);
            let find = |path: surface::Path| rest.iter().find(|it| it.text == path.text).map(|it| (it.name, path.span));
            let members: Vec<_> = named.filter_map(|member| find(member.name)).collect();
            let others = rest.iter().filter(|_| members.is_empty()).map(|export| export.name).collect();
            let record = &mut self.doubts.imports[source];
            record.listed.extend(members.iter().map(|&(name, _)| name).chain([head.name]));
            record.items.push(Item { span: item.span, head: head.name, others, members });
        }
    }

    /// An instance needs its class's method in scope, but that is no use of the method.
    pub(in crate::resolve) fn note_method_definition(&mut self, method: Name) {
        if self.doubts.tracks_use {
            self.doubts.imported_uses.insert((method, Route::Any));
        }
    }
}

impl Item {
    /// A type counts as used if one of its members is.
    fn unused(&self, supplied: &FxHashSet<Name>) -> Vec<(Name, Span)> {
        let members: Vec<_> = self.members.iter().copied().filter(|(name, _)| !supplied.contains(name)).collect();
        let is_used = members.len() < self.members.len()
            || self.others.iter().chain([&self.head]).any(|name| supplied.contains(name));
        (!is_used).then_some((self.head, self.span)).into_iter().chain(members).collect()
    }
}

impl Import {
    /// The text to take out, commas included, so that the unused items go. None if part of an item must stay.
    fn removals(&self, supplied: &FxHashSet<Name>) -> Option<Vec<Span>> {
        let (mut removals, mut has_kept) = (Vec::new(), false);
        for (index, item @ &Item { span, .. }) in self.items.iter().enumerate() {
            match item.unused(supplied).first() {
                None => has_kept = true,
                Some(&(name, _)) if name != item.head => return None,
                Some(_) if has_kept => removals.push(Span { start: self.items[index - 1].span.end, ..span }),
                Some(_) => removals.push(Span { end: self.items.get(index + 1)?.span.start, ..span }),
            }
        }
        Some(removals)
    }
}

impl Doubts {
    /// As in GHC, the credit goes to an unqualified import, then to one that says least of the name, then to the first.
    fn credits(&self, globals: &Globals, names: &Names) -> SecondaryMap<SourceId, Credit> {
        let mut credits = SecondaryMap::<SourceId, Credit>::new();
        for &(name, route) in &self.imported_uses {
            let Some(entry) = globals.entry_of(names, name) else { continue };
            let candidates = entry.source_ids().iter().copied().filter(|&id| match route {
                Route::Written(qualifier) => globals.source(id).answers_to(qualifier),
                Route::Any => true,
            });
            let rank = |&id: &SourceId| {
                let Import { items, listed, .. } = &self.imports[id];
                (globals.source(id).qualified_only, !items.is_empty(), listed.contains(&name))
            };
            let Some(best) = candidates.clone().min_by_key(rank) else { continue };
            credits[best].supplied.insert(name);
            candidates.for_each(|id| _ = credits[id].lost.insert(name, globals.source(best).module));
        }
        credits
    }

    pub(super) fn doubt_imports(&mut self, names: &Names) {
        let Some(globals) = self.globals.take() else { return };
        let credits = self.credits(&globals, names);
        for (id, import) in self.imports.iter() {
            let Some(span) = import.span else { continue };
            let (Credit { supplied, lost }, module) = (&credits[id], globals.source(id).module);
            if supplied.is_empty() {
                let rival = lost.iter().min().map(|(_, &rival)| rival);
                self.found.push((span, Doubt::UnusedImport { module, rival, may_remove: import.may_remove }));
                continue;
            }
            let items: Vec<_> = import.items.iter().flat_map(|item| item.unused(supplied)).collect();
            let span = match items[..] {
                [] => continue,
                [(only, place)] if import.items.iter().any(|item| item.head == only) => place,
                _ => span,
            };
            let rival = items.iter().find_map(|(name, _)| lost.get(name).copied());
            let removals = import.removals(supplied).unwrap_or_default();
            self.found.push((span, Doubt::UnusedItems { module, items, rival, removals }));
        }
    }
}
