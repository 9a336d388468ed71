//! The layout of values.
//!
//! A reference points at an object's first slot; the header is the word before it. Slots that
//! may hold references come first, so the collector needs only their count.
//!
//! | object | slots | bits 32 to 62 of the header |
//! | --- | --- | --- |
//! | term | its arguments | the number of its C handle, or 0 |
//! | record | fields, its number, further defined bits | 24 defined bits, then [`REMEMBERED`] |
//! | link | the record (0 for a var), the index of the field or var | as for a term |
//! | bytes | the bytes, a NUL, padding | the length without the NUL |
//!
//! The low half of every header is a [`ShapeId`]. Bit 63 belongs to the collector.
//!
//! A functor without arguments is no object: it is its index among such functors of its type,
//! plus one. Constant terms are objects in read-only data. A `STRING` is the address of bytes
//! that end in a NUL: in a bytes object, or anywhere outside the heap. The slot of an undefined
//! field holds 0 if it may hold references, so that the collector need not read defined bits.

use super::description::ShapeId;
use super::{WORD_BYTES, Word};

/// From a reference to its header, in bytes.
pub const HEADER_OFFSET: i32 = -(WORD_BYTES as i32);

/// Set in the header of an old record that the next minor collection will scan.
pub const REMEMBERED: Word = 1 << 56;

/// How many fields have their defined bit in the header.
pub const HEADER_DEFINED_BITS: u32 = 24;

/// The longest string in the heap, in bytes.
pub const MAXIMUM_BYTES: usize = (1 << 31) - 1;

/// No type has more functors without arguments, and no object lies at or below this address.
pub const MAXIMUM_CONSTANT: Word = 0xFFFF;

pub const LINK_RECORD_SLOT: u32 = 0;
pub const LINK_PLACE_SLOT: u32 = 1;

/// What C reads from a var without a value, as with Gentle 97.
pub const UNDEFINED_IN_C: i64 = -2147483647;

/// The shape that a header names.
pub const fn shape_of(header: Word) -> ShapeId {
    ShapeId(header as u32)
}

/// The header of a bytes object.
pub const fn bytes_header(length: usize) -> Word {
    (length as Word) << 32 | ShapeId::BYTES.0 as Word
}

/// The length that the header of a bytes object holds.
pub const fn bytes_length(header: Word) -> usize {
    (header >> 32) as usize
}

/// The slots of a bytes object, with room for the NUL.
pub const fn bytes_slots(length: usize) -> usize {
    length / WORD_BYTES + 1
}

/// Where the parts of a table's records lie.
#[derive(Clone, Copy, Debug)]
pub struct RecordLayout {
    pub fields: u32,
}

impl RecordLayout {
    /// The slot of the record's number.
    pub const fn number_slot(self) -> u32 {
        self.fields
    }

    pub const fn slots(self) -> u32 {
        self.fields + 1 + self.fields.saturating_sub(HEADER_DEFINED_BITS).div_ceil(64)
    }

    /// The byte, counted from the reference, and the mask of the defined bit of the field with
    /// this index in the declaration. All our targets are little-endian.
    pub const fn defined_bit(self, field: u32) -> (i32, u8) {
        let first = if field < HEADER_DEFINED_BITS {
            HEADER_OFFSET + 4
        } else {
            (self.fields as i32 + 1) * WORD_BYTES as i32 - HEADER_DEFINED_BITS as i32 / 8
        };
        (first + field as i32 / 8, 1 << (field % 8))
    }
}
