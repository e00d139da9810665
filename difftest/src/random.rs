//! SplitMix64. A seed must give the same programs on every machine and in every build, which no
//! random-number crate promises of its ranges and shuffles.

pub struct Random(u64);

impl Random {
    /// An independent stream for each list of numbers.
    pub fn new(key: &[u64]) -> Random {
        key.iter().fold(Random(0), |mut random, &part| Random(random.next() ^ part))
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// Zero if the bound is.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    /// Both ends are included.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).cloned()
    }

    /// The index of a weight. At least one must be positive.
    pub fn weighted(&mut self, weights: &[usize]) -> usize {
        let ticket = self.below(weights.iter().sum());
        (1..=weights.len()).take_while(|&count| weights[..count].iter().sum::<usize>() <= ticket).count()
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
        items
    }
}
