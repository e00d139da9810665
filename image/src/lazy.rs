//! Values that are decoded when they are first used.
//!
//! [`Lazy`] and [`LazyVec`] deserialize only from `'static` bytes, which they keep.

use std::ops::{Deref, DerefMut, Index, IndexMut};
use std::sync::{Arc, OnceLock};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Blobs;

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("plain data can be encoded")
}

pub fn decode<T: Deserialize<'static>>(bytes: &'static [u8]) -> T {
    postcard::from_bytes(bytes).expect("the image is from this build")
}

/// Clones share the value, so it is decoded once for all of them.
#[derive(Clone, Debug)]
pub struct Lazy<T> {
    bytes: &'static [u8],
    value: Arc<OnceLock<T>>,
}

impl<T> Lazy<T> {
    pub fn is_decoded(&self) -> bool {
        self.value.get().is_some()
    }
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Self {
        Lazy { bytes: &[], value: Arc::new(value.into()) }
    }
}

impl<T: Default> Default for Lazy<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T: DeserializeOwned> Deref for Lazy<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.value.get_or_init(|| decode(self.bytes))
    }
}

impl<T: Clone + DeserializeOwned> DerefMut for Lazy<T> {
    fn deref_mut(&mut self) -> &mut T {
        let _: &T = self;
        Arc::make_mut(&mut self.value).get_mut().expect("it has just been decoded")
    }
}

impl<T: Serialize + DeserializeOwned> Serialize for Lazy<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&encode(&**self))
    }
}

impl<'de: 'static, T> Deserialize<'de> for Lazy<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Lazy { bytes: Deserialize::deserialize(deserializer)?, value: Arc::default() })
    }
}

const CHUNK_LENGTH: usize = 64;

/// A vector whose deserialized items are decoded a chunk at a time.
#[derive(Clone, Debug)]
pub struct LazyVec<T> {
    /// Each is full.
    chunks: Vec<Lazy<Vec<T>>>,
    rest: Vec<T>,
}

impl<T> Default for LazyVec<T> {
    fn default() -> Self {
        LazyVec { chunks: Vec::new(), rest: Vec::new() }
    }
}

impl<T> LazyVec<T> {
    #[inline]
    pub fn count(&self) -> usize {
        self.chunks.len() * CHUNK_LENGTH + self.rest.len()
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.rest.push(item);
    }
}

impl<T: DeserializeOwned> Index<usize> for LazyVec<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        match self.chunks.get(index / CHUNK_LENGTH) {
            Some(chunk) => &chunk[index % CHUNK_LENGTH],
            None => &self.rest[index - self.chunks.len() * CHUNK_LENGTH],
        }
    }
}

impl<T: Clone + DeserializeOwned> IndexMut<usize> for LazyVec<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        match index.checked_sub(self.chunks.len() * CHUNK_LENGTH) {
            Some(index) => &mut self.rest[index],
            None => &mut self.chunks[index / CHUNK_LENGTH][index % CHUNK_LENGTH],
        }
    }
}

impl<T: Clone + Serialize + DeserializeOwned> Serialize for LazyVec<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (full, rest) = self.rest.as_chunks::<CHUNK_LENGTH>();
        let chunks: Vec<_> =
            self.chunks.iter().cloned().chain(full.iter().map(|chunk| chunk.to_vec().into())).collect();
        (chunks, rest).serialize(serializer)
    }
}

impl<'de: 'static, T: DeserializeOwned> Deserialize<'de> for LazyVec<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(|(chunks, rest)| LazyVec { chunks, rest })
    }
}

const PAGE_LENGTH: usize = 32;

type Page<T> = [OnceLock<Box<T>>; PAGE_LENGTH];

/// A read-only table with gaps, for items that are large enough to be decoded one at a time.
///
/// Clones share what is decoded. Start-up allocates only a cell for each page of items.
pub struct LazyTable<T> {
    encoded: Blobs,
    decoded: Arc<[OnceLock<Box<Page<T>>>]>,
}

impl<T> Clone for LazyTable<T> {
    fn clone(&self) -> Self {
        LazyTable { encoded: self.encoded, decoded: self.decoded.clone() }
    }
}

impl<T: DeserializeOwned> LazyTable<T> {
    /// An empty blob is a gap.
    pub fn new(encoded: Blobs) -> Self {
        LazyTable { encoded, decoded: (0..encoded.count().div_ceil(PAGE_LENGTH)).map(|_| OnceLock::new()).collect() }
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        let bytes =
            (index < self.encoded.count()).then(|| self.encoded.get(index)).filter(|bytes| !bytes.is_empty())?;
        let page = self.decoded[index / PAGE_LENGTH].get_or_init(Box::default);
        Some(page[index % PAGE_LENGTH].get_or_init(|| decode(bytes)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Reader, Writer};

    #[test]
    fn a_table_has_its_items_and_nothing_in_its_gaps_or_past_its_end() {
        let count = 2 * PAGE_LENGTH + 3;
        let item = |index: usize| (index < count && index % 3 != 1).then(|| index.to_string());
        let mut writer = Writer::default();
        writer.blobs((0..count).map(|index| item(index).as_ref().map(encode).unwrap_or_default()));
        let table = LazyTable::<String>::new(Reader(writer.0.leak()).blobs());
        for index in 0..count + PAGE_LENGTH {
            assert_eq!(table.get(index), item(index).as_ref());
        }
        assert!(std::ptr::eq(table.get(0).unwrap(), table.clone().get(0).unwrap()));
    }

    fn round_trip(items: &LazyVec<usize>) -> LazyVec<usize> {
        decode(encode(items).leak())
    }

    #[test]
    fn a_vector_keeps_its_items_when_it_is_stored_and_grown_in_turn() {
        let (mut lazy, mut plain) = (LazyVec::default(), Vec::new());
        for growth in [1, CHUNK_LENGTH - 1, 3 * CHUNK_LENGTH + 5, 0] {
            for item in 0..growth {
                lazy.push(item);
                plain.push(item);
            }
            lazy = round_trip(&lazy);
            let middle = plain.len() / 2;
            lazy[middle] += 1000;
            plain[middle] += 1000;
            assert_eq!((0..lazy.count()).map(|index| lazy[index]).collect::<Vec<_>>(), plain);
        }
    }
}
