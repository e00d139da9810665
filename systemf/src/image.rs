//! The pieces of a frozen image: bytes that are made when skolem is built and then read in place.
//!
//! An image is trusted like the rest of the binary that embeds it, so a damaged one is a panic.

/// Joins sections, each after its length.
#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.0.extend((bytes.len() as u32).to_le_bytes());
        self.0.extend(bytes);
    }

    pub fn words(&mut self, words: impl IntoIterator<Item = u32>) {
        self.bytes(&words.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>());
    }

    pub fn blobs<B: AsRef<[u8]>>(&mut self, blobs: impl IntoIterator<Item = B>) {
        let (mut bounds, mut bytes) = (vec![0], Vec::new());
        for blob in blobs {
            bytes.extend(blob.as_ref());
            bounds.push(bytes.len() as u32);
        }
        self.words(bounds);
        self.bytes(&bytes);
    }
}

/// Reads sections in the order in which they were written.
pub struct Reader(pub &'static [u8]);

impl Reader {
    pub fn bytes(&mut self) -> &'static [u8] {
        let [length] = Words(self.0).record(0);
        let (section, rest) = self.0[4..].split_at(length as usize);
        self.0 = rest;
        section
    }

    pub fn words(&mut self) -> Words {
        Words(self.bytes())
    }

    pub fn blobs(&mut self) -> Blobs {
        Blobs { bounds: self.words(), bytes: self.bytes() }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Words(&'static [u8]);

impl Words {
    pub fn count(self) -> usize {
        self.0.len() / 4
    }

    /// Reads the section as an array of records of `N` words.
    #[inline]
    pub fn record<const N: usize>(self, index: usize) -> [u32; N] {
        let (words, _) = self.0[4 * N * index..][..4 * N].as_chunks();
        std::array::from_fn(|field| u32::from_le_bytes(words[field]))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Blobs {
    bounds: Words,
    bytes: &'static [u8],
}

impl Blobs {
    pub fn count(self) -> usize {
        self.bounds.count().saturating_sub(1)
    }

    pub fn get(self, index: usize) -> &'static [u8] {
        let ([start], [end]) = (self.bounds.record(index), self.bounds.record(index + 1));
        &self.bytes[start as usize..end as usize]
    }
}

/// A hash that is the same on every machine, since an image may be made on another.
#[inline]
pub fn hash(words: impl IntoIterator<Item = u32>) -> u32 {
    let mix = |state: u64, word| (state.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.into_iter().fold(1, mix) >> 32) as u32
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
