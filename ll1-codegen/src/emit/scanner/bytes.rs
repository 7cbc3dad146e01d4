//! Sets of bytes, and the quickest ways to test for them.

use std::collections::BTreeMap;

use ll1_core::sort;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A set of more ranges than this is tested by a table.
const MAX_COMPARED_RANGES: usize = 2;
/// A set of more ranges than this is too slow to test in vectors.
const MAX_VECTOR_RANGES: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ByteSet([u64; 4]);

impl ByteSet {
    pub(super) fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub(super) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.0.iter().zip(other.0).all(|(own, other)| own & !other == 0)
    }

    pub(super) fn add(&mut self, other: Self) {
        self.0 = std::array::from_fn(|at| self.0[at] | other.0[at]);
    }

    pub(super) fn add_range(&mut self, first: u8, last: u8) {
        for byte in first..=last {
            self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
    }

    fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    fn ranges(self) -> Vec<(u8, u8)> {
        let members: Vec<_> = (0..=u8::MAX).filter(|&byte| self.contains(byte)).collect();
        members
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| (run[0], run[run.len() - 1]))
            .collect::<Vec<_>>()
    }

    /// The pattern that matches these bytes.
    pub(super) fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|range| {
            let (first, last) = (byte(range.0), byte(range.1));
            match range.1 - range.0 {
                0 => quote!(#first),
                1 => quote!(#first | #last),
                _ => quote!(#first..=#last),
            }
        });
        quote!(#(#ranges)|*)
    }

    fn range_array(self) -> TokenStream {
        let (firsts, lasts): (Vec<_>, Vec<_>) =
            self.ranges().into_iter().map(|(first, last)| (byte(first), byte(last))).unzip();
        quote!([#((#firsts, #lasts)),*])
    }

    /// How many instructions test a vector for these ranges.
    fn vector_cost(self) -> usize {
        self.ranges().iter().map(|(first, last)| if first == last { 2 } else { 4 }).sum()
    }

    /// The set as the vector code takes it, unless it is too ragged.
    fn vector(self) -> Option<TokenStream> {
        let ways = [(quote!(Only), self), (quote!(AllBut), self.complement())];
        let (way, listed) = ways.into_iter().min_by_key(|way| way.1.vector_cost())?;
        let ranges = listed.range_array();
        (listed.ranges().len() <= MAX_VECTOR_RANGES).then(|| quote!(vector::Set::#way(#ranges)))
    }
}

/// A byte as a person would write it.
pub(super) fn byte(byte: u8) -> Literal {
    match byte {
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => Literal::byte_character(byte),
        _ => format!("0x{byte:02X}").parse().expect("this is a number"),
    }
}

/// Writes tests for sets of bytes, and declares the tables that they need.
#[derive(Default)]
pub(super) struct Classes {
    tables: BTreeMap<ByteSet, Ident>,
}

impl Classes {
    /// Whether `byte` is in `set`.
    pub(super) fn test(&mut self, set: ByteSet, byte: &TokenStream) -> TokenStream {
        if set.ranges().len() <= MAX_COMPARED_RANGES {
            let pattern = set.pattern();
            return quote!(matches!(#byte, #pattern));
        }
        self.lookup(set, byte)
    }

    /// The same by a table, which is the least code.
    pub(super) fn lookup(&mut self, set: ByteSet, byte: &TokenStream) -> TokenStream {
        let number = self.tables.len() + 1;
        let class = self.tables.entry(set).or_insert_with(|| format_ident!("CLASS_{number}"));
        quote!(#class.has(#byte))
    }

    /// The statement that moves `pos` past the `bytes` of `set`.
    pub(super) fn run(&mut self, set: ByteSet, by_vectors: bool) -> TokenStream {
        let has = self.test(set, &quote!(byte));
        let Some(vector) = set.vector().filter(|_| by_vectors) else {
            return quote!(pos = cursor::run(bytes, pos, |byte| #has););
        };
        quote!(let set = #vector; pos = vector::run(bytes, pos, set, |byte| #has);)
    }

    /// The pattern, with any guard, for an `Option<&u8>` that holds a byte of `set`.
    pub(super) fn arm(&mut self, set: ByteSet) -> TokenStream {
        // The compiler makes one jump of single bytes, but tests ranges one after another.
        let wide_ranges = set.ranges().iter().filter(|(first, last)| last - first > 1).count();
        let pattern = set.pattern();
        if wide_ranges <= MAX_COMPARED_RANGES {
            return quote!(Some(#pattern));
        }
        let test = self.test(set, &quote!(byte));
        quote!(Some(&byte) if #test)
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let mut classes: Vec<_> = self.tables.iter().collect();
        sort::by_key(&mut classes, |class| class.1);
        let declarations = classes.into_iter().map(|(set, name)| {
            let ranges = set.range_array();
            quote!(static #name: cursor::Class = cursor::Class::of(#ranges);)
        });
        declarations.collect()
    }
}
