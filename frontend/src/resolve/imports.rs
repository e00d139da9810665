//! Import declarations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::globals::Source;
use super::interface::{Export, Interface};
use super::{Resolver, library};
use crate::diagnostic::{Code, Diagnostic};
use crate::extension::Extension;
use crate::names::{Name, Names, Namespace};
use crate::surface::{Identifier, Import, Item, ItemSort, Members, Module};

/// The modules that must be resolved before `module`, the implicit `Prelude` included.
pub fn dependencies(module: &Module, names: &mut Names) -> Vec<Identifier> {
    implicit_prelude(module, names).into_iter().chain(module.imports.iter().map(|import| import.module)).collect()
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
            self.import(&Import {
                span: module.span,
                module,
                qualified: false,
                alias: None,
                hiding: false,
                items: None,
            });
        }
        for import in &source.imports {
            self.import(import);
        }
    }

    fn import(&mut self, import: &Import) {
        let source = self.globals.add_source(Source {
            module: import.module.text,
            qualifier: import.alias.unwrap_or(import.module).text,
            qualified_only: import.qualified,
        });
        let Some(interface) = self.modules.interface(self.text(import.module.text)) else {
            self.globals.incomplete = true;
            return self.report(self.missing_module(import.module));
        };
        let mut selection = Selection { import, interface, children: None, chosen: Vec::new() };
        for item in import.items.iter().flatten() {
            self.select(item, &mut selection);
        }
        if import.items.is_some() && !import.hiding {
            return selection.chosen.into_iter().for_each(|export| self.globals.add(export, source));
        }
        let hidden: FxHashSet<Name> = selection.chosen.iter().map(|export| export.name).collect();
        self.globals.reserve(interface.exports().len());
        for &export in interface.exports().iter().filter(|export| !hidden.contains(&export.name)) {
            self.globals.add(export, source);
        }
    }

    fn select(&mut self, item: &Item, selection: &mut Selection) {
        let namespace = if item.sort == ItemSort::Type { Namespace::Type } else { Namespace::Value };
        let found = selection.interface.find(item.name.text, namespace);
        selection.chosen.extend(found);
        if selection.import.hiding && item.sort == ItemSort::Type && item.members.is_none() {
            selection.chosen.extend(selection.interface.find(item.name.text, Namespace::Value));
        }
        match (found, &item.members) {
            (Some(parent), Some(members)) => self.select_members(parent.name, members, selection),
            // Hiding what is not there is harmless.
            (None, _) if !selection.import.hiding => {
                self.globals.incomplete |= item.members.is_some();
                self.globals.missed.insert(item.name.text);
                let diagnostic = self.not_exported(item.name.identifier(), namespace, selection);
                self.report(diagnostic);
            }
            _ => {}
        }
    }

    fn select_members(&mut self, parent: Name, members: &Members, selection: &mut Selection) {
        let interface = selection.interface;
        if members.all {
            let children = selection.children.get_or_insert_with(|| children(interface.exports().iter().copied()));
            selection.chosen.extend(children.get(&parent).into_iter().flatten());
        }
        for member in &members.named {
            let before = selection.chosen.len();
            let namespaces = [Namespace::Type, Namespace::Value].into_iter().take(if member.is_type { 1 } else { 2 });
            let found = namespaces.filter_map(|namespace| interface.find(member.name.text, namespace));
            selection.chosen.extend(found.filter(|export| export.parent == Some(parent)));
            if selection.chosen.len() == before && !selection.import.hiding {
                self.globals.missed.insert(member.name.text);
                let diagnostic = self.member_not_exported(parent, member.name.identifier(), selection);
                self.report(diagnostic);
            }
        }
    }

    fn not_exported(&mut self, name: Identifier, namespace: Namespace, selection: &Selection) -> Diagnostic {
        if let Some(diagnostic) = self.lacking(selection.import.module.text, name) {
            return diagnostic;
        }
        let spellings = selection.interface.exports().iter().filter(|export| export.namespace == namespace);
        let nearest = self.nearest(name.text, spellings.map(|export| export.text));
        let (module, text) = (self.text(selection.import.module.text), self.text(name.text));
        let diagnostic =
            Diagnostic::error(Code::NotExported, name.span, format!("`{module}` does not export `{text}`"));
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        match (selection.interface.find(name.text, other), nearest) {
            (Some(Export { namespace: Namespace::Type, .. }), _) => {
                diagnostic.help(format!("it exports a type of that name: write `type ({text})`"))
            }
            (Some(Export { parent: Some(parent), .. }), _) => {
                let parent = self.names.text(parent);
                diagnostic.help(format!("`{text}` is a constructor: import it as `{parent}({text})` or `{parent}(..)`"))
            }
            (Some(_), _) => diagnostic.help(format!("`{text}` is a pattern synonym: import it as `pattern {text}`")),
            (None, Some(meant)) => diagnostic.help(format!("did you mean `{}`?", self.text(meant))),
            (None, None) => diagnostic,
        }
    }

    fn member_not_exported(&mut self, parent: Name, name: Identifier, selection: &Selection) -> Diagnostic {
        if let Some(diagnostic) = self.lacking(selection.import.module.text, name) {
            return diagnostic;
        }
        let siblings = selection.interface.exports().iter().filter(|export| export.parent == Some(parent));
        let nearest = self.nearest(name.text, siblings.map(|export| export.text));
        let (module, text) = (self.text(selection.import.module.text), self.text(name.text));
        let message = format!("`{module}` does not export `{text}` as part of `{}`", self.names.text(parent));
        let diagnostic = Diagnostic::error(Code::NotExported, name.span, message);
        match nearest {
            Some(meant) => diagnostic.help(format!("did you mean `{}`?", self.text(meant))),
            None => diagnostic,
        }
    }

    fn missing_module(&self, module: Identifier) -> Diagnostic {
        let text = self.text(module.text);
        if library::comes_with_ghc(text) {
            return Diagnostic::unsupported(module.span, &format!("the module `{text}`"));
        }
        let distances = self.modules.library().into_iter().map(|known| (strsim::osa_distance(known, text), known));
        let help = match distances.min().filter(|&(distance, _)| distance <= 2) {
            Some((_, meant)) => format!("did you mean `{meant}`?"),
            None => format!("put `{}.hs` beside the main file, or name its folder with `-i`", text.replace('.', "/")),
        };
        Diagnostic::error(Code::ModuleNotFound, module.span, format!("cannot find the module `{text}`")).help(help)
    }
}
