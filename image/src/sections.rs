//! An image is a sequence of sections: bytes, words, or a list of byte strings.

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

    /// The sections that `read` passes over, lengths included.
    pub fn skip<T>(&mut self, read: impl FnOnce(&mut Reader) -> T) -> &'static [u8] {
        let before = self.0;
        read(self);
        &before[..before.len() - self.0.len()]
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
    #[inline]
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
    #[inline]
    pub fn count(self) -> usize {
        self.bounds.count().saturating_sub(1)
    }

    #[inline]
    pub fn get(self, index: usize) -> &'static [u8] {
        let ([start], [end]) = (self.bounds.record(index), self.bounds.record(index + 1));
        &self.bytes[start as usize..end as usize]
    }
}
