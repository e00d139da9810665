//! The library's declarations that give way to Haskell's own, because literals in types are built into it.
//!
//! `3` has the kind of Haskell's `Natural`, and its `CmpNat` gives Haskell's `Ordering`. A program
//! without numbers in types, or those families, keeps the library's declarations.

use rustc_hash::FxHashMap;
use skolem_systemf::syntax::{LITERALS_MODULE, Name, Names, Namespace, TypeLiteral};

use crate::reach::Reach;

/// Each has the same name in `GHC.TypeLits`.
const FAMILIES: &str =
    "+ * ^ - Div Mod Log2 CmpNat CmpSymbol CmpChar AppendSymbol ConsSymbol UnconsSymbol CharToNat NatToChar";

#[derive(Default)]
pub struct Borrowed {
    pub names: FxHashMap<Name, String>,
    /// It is a newtype of `Integer` in Core and not in Haskell, so `coerce` cannot convert it.
    pub natural: Option<Name>,
}

impl Borrowed {
    pub fn of(reach: &Reach, core: &Names) -> Borrowed {
        let mut names = FxHashMap::default();
        for text in FAMILIES.split(' ') {
            let family = core.find(Namespace::Type, LITERALS_MODULE, text).filter(|name| reach.names.contains(name));
            let spelled =
                if text.starts_with(char::is_alphabetic) { format!("L.{text}") } else { format!("(L.{text})") };
            names.extend(family.map(|family| (family, spelled)));
        }
        let is_number = |&name: &Name| matches!(core.as_literal(name), Some(TypeLiteral::Natural(_)));
        let is_for_numbers = reach.primitives.iter().any(|primitive| primitive.signature().contains("Natural"));
        if names.is_empty() && !is_for_numbers && !reach.names.iter().any(is_number) {
            return Borrowed::default();
        }
        for (namespace, texts) in
            [(Namespace::Type, "Ordering Maybe"), (Namespace::Constructor, "LT EQ GT Nothing Just")]
        {
            let found = texts
                .split(' ')
                .filter_map(|text| Some((core.find(namespace, "Skolem.Kernel", text)?, format!("H.{text}"))));
            names.extend(found);
        }
        let find = |namespace| core.find(namespace, "Numeric.Natural", "Natural");
        names.extend(find(Namespace::Type).map(|name| (name, "L.Natural".to_string())));
        names.extend(find(Namespace::Constructor).map(|name| (name, "wrapNatural".to_string())));
        Borrowed { names, natural: find(Namespace::Type) }
    }
}
