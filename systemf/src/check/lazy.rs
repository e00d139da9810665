//! The declarations and bodies of a frozen image, which are decoded one at a time.

use std::sync::{Arc, OnceLock};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::image::Blobs;
use crate::syntax::Name;

/// One encoded value or none for each name, decoded on first use.
pub struct Lazy<T> {
    encoded: Blobs,
    decoded: Box<[OnceLock<Box<Page<T>>>]>,
}

/// Start-up allocates only a cell for each page of names.
type Page<T> = [OnceLock<Box<T>>; PAGE];

const PAGE: usize = 32;

impl<T: DeserializeOwned> Lazy<T> {
    pub fn new(encoded: Blobs) -> Arc<Self> {
        Arc::new(Lazy { encoded, decoded: (0..encoded.count().div_ceil(PAGE)).map(|_| OnceLock::new()).collect() })
    }

    pub fn get(&self, name: Name) -> Option<&T> {
        let index = name.0 as usize;
        let bytes =
            (index < self.encoded.count()).then(|| self.encoded.get(index)).filter(|bytes| !bytes.is_empty())?;
        let page = self.decoded[index / PAGE].get_or_init(Box::default);
        Some(page[index % PAGE].get_or_init(|| decode(bytes)))
    }
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("an image holds what was frozen")
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("syntax can be encoded")
}
