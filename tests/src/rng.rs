//! Random choices that a seed repeats on every machine.

/// A small generator, good enough to pick test cases.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator of this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`, by SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// True this many times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// One of `choices`.
    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    /// `sentence` with one of its parts deleted or replaced, or one of `alphabet` inserted.
    pub fn mutate<T: Clone>(&mut self, sentence: &[T], alphabet: &[T]) -> Vec<T> {
        let mut mutant = sentence.to_vec();
        let other = self.pick(alphabet).clone();
        match if sentence.is_empty() { 0 } else { self.below(3) } {
            0 => mutant.insert(self.below(sentence.len() + 1), other),
            1 => mutant[self.below(sentence.len())] = other,
            _ => drop(mutant.remove(self.below(sentence.len()))),
        }
        mutant
    }
}
