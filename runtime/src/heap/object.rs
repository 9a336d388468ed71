//! Reading and writing one object.

use crate::abi::description::ShapeId;
use crate::abi::object::{self, RecordLayout};
use crate::abi::{WORD_BYTES, Word};

/// A term, record, link or bytes object, in the heap or in static data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Object(Word);

impl Object {
    /// # Safety
    /// `reference` refers to an object. The result is used only until the next collection, and
    /// only with the slots, fields and layout that its shape has.
    #[inline]
    pub unsafe fn new(reference: Word) -> Self {
        Self(reference)
    }

    /// The value that refers to this object.
    #[inline]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline]
    pub fn header(self) -> Word {
        // SAFETY: by the contract of `new`, a header precedes the reference.
        unsafe { *self.header_address() }
    }

    #[inline]
    pub(super) fn set_header(self, header: Word) {
        // SAFETY: as for `header`; the collector changes only objects in the heap.
        unsafe { *self.header_address() = header }
    }

    #[inline]
    fn header_address(self) -> *mut Word {
        (self.0 as usize - WORD_BYTES) as *mut Word
    }

    #[inline]
    pub fn shape(self) -> ShapeId {
        object::shape_of(self.header())
    }

    #[inline]
    pub fn slot_address(self, slot: u32) -> *mut Word {
        (self.0 as *mut Word).wrapping_add(slot as usize)
    }

    #[inline]
    pub fn slot(self, slot: u32) -> Word {
        // SAFETY: by the contract of `new`, the object has this slot.
        unsafe { *self.slot_address(slot) }
    }

    /// Stores without a barrier: right for a value that is no reference, for 0, and for any value
    /// in an object that the runtime allocated since the last safepoint.
    #[inline]
    pub fn set_slot(self, slot: u32, value: Word) {
        // SAFETY: by the contract of `new`, the object has this slot.
        unsafe { *self.slot_address(slot) = value }
    }

    /// A record's number in its table, from 1.
    #[inline]
    pub fn number(self, layout: RecordLayout) -> u64 {
        self.slot(layout.number_slot())
    }

    /// Whether a record's field has a value; `field` is its index in the declaration.
    #[inline]
    pub fn is_defined(self, layout: RecordLayout, field: u32) -> bool {
        let (byte, mask) = self.defined_bit(layout, field);
        // SAFETY: the layout places the bit within the record.
        unsafe { *byte & mask != 0 }
    }

    /// Changes only the bit: whoever unsets a field also stores 0 in its slot.
    #[inline]
    pub fn set_defined(self, layout: RecordLayout, field: u32, defined: bool) {
        let (byte, mask) = self.defined_bit(layout, field);
        // SAFETY: the layout places the bit within the record.
        unsafe { *byte = if defined { *byte | mask } else { *byte & !mask } }
    }

    #[inline]
    fn defined_bit(self, layout: RecordLayout, field: u32) -> (*mut u8, u8) {
        let (offset, mask) = layout.defined_bit(field);
        ((self.0 as *mut u8).wrapping_offset(offset as isize), mask)
    }

    /// The content of a bytes object, without the final NUL.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        let length = object::bytes_length(self.header());
        // SAFETY: the header of a bytes object holds its length.
        unsafe { std::slice::from_raw_parts(self.0 as *const u8, length) }
    }

    /// The content of a bytes object that was just allocated, to be filled.
    #[inline]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        let length = object::bytes_length(self.header());
        // SAFETY: as for `bytes`; nothing else refers to a new object.
        unsafe { std::slice::from_raw_parts_mut(self.0 as *mut u8, length) }
    }
}
