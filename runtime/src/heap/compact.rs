//! The second half of a major collection: slides the live objects down, keeping their order.
//!
//! An object's new place is the count of live words below it: a sum kept for each block of the
//! bitmap, plus the marks before it in its block. That needs nothing from the object, so one pass
//! both moves objects and updates their slots. The *dense prefix*, where next to nothing has died,
//! stays where it is, and its regions that refer to nothing above it are not even read.

use super::mark::{BLOCK_WORDS, Marks, REGION_WORDS};
use crate::abi::{WORD_BYTES, Word};

const REGION_BLOCKS: usize = REGION_WORDS / BLOCK_WORDS;

/// One word in so many of the dense prefix may be dead.
const TOLERATED_WASTE: usize = 32;

pub struct Compaction<'a> {
    marks: Marks<'a>,
    prefix_regions: usize,
    prefix_end: usize,
    /// For each block above the prefix, the new address of its first live word.
    destinations: Vec<usize>,
    /// Of old space, afterwards.
    pub end: usize,
}

impl<'a> Compaction<'a> {
    /// With `is_thorough`, no dead word is kept.
    pub fn plan(marks: Marks<'a>, is_thorough: bool) -> Self {
        let whole_regions = marks.old.len() / WORD_BYTES / REGION_WORDS;
        let (mut dead, mut prefix_regions) = (0, 0);
        for (region, bits) in marks.bits.chunks(REGION_BLOCKS).take(whole_regions).enumerate() {
            let dead_here = bits.iter().map(|bits| bits.count_zeros() as usize).sum::<usize>();
            dead += dead_here;
            let tolerated =
                if is_thorough { 0 } else { (region + 1) * REGION_WORDS / TOLERATED_WASTE };
            if dead <= tolerated && dead_here < REGION_WORDS / 2 {
                prefix_regions = region + 1;
            }
        }
        let prefix_end = marks.old.start + prefix_regions * REGION_WORDS * WORD_BYTES;
        let mut end = prefix_end;
        let blocks = marks.bits[prefix_regions * REGION_BLOCKS..].iter();
        let destinations = blocks
            .map(|bits| {
                let start = end;
                end += bits.count_ones() as usize * WORD_BYTES;
                start
            })
            .collect();
        Self { marks, prefix_regions, prefix_end, destinations, end }
    }

    /// What a value of a reference type becomes.
    #[inline(always)]
    pub fn forward(&self, value: Word) -> Word {
        if !(self.prefix_end + 1..self.marks.old.end).contains(&(value as usize)) {
            return value;
        }
        let index = self.marks.index(value);
        let block = index / BLOCK_WORDS;
        let before = self.marks.bits[block] & ((1 << (index % BLOCK_WORDS)) - 1);
        let start = self.destinations[block - self.prefix_regions * REGION_BLOCKS];
        (start + (before.count_ones() as usize + 1) * WORD_BYTES) as Word
    }

    pub fn move_objects(&self) {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcnt(compaction: &Compaction) {
                compaction.slide();
            }
            // SAFETY: the processor has the instruction.
            return unsafe { with_popcnt(self) };
        }
        self.slide();
    }

    #[inline(always)]
    fn slide(&self) {
        for (index, region) in self.marks.regions.iter().enumerate() {
            if index < self.prefix_regions && region.highest as usize <= self.prefix_end {
                continue;
            }
            let Some(first) = self.marks.first_in(index) else { continue };
            let mut next = (self.forward(first) as *mut Word).wrapping_sub(1);
            self.marks.for_each_in(
                index,
                #[inline(always)]
                |object, layout| {
                    let (slots, references) = (layout.slots, layout.references);
                    // SAFETY: the new place is at or below the old one, and above all objects
                    // that were moved before; each word is read before it can be overwritten.
                    unsafe {
                        let to = if index < self.prefix_regions {
                            object.slot_address(0)
                        } else {
                            next.add(1)
                        };
                        next = to.add(slots as usize);
                        *to.sub(1) = object.header();
                        for slot in 0..slots {
                            let value = object.slot(slot);
                            *to.add(slot as usize) =
                                if slot < references { self.forward(value) } else { value };
                        }
                    }
                },
            );
        }
    }
}
