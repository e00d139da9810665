//! Interned identifiers.

use std::borrow::Cow;

use cranelift_entity::{EntityRef, entity_impl};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(u32);
entity_impl!(Symbol);

#[derive(Clone, Default, Serialize)]
pub struct Symbols(IndexSet<Cow<'static, str>, FxBuildHasher>);

/// The texts stay in the bytes that they are read from.
impl<'de: 'static> Deserialize<'de> for Symbols {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let texts = Vec::<&str>::deserialize(deserializer)?;
        // With room to spare, a small program never makes the table grow.
        let mut symbols = IndexSet::with_capacity_and_hasher(texts.len() + 512, FxBuildHasher);
        symbols.extend(texts.into_iter().map(Cow::Borrowed));
        Ok(Symbols(symbols))
    }
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| Symbol::new(self.0.insert_full(text.to_string().into()).0))
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.0.get_index_of(text).map(Symbol::new)
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        &self.0[symbol.index()]
    }
}
