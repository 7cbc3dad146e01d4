//! Index newtypes, and a vector that only its own kind of index can read.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut, Range};

/// A dense index, counted from zero.
pub trait Id: Copy + Ord + Hash + Debug {
    /// The id at this position.
    fn new(index: usize) -> Self;
    /// The position of this id.
    fn index(self) -> usize;
}

/// Declares index newtypes.
#[doc(hidden)]
#[macro_export]
macro_rules! ids {
    ($($(#[$doc:meta])* $vis:vis struct $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(u32);

        impl $crate::ids::Id for $name {
            fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits keep every index small"))
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

/// A vector indexed by `I`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// Appends a value and gives its id.
    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> Ids<I> {
        Ids(0..self.0.len(), PhantomData)
    }

    /// Every id with its value.
    pub fn iter(&self) -> Entries<'_, I, T> {
        Entries(self.ids(), &self.0)
    }

    /// The values, in order.
    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    /// The values, in order, to change.
    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    /// A vector with one new value for each of these.
    pub fn map<U>(&self, mut f: impl FnMut(&T) -> U) -> IdVec<I, U> {
        let mut new = Vec::with_capacity(self.0.len());
        for value in &self.0 {
            new.push(f(value));
        }
        IdVec(new, PhantomData)
    }

    /// How many values there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Forgets the values from position `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

// These two iterators and `map` are written out, since they are used everywhere and rustc would compile
// a chain of adapters again for each use.

/// The ids of an [`IdVec`].
#[derive(Clone)]
pub struct Ids<I>(Range<usize>, PhantomData<I>);

impl<I: Id> Iterator for Ids<I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        self.0.next().map(I::new)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<I: Id> DoubleEndedIterator for Ids<I> {
    fn next_back(&mut self) -> Option<I> {
        self.0.next_back().map(I::new)
    }
}

/// The ids of an [`IdVec`] with their values.
pub struct Entries<'v, I, T>(Ids<I>, &'v [T]);

impl<I: Id, T> Clone for Entries<'_, I, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<'v, I: Id, T> Iterator for Entries<'v, I, T> {
    type Item = (I, &'v T);

    fn next(&mut self) -> Option<Self::Item> {
        let id = self.0.next()?;
        Some((id, &self.1[id.index()]))
    }
}

impl<I: Id, T> DoubleEndedIterator for Entries<'_, I, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let id = self.0.next_back()?;
        Some((id, &self.1[id.index()]))
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        Self(values.into_iter().collect::<Vec<_>>(), PhantomData)
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// Gives equal values the same id.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    values: IdVec<I, T>,
    ids: HashMap<T, I>,
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    /// The id of `value`, which is a new one if no equal value has been seen.
    pub fn intern(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }

    /// The values, in the order in which they were first seen.
    pub fn all(&self) -> &IdVec<I, T> {
        &self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), ids: HashMap::new() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
