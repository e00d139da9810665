//! Finding, among many instances or equations, the few that could concern some types.
//!
//! This is path indexing. Each entry is listed under every place in its arguments, with the
//! constructor that it has there. A search takes the place that leaves the fewest.

use std::collections::VecDeque;
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use skolem_frontend::names::Name;
use skolem_image::hash;
use smallvec::SmallVec;

use super::{Equation, Instance};
use crate::ty::{Ty, Types};

/// After so many places, the rest of an entry counts as variables. Synonyms can make it huge.
const MOST_PLACES: usize = 200;

/// A hash of the way to a place. Two that collide only make a search find more.
type Path = u32;
const TOP: Path = 0;

fn below(path: Path, position: usize) -> Path {
    hash([path, position as u32])
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Search {
    /// For entries that the types may be an instance of.
    Matching,
    Unifying,
}

pub type Candidates = SmallVec<[usize; 4]>;

/// Lists of types, numbered in the order in which they were added.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Index {
    count: u32,
    /// For a place and its constructor, or its lack of one, the entries that have it.
    places: FxHashMap<(Path, Option<Name>), SmallVec<[u32; 2]>>,
}

impl Index {
    pub fn push(&mut self, types: &Types, arguments: &[Ty]) {
        let mut pending: VecDeque<_> = arguments.iter().enumerate().map(|(at, &ty)| (below(TOP, at), ty)).collect();
        for visited in 0.. {
            let Some((path, ty)) = pending.pop_front() else { break };
            let (name, parts) = types.split_con(ty).filter(|_| visited < MOST_PLACES).unzip();
            self.places.entry((path, name.map(|name| types.as_in_core(name)))).or_default().push(self.count);
            pending.extend(parts.into_iter().flatten().enumerate().map(|(at, part)| (below(path, at), part)));
        }
        self.count += 1;
    }

    fn at(&self, path: Path, name: Option<Name>) -> &[u32] {
        self.places.get(&(path, name)).map_or(&[], |entries| entries)
    }

    /// In order, and perhaps with some that do not fit. [`Ty::ERROR`] fits anything.
    pub fn search(&self, types: &Types, arguments: &[Ty], search: Search) -> Candidates {
        type Lists<'i> = SmallVec<[&'i [u32]; 4]>;
        // Each place comes with the entries that have a variable above it.
        let mut pending: SmallVec<[(Path, Ty, Lists); 4]> =
            arguments.iter().enumerate().map(|(at, &ty)| (below(TOP, at), ty, Lists::new())).collect();
        let (mut fewest, mut narrowest) = (self.count as usize, None);
        while let Some((path, ty, mut lists)) = pending.pop().filter(|_| fewest > 1) {
            lists.push(self.at(path, None));
            match types.split_con(ty) {
                Some((name, parts)) => {
                    let alike = self.at(path, Some(types.as_in_core(name)));
                    if alike.len() > 1 {
                        pending
                            .extend(parts.iter().enumerate().map(|(at, &part)| (below(path, at), part, lists.clone())));
                    }
                    lists.push(alike);
                }
                None if search == Search::Unifying || types.expand(ty) == Ty::ERROR => continue,
                None => {}
            }
            let count = lists.iter().map(|list| list.len()).sum();
            if count < fewest {
                (fewest, narrowest) = (count, Some(lists));
            }
        }
        let Some(lists) = narrowest else { return (0..self.count as usize).collect() };
        let mut found: Candidates = lists.into_iter().flatten().map(|&entry| entry as usize).collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// The arguments for a search that asks only about these positions.
pub fn only(arguments: &[Ty], positions: &[usize]) -> Vec<Ty> {
    (0..arguments.len()).map(|at| if positions.contains(&at) { arguments[at] } else { Ty::ERROR }).collect()
}

pub trait Entry {
    fn arguments(&self) -> &[Ty];
}

impl Entry for Instance {
    fn arguments(&self) -> &[Ty] {
        &self.arguments
    }
}

impl Entry for Equation {
    fn arguments(&self) -> &[Ty] {
        &self.arguments
    }
}

/// The instances of a class, or the equations of a family. Dereferences to all, in the order in which they were added.
#[derive(Clone, Serialize, Deserialize)]
pub struct Indexed<T> {
    entries: Vec<Arc<T>>,
    index: Index,
}

impl<T> Default for Indexed<T> {
    fn default() -> Self {
        Indexed { entries: Vec::new(), index: Index::default() }
    }
}

impl<T> Deref for Indexed<T> {
    type Target = [Arc<T>];

    fn deref(&self) -> &[Arc<T>] {
        &self.entries
    }
}

impl<T: Entry> Indexed<T> {
    pub fn retain(&mut self, keeps: impl Fn(&T) -> bool) {
        let mut numbers = 0..;
        let renumbered =
            Vec::from_iter(self.entries.iter().map(|entry| keeps(entry).then(|| numbers.next()).flatten()));
        self.entries.retain(|entry| keeps(entry));
        self.index.count = numbers.start;
        self.index.places.retain(|_, entries| {
            *entries = entries.iter().filter_map(|&entry| renumbered[entry as usize]).collect();
            !entries.is_empty()
        });
    }

    pub fn push(&mut self, types: &Types, entry: Arc<T>) {
        self.index.push(types, entry.arguments());
        self.entries.push(entry);
    }

    /// Puts an entry in the place of one with the same arguments.
    pub fn replace(&mut self, types: &Types, entry: Arc<T>, is_old: impl Fn(&T) -> bool) {
        let candidates = self.index.search(types, entry.arguments(), Search::Matching);
        if let Some(number) = candidates.into_iter().find(|&number| is_old(&self.entries[number])) {
            self.entries[number] = entry;
        }
    }

    /// Removes the entries after the last that is not `unwanted`.
    pub fn drop_last(&mut self, unwanted: impl Fn(&T) -> bool) {
        while self.entries.pop_if(|entry| unwanted(entry)).is_some() {}
        let count = self.entries.len() as u32;
        self.index.places.values_mut().for_each(|numbers| numbers.retain(|number| *number < count));
        self.index.count = count;
    }

    /// Whether some entry has no constructor at the head of this argument.
    pub fn has_variable_at(&self, position: usize) -> bool {
        !self.index.at(below(TOP, position), None).is_empty()
    }

    pub fn search(
        &self,
        types: &Types,
        arguments: &[Ty],
        search: Search,
    ) -> impl Iterator<Item = &Arc<T>> + use<'_, T> {
        self.index.search(types, arguments, search).into_iter().map(|number| &self.entries[number])
    }

    /// Those of the first `count` entries that may overlap these arguments.
    pub fn rivals(&self, types: &Types, arguments: &[Ty], count: usize) -> Vec<&Arc<T>> {
        let candidates = self.index.search(types, arguments, Search::Unifying);
        candidates.into_iter().take_while(|&number| number < count).map(|number| &self.entries[number]).collect()
    }
}
