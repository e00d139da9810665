//! Import declarations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::globals::Source;
use super::interface::{Export, Interface};
use super::{Resolver, library};
use crate::extension::Extension;
use crate::names::{Name, Names, Namespace};
use crate::packages::{self, Absence};
use crate::problem::ModuleFault;
use crate::surface::{Identifier, Import, Item, ItemSort, Members, Module};
use crate::symbol::Symbol;

/// What one import asks for.
#[derive(Clone, Copy, Debug)]
pub struct Dependency {
    pub package: Option<Symbol>,
    pub module: Identifier,
    /// Whether it asks for the boot file.
    pub is_source: bool,
}

/// The modules that must be resolved before `module`, the implicit `Prelude` included.
pub fn dependencies(module: &Module, names: &mut Names) -> Vec<Dependency> {
    let prelude = implicit_prelude(module, names).map(|module| Dependency { package: None, module, is_source: false });
    let written = module.imports.iter().map(|import| Dependency {
        package: package_of(import),
        module: import.module,
        is_source: import.is_source,
    });
    prelude.into_iter().chain(written).collect()
}

fn package_of(import: &Import) -> Option<Symbol> {
    import.package.map(|package| package.text)
}

fn implicit_prelude(module: &Module, names: &mut Names) -> Option<Identifier> {
    let prelude = names.symbols.intern("Prelude");
    let is_prelude = module.header.as_ref().is_some_and(|header| header.name.text == prelude);
    let is_explicit = module.imports.iter().any(|import| import.module.text == prelude);
    let wanted = module.extensions.has(Extension::ImplicitPrelude) && !is_prelude && !is_explicit;
    wanted.then_some(Identifier { text: prelude, span: module.span })
}

/// The exports that `T(..)` names, for each `T`.
pub(super) type Children = FxHashMap<Name, Vec<Export>>;

pub(super) fn children(exports: impl Iterator<Item = Export>) -> Children {
    let mut children = Children::default();
    for export in exports {
        if let Some(parent) = export.parent {
            children.entry(parent).or_default().push(export);
        }
    }
    children
}

/// An import with a list, and the module that it is matched against.
struct Selection<'a> {
    import: &'a Import,
    interface: &'a Interface,
    children: Option<Children>,
    chosen: Vec<Export>,
}

