//! The locking of the Haskell Report: within one program, a file has many readers or one writer.
//!
//! Without it `readFile f >>= writeFile f . reverse` would empty `f` before the lazy read has begun.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::host::FileIdentity;

enum Holders {
    Readers(usize),
    Writer,
}

#[derive(Default)]
pub struct Locks(FxHashMap<FileIdentity, Holders>);

impl Locks {
    /// Whether the lock was free to take.
    pub fn take(&mut self, file: FileIdentity, is_writer: bool) -> bool {
        match (self.0.get_mut(&file), is_writer) {
            (None, _) => _ = self.0.insert(file, if is_writer { Holders::Writer } else { Holders::Readers(1) }),
            (Some(Holders::Readers(count)), false) => *count += 1,
            (Some(_), _) => return false,
        }
        true
    }

    pub fn release(&mut self, file: FileIdentity) {
        if let Entry::Occupied(mut entry) = self.0.entry(file) {
            match entry.get_mut() {
                Holders::Readers(count @ 2..) => *count -= 1,
                _ => _ = entry.remove(),
            }
        }
    }
}
