//! Which variable is in which slot, at one point of the code.

use smallvec::SmallVec;

use crate::machine::optimise::expr::Var;

pub type Slot = u32;

#[derive(Clone, Copy)]
pub struct Cell {
    /// None for a constant that the current step has loaded.
    pub var: Option<Var>,
    pub is_value: bool,
}

/// The collector sees exactly the slots that are occupied here, so a dead variable keeps nothing alive.
#[derive(Clone, Default)]
pub struct Frame(SmallVec<[Option<Cell>; 16]>);

impl Frame {
    /// One more than the highest slot in use.
    pub fn height(&self) -> Slot {
        self.0.len() as Slot
    }

    pub fn cell(&self, slot: Slot) -> Option<Cell> {
        self.0.get(slot as usize).copied().flatten()
    }

    pub fn occupied(&self) -> impl Iterator<Item = Slot> {
        (0..self.height()).filter(|&slot| self.cell(slot).is_some())
    }

    pub fn slot(&self, var: Var) -> Slot {
        let slot = self.0.iter().rposition(|cell| cell.is_some_and(|cell| cell.var == Some(var)));
        slot.expect("a live variable has a slot") as Slot
    }

    pub fn is_value(&self, slot: Slot) -> bool {
        self.cell(slot).is_some_and(|cell| cell.is_value)
    }

    pub fn set_is_value(&mut self, slot: Slot, is_value: bool) {
        if let Some(cell) = &mut self.0[slot as usize] {
            cell.is_value = is_value;
        }
    }

    pub fn put(&mut self, slot: Slot, cell: Cell) {
        if slot >= self.height() {
            self.0.resize(slot as usize + 1, None);
        }
        self.0[slot as usize] = Some(cell);
    }

    /// Takes the preferred slot if it is free, and else the lowest that is.
    pub fn add(&mut self, cell: Cell, preferred: Option<Slot>) -> Slot {
        let slot =
            preferred.into_iter().chain(0..).find(|&slot| self.cell(slot).is_none()).expect("slots do not run out");
        self.put(slot, cell);
        slot
    }

    pub fn bind(&mut self, var: Var, is_value: bool) -> Slot {
        self.add(Cell { var: Some(var), is_value }, None)
    }

    /// Frees the slots of all but these variables, which are in order.
    pub fn keep(&mut self, live: &[Var]) {
        for cell in &mut self.0 {
            *cell = cell.filter(|cell| cell.var.is_some_and(|var| live.binary_search(&var).is_ok()));
        }
        while let Some(None) = self.0.last() {
            self.0.pop();
        }
    }

    /// Keeps only what is also known in the other frame, which has the same variables in the same slots.
    pub fn meet(&mut self, other: &Frame) {
        (0..self.height()).filter(|&slot| !other.is_value(slot)).for_each(|slot| self.set_is_value(slot, false));
    }
}

/// Orders moves, each to a different slot, so that they act as if all at once. `spare` is a slot that none mentions.
pub fn sequence(mut moves: Vec<(Slot, Slot)>, spare: Slot) -> Vec<(Slot, Slot)> {
    let mut ordered = Vec::new();
    while let Some(&(blocked, _)) = moves.first() {
        match moves.iter().position(|&(target, _)| moves.iter().all(|&(_, source)| source != target)) {
            Some(ready) => ordered.push(moves.swap_remove(ready)),
            None => {
                ordered.push((spare, blocked));
                moves.iter_mut().filter(|(_, source)| *source == blocked).for_each(|(_, source)| *source = spare);
            }
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn sequenced_moves_act_at_once(sources in prop::collection::vec(0..8u32, 8)) {
            let moves = (0..).zip(sources.iter().copied()).filter(|(target, source)| target != source).collect();
            let mut slots: Vec<u32> = (0..9).collect();
            for (target, source) in super::sequence(moves, 8) {
                slots[target as usize] = slots[source as usize];
            }
            prop_assert_eq!(&slots[..8], sources);
        }
    }
}