impl Resolver<'_> {
    pub(super) fn import_all(&mut self, source: &Module) {
        if let Some(module) = implicit_prelude(source, self.names) {
            let import = Import {
                span: module.span,
                is_source: false,
                package: None,
                module,
                qualified: false,
                alias: None,
                hiding: false,
                items: None,
            };
            self.import(&import, true);
        }
        for import in &source.imports {
            self.import(import, false);
        }
        if let Some(gaps) = &source.gaps {
            self.globals.incomplete = true;
            self.globals.missed.extend(&gaps.names);
        }
        self.globals.lists_lacking = source.gaps.is_some() || self.problems.iter().any(|it| it.is_unsupported());
    }

    fn import(&mut self, import: &Import, is_implicit: bool) {
        let source = self.globals.add_source(Source {
            package: package_of(import),
            module: import.module.text,
            qualifier: import.alias.unwrap_or(import.module).text,
            qualified_only: import.qualified,
            is_whole: import.items.is_none(),
        });
        let found = match import.is_source {
            true => self.modules.imported_boot(import.module.text),
            false => self.modules.imported(package_of(import), import.module.text),
        };
        let interface = match found {
            Ok(interface) => interface,
            Err(absence) => {
                self.globals.incomplete = true;
                return self.report(import.module.span, self.missing_module(import.module.text, absence));
            }
        };
        self.imported_files.extend(interface.file);
        self.takes_types |= interface.takes_types;
        self.note_import(source, import, is_implicit);
        self.sight_import(import, interface);
        self.doubt_imported_module(import, interface);
        let mut selection = Selection { import, interface, children: None, chosen: Vec::new() };
        for item in import.items.iter().flatten() {
            let start = selection.chosen.len();
            self.select(item, &mut selection);
            self.sight_item(item, &selection.chosen[start..]);
            self.note_item((source, import), item, &selection.chosen[start..]);
        }
        if import.items.is_some() && !import.hiding {
            return selection.chosen.into_iter().for_each(|export| self.globals.add(export, source));
        }
        self.globals.incomplete |= interface.may_lack_names;
        let hidden: FxHashSet<Name> = selection.chosen.iter().map(|export| export.name).collect();
        self.globals.reserve(interface.exports().len());
        for &export in interface.exports().iter().filter(|export| !hidden.contains(&export.name)) {
            self.globals.add(export, source);
        }
    }

    fn select(&mut self, item: &Item, selection: &mut Selection) {
        let namespace = if item.sort == ItemSort::Type { Namespace::Type } else { Namespace::Value };
        let mut usable =
            selection.interface.spelled(item.name.text, namespace).iter().filter(|it| self.is_usable(it.name));
        let found = usable.next();
        selection.chosen.extend(found.into_iter().chain(usable));
        if selection.import.hiding && item.sort == ItemSort::Type && item.members.is_none() {
            selection.chosen.extend(selection.interface.find(item.name.text, Namespace::Value));
        }
        match (found, &item.members) {
            (Some(parent), Some(members)) => self.select_members(parent.name, members, selection),
            // Hiding what is not there is harmless.
            (None, _) if !selection.import.hiding => {
                self.globals.incomplete |= item.members.is_some();
                self.globals.missed.insert(item.name.text);
                if !selection.interface.may_lack_names {
                    let fault = self.not_exported(item.name.text, namespace, selection);
                    self.report(item.name.span, fault);
                }
            }
            _ => {}
        }
    }

    fn select_members(&mut self, parent: Name, members: &Members, selection: &mut Selection) {
        let interface = selection.interface;
        if members.all {
            self.globals.incomplete |= interface.may_lack_names && !selection.import.hiding;
            let children = selection.children.get_or_insert_with(|| children(interface.exports().iter().copied()));
            selection.chosen.extend(children.get(&parent).into_iter().flatten());
        }
        for member in &members.named {
            let before = selection.chosen.len();
            let namespaces = [Namespace::Type, Namespace::Value].into_iter().take(if member.is_type { 1 } else { 2 });
            let found = namespaces.flat_map(|namespace| interface.spelled(member.name.text, namespace));
            selection.chosen.extend(found.filter(|export| export.parent == Some(parent)));
            if selection.chosen.len() == before && !selection.import.hiding {
                self.globals.missed.insert(member.name.text);
                if !interface.may_lack_names {
                    let fault = self.member_not_exported(parent, member.name.text, selection);
                    self.report(member.name.span, fault);
                }
            }
        }
    }

    fn not_exported(&mut self, text: Symbol, namespace: Namespace, selection: &Selection) -> ModuleFault {
        let module = selection.import.module.text;
        self.lacking(module, text).unwrap_or_else(|| {
            let spellings = selection.interface.exports().iter().filter(|export| export.namespace == namespace);
            let meant = self.nearest(text, spellings.map(|export| export.text));
            let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
            let found = |namespace| selection.interface.find(text, namespace);
            let namesake = found(namespace).or_else(|| found(other)).map(Export::listed);
            ModuleFault::NotExported { module, text, namesake, meant }
        })
    }

    fn member_not_exported(&mut self, parent: Name, text: Symbol, selection: &Selection) -> ModuleFault {
        let module = selection.import.module.text;
        self.lacking(module, text).unwrap_or_else(|| {
            let siblings = selection.interface.exports().iter().filter(|export| export.parent == Some(parent));
            let meant = self.nearest(text, siblings.map(|export| export.text));
            ModuleFault::MemberNotExported { module, text, parent, meant }
        })
    }

    fn missing_module(&self, module: Symbol, absence: Absence) -> ModuleFault {
        let text = self.text(module);
        let home = packages::home_of(text).filter(|package| !packages::is_built_in(package));
        let suspects = match &absence {
            Absence::Unknown => Vec::from_iter(home.map(String::from)),
            Absence::NotFound { meant: None, unread } => unread.clone(),
            _ => return ModuleFault::Absent { module, absence, meant: None },
        };
        let distances = self.modules.library().into_iter().map(|known| (strsim::osa_distance(known, text), known));
        let nearest = distances.min().filter(|&(distance, _)| distance <= 2);
        // Names also differ by one character without any slip, as `Control.Monad.STM` and `Data.Foldable1` show.
        let is_slip = nearest.is_some_and(|(distance, known)| {
            distance == 1
                && known.rsplit('.').next().is_some_and(|it| it.len() > 3)
                && !text.ends_with(char::is_numeric)
        });
        if !is_slip && home.is_none() && library::comes_with_ghc(text) {
            ModuleFault::UnsupportedModule(module)
        } else if !is_slip && !suspects.is_empty() {
            ModuleFault::Absent { module, absence: Absence::Unsupplied { packages: suspects }, meant: None }
        } else {
            ModuleFault::Absent { module, absence, meant: nearest.map(|(_, meant)| meant.to_string()) }
        }
    }
}
