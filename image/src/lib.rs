//! The pieces of an image: bytes that are made when skolem is built, and then read in place or decoded on first
//! use, so that starting costs little. Internal to skolem: this crate has no stable API.
//!
//! An image is trusted like the rest of the binary that embeds it, so a damaged one is a panic.
//! Nothing here knows what an image holds.

mod index;
mod lazy;
mod map;
mod sections;

pub use index::{Index, hash, hash_text};
pub use lazy::{Lazy, LazyTable, LazyVec, decode, encode};
pub use map::{LazyMap, Numbered};
pub use sections::{Blobs, Reader, Words, Writer};
