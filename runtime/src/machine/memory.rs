//! The heap, as the services use it.
//!
//! Allocation here never collects, so references held in Rust stay valid until the service calls
//! [`safepoint`] or generated code. Until then, new objects may be filled without a barrier.

use std::ffi::CStr;

use super::{description, machine};
use crate::abi::Word;
use crate::abi::description::{ShapeId, TypeId, TypeKind};
use crate::abi::object::{self, RecordLayout};
use crate::heap::{Object, RootId, RootSource};

fn allocate(header: Word, slots: usize) -> Object {
    let words = vec![0; slots + 1].leak();
    words[0] = header;
    // SAFETY: it has just been made.
    unsafe { Object::new(words[1..].as_mut_ptr() as Word) }
}

/// A term or link whose slots are all 0.
pub fn allocate_term(shape: ShapeId) -> Object {
    allocate(shape.0.into(), description().shapes[shape.index()].slots as usize)
}

/// The next record of a table, with all fields undefined. If the table has a finalizer, it will
/// be called for this record too.
pub fn allocate_record(table: TypeId) -> Object {
    let TypeKind::Table { fields, shape, .. } = &description().types[table.index()].kind else {
        unreachable!("only tables have records")
    };
    let record = allocate_term(*shape);
    let count = machine().program.record_count_address(table);
    // SAFETY: the state has a count for each type.
    let number = unsafe {
        *count += 1;
        *count
    };
    record.set_slot(RecordLayout { fields: fields.len() as u32 }.number_slot(), number);
    record
}

/// A bytes object full of zeros, aligned as a word is. Too great a length is a run-time error.
pub fn allocate_bytes(length: usize) -> Object {
    allocate(object::bytes_header(length), object::bytes_slots(length))
}

/// A `STRING` with these bytes, none of which is a NUL.
pub fn allocate_string(bytes: &[u8]) -> Word {
    let mut string = allocate_bytes(bytes.len());
    string.bytes_mut().copy_from_slice(bytes);
    string.word()
}

/// The bytes of a `STRING`, found in constant time if it is in the heap.
///
/// # Safety
/// `string` is a `STRING`, and the result is used only until the next collection.
pub unsafe fn string_bytes<'a>(string: Word) -> &'a [u8] {
    // SAFETY: a `STRING` ends in a NUL.
    unsafe { CStr::from_ptr(string as *const _).to_bytes() }
}

/// Whether a value of a reference type is an object that may move.
pub fn is_in_heap(_value: Word) -> bool {
    false
}

/// Stores in a record's slot that may hold references, with the write barrier.
pub fn update_slot(record: Object, slot: u32, value: Word) {
    record.set_slot(slot, value);
}

/// Collects if that is due, and updates `roots`: values of reference types, or 0. Every service
/// that allocates calls it, at its start or its end.
pub fn safepoint(_roots: &mut [Word]) {}

/// Runs `body` while the collector also scans `source`.
pub fn with_roots<R>(_source: &dyn RootSource, body: impl FnOnce() -> R) -> R {
    body()
}

/// A permanent root, which holds a value of a reference type or 0.
pub fn add_root(value: Word) -> RootId {
    machine().table.borrow_mut().add(value)
}

pub fn root(id: RootId) -> Word {
    machine().table.borrow().get(id)
}

pub fn set_root(id: RootId, value: Word) {
    machine().table.borrow_mut().set(id, value);
}

/// The word by which C knows a value of a reference type other than `STRING`, for ever.
pub fn value_to_c(value: Word) -> Word {
    value
}

/// The value that [`value_to_c`] gave this word for.
pub fn value_from_c(word: Word) -> Word {
    word
}

/// An equal `STRING` that never moves.
pub fn string_to_c(string: Word) -> Word {
    string
}
