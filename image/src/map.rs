//! A map whose stored entries are decoded a few at a time.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Lazy;

const SHARD_WIDTH: usize = 64;

/// Entries whose keys are numbered higher are decoded at once.
const MOST_SHARDS: usize = 4096;

/// Keys with close numbers are decoded together.
pub trait Numbered: Copy + Eq + Hash + Serialize + DeserializeOwned {
    fn number(self) -> usize;
}

/// An entry that was deserialized can be replaced, but not removed.
#[derive(Clone)]
pub struct LazyMap<K, V> {
    shards: Vec<Lazy<FxHashMap<K, V>>>,
    fresh: FxHashMap<K, V>,
}

impl<K, V> Default for LazyMap<K, V> {
    fn default() -> Self {
        LazyMap { shards: Vec::new(), fresh: FxHashMap::default() }
    }
}

impl<K: Numbered, V: DeserializeOwned> LazyMap<K, V> {
    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        self.fresh.get(key).or_else(|| self.shards.get(key.number() / SHARD_WIDTH)?.get(key))
    }

    /// Only for an entry that was inserted into this value.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.fresh.get_mut(key)
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    pub fn insert(&mut self, key: K, value: V) {
        self.fresh.insert(key, value);
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        self.fresh.remove(key)
    }

    /// Only among the entries that were inserted into this value.
    pub fn retain(&mut self, keeps: impl Fn(&V) -> bool) {
        self.fresh.retain(|_, value| keeps(value));
    }

    pub fn is_empty(&self) -> bool {
        self.shards.is_empty() && self.fresh.is_empty()
    }
}

impl<K: Numbered, V: Clone + Serialize + DeserializeOwned> Serialize for LazyMap<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut shards, mut rest) = (self.shards.clone(), FxHashMap::default());
        for (&key, value) in &self.fresh {
            match key.number() / SHARD_WIDTH {
                MOST_SHARDS.. => rest.insert(key, value.clone()),
                shard => {
                    shards.resize_with(shards.len().max(shard + 1), Lazy::default);
                    shards[shard].insert(key, value.clone())
                }
            };
        }
        (shards, rest).serialize(serializer)
    }
}

impl<'de: 'static, K: Numbered, V: DeserializeOwned> Deserialize<'de> for LazyMap<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(|(shards, fresh)| LazyMap { shards, fresh })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{decode, encode};

    impl Numbered for usize {
        fn number(self) -> usize {
            self
        }
    }

    #[test]
    fn a_map_keeps_its_entries_when_it_is_stored_and_changed_in_turn() {
        let (mut lazy, mut plain) = (LazyMap::<usize, usize>::default(), FxHashMap::default());
        let keys = [0, 1, SHARD_WIDTH, 5 * SHARD_WIDTH + 1, SHARD_WIDTH * MOST_SHARDS, usize::MAX];
        for round in 0..keys.len() {
            for &key in keys[..=round].iter().rev().step_by(2) {
                lazy.insert(key, round);
                plain.insert(key, round);
            }
            lazy = decode(encode(&lazy).leak());
            for key in keys.iter().chain(&[2, 3 * SHARD_WIDTH]) {
                assert_eq!(lazy.get(key), plain.get(key));
            }
        }
    }
}
