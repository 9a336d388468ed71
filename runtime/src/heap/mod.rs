//! The heap: a copying nursery and a compacted old space in one range of addresses.
//!
//! Objects are made by bumping [`State::next`] within the current *area*. That is normally the
//! nursery, whose survivors [`minor`] copies to old space. Where nearly everything survives, and
//! for an object too large for the nursery, it is a *window* at the top of old space instead. The
//! nursery is empty then, so no old object can refer to a young one, whatever barriers the code
//! left out. When old space has grown enough, [`mark`] finds what lives and [`compact`] slides it
//! together. [`collect`] puts these steps in order, and [`policy`] decides when each is due.

mod collect;
mod compact;
mod handles;
mod layouts;
mod mark;
mod minor;
mod object;
mod policy;
mod prefetch;
mod roots;
mod space;
mod statistics;
mod stress;
#[cfg(test)]
mod tests;
mod watched;

use std::num::NonZeroU64;

pub use collect::Census;
pub use object::Object;
pub use roots::{Collection, RootId, RootSource, RootTable};

use crate::abi::description::{Description, ShapeId};
use crate::abi::image::State;
use crate::abi::object::{REMEMBERED, bytes_header, bytes_slots};
use crate::abi::{WORD_BYTES, Word};
use handles::Handles;
use layouts::Layouts;
use policy::Policy;
use space::Space;
use statistics::Statistics;
use stress::Stress;
use watched::Watched;

/// The live data do not fit within the heap's limit, or the system has no more memory.
#[derive(Debug)]
pub struct Exhausted;

/// Where objects are being made.
struct Area {
    start: usize,
    /// [`State::limit`] is the same, except under stress.
    limit: usize,
    is_window: bool,
}

pub struct Heap {
    state: *mut State,
    space: Space,
    layouts: Layouts,
    area: Area,
    /// Whether the runtime allocated more than the area had left.
    has_overflowed: bool,
    /// From here to the top of old space lie objects that the runtime filled without a barrier.
    unscanned: usize,
    remembered_records: Vec<Object>,
    remembered_slots: Vec<*mut Word>,
    handles: Handles,
    policy: Policy,
    stress: Option<Stress>,
    statistics: Statistics,
    pub table: RootTable,
    pub watched: Watched,
}

impl Heap {
    /// A heap whose old space may grow to `limit` bytes, if the addresses can be had. With
    /// `stress`, it collects at every so many allocations and checks itself.
    ///
    /// # Safety
    /// `state` outlives the heap. Whoever allocates through it or stores in objects follows the
    /// rules of [`State`], and every collection is given all references that are still to be used.
    pub unsafe fn new(
        description: &Description,
        state: *mut State,
        limit: usize,
        stress: Option<NonZeroU64>,
    ) -> Option<Self> {
        let space = Space::reserve(limit)?;
        // SAFETY: by this function's contract.
        unsafe { (*state).young_start = space.young.start };
        let mut heap = Self {
            state,
            layouts: Layouts::of(description),
            area: Area { start: 0, limit: 0, is_window: false },
            has_overflowed: false,
            unscanned: space.old.start,
            remembered_records: Vec::new(),
            remembered_slots: Vec::new(),
            handles: Handles::default(),
            policy: Policy::new(limit, space.young.len()),
            stress: stress.map(Stress::new),
            statistics: Statistics::default(),
            table: RootTable::default(),
            watched: Watched::default(),
            space,
        };
        heap.open_area(0).ok()?;
        Some(heap)
    }

    /// The address space that a heap needs, for each eight bytes of its limit, at most.
    pub const ADDRESSES_PER_EIGHT_BYTES: usize = 11;

    pub fn limit(&self) -> usize {
        self.space.limit
    }

    /// Whether a value of a reference type is an object that may move.
    #[inline]
    pub fn contains(&self, value: Word) -> bool {
        (self.space.old.start..self.space.young.end).contains(&(value as usize))
    }

    #[inline]
    fn next(&self) -> usize {
        // SAFETY: the state outlives the heap.
        unsafe { (*self.state).next }
    }

    #[inline]
    fn set_next(&mut self, next: usize) {
        // SAFETY: the state outlives the heap.
        unsafe { (*self.state).next = next }
    }

    /// An object whose slots are all 0. Never collects.
    #[inline]
    pub fn allocate(&mut self, shape: ShapeId) -> Result<Object, Exhausted> {
        self.allocate_zeroed(shape.0.into(), self.layouts.slots(shape))
    }

    /// A bytes object full of zeros; `length` is at most `MAXIMUM_BYTES`. Never collects.
    #[inline]
    pub fn allocate_bytes(&mut self, length: usize) -> Result<Object, Exhausted> {
        self.allocate_zeroed(bytes_header(length), bytes_slots(length))
    }

    #[inline]
    fn allocate_zeroed(&mut self, header: Word, slots: usize) -> Result<Object, Exhausted> {
        let bytes = (slots + 1) * WORD_BYTES;
        let mut start = self.next();
        if start + bytes <= self.area.limit {
            self.set_next(start + bytes);
        } else {
            start = self.overflow(bytes)?;
        }
        let words = start as *mut Word;
        // SAFETY: these bytes are committed, and were free.
        unsafe {
            words.write(header);
            words.add(1).write_bytes(0, slots);
            Ok(Object::new(words.add(1) as Word))
        }
    }

    /// Takes bytes from the top of old space, which is where a window ends.
    #[cold]
    fn overflow(&mut self, bytes: usize) -> Result<usize, Exhausted> {
        self.has_overflowed = true;
        let start = if self.area.is_window { self.next() } else { self.space.old.end };
        if start + bytes - self.space.old.start > self.space.limit {
            return Err(Exhausted);
        }
        self.space.commit_up_to(start + bytes)?;
        if self.area.is_window {
            self.area.limit = start + bytes;
            self.set_next(start + bytes);
        } else {
            self.space.old.end += bytes;
        }
        Ok(start)
    }

    /// Stores in a record's slot that may hold references, with the write barrier.
    #[inline]
    pub fn update_slot(&mut self, record: Object, slot: u32, value: Word) {
        record.set_slot(slot, value);
        if self.space.young.contains(&(value as usize)) {
            self.remember(record);
        }
    }

    /// Has the next minor collection scan a record, if it is old.
    #[inline]
    pub fn remember(&mut self, record: Object) {
        if self.space.old.contains(&(record.word() as usize)) && record.header() & REMEMBERED == 0 {
            record.set_header(record.header() | REMEMBERED);
            self.remembered_records.push(record);
        }
    }

    /// Has the next minor collection scan one slot of a term, if that is old.
    #[inline]
    pub fn remember_slot(&mut self, slot: *mut Word) {
        if self.space.old.contains(&(slot as usize)) {
            self.remembered_slots.push(slot);
        }
    }
}
