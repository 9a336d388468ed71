//! Maps from words, for keys that come in dense runs: addresses and record numbers.
//!
//! A hash table with an entry for each object would miss the cache at every step. These keep
//! pages of neighbouring keys instead, and hash only to find the page.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::heap::Object;

#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

pub type WordMap<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;

/// An array of all 2^64 entries, which start as their default.
#[derive(Default)]
pub struct Sparse<T, const PAGE: u64 = 256> {
    /// Where each page starts in `entries`.
    pages: WordMap<u64, usize>,
    entries: Vec<T>,
    last: Option<(u64, usize)>,
}

impl<T: Copy + Default, const PAGE: u64> Sparse<T, PAGE> {
    #[inline]
    pub fn entry(&mut self, key: u64) -> &mut T {
        let start = match self.last {
            Some((page, start)) if page == key / PAGE => start,
            _ => self.turn_to(key / PAGE),
        };
        &mut self.entries[start + (key % PAGE) as usize]
    }

    /// Reads an entry without making room for it.
    #[inline]
    pub fn get(&self, key: u64) -> T {
        let start = self.pages.get(&(key / PAGE));
        start.map_or_else(T::default, |start| self.entries[start + (key % PAGE) as usize])
    }

    fn turn_to(&mut self, page: u64) -> usize {
        let start = *self.pages.entry(page).or_insert_with(|| {
            let start = self.entries.len();
            self.entries.resize(start + PAGE as usize, T::default());
            start
        });
        self.last = Some((page, start));
        start
    }

    /// Keeps the memory only if it is little, since emptying a table costs as much as its room.
    pub fn clear(&mut self) {
        if self.pages.capacity() > 64 {
            *self = Self::default();
        } else {
            self.pages.clear();
            self.entries.clear();
            self.last = None;
        }
    }
}

#[derive(Default)]
pub struct BitSet(Sparse<u64, 8>);

impl BitSet {
    /// Whether the key is new.
    #[inline]
    pub fn insert(&mut self, key: u64) -> bool {
        let (word, bit) = (self.0.entry(key / 64), 1 << (key % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// A dense key for an object until the next collection: none is smaller than two words.
#[inline]
pub fn address_key(object: Object) -> u64 {
    object.word() / 16
}
