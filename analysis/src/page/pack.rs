//! The page's contents, compressed in packs that the browser opens when it first needs them.

use std::collections::HashMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde::Serialize;

/// Small documents share a pack, in which each is compressed against the one before. Large ones get their own.
const FULL_PACK: usize = 256 << 10;

/// The number of a pack, and of a document in it.
#[derive(Clone, Copy, Serialize)]
pub struct Address(usize, usize);

#[derive(Default)]
pub struct Packs {
    closed: Vec<String>,
    /// The JSON of the documents in the last pack.
    open: Vec<String>,
}

impl Packs {
    pub fn add(&mut self, json: String) -> Address {
        if self.open.iter().map(String::len).sum::<usize>() + json.len() > FULL_PACK {
            self.close();
        }
        self.open.push(json);
        Address(self.closed.len(), self.open.len() - 1)
    }

    /// Stores those that are equal once.
    pub fn add_all(&mut self, documents: impl Iterator<Item = String>) -> Vec<Address> {
        let mut known = HashMap::new();
        documents.map(|json| *known.entry(json).or_insert_with_key(|json| self.add(json.clone()))).collect()
    }

    /// How many bytes of the page they take.
    pub fn size(&self) -> usize {
        self.closed.iter().map(String::len).sum::<usize>() + packed(&self.open.join(",")).len()
    }

    fn close(&mut self) {
        if !self.open.is_empty() {
            self.closed.push(packed(&std::mem::take(&mut self.open).join(",")));
        }
    }

    pub fn finish(mut self) -> Vec<String> {
        self.close();
        self.closed
    }
}

/// A JSON array of these items, as zlib in base 64. No character of that means anything to HTML or in a string.
pub fn packed(items: &str) -> String {
    let level = if items.len() <= FULL_PACK { Compression::best() } else { Compression::new(3) };
    let mut encoder = ZlibEncoder::new(Vec::new(), level);
    let bytes = write!(encoder, "[{items}]").and_then(|()| encoder.finish()).expect("memory can be written");
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let digits = |chunk: &[u8]| {
        let bits = chunk.iter().fold(0, |bits, &byte| bits << 8 | usize::from(byte)) << (8 * (3 - chunk.len()));
        (0..=chunk.len()).map(move |place| char::from(DIGITS[bits >> (18 - 6 * place) & 63]))
    };
    bytes.chunks(3).flat_map(digits).collect()
}
