//! `WARNING` and `DEPRECATED`: what a module says of its names, and the uses of such names from other modules.

use rustc_hash::FxHashMap;

use crate::names::{Name, Namespace, Notice};
use crate::problem::Doubt;
use crate::resolve::pragmas::pragmas;
use crate::resolve::{Interface, Resolver};
use crate::span::Span;
use crate::surface::{self, Path, Pragma};
use crate::symbol::Symbol;

impl Resolver<'_> {
    /// An entity without a notice of its own has that of its parent, or else that of the module.
    pub(in crate::resolve) fn attach_notices(&mut self, source: &surface::Module, interface: &mut Interface) {
        let mut written = FxHashMap::default();
        for (_, pragma) in pragmas(&source.declarations) {
            let Pragma::Warning(names) = pragma else { continue };
            for &(only, path, notice) in names {
                let namespaces =
                    [Namespace::Value, Namespace::Type].into_iter().filter(|&it| only.is_none_or(|only| it == only));
                written.extend(namespaces.map(|namespace| ((path.text, namespace), notice)));
            }
        }
        interface.notice = source.header.as_ref().and_then(|header| header.notice);
        if written.is_empty() && interface.notice.is_none() {
            return;
        }
        for name in (self.first_name.0..self.names.next().0).map(Name) {
            let parent = self.names.entity(name).parent.filter(|&parent| self.is_own(parent));
            let mut line = [name].into_iter().chain(parent).map(|name| self.names.entity(name));
            let notice = line.find_map(|entity| written.get(&(entity.text, entity.namespace)).copied());
            self.names.entity_mut(name).notice = notice.or(interface.notice);
        }
    }

    fn give_notice(&mut self, span: Span, text: Symbol, notice: Option<Notice>) {
        if let Some(notice) = notice.filter(|notice| self.warnings.is_category_on(self.text(notice.category))) {
            self.doubt(span, Doubt::Noticed { text, notice });
        }
    }

    pub(in crate::resolve) fn doubt_imported_module(&mut self, import: &surface::Import, interface: &Interface) {
        self.give_notice(import.module.span, import.module.text, interface.notice);
        self.has_export_notices |= !interface.export_notices.is_empty();
        let items = import.items.iter().flatten().filter(|_| !import.hiding && !interface.export_notices.is_empty());
        for path in items.map(|item| item.name) {
            let is_named = |(name, _): &&(Name, Notice)| self.names.entity(*name).text == path.text;
            let notice = interface.export_notices.iter().find(is_named).map(|&(_, notice)| notice);
            self.give_notice(path.span, path.text, notice);
        }
    }

    #[inline]
    pub(super) fn doubt_notice(&mut self, path: Path, name: Name) {
        let notice = self.names.entity(name).notice;
        if notice.is_some() || self.has_export_notices {
            self.give_notice(path.span, path.text, notice.or_else(|| self.export_notice(path, name)));
        }
    }

    /// The notice on an entry of an export list counts if every import that can supply the name has one.
    fn export_notice(&self, path: Path, name: Name) -> Option<Notice> {
        let sources = self.globals.sources_of(self.globals.entry_of(self.names, name)?);
        let notices = sources.filter(|source| source.answers_to(path.qualifier)).map(|source| {
            let interface = self.modules.imported(source.package, source.module).ok()?;
            interface.export_notices.iter().find(|(other, _)| *other == name).map(|&(_, notice)| notice)
        });
        notices.collect::<Option<Vec<_>>>()?.pop()
    }
}
