//! The first half of a major collection: finds the live objects of old space.
//!
//! A bitmap beside the heap gets a bit for every word of a live object, header included. Dead
//! objects are never read, so old space need not be parsable, and the time goes by what lives.

use std::ops::Range;

use super::Object;
use super::layouts::Layout;
use super::prefetch::{AHEAD_BYTES, NEAR_BYTES, prefetch, prefetch_bytes};
use crate::abi::{WORD_BYTES, Word};

/// The words that one element of the bitmap covers.
pub const BLOCK_WORDS: usize = 64;
pub const REGION_WORDS: usize = 64 * BLOCK_WORDS;

/// How far down the stack of pending objects memory is fetched.
const AHEAD_PENDING: usize = 3;

/// What is known of the live objects whose headers lie in one stretch of old space.
#[derive(Clone, Copy)]
pub struct Region {
    /// The word index of the first header.
    first: usize,
    /// The highest reference to old space that they hold.
    pub highest: Word,
}

pub struct Marks<'a> {
    pub layouts: &'a [Layout],
    pub old: Range<usize>,
    pub bits: Vec<u64>,
    pub regions: Vec<Region>,
    pending: Vec<Word>,
}

impl<'a> Marks<'a> {
    pub fn new(old: Range<usize>, layouts: &'a [Layout]) -> Self {
        // One spare region, so that a search for the next mark may start at the very end.
        let regions = old.len() / WORD_BYTES / REGION_WORDS + 2;
        Self {
            layouts,
            old,
            bits: vec![0; regions * REGION_WORDS / BLOCK_WORDS],
            regions: vec![Region { first: usize::MAX, highest: 0 }; regions],
            pending: Vec::new(),
        }
    }

    /// The word index of an old object's header.
    #[inline]
    pub fn index(&self, reference: Word) -> usize {
        (reference as usize - self.old.start) / WORD_BYTES - 1
    }

    #[inline]
    pub fn is_marked(&self, reference: Word) -> bool {
        let index = self.index(reference);
        self.bits[index / BLOCK_WORDS] >> (index % BLOCK_WORDS) & 1 != 0
    }

    /// Marks all that a root reaches. The order is that in which the minor collection laid the
    /// objects out, so most steps go to the next address.
    #[inline]
    pub fn mark(&mut self, root: Word) {
        if self.old.contains(&(root as usize)) && !self.is_marked(root) {
            self.mark_from(root);
        }
    }

    fn mark_from(&mut self, mut reference: Word) {
        let Self { layouts, bits, regions, pending, .. } = self;
        let (layouts, bits, regions) = (*layouts, &mut bits[..], &mut regions[..]);
        let (start, bytes) = (self.old.start as Word, self.old.len() as Word);
        let is_old = |value: Word| value.wrapping_sub(start) < bytes;
        loop {
            let index = (reference - start) as usize / WORD_BYTES - 1;
            if bits[index / BLOCK_WORDS] >> (index % BLOCK_WORDS) & 1 == 0 {
                // SAFETY: a root or slot of a live object that points into old space is an object.
                let (object, layout) = unsafe {
                    let object = Object::new(reference);
                    (object, Layout::of(object.header(), layouts))
                };
                prefetch(reference + AHEAD_BYTES);
                set_bits(bits, index, layout.slots as usize + 1);
                let region = &mut regions[index / REGION_WORDS];
                if index < region.first {
                    region.first = index;
                }
                let slots = 0..layout.references;
                if let Some(first) = slots.clone().find(|&slot| is_old(object.slot(slot))) {
                    reference = object.slot(first);
                    let mut highest = reference;
                    for value in (first + 1..slots.end).rev().map(|slot| object.slot(slot)) {
                        if is_old(value) {
                            highest = highest.max(value);
                            prefetch(value - WORD_BYTES as Word);
                            pending.push(value);
                        }
                    }
                    region.highest = region.highest.max(highest);
                    continue;
                }
            }
            let Some(next) = pending.pop() else { return };
            if let Some(&soon) = pending.get(pending.len().wrapping_sub(AHEAD_PENDING)) {
                prefetch_bytes(soon - WORD_BYTES as Word, NEAR_BYTES);
            }
            reference = next;
        }
    }

    /// The lowest marked object of a region.
    pub fn first_in(&self, region: usize) -> Option<Word> {
        let index = self.regions[region].first;
        (index != usize::MAX).then(|| (self.old.start + (index + 1) * WORD_BYTES) as Word)
    }

    /// Calls `visit` for the marked objects of a region, by rising address. It may move them down.
    #[inline(always)]
    pub fn for_each_in(&self, region: usize, mut visit: impl FnMut(Object, Layout)) {
        let end = (region + 1) * REGION_WORDS;
        let mut index = self.regions[region].first;
        while index < end {
            let rest = self.bits[index / BLOCK_WORDS] >> (index % BLOCK_WORDS);
            // A branch, so that the next of adjacent objects is read without waiting for the bitmap.
            if rest & 1 == 0 {
                index += (rest.trailing_zeros() as usize).min(BLOCK_WORDS - index % BLOCK_WORDS);
                continue;
            }
            // SAFETY: the first mark after an object's end is a header.
            let (object, layout) = unsafe {
                let object = Object::new((self.old.start + (index + 1) * WORD_BYTES) as Word);
                (object, Layout::of(object.header(), self.layouts))
            };
            prefetch(object.word() + AHEAD_BYTES);
            index += layout.slots as usize + 1;
            visit(object, layout);
        }
    }

    pub fn for_each(&self, mut visit: impl FnMut(Object)) {
        for region in 0..self.regions.len() {
            self.for_each_in(region, |object, _| visit(object));
        }
    }
}

#[inline(always)]
fn set_bits(bits: &mut [u64], mut index: usize, mut count: usize) {
    while index % BLOCK_WORDS + count >= BLOCK_WORDS {
        let here = BLOCK_WORDS - index % BLOCK_WORDS;
        bits[index / BLOCK_WORDS] |= u64::MAX << (index % BLOCK_WORDS);
        index += here;
        count -= here;
    }
    bits[index / BLOCK_WORDS] |= ((1 << count) - 1) << (index % BLOCK_WORDS);
}
