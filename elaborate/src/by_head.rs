//! The instances of a class, or the equations of a family, indexed by the constructors at the heads of their arguments.

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use skolem_frontend::names::Name;
use smallvec::SmallVec;

use crate::environment::{Equation, Instance, as_in_core, heads_differ};

pub(crate) trait Headed {
    fn heads(&self) -> &[Option<Name>];
}

impl Headed for Instance {
    fn heads(&self) -> &[Option<Name>] {
        &self.heads
    }
}

impl Headed for Equation {
    fn heads(&self) -> &[Option<Name>] {
        &self.heads
    }
}

/// Dereferences to all the entries, in the order in which they were added.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ByHead<T> {
    entries: Vec<Arc<T>>,
    /// For the position of an argument and its head, or its lack of one, the entries that have it.
    index: FxHashMap<(usize, Option<Name>), SmallVec<[u32; 2]>>,
}

impl<T> Default for ByHead<T> {
    fn default() -> Self {
        ByHead { entries: Vec::new(), index: FxHashMap::default() }
    }
}

impl<T> Deref for ByHead<T> {
    type Target = [Arc<T>];

    fn deref(&self) -> &[Arc<T>] {
        &self.entries
    }
}

impl<T: Headed> ByHead<T> {
    pub fn push(&mut self, entry: Arc<T>) {
        for (position, &head) in entry.heads().iter().enumerate() {
            self.index.entry((position, head.map(as_in_core))).or_default().push(self.entries.len() as u32);
        }
        self.entries.push(entry);
    }

    /// Puts an entry in the place of one with the same heads.
    pub fn replace(&mut self, entry: Arc<T>, is_old: impl Fn(&T) -> bool) {
        if let Some(index) = self.candidates(entry.heads()).into_iter().find(|&index| is_old(&self.entries[index])) {
            self.entries[index] = entry;
        }
    }

    /// Whether some entry has no constructor at the head of this argument.
    pub fn has_variable_at(&self, position: usize) -> bool {
        self.index.contains_key(&(position, None))
    }

    /// The entries, in order, that no argument's head tells apart from these.
    pub fn candidates(&self, heads: &[Option<Name>]) -> SmallVec<[usize; 4]> {
        let with = |position, head| self.index.get(&(position, head)).map_or(&[][..], |entries| entries);
        let known = heads.iter().enumerate().filter(|(_, head)| head.is_some());
        let narrowest = known
            .map(|(at, &head)| [with(at, head.map(as_in_core)), with(at, None)])
            .min_by_key(|[a, b]| a.len() + b.len());
        let Some(lists) = narrowest else { return (0..self.entries.len()).collect() };
        let mut found: SmallVec<[usize; 4]> = lists.into_iter().flatten().map(|&index| index as usize).collect();
        found.retain(|&mut index| !heads_differ(self.entries[index].heads(), heads));
        found.sort_unstable();
        found
    }
}
