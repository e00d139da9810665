//! Where `Generic` and `Data` say that a type comes from. For the library's types, that is where GHC has them.

use skolem_frontend::names::Name;

use crate::declare::Declarer;

pub(super) struct Home<'a> {
    pub name: String,
    pub module: &'a str,
    pub package: &'static str,
}

/// The module in GHC of a type of the library, if it is not the one here.
fn moved(module: &str, name: &str) -> Option<&'static str> {
    Some(match (module, name) {
        (_, "List" | "Bool" | "Ordering") => "GHC.Types",
        (_, "Solo") => "GHC.Tuple",
        (_, "Maybe") => "GHC.Internal.Maybe",
        (_, "Either") => "GHC.Internal.Data.Either",
        (_, "NonEmpty" | "Void") => "GHC.Internal.Base",
        (_, "ExitCode") => "GHC.Internal.IO.Exception",
        (_, "SrcLoc") => "GHC.Internal.Stack.Types",
        (_, "GeneralCategory") => "GHC.Internal.Unicode",
        (_, "ZipList") => "GHC.Internal.Functor.ZipList",
        (_, "Proxy") => "GHC.Internal.Data.Proxy",
        (_, "Down") => "GHC.Internal.Data.Ord",
        (_, "Identity") => "GHC.Internal.Data.Functor.Identity",
        (_, "Const") => "GHC.Internal.Data.Functor.Const",
        (_, "Kleisli") => "GHC.Internal.Control.Arrow",
        (_, "Version") => "GHC.Internal.Data.Version",
        (_, "Fingerprint") => "GHC.Internal.Fingerprint.Type",
        (_, "IntPtr" | "WordPtr") => "GHC.Internal.Foreign.Ptr",
        ("Data.Type.Equality", _) => "GHC.Internal.Data.Type.Equality",
        ("Data.Type.Coercion", _) => "GHC.Internal.Data.Type.Coercion",
        ("Data.Monoid", "First" | "Last" | "Ap") => "GHC.Internal.Data.Monoid",
        ("Data.Monoid", _) => "GHC.Internal.Data.Semigroup.Internal",
        ("Skolem.Generics", _) => "GHC.Internal.Generics",
        _ => return None,
    })
}

/// The beginnings of modules' names, and their packages. All others are in `base`.
const PACKAGES: [(&str, &str); 9] = [
    ("GHC.Internal.", "ghc-internal"),
    ("GHC.T", "ghc-prim"),
    ("Control.Monad.Trans.", "transformers"),
    ("Control.Applicative.", "transformers"),
    ("Data.Functor.Constant", "transformers"),
    ("Data.Functor.Reverse", "transformers"),
    ("Data.Tree", "containers"),
    ("Data.Graph", "containers"),
    ("Data.Sequence", "containers"),
];

impl<'a> Declarer<'a> {
    pub(super) fn home_of(&self, owner: Name) -> Home<'a> {
        if let Some(arity) = owner.tuple_arity() {
            let name = if arity == 0 { "Unit".into() } else { format!("Tuple{arity}") };
            return Home { name, module: "GHC.Tuple", package: "ghc-prim" };
        }
        let (name, module) = (self.names.text(owner), self.module_of(owner));
        if !self.checker.is_library && !self.env.library_features.contains_key(&self.names.entity(owner).module) {
            // A module that is named like one of the library has a prime in Core.
            let stem = module.strip_suffix('\'').and_then(|stem| self.names.symbols.find(stem));
            let stem = stem.filter(|stem| self.env.library_features.contains_key(stem));
            let module = stem.map_or(module, |stem| self.names.symbols.text(stem));
            return Home { name: name.into(), module, package: "main" };
        }
        let module = moved(module, name).unwrap_or(module);
        let package = PACKAGES.iter().find(|(start, _)| module.starts_with(start)).map_or("base", |it| it.1);
        Home { name: name.into(), module, package }
    }
}
