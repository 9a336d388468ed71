//! Interned byte strings: the values of `IDENT`.
//!
//! An identifier is the address of a permanent entry: a word for its meaning, its length, and
//! its text with a NUL. Entries are cut from large blocks and found by linear probing in a
//! table that also holds their hashes, so that a lookup touches no entry but the one it finds.

use std::ffi::c_char;
use std::ptr::NonNull;
use std::sync::{Mutex, PoisonError};

use crate::abi::{WORD_BYTES, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identifier(NonNull<Word>);

// SAFETY: an entry's text never changes, and its meaning is reached only through a raw pointer.
unsafe impl Send for Identifier {}

const MEANING_WORD: usize = 0;
const LENGTH_WORD: usize = 1;
const TEXT_WORD: usize = 2;
const BLOCK_WORDS: usize = 8192;

impl Identifier {
    /// A null word, which only C can supply, counts as the empty identifier.
    ///
    /// # Safety
    ///
    /// `word` is 0 or came from [`Self::word`].
    pub unsafe fn from_word(word: Word) -> Self {
        NonNull::new(word as *mut Word).map_or_else(|| intern(b""), Self)
    }

    pub fn word(self) -> Word {
        self.0.as_ptr() as Word
    }

    /// Without the NUL.
    pub fn text(self) -> &'static [u8] {
        // SAFETY: the entry is permanent and holds a text of this length.
        unsafe {
            std::slice::from_raw_parts(self.c_text().cast(), self.0.add(LENGTH_WORD).read() as _)
        }
    }

    /// The text as a `STRING` that is valid for ever.
    pub fn c_text(self) -> *const c_char {
        self.0.as_ptr().wrapping_add(TEXT_WORD).cast()
    }

    /// A permanent word that belongs to the library, and starts as 0.
    pub fn meaning(self) -> *mut Word {
        self.0.as_ptr().wrapping_add(MEANING_WORD)
    }
}

/// The one identifier with this text.
pub fn intern(text: &[u8]) -> Identifier {
    static TABLE: Mutex<Table> = Mutex::new(Table { buckets: Vec::new(), count: 0, free: &mut [] });
    TABLE.lock().unwrap_or_else(PoisonError::into_inner).intern(text)
}

struct Table {
    /// A power of two of them, at most half in use.
    buckets: Vec<Option<(u64, Identifier)>>,
    count: usize,
    /// The rest of the current block, all zero.
    free: &'static mut [Word],
}

impl Table {
    fn intern(&mut self, text: &[u8]) -> Identifier {
        if self.count * 2 >= self.buckets.len() {
            self.grow();
        }
        let hash = hash(text);
        let mask = self.buckets.len() - 1;
        let mut index = hash as usize & mask;
        while let Some((other, identifier)) = self.buckets[index] {
            if other == hash && identifier.text() == text {
                return identifier;
            }
            index = (index + 1) & mask;
        }
        let identifier = self.new_entry(text);
        self.buckets[index] = Some((hash, identifier));
        self.count += 1;
        crate::lengths::note_permanent(identifier.text());
        identifier
    }

    #[cold]
    fn grow(&mut self) {
        let size = (self.buckets.len() * 2).max(1024);
        for bucket in std::mem::replace(&mut self.buckets, vec![None; size]).into_iter().flatten() {
            let mut index = bucket.0 as usize & (size - 1);
            while self.buckets[index].is_some() {
                index = (index + 1) & (size - 1);
            }
            self.buckets[index] = Some(bucket);
        }
    }

    fn new_entry(&mut self, text: &[u8]) -> Identifier {
        let words = TEXT_WORD + text.len() / WORD_BYTES + 1;
        if self.free.len() < words {
            self.free = vec![0; words.max(BLOCK_WORDS)].leak();
        }
        let (entry, rest) = std::mem::take(&mut self.free).split_at_mut(words);
        self.free = rest;
        entry[LENGTH_WORD] = text.len() as Word;
        let start = entry[TEXT_WORD..].as_mut_ptr().cast::<u8>();
        // SAFETY: the entry has room for the text, and for a zero byte after it.
        unsafe { start.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        Identifier(NonNull::from(entry).cast())
    }
}

/// Takes a word at a time, and folds each wide product so that every bit reaches the low ones.
pub fn hash(text: &[u8]) -> u64 {
    let mix = |state: u64, word: u64| {
        let product = u128::from(state ^ word) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    };
    let (words, rest) = text.as_chunks();
    let start = mix(0x243F_6A88_85A3_08D3, text.len() as u64);
    let state = words.iter().fold(start, |state, word| mix(state, u64::from_le_bytes(*word)));
    mix(state, rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_texts_and_no_others_share_an_identifier() {
        let texts: Vec<String> = (0..50_000)
            .map(|n| format!("{}{n}", "n".repeat(n % 20)))
            .chain([String::new(), "x".repeat(200_000)])
            .collect();
        let identifiers: Vec<_> = texts.iter().map(|text| intern(text.as_bytes())).collect();
        for (text, identifier) in texts.iter().zip(identifiers) {
            assert_eq!(intern(text.as_bytes()), identifier);
            assert_eq!(identifier.text(), text.as_bytes());
            // SAFETY: the text ends in a NUL.
            let c_text = unsafe { std::ffi::CStr::from_ptr(identifier.c_text()) };
            assert_eq!(c_text.to_bytes(), text.as_bytes());
        }
    }
}
