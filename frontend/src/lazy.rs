//! Data of the embedded library that is decoded when it is first used, so that starting costs little.
//!
//! These types deserialize only from `'static` bytes, which they keep. Those come from the same
//! build, so damaged bytes are a panic.

use std::ops::{Deref, DerefMut, Index, IndexMut};
use std::sync::{Arc, OnceLock};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Clones share the value, so it is decoded once for all of them.
#[derive(Clone, Debug)]
pub struct Lazy<T> {
    bytes: &'static [u8],
    value: Arc<OnceLock<T>>,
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
        self.value.get_or_init(|| postcard::from_bytes(self.bytes).expect("the bytes are from this build"))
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
        serializer.serialize_bytes(&postcard::to_stdvec::<T>(self).map_err(serde::ser::Error::custom)?)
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

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip(items: &LazyVec<usize>) -> LazyVec<usize> {
        postcard::from_bytes(postcard::to_stdvec(items).unwrap().leak()).unwrap()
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
