//! The heap's addresses: old space grows up from the start, and the nursery lies at the top.

use std::ops::Range;

use super::Exhausted;
use crate::os::{HUGE_PAGE_BYTES, Mapping, PAGE_BYTES, Pager};

/// The most that a nursery ever gets.
const YOUNG_BYTES: usize = 32 << 20;

/// A minor collection may read and write a few words past the object that it copies.
pub const SLACK_BYTES: usize = 64;

pub struct Space {
    mapping: Mapping,
    /// The most that old space may hold after a major collection. Above it is room for the
    /// survivors of one nursery, since a minor collection cannot stop half-way.
    pub limit: usize,
    /// The part in use, without an open window.
    pub old: Range<usize>,
    committed: usize,
    /// Up to where old space and the nursery have their pages, or the pager was asked for them.
    old_paged: usize,
    young_paged: usize,
    /// All that the nursery may grow to.
    pub young: Range<usize>,
    /// The minor collector's stack, with an entry for every word of the nursery.
    pub worklist: Mapping,
}

impl Space {
    pub fn reserve(limit: usize) -> Option<Self> {
        let young_bytes = (limit / 8).clamp(PAGE_BYTES, YOUNG_BYTES) / PAGE_BYTES * PAGE_BYTES;
        let old_bytes = limit.checked_add(young_bytes + PAGE_BYTES)?;
        let old_bytes = old_bytes.checked_next_multiple_of(HUGE_PAGE_BYTES)?;
        let mapping = Mapping::reserve(old_bytes.checked_add(young_bytes + PAGE_BYTES)?)?;
        let Range { start, end } = mapping.range();
        let young = start + old_bytes..start + old_bytes + young_bytes;
        // A small program stays within the first huge page of each part, and so gets none.
        mapping.prefer_huge_pages(start + HUGE_PAGE_BYTES..young.start);
        mapping.prefer_huge_pages((young.start + HUGE_PAGE_BYTES).min(young.end)..young.end);
        let worklist = Mapping::zeroed(young_bytes + PAGE_BYTES)?;
        mapping.commit(young.start..end).then_some(Self {
            mapping,
            limit,
            old: start..start,
            committed: start,
            old_paged: start + HUGE_PAGE_BYTES,
            young_paged: young.start + HUGE_PAGE_BYTES,
            young,
            worklist,
        })
    }

    /// Makes old space writable up to an address.
    #[inline]
    pub fn commit_up_to(&mut self, end: usize) -> Result<(), Exhausted> {
        if end + SLACK_BYTES > self.committed {
            let end = (end + SLACK_BYTES).next_multiple_of(HUGE_PAGE_BYTES);
            if end > self.young.start || !self.mapping.commit(self.committed..end) {
                return Err(Exhausted);
            }
            self.committed = end;
        }
        Ok(())
    }

    /// Has the pager provide the first so many bytes of the nursery and of old space.
    pub fn page(&mut self, pager: &Pager, young_bytes: usize, old_bytes: usize) {
        while self.young_paged + HUGE_PAGE_BYTES <= self.young.start + young_bytes {
            pager.request(self.young_paged);
            self.young_paged += HUGE_PAGE_BYTES;
        }
        self.old_paged = self.old_paged.max(self.old.end.next_multiple_of(HUGE_PAGE_BYTES));
        let end = self.old.start + old_bytes.min(self.limit);
        while self.old_paged + HUGE_PAGE_BYTES <= end && self.commit_up_to(end).is_ok() {
            pager.request(self.old_paged);
            self.old_paged += HUGE_PAGE_BYTES;
        }
    }

    /// Gives back the memory of old space beyond its first `bytes`, which hold all its objects.
    pub fn release_old_beyond(&mut self, bytes: usize) {
        let start = (self.old.start + bytes).next_multiple_of(HUGE_PAGE_BYTES);
        self.mapping.release(start.min(self.committed)..self.committed);
        self.old_paged = self.old_paged.min(start);
    }

    /// Gives back the memory of the empty nursery beyond its first `bytes`.
    pub fn release_young_beyond(&mut self, bytes: usize) {
        let start = (self.young.start + bytes).next_multiple_of(HUGE_PAGE_BYTES);
        self.mapping.release(start.min(self.young.end)..self.young.end);
        self.young_paged = self.young_paged.min(start);
    }
}
