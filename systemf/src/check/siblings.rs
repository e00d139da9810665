//! Which axioms of an open family could overlap another, so that not every pair is compared.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::scope::Checker;
use crate::syntax::{Name, Type};

/// Past so many places, the rest of a pattern counts as variables.
const MOST_PLACES: usize = 200;

/// The position of an argument, then of an argument of that, and so on.
type Path = Vec<u32>;

/// The places of a left side, each with the constructor that it is sure to keep there, if any.
pub(super) struct Outline(Vec<(Path, Option<Name>)>);

/// The first axioms of an open family, in the order of the environment.
#[derive(Default)]
pub(super) struct Siblings {
    pub count: usize,
    by_place: FxHashMap<(Path, Option<Name>), Vec<usize>>,
}

impl Siblings {
    pub fn push(&mut self, outline: Outline) {
        outline.0.into_iter().for_each(|place| self.by_place.entry(place).or_default().push(self.count));
        self.count += 1;
    }

    /// An axiom that is left out has another constructor at some place, and so is apart.
    pub fn rivals(&self, outline: &Outline) -> Vec<usize> {
        let with = |path: &[u32], name| self.by_place.get(&(path.to_vec(), name)).map_or(&[][..], Vec::as_slice);
        let fitting = |(path, name): &(Path, Option<Name>)| {
            let with_variable_above = (0..=path.len()).map(|length| with(&path[..length], None));
            with_variable_above.chain([with(path, *name)]).collect::<Vec<_>>()
        };
        let known = outline.0.iter().filter(|(_, name)| name.is_some());
        let narrowest = known.map(fitting).min_by_key(|lists| lists.iter().map(|list| list.len()).sum::<usize>());
        let mut rivals = narrowest.map_or_else(|| (0..self.count).collect(), |lists| lists.concat());
        rivals.sort_unstable();
        rivals
    }
}

impl Checker<'_> {
    /// A data instance may leave arguments off, and then matches anything there. So it has `width` places at the top.
    pub(super) fn outline(&self, arguments: &[Type], width: usize) -> Outline {
        let mut places: Vec<_> = (arguments.len()..width).map(|at| (vec![at as u32], None)).collect();
        let mut pending: VecDeque<_> = (0..).map(|at| vec![at]).zip(arguments.iter().copied()).collect();
        while let Some((path, ty)) = pending.pop_front() {
            let is_kept = |name| places.len() < MOST_PLACES && self.environment.family_arity(name).is_none();
            let (name, parts) = self.types.decompose(ty).filter(|&(name, _)| is_kept(name)).unzip();
            pending.extend((0..).map(|at| [&path[..], &[at]].concat()).zip(parts.into_iter().flatten()));
            places.push((path, name));
        }
        Outline(places)
    }
}
