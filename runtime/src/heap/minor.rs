//! The minor collection: copies what lives in the nursery to the top of old space.
//!
//! The worklist is a stack of slots that still refer to young objects. Taking one copies its
//! object, leaves the new address in the old header, and pushes the copy's young slots, last
//! first. So the order is depth first and from left to right, as programs read their terms, and a
//! list ends up in one piece.

use std::ops::Range;

use super::layouts::Layout;
use super::space::{SLACK_BYTES, Space};
use super::{Collection, Heap, Object, RootSource};
use crate::abi::object::REMEMBERED;
use crate::abi::{WORD_BYTES, Word};

/// Set in the header of a young object that was copied; the other bits refer to the copy.
pub const FORWARDED: Word = 1 << 63;

/// Objects up to this size are copied without a loop, whose exit could not be predicted.
const SMALL_SLOTS: usize = 4;
const _: () = assert!(SMALL_SLOTS * WORD_BYTES <= SLACK_BYTES);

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
        for record in self.remembered_records.drain(..) {
            record.set_header(record.header() & !REMEMBERED);
            copier.visit_slots(record);
        }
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
        // SAFETY: every slot on the worklist refers to a young object. Each slot of the nursery
        // is pushed at most once and each object copied once, so the worklist and old space have
        // room; what is touched past a small object lies within the slack of both spaces.
        unsafe {
            loop {
                let from = *slot as *mut Word;
                let header = *from.sub(1);
                if header & FORWARDED != 0 {
                    *slot = header & !FORWARDED;
                } else {
                    let layout = Layout::of(header, layouts);
                    let (slots, references) = (layout.slots as usize, layout.references as usize);
                    let to = top.add(1);
                    *top = header;
                    top = to.add(slots);
                    *from.sub(1) = to as Word | FORWARDED;
                    *slot = to as Word;
                    let mut copy_slot = |index: usize| {
                        let value = *from.add(index);
                        *to.add(index) = value;
                        *pending = to.add(index);
                        pending = pending.add(usize::from(is_young(value) & (index < references)));
                    };
                    if slots <= SMALL_SLOTS {
                        (0..SMALL_SLOTS).rev().for_each(copy_slot);
                    } else if references == 0 {
                        to.copy_from_nonoverlapping(from, slots);
                    } else {
                        (0..slots).rev().for_each(&mut copy_slot);
                    }
                }
                if pending == bottom {
                    break;
                }
                pending = pending.sub(1);
                slot = *pending;
            }
        }
        self.top = top;
    }
}
