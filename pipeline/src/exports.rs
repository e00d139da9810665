//! The names by which a file of Core may refer to the library.

use skolem_frontend::names::{Names, Namespace};
use skolem_frontend::resolve::Interface;
use skolem_systemf::syntax as fc;
use skolem_systemf::text::Exports;

use crate::{Interfaces, Session};

/// An internal module whose exports are promised to last, like those of the modules below it.
const SUPPORT_MODULE: &str = "Skolem.Support";

/// What has changed its type since Core's format 1. A file of that format is printed in the next with these.
const FORMAT_1_MODULE: &str = "Skolem.Format1";

/// A bare name is taken to be from these.
const FAMILIAR_MODULES: [&str; 3] = ["Prelude", "Data.List", "Data.Foldable"];

/// The pattern synonym whose matcher or builder has this Core name.
pub fn synonym_of(name: &str) -> Option<&str> {
    skolem_elaborate::SYNONYM_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix))
}

pub struct LibraryExports<'a> {
    pub(super) names: &'a Names,
    pub(super) interfaces: &'a Interfaces,
}

impl Session {
    pub fn exports(&self) -> LibraryExports<'_> {
        LibraryExports { names: &self.names, interfaces: &self.interfaces }
    }
}

fn is_public(module: &str) -> bool {
    module.starts_with(SUPPORT_MODULE) || module == FORMAT_1_MODULE || !module.starts_with("Skolem.")
}

impl LibraryExports<'_> {
    /// It may be a synonym, which has no name in Core.
    pub fn has_type(&self, module: &str, text: &str) -> bool {
        let (interface, symbol) = (self.interfaces.in_library(module), self.names.symbols.find(text));
        interface.zip(symbol).is_some_and(|(interface, symbol)| interface.lookup(symbol, Namespace::Type).is_some())
    }

    fn find_in(
        &self,
        core: &fc::Names,
        interface: &Interface,
        namespace: fc::Namespace,
        text: &str,
    ) -> Option<fc::Name> {
        let exported = |namespace, spelling| {
            let name = interface.lookup(self.names.symbols.find(spelling)?, namespace)?;
            Some(self.names.symbols.text(self.names.entity(name).module))
        };
        let home = match (synonym_of(text), text.strip_prefix('$')) {
            (Some(synonym), _) => exported(Namespace::Value, synonym),
            // A superclass, an axiom or a data instance goes with the class or family before a dot.
            (_, Some(rest)) if rest.starts_with(char::is_uppercase) => {
                exported(Namespace::Type, rest.split_once('.')?.0)
            }
            (_, Some(rest)) if namespace == fc::Namespace::Axiom => exported(Namespace::Type, rest.rsplit_once('.')?.0),
            _ if namespace == fc::Namespace::Type => exported(Namespace::Type, text),
            // An instance calls a default that has a signature of its own, which goes with its method.
            _ => exported(Namespace::Value, text.strip_prefix("$default.").unwrap_or(text)),
        };
        // A derived axiom, such as `$Rep.Map`, may also go with the type after the dot.
        let subject = || exported(Namespace::Type, text.strip_prefix('$')?.split('.').nth(1)?);
        home.and_then(|home| core.find(namespace, home, text)).or_else(|| core.find(namespace, subject()?, text))
    }
}

impl Exports for LibraryExports<'_> {
    fn find(&self, core: &fc::Names, module: &str, namespace: fc::Namespace, text: &str) -> Option<fc::Name> {
        let interface = self.interfaces.in_library(module).filter(|_| is_public(module))?;
        // No export list can name an axiom, so a module offers all of its own.
        let own_axiom = || core.find(namespace, module, text).filter(|_| namespace == fc::Namespace::Axiom);
        self.find_in(core, interface, namespace, text).or_else(own_axiom)
    }

    fn find_in_format_1(&self, core: &fc::Names, present: fc::Name) -> Option<fc::Name> {
        let fc::QualifiedName { namespace, module, text } = core.qualified(present);
        // Its `first` and `second` are not those of `Bifunctor`.
        let former = self.interfaces.in_library(FORMAT_1_MODULE).filter(|_| core.text(module) != "Control.Arrow")?;
        self.find_in(core, former, namespace, core.text(text))
    }

    fn exporter<'a>(&'a self, core: &'a fc::Names, name: fc::Name) -> Option<&'a str> {
        let fc::QualifiedName { namespace, module, text } = core.qualified(name);
        let exports_it = |module: &&str| self.find(core, module, namespace, core.text(text)) == Some(name);
        // Of the others, a reader would look in a portable one, and there in its namesake or else the smallest.
        let remoteness = |module: &&str| {
            let size = self.interfaces.in_library(module).map(|interface| interface.names().count());
            let is_namesake = module.rsplit('.').next() == Some(core.text(text));
            (*module == SUPPORT_MODULE, module.starts_with("GHC."), !is_namesake, size)
        };
        let others = self.interfaces.library.keys().map(String::as_str);
        ["Prelude", core.text(module)]
            .into_iter()
            .find(exports_it)
            .or_else(|| others.filter(exports_it).min_by_key(remoteness))
    }

    fn has_module(&self, module: &str) -> bool {
        self.interfaces.is_in_library(module)
    }

    fn is_confusable(&self, core: &fc::Names, name: fc::Name) -> bool {
        let fc::QualifiedName { namespace, text, .. } = core.qualified(name);
        let mut familiar =
            FAMILIAR_MODULES.iter().filter_map(|module| self.find(core, module, namespace, core.text(text)));
        familiar.next().is_some_and(|familiar| familiar != name)
    }
}
