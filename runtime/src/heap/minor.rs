//! The minor collection: copies what lives in the nursery to the top of old space.
//!
//! The worklist is a stack of slots that still refer to young objects. Taking one copies its
//! object, leaves the new address in the old header, goes on with the copy's first young slot and
//! pushes the others, last first. So the order is depth first and from left to right, as programs
//! read their terms, and a list ends up in one piece.

use std::ops::Range;

use super::layouts::Layout;
use super::prefetch::{AHEAD_BYTES, NEAR_BYTES, prefetch, prefetch_bytes};
use super::space::{SLACK_BYTES, Space};
use super::{Collection, Heap, Object, RootSource};
use crate::abi::object::REMEMBERED;
use crate::abi::{WORD_BYTES, Word};

/// Set in the header of a young object that was copied; the other bits refer to the copy.
pub const FORWARDED: Word = 1 << 63;

/// How many slots are copied at a time.
const GROUP_SLOTS: usize = 4;
const _: () = assert!(GROUP_SLOTS * WORD_BYTES <= SLACK_BYTES);

/// How many remembered records ahead a record is fetched, and then what it refers to.
const AHEAD_RECORDS: usize = 8;
const AHEAD_CONTENTS: usize = 2;

struct Copier<'a> {
    layouts: &'a [Layout],
    young: Range<usize>,
    /// The end of old space, which is committed for all that the nursery holds.
    top: *mut Word,
    worklist: *mut *mut Word,
}

impl Heap {
    /// Empties the nursery. Old space is committed for all that it holds.
    pub(super) fn copy_survivors(&mut self, roots: &dyn RootSource) {
        let mut copier = Copier::new(&self.space, &self.layouts.all);
        let mut next = self.unscanned;
        while next < self.space.old.end {
            // SAFETY: the runtime put whole objects here, one after the other.
            next += (1 + copier.visit_slots(unsafe { Object::new((next + WORD_BYTES) as Word) }))
                * WORD_BYTES;
        }
        for (index, &record) in self.remembered_records.iter().enumerate() {
            if let Some(later) = self.remembered_records.get(index + AHEAD_RECORDS) {
                prefetch(later.word() - WORD_BYTES as Word);
                prefetch(later.word() + (GROUP_SLOTS * WORD_BYTES) as Word);
                copier.prefetch_slots(self.remembered_records[index + AHEAD_CONTENTS]);
            }
            record.set_header(record.header() & !REMEMBERED);
            copier.visit_slots(record);
        }
        self.remembered_records.clear();
        self.remembered_slots.drain(..).for_each(|slot| copier.visit(slot));
        roots.scan(Collection::Minor, &mut |root| copier.visit(root));
        self.table.scan(Collection::Minor, &mut |root| copier.visit(root));
        self.handles.scan(Collection::Minor, &mut |root| copier.visit(root));
        let young = self.space.young.clone();
        // SAFETY: a watched record is an object, whose header is intact or forwarded.
        let is_copied = |record| unsafe { Object::new(record) }.header() & FORWARDED != 0;
        self.watched.sort_young(
            |record| !young.contains(&(record as usize)) || is_copied(record),
            &mut |root| copier.visit(root),
        );
        self.space.old.end = copier.top as usize;
    }
}

impl<'a> Copier<'a> {
    fn new(space: &Space, layouts: &'a [Layout]) -> Self {
        Self {
            layouts,
            young: space.young.clone(),
            top: space.old.end as *mut Word,
            worklist: space.worklist.range().start as *mut *mut Word,
        }
    }

    /// Fetches the surroundings of the young objects that an old one refers to.
    #[inline]
    fn prefetch_slots(&self, object: Object) {
        // SAFETY: the header of an old object is never forwarded.
        let layout = unsafe { Layout::of(object.header(), self.layouts) };
        let values = (0..layout.references).map(|slot| object.slot(slot));
        for value in values.filter(|&value| self.young.contains(&(value as usize))) {
            prefetch_bytes(value - NEAR_BYTES, 2 * NEAR_BYTES);
        }
    }

    /// Visits the references of an old object, and returns its number of slots.
    #[inline]
    fn visit_slots(&mut self, object: Object) -> usize {
        // SAFETY: the header of an old object is never forwarded.
        let layout = unsafe { Layout::of(object.header(), self.layouts) };
        (0..layout.references).for_each(|slot| self.visit(object.slot_address(slot)));
        layout.slots as usize
    }

    /// `slot` is a root, or a slot of an old object.
    #[inline(always)]
    fn visit(&mut self, slot: *mut Word) {
        // SAFETY: both kinds of slot hold a value of a reference type, and such a value within
        // the nursery is an object.
        unsafe {
            if self.young.contains(&(*slot as usize)) {
                self.copy_all(slot);
            }
        }
    }

    /// Copies the object in `slot`, and every young one that it reaches.
    ///
    /// # Safety
    /// The slot refers to a young object.
    unsafe fn copy_all(&mut self, mut slot: *mut Word) {
        let (young_start, young_bytes) = (self.young.start as Word, self.young.len() as Word);
        let is_young = |value: Word| value.wrapping_sub(young_start) < young_bytes;
        let (layouts, bottom) = (self.layouts, self.worklist);
        let (mut top, mut pending) = (self.top, bottom);
        // SAFETY: `slot` and those on the worklist refer to young objects. Each slot of the nursery
        // is pushed at most once and each object copied once, so the worklist and old space have
        // room; what is touched past an object lies within the slack of both spaces.
        unsafe {
            let mut from = *slot as *mut Word;
            loop {
                let header = *from.sub(1);
                if header & FORWARDED != 0 {
                    *slot = header & !FORWARDED;
                } else {
                    let layout = Layout::of(header, layouts);
                    prefetch(from as Word - NEAR_BYTES);
                    prefetch(from as Word + NEAR_BYTES);
                    prefetch(top as Word + AHEAD_BYTES);
                    let to = top.add(1);
                    *top = header;
                    top = to.add(layout.slots as usize);
                    *from.sub(1) = to as Word | FORWARDED;
                    *slot = to as Word;
                    copy_slots(from, to, layout.slots as usize);
                    // The first young slot is followed at once, which keeps a list off the stack.
                    let references = layout.references as usize;
                    if let Some(first) = (0..references).find(|&index| is_young(*from.add(index))) {
                        for index in (first + 1..references).rev() {
                            if is_young(*from.add(index)) {
                                *pending = to.add(index);
                                pending = pending.add(1);
                            }
                        }
                        slot = to.add(first);
                        from = *from.add(first) as *mut Word;
                        continue;
                    }
                }
                if pending == bottom {
                    break;
                }
                pending = pending.sub(1);
                slot = *pending;
                from = *slot as *mut Word;
            }
        }
        self.top = top;
    }
}

/// Copies in groups, so that most objects take no loop, and may overshoot by less than a group.
///
/// # Safety
/// Both objects have so many slots, at least one, and are followed by slack.
#[inline(always)]
unsafe fn copy_slots(from: *const Word, to: *mut Word, slots: usize) {
    let mut done = 0;
    loop {
        // SAFETY: by this function's contract.
        unsafe { to.add(done).copy_from_nonoverlapping(from.add(done), GROUP_SLOTS) };
        done += GROUP_SLOTS;
        if done >= slots {
            break;
        }
        // Keeps the loop from becoming a call of `memcpy`.
        done = std::hint::black_box(done);
    }
}
