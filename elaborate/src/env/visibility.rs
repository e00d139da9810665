//! Which instances a module may use: those of the modules that it imports, directly or not.
//!
//! The library's are always visible, since its modules import each other differently from GHC's. That changes nothing
//! for an instance that GHC has in the module of its class or of one of its types.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use skolem_frontend::span::FileId;

/// The modules of the library whose instances are orphans in GHC too.
pub const ORPHAN_MODULES: &[&str] = &["Text.Show.Functions"];

#[derive(Clone, Serialize, Deserialize)]
struct Node {
    imports: Vec<FileId>,
    /// Its boot file, whose instances its own replace.
    boot: Option<FileId>,
}

/// The modules whose instances have to be imported, each known by its file.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct ImportGraph(FxHashMap<FileId, Node>);

impl ImportGraph {
    pub fn add(&mut self, file: FileId, imports: Vec<FileId>, boot: Option<FileId>) {
        self.0.insert(file, Node { imports, boot });
    }

    /// The files whose instances are visible in none of these.
    pub fn hidden_from(&self, files: &[FileId]) -> FxHashSet<FileId> {
        let mut hidden: FxHashSet<FileId> = self.0.keys().copied().collect();
        let (mut pending, mut replaced) = (files.to_vec(), Vec::new());
        while let Some(file) = pending.pop() {
            if hidden.remove(&file) {
                pending.extend(&self.0[&file].imports);
                replaced.extend(self.0[&file].boot);
            }
        }
        hidden.extend(replaced);
        hidden
    }
}
