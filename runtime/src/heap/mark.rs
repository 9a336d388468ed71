//! The first half of a major collection: finds the live objects of old space.
//!
//! A bitmap beside the heap gets a bit for every word of a live object, header included. Dead
//! objects are never read, so old space need not be parsable, and the time goes by what lives.

use std::ops::Range;

use super::Object;
use super::layouts::Layout;
use crate::abi::{WORD_BYTES, Word};

/// The words that one element of the bitmap covers.
pub const BLOCK_WORDS: usize = 64;
pub const REGION_WORDS: usize = 64 * BLOCK_WORDS;

/// How many objects are being fetched into the cache while another is scanned.
const AHEAD: usize = 8;

/// Roots are followed in batches, which keeps the stack short and the fetches overlapping.
const BATCH: usize = 256;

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

    /// Has [`Self::finish`] mark all that a root reaches.
    #[inline]
    pub fn add_root(&mut self, value: Word) {
        if self.old.contains(&(value as usize)) {
            self.pending.push(value);
            if self.pending.len() >= BATCH {
                self.finish();
            }
        }
    }

    pub fn finish(&mut self) {
        let mut pending = std::mem::take(&mut self.pending);
        let mut queue = [0; AHEAD];
        let (mut taken, mut given) = (0, 0);
        loop {
            while given - taken < AHEAD
                && let Some(reference) = pending.pop()
            {
                prefetch(reference - WORD_BYTES as Word);
                queue[given % AHEAD] = reference;
                given += 1;
            }
            if taken == given {
                break;
            }
            self.scan(queue[taken % AHEAD], &mut pending);
            taken += 1;
        }
        self.pending = pending;
    }

    #[inline(always)]
    fn scan(&mut self, reference: Word, pending: &mut Vec<Word>) {
        if self.is_marked(reference) {
            return;
        }
        // SAFETY: a root or a slot of a live object that points into old space is an object.
        let (object, layout) = unsafe {
            let object = Object::new(reference);
            (object, Layout::of(object.header(), self.layouts))
        };
        let index = self.index(reference);
        self.set_bits(index, layout.slots as usize + 1);
        let region = &mut self.regions[index / REGION_WORDS];
        region.first = region.first.min(index);
        let mut highest = region.highest;
        for slot in (0..layout.references).rev() {
            let value = object.slot(slot);
            if self.old.contains(&(value as usize)) {
                highest = highest.max(value);
                pending.push(value);
            }
        }
        region.highest = highest;
    }

    #[inline(always)]
    fn set_bits(&mut self, mut index: usize, mut count: usize) {
        while index % BLOCK_WORDS + count >= BLOCK_WORDS {
            let here = BLOCK_WORDS - index % BLOCK_WORDS;
            self.bits[index / BLOCK_WORDS] |= u64::MAX << (index % BLOCK_WORDS);
            index += here;
            count -= here;
        }
        self.bits[index / BLOCK_WORDS] |= ((1 << count) - 1) << (index % BLOCK_WORDS);
    }

    /// Calls `visit` for the marked objects of a region, by rising address. It may move them down.
    #[inline(always)]
    pub fn for_each_in(&self, region: usize, mut visit: impl FnMut(Object, Layout)) {
        let end = (region + 1) * REGION_WORDS;
        let mut index = self.regions[region].first;
        while index < end {
            let rest = self.bits[index / BLOCK_WORDS] >> (index % BLOCK_WORDS);
            if rest == 0 {
                index = (index + 1).next_multiple_of(BLOCK_WORDS);
                continue;
            }
            index += rest.trailing_zeros() as usize;
            // SAFETY: the first mark after an object's end is the header of the next live one.
            let (object, layout) = unsafe {
                let object = Object::new((self.old.start + (index + 1) * WORD_BYTES) as Word);
                (object, Layout::of(object.header(), self.layouts))
            };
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
fn prefetch(address: Word) {
    // SAFETY: a prefetch has no effect but on the cache, and never faults.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address as *const i8);
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags));
    }
}
