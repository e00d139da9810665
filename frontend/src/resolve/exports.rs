//! The export list, and `main`.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Resolver;
use super::doubt::Entries;
use super::imports::{Children, children};
use super::interface::{Export, Interface};
use crate::extension::Extension;
use crate::names::{LARGEST_TUPLE, Name, Namespace, Notice, Sort};
use crate::problem::{ModuleFault, PragmaFault, Wanted};
use crate::resolved::Bundle;
use crate::rules::TypeExtensions;
use crate::span::Span;
use crate::surface::{self, Identifier, Item, ItemSort, Member, Module, Path};
use crate::symbol::Symbol;

/// The exports so far, each with the entry of the list that named it first.
type Exported = FxHashMap<(Symbol, Namespace), SmallVec<[(Export, Span); 1]>>;

impl Resolver<'_> {
    pub(super) fn exports(&mut self, source: &Module, bundles: &mut Vec<Bundle>) -> Interface {
        let Some(list) = source.header.as_ref().and_then(|header| header.exports.as_ref()) else {
            return self.export_own();
        };
        let children = children(self.globals.entries().map(|entry| entry.export));
        let mut exported = Exported::default();
        let mut entries = Entries::default();
        let (warnings, mut warned) = (source.header.iter().flat_map(|header| &header.warnings), FxHashMap::default());
        let warnings: FxHashMap<usize, Notice> = warnings.copied().collect();
        for (position, entry) in list.iter().enumerate() {
            let (exports, span) = match entry {
                surface::Export::Item(item) => {
                    let exports = self.export_item(item, &children, bundles);
                    self.sight_item(item, &exports);
                    self.note_exported_item(item, &exports, &mut entries);
                    (exports, item.span)
                }
                surface::Export::Module(module) if self.is_new_exported_module(*module, &mut entries) => {
                    let exports = self.export_module(*module);
                    self.note_exported_module(*module, &exports, &mut entries);
                    (exports, module.span)
                }
                surface::Export::Module(_) => continue,
            };
            for export in exports {
                if let Some(&warning) = warnings.get(&position)
                    && let &mut (other, first) = warned.entry(export.name).or_insert((warning, span))
                    && other != warning
                {
                    self.report(span, PragmaFault::DifferingWarnings { text: export.text, first });
                }
                self.add_export(export, span, matches!(entry, surface::Export::Module(_)), &mut exported);
            }
        }
        let mut interface = Interface::new(exported.into_values().flatten().map(|(export, _)| export).collect());
        interface.export_notices = warned.into_iter().map(|(name, (notice, _))| (name, notice)).collect();
        interface
    }

    /// All that the module defines, and the data families that it gives constructors.
    fn export_own(&self) -> Interface {
        let mut exports: Vec<Export> =
            self.globals.inner_entries().filter(|entry| entry.is_own()).map(|entry| entry.export).collect();
        let parents = exports.iter().filter_map(|export| export.parent);
        let families: FxHashSet<Name> = parents.filter(|&parent| !self.is_own(parent)).collect();
        let unshadowed = |family: &Export| self.globals.own(family.text, Namespace::Type).is_none();
        exports.extend(families.into_iter().map(|family| self.export_of(family)).filter(unshadowed));
        Interface::new(exports)
    }

    pub(super) fn export_of(&self, name: Name) -> Export {
        let entity = self.names.entity(name);
        Export { text: entity.text, namespace: entity.namespace, name, parent: entity.parent }
    }

    fn add_export(&mut self, export: Export, span: Span, is_module: bool, exported: &mut Exported) {
        let namesakes = exported.entry((export.text, export.namespace)).or_default();
        if let Some((same, _)) = namesakes.iter_mut().find(|(other, _)| other.name == export.name) {
            same.parent = same.parent.or(export.parent);
        } else if let Some(&(earlier, first)) =
            namesakes.iter().find(|&&(other, first)| self.conflict(export.name, other.name, is_module && first == span))
        {
            let (origin, first_origin) = (self.origin(export.name), self.origin(earlier.name));
            let are_fields = [export, earlier].iter().all(|it| self.names.entity(it.name).sort == Sort::Field);
            self.report(
                span,
                ModuleFault::ConflictingExports { text: export.text, origin, first, first_origin, are_fields },
            );
        } else {
            namesakes.push((export, span));
        }
    }

    /// Whether two entities of one spelling cannot both be exported. GHC 9.10 compares a field only with other fields,
    /// and not with those that come by the same entry `module M`.
    fn conflict(&self, one: Name, other: Name, is_one_module: bool) -> bool {
        let is_older = self.rules.predating(TypeExtensions::Of2024).is_some();
        match [one, other].map(|name| self.names.entity(name).sort == Sort::Field) {
            [true, true] => !self.extensions.has(Extension::DuplicateRecordFields) && (is_older || !is_one_module),
            [false, false] => true,
            _ => is_older,
        }
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn export_module(&mut self, module: Identifier) -> Vec<Export> {
        if !self.globals.has_qualifier(module.text) {
            self.report(module.span, ModuleFault::NotImported(module.text));
        }
        let globals = &self.globals;
        let entries = globals.entries();
        let both =
            entries.filter(|entry| globals.answers_to(entry, None) && globals.answers_to(entry, Some(module.text)));
        both.map(|entry| entry.export).collect()
    }

    fn export_item(&mut self, item: &Item, children: &Children, bundles: &mut Vec<Bundle>) -> Vec<Export> {
        let wanted = match item.sort {
            ItemSort::Variable => Wanted::Variable,
            ItemSort::Pattern => Wanted::Constructor,
            ItemSort::Type => Wanted::Type,
        };
        let Some(head) = self.look_up(item.name, wanted) else { return Vec::new() };
        let mut exports = vec![head];
        if let Some(members) = &item.members {
            if members.all {
                exports.extend(children.get(&head.name).into_iter().flatten());
            }
            exports.extend(members.named.iter().flat_map(|member| self.export_member(head.name, member, bundles)));
        }
        exports
    }

    /// A member may be in scope under any qualifier. A pattern synonym becomes one by being listed.
    fn export_member(&mut self, parent: Name, member: &Member, bundles: &mut Vec<Bundle>) -> Vec<Export> {
        let Path { qualifier, text, span } = member.name;
        // As in GHC, `type` only says which is tried first.
        let mut namespaces = [Namespace::Value, Namespace::Type];
        namespaces.rotate_left(usize::from(member.is_type));
        let candidates: Vec<Export> = namespaces
            .into_iter()
            .flat_map(|namespace| self.globals.spelled(text, namespace))
            .filter(|entry| qualifier.is_none() || self.globals.answers_to(entry, qualifier))
            .map(|entry| entry.export)
            .collect();
        // The instances of a data family may each have a field of this name.
        let mut children: Vec<Export> =
            candidates.iter().copied().filter(|export| export.parent == Some(parent)).collect();
        if let Some(&first) = children.first() {
            children.retain(|child| child.name == first.name || self.names.entity(child.name).sort == Sort::Field);
            return children;
        }
        let synonyms: Vec<Export> =
            candidates.iter().copied().filter(|it| self.belongs_to_pattern_synonym(it.name)).collect();
        if synonyms.len() > 1 && synonyms.iter().all(|it| self.names.entity(it.name).sort == Sort::Field) {
            self.choose(member.name, Wanted::Field, &synonyms);
        } else if let Some(&synonym) = synonyms.first() {
            let sort = self.names.entity(parent).sort;
            if matches!(sort, Sort::Data | Sort::DataFamily) {
                bundles.push(Bundle { span, ty: parent, synonym: self.owner_or_self(synonym.name) });
                return vec![Export { parent: Some(parent), ..synonym }];
            }
            self.report(span, ModuleFault::CannotBundle { parent, synonym: text });
        } else if let Some(other) = candidates.first() {
            self.report(span, ModuleFault::NotAMember { text, parent, actual: other.parent });
        } else {
            let is_constructor = self.text(text).starts_with(|first: char| first.is_uppercase() || first == ':');
            self.not_in_scope(member.name, if is_constructor { Wanted::Constructor } else { Wanted::Variable });
        }
        Vec::new()
    }

    /// Whether `name` is a pattern synonym or a field of one.
    pub(super) fn belongs_to_pattern_synonym(&self, name: Name) -> bool {
        matches!(self.names.entity(self.owner_or_self(name)).sort, Sort::PatternSynonym { .. })
    }

    /// For a field, the first constructor or pattern synonym that has it.
    fn owner_or_self(&self, name: Name) -> Name {
        let entity = self.names.entity(name);
        entity.members.first().filter(|_| entity.sort == Sort::Field).map_or(name, |&owner| owner)
    }

    pub(super) fn main(&mut self, source: &Module, interface: &Interface) -> Option<Name> {
        if self.text(self.module) != "Main" {
            return None;
        }
        // The fault is the whole file's, wherever its header stands.
        let span = Span { start: 0, ..source.span };
        let path = Path { qualifier: None, text: self.names.symbols.intern("main"), span };
        let is_in_scope = !self.value_candidates(path).is_empty();
        // With a header, it is the `main` that the module exports, whichever others are in scope.
        let exported =
            interface.spelled(path.text, Namespace::Value).iter().map(|it| it.name).find(|&it| self.is_usable(it));
        let fault = match source.header {
            None if is_in_scope => return self.global(path, Wanted::Variable),
            None if self.may_lack_main => return None,
            Some(_) if exported.is_some() => return exported,
            Some(_) if is_in_scope => ModuleFault::MainNotExported,
            _ => ModuleFault::NoMain { has_header: source.header.is_some() },
        };
        if !self.globals.incomplete {
            self.report(span, fault);
        }
        None
    }

    pub(super) fn visible_constructors(&self) -> FxHashSet<Name> {
        let in_scope = self.globals.inner_entries().map(|entry| entry.export.name);
        in_scope
            .filter(|&name| matches!(self.names.entity(name).sort, Sort::Constructor { .. }))
            .chain([Name::NIL, Name::CONS])
            .chain((0..=LARGEST_TUPLE).map(Name::tuple_constructor))
            .collect()
    }
}
