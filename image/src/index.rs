//! A hash table that is probed in place.

use crate::{Reader, Words, Writer};

/// A hash that is the same on every machine, since an image may be made on another.
#[inline]
pub fn hash(words: impl IntoIterator<Item = u32>) -> u32 {
    let mix = |state: u64, word| (state.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.into_iter().fold(1, mix) >> 32) as u32
}

#[inline]
pub fn hash_text(text: &str) -> u32 {
    hash(text.bytes().map(u32::from))
}

const VACANT: u32 = u32::MAX;

/// Finds ids by hash, with linear probing. A slot is a hash and an id.
///
/// No hash-table crate can probe bytes in place without `unsafe`, and rebuilding the table would
/// take longer than all the rest of start-up.
#[derive(Clone, Default)]
pub struct Index {
    frozen: Words,
    fresh: Vec<[u32; 2]>,
    occupied: usize,
}

impl Index {
    pub fn thaw(reader: &mut Reader) -> Index {
        Index { frozen: reader.words(), ..Index::default() }
    }

    pub fn freeze(&self, writer: &mut Writer) {
        let mut all = self.clone();
        let frozen = (0..self.frozen.count() / 2).map(|slot| self.frozen.record(slot));
        frozen.filter(|&[_, id]| id != VACANT).for_each(|[hash, id]| all.insert(hash, id));
        writer.words(all.fresh.into_iter().flatten());
    }

    #[inline]
    pub fn find(&self, hash: u32, matches: impl Fn(u32) -> bool) -> Option<u32> {
        self.find_fresh(hash, &matches)
            .or_else(|| probe(self.frozen.count() / 2, |slot| self.frozen.record(slot), hash, matches))
    }

    #[inline]
    pub fn find_fresh(&self, hash: u32, matches: impl Fn(u32) -> bool) -> Option<u32> {
        probe(self.fresh.len(), |slot| self.fresh[slot], hash, matches)
    }

    pub fn insert(&mut self, hash: u32, id: u32) {
        self.occupied += 1;
        if self.occupied * 3 > self.fresh.len() * 2 {
            let larger = vec![[0, VACANT]; (self.fresh.len() * 2).max(256)];
            let old = std::mem::replace(&mut self.fresh, larger);
            old.into_iter().filter(|&[_, id]| id != VACANT).for_each(|[hash, id]| self.place(hash, id));
        }
        self.place(hash, id);
    }

    fn place(&mut self, hash: u32, id: u32) {
        let mask = self.fresh.len() - 1;
        let mut slot = hash as usize & mask;
        while self.fresh[slot][1] != VACANT {
            slot = (slot + 1) & mask;
        }
        self.fresh[slot] = [hash, id];
    }
}

#[inline]
fn probe(size: usize, read: impl Fn(usize) -> [u32; 2], hash: u32, matches: impl Fn(u32) -> bool) -> Option<u32> {
    let mask = size.checked_sub(1)?;
    let mut slot = hash as usize & mask;
    loop {
        match read(slot) {
            [_, VACANT] => return None,
            [stored, id] if stored == hash && matches(id) => return Some(id),
            _ => slot = (slot + 1) & mask,
        }
    }
}
