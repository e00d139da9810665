//! Interned identifiers.

use cranelift_entity::{EntityRef, entity_impl};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use skolem_image::{Index, Reader, Words, Writer, hash_text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(u32);
entity_impl!(Symbol);

/// Those that were deserialized come first, and stay in the bytes that they are read from.
#[derive(Clone, Default)]
pub struct Symbols {
    frozen: &'static str,
    /// Where each starts and ends in `frozen`.
    bounds: Words,
    fresh: Vec<Box<str>>,
    index: Index,
}

impl Serialize for Symbols {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut joined, mut bounds, mut writer) = (String::new(), Vec::new(), Writer::default());
        for symbol in (0..self.count()).map(Symbol::new) {
            bounds.push(joined.len() as u32);
            joined += self.text(symbol);
            bounds.push(joined.len() as u32);
        }
        writer.words(bounds);
        self.index.freeze(&mut writer);
        (joined, writer.0).serialize(serializer)
    }
}

impl<'de: 'static> Deserialize<'de> for Symbols {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (frozen, tables) = <(&str, &[u8])>::deserialize(deserializer)?;
        let mut reader = Reader(tables);
        Ok(Symbols { frozen, bounds: reader.words(), fresh: Vec::new(), index: Index::thaw(&mut reader) })
    }
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        let hash = hash_text(text);
        self.find_hashed(text, hash).unwrap_or_else(|| {
            let symbol = Symbol::new(self.count());
            self.index.insert(hash, symbol.0);
            self.fresh.push(text.into());
            symbol
        })
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.find_hashed(text, hash_text(text))
    }

    #[inline]
    pub fn text(&self, symbol: Symbol) -> &str {
        match symbol.index().checked_sub(self.bounds.count() / 2) {
            Some(index) => &self.fresh[index],
            None => {
                let [start, end] = self.bounds.record(symbol.index());
                &self.frozen[start as usize..end as usize]
            }
        }
    }

    fn count(&self) -> usize {
        self.bounds.count() / 2 + self.fresh.len()
    }

    fn find_hashed(&self, text: &str, hash: u32) -> Option<Symbol> {
        self.index.find(hash, |id| self.text(Symbol(id)) == text).map(Symbol)
    }
}
