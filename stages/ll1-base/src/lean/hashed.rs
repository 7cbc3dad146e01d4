//! Hashed sets and maps, which keep their entries in vectors and share one table of positions.

use std::borrow::Borrow;
use std::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher, RandomState};
use std::ops::Index;

use crate::ids::{Id, IdVec};

/// A set, in the order of insertion.
#[derive(Clone, Debug)]
pub struct HashSet<T> {
    values: Vec<T>,
    positions: Positions,
}

impl<T: Eq + Hash> HashSet<T> {
    pub fn new() -> Self {
        Self::default()
    }

    fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<usize, Slot>
    where
        T: Borrow<Q>,
    {
        self.positions.find(self.positions.slot(value), &|at| self.values[at].borrow() == value)
    }

    /// The position of `value`, which is added if it is new.
    fn place(&mut self, value: T) -> usize {
        match self.find(&value) {
            Ok(at) => at,
            Err(slot) => {
                self.values.push(value);
                self.positions.fill(slot)
            }
        }
    }

    pub fn contains<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(value).is_ok()
    }

    /// Says whether the value was new.
    pub fn insert(&mut self, value: T) -> bool {
        let len = self.values.len();
        self.place(value) == len
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}

impl<T> Default for HashSet<T> {
    fn default() -> Self {
        Self { values: Vec::new(), positions: Positions::default() }
    }
}

/// A map, in the order of insertion.
#[derive(Clone, Debug)]
pub struct HashMap<K, V> {
    keys: HashSet<K>,
    values: Vec<V>,
}

impl<K: Eq + Hash, V> HashMap<K, V> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.keys.find(key) {
            Ok(at) => Some(&self.values[at]),
            Err(_) => None,
        }
    }

    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Gives the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let at = self.keys.place(key);
        if at < self.values.len() {
            return Some(std::mem::replace(&mut self.values[at], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which is made from it if there is none.
    pub fn get_or_insert(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let at = self.keys.place(key);
        if at == self.values.len() {
            self.values.push(make(&self.keys.values[at]));
        }
        &mut self.values[at]
    }

    /// The keys, oldest first.
    pub fn keys(&self) -> &[K] {
        &self.keys.values
    }

    /// The values, in the order of [`Self::keys`].
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// Forgets all but the `len` oldest entries.
    pub fn truncate(&mut self, len: usize) {
        self.keys.positions.truncate(len);
        self.keys.values.truncate(len);
        self.values.truncate(len);
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}

impl<K, V> Default for HashMap<K, V> {
    fn default() -> Self {
        Self { keys: HashSet::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for HashMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// Gives equal values the same id.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    values: IdVec<I, T>,
    positions: Positions,
}

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    /// The id of `value`, new if it has not been seen.
    pub fn intern(&mut self, value: T) -> I {
        let slot = self.positions.slot(&value);
        match self.positions.find(slot, &|at| self.values[I::new(at)] == value) {
            Ok(at) => I::new(at),
            Err(slot) => {
                self.positions.fill(slot);
                self.values.push(value)
            }
        }
    }

    /// Every value seen, by id.
    pub fn all(&self) -> &IdVec<I, T> {
        &self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), positions: Positions::default() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}

/// Where each value of a set is in its vector.
#[derive(Clone, Debug, Default)]
struct Positions {
    hasher: RandomState,
    by_slot: std::collections::HashMap<Slot, usize, BuildHasherDefault<AsItIs>>,
}

/// The hash of a value, or the first free number after it where older values have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Slot(u64);

impl Positions {
    fn slot(&self, value: &(impl Hash + ?Sized)) -> Slot {
        Slot(self.hasher.hash_one(value))
    }

    /// The position that `is_it` takes, or else the slot to fill.
    fn find(&self, mut slot: Slot, is_it: &dyn Fn(usize) -> bool) -> Result<usize, Slot> {
        while let Some(&at) = self.by_slot.get(&slot) {
            if is_it(at) {
                return Ok(at);
            }
            slot.0 = slot.0.wrapping_add(1);
        }
        Err(slot)
    }

    /// Gives the slot the next position.
    fn fill(&mut self, slot: Slot) -> usize {
        let at = self.by_slot.len();
        self.by_slot.insert(slot, at);
        at
    }

    fn truncate(&mut self, len: usize) {
        self.by_slot.retain(|_, at| *at < len);
    }
}

/// Hashes a [`Slot`], which is a hash already.
#[derive(Default)]
struct AsItIs(u64);

impl Hasher for AsItIs {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.0 = self.0.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Many of these share each hash.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Clashing(u8);

    impl Hash for Clashing {
        fn hash<H: Hasher>(&self, state: &mut H) {
            state.write_u8(self.0 % 3);
        }
    }

    crate::ids! {
        struct Number;
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn a_map_agrees_with_a_list(steps in proptest::collection::vec((0..20u8, 0..20usize), 0..60)) {
            let (mut map, mut list) = (HashMap::new(), Vec::<(Clashing, usize)>::new());
            for (key, value) in steps {
                let key = Clashing(key);
                let at = list.iter().position(|it| it.0 == key);
                let old = at.map(|at| list[at].1);
                assert_eq!(map.get(&key).copied(), old);
                if key.0 == 0 {
                    map.truncate(value);
                    list.truncate(value);
                    continue;
                }
                list.extend(at.is_none().then_some((key, value)));
                if value % 2 == 0 {
                    assert_eq!(*map.get_or_insert(key, |_| value), old.unwrap_or(value));
                } else {
                    assert_eq!(map.insert(key, value), old);
                    at.into_iter().for_each(|at| list[at].1 = value);
                }
            }
            assert!(map.keys().iter().copied().zip(map.values().iter().copied()).eq(list));
        }

        #[test]
        fn sets_and_interners_know_what_they_have_seen(values in proptest::collection::vec(0..20u8, 0..60)) {
            let (mut set, mut theirs) = (HashSet::new(), std::collections::HashSet::new());
            let mut interner = Interner::<Number, _>::default();
            for value in values.into_iter().map(Clashing) {
                assert_eq!(set.insert(value), theirs.insert(value));
                let id = interner.intern(value);
                assert_eq!((interner[id], interner.all().len()), (value, theirs.len()));
            }
        }
    }
}
