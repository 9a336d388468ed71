//! `GENTLY_GC_STRESS`: frequent collections, poison in what they free, and a check of the heap.

use std::num::NonZeroU64;
use std::ops::Range;

use super::layouts::Layout;
use super::minor::FORWARDED;
use super::{Collection, Heap, Object, RootSource};
use crate::abi::object::REMEMBERED;
use crate::abi::{WORD_BYTES, Word};

/// No address and no shape. As a header it counts as forwarded, so a stale young reference turns
/// into poison too.
const POISON: Word = 0xDEAD_DEAD_DEAD_DEAD;

/// Each minor collection pays for this many words of a major one, so that large programs finish.
const WORDS_PER_MINOR: usize = 8;

pub struct Stress {
    period: u64,
    allocations: u64,
    minors: usize,
}

impl Stress {
    pub fn new(period: NonZeroU64) -> Self {
        Self { period: period.get(), allocations: 0, minors: 0 }
    }

    /// Whether this allocation collects.
    pub fn count_allocation(&mut self) -> bool {
        self.allocations += 1;
        self.allocations.is_multiple_of(self.period)
    }

    /// Whether this collection is a major one, which would read so many words.
    pub fn wants_major(&mut self, words: usize) -> bool {
        self.minors += 1;
        let is_time = self.minors * WORDS_PER_MINOR >= words;
        if is_time {
            self.minors = 0;
        }
        is_time
    }
}

/// # Safety
/// The range is a part of the heap that holds no live object.
pub unsafe fn poison(range: Range<usize>) {
    for address in range.step_by(WORD_BYTES) {
        // SAFETY: by this function's contract.
        unsafe { *(address as *mut Word) = POISON };
    }
}

impl Heap {
    /// Panics unless all that the roots reach is well-formed and old. The nursery has just been
    /// emptied, so a young reference is one that a barrier or a stack marker hid.
    pub(super) fn verify_under_stress(&mut self, roots: &dyn RootSource) {
        if self.stress.is_none() {
            return;
        }
        let mut pending: Vec<(Word, Option<Object>)> = Vec::new();
        let add = &mut |root: &mut Word| pending.push((*root, None));
        roots.scan(Collection::Major, add);
        self.table.scan(Collection::Major, add);
        self.handles.scan(Collection::Major, add);
        self.watched.scan(add);
        let old = &self.space.old;
        let mut seen = vec![false; old.len() / WORD_BYTES];
        while let Some((value, holder)) = pending.pop() {
            let check = |holds: bool, fault: &str| {
                assert!(holds, "{} holds {value:#x}, which {fault}", holder_text(holder));
            };
            check(value | FORWARDED != POISON, "comes from freed memory");
            if !self.contains(value) {
                continue;
            }
            let address = value as usize;
            check(!self.space.young.contains(&address), "the last minor collection missed");
            check(old.start < address && address < old.end, "was freed");
            check(address.is_multiple_of(WORD_BYTES), "is not aligned");
            if std::mem::replace(&mut seen[(address - old.start) / WORD_BYTES], true) {
                continue;
            }
            // SAFETY: the header lies in old space; the rest is read once that is known to.
            let object = unsafe { Object::new(value) };
            let header = object.header();
            let has_shape = object.shape().index() < self.layouts.all.len();
            check(has_shape && header & FORWARDED == 0, "has no header");
            // SAFETY: the header names a shape.
            let layout = unsafe { Layout::of(header, &self.layouts.all) };
            check(address + layout.slots as usize * WORD_BYTES <= old.end, "is cut off");
            let is_record = self.layouts.identity(object).is_some();
            check(!is_record || header & REMEMBERED == 0, "is still marked as remembered");
            pending.extend((0..layout.references).map(|slot| (object.slot(slot), Some(object))));
        }
    }
}

fn holder_text(holder: Option<Object>) -> String {
    holder.map_or("a root".into(), |object| format!("an object of shape {}", object.shape().0))
}
