//! The heap, as the services use it.
//!
//! Allocation here never collects, so references held in Rust stay valid until the service calls
//! [`safepoint`] or generated code. Until then, new objects may be filled without a barrier.

use std::cell::{Cell, RefMut};

use super::failure::{fail, heap_exhausted};
use super::{description, frames, machine};
use crate::abi::description::{ShapeId, TypeId, TypeKind};
use crate::abi::object::{MAXIMUM_BYTES, RecordLayout};
use crate::abi::{WORD_BYTES, Word};
use crate::heap::{Collection, Exhausted, Heap, Object, RootId, RootSource};
use crate::lengths;

/// The heap, which must be given back before any other function of this module is called.
#[inline]
pub fn heap() -> RefMut<'static, Heap> {
    machine().heap.borrow_mut()
}

/// The roots outside the heap's own tables.
struct Roots;

impl RootSource for Roots {
    fn scan(&self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        let machine = machine();
        for &var in &machine.program.root_vars {
            // SAFETY: the state stays for ever, and nothing else runs now.
            visit(unsafe { &mut *var });
        }
        for &source in machine.sources.borrow().iter() {
            // SAFETY: a source is in the list only while `with_roots` borrows it.
            unsafe { &*source }.scan(collection, visit);
        }
        frames::scan(collection, visit);
    }

    fn words(&self) -> usize {
        let machine = machine();
        let sources = machine.sources.borrow();
        // SAFETY: as in `scan`.
        let words: usize = sources.iter().map(|&source| unsafe { &*source }.words()).sum();
        words + machine.program.root_vars.len() + machine.stack.depth() / WORD_BYTES
    }
}

/// Runs one of the heap's collections with all the program's roots.
pub fn collect<R>(
    collection: impl FnOnce(&mut Heap, &dyn RootSource) -> Result<R, Exhausted>,
) -> R {
    let result = granted(|heap| collection(heap, &Roots));
    let machine = machine();
    machine.stack.page_ahead(&machine.pager);
    heap().page_ahead(&machine.pager);
    result
}

#[inline]
fn granted<R>(request: impl FnOnce(&mut Heap) -> Result<R, Exhausted>) -> R {
    let result = request(&mut heap());
    result.unwrap_or_else(|Exhausted| heap_exhausted())
}

/// A term or link whose slots are all 0.
#[inline]
pub fn allocate_term(shape: ShapeId) -> Object {
    granted(|heap| heap.allocate(shape))
}

/// The next record of a table, with all fields undefined. If the table has a finalizer, it will
/// be called for this record too.
pub fn allocate_record(table: TypeId) -> Object {
    let TypeKind::Table { shape, .. } = description().types[table.index()].kind else {
        unreachable!("only tables have records")
    };
    let record = allocate_term(shape);
    enrol_record(record, table);
    record
}

/// Makes a new object of a table's shape its next record. Until then it counts for nothing.
#[inline]
pub fn enrol_record(record: Object, table: TypeId) {
    let TypeKind::Table { fields, finalizer, .. } = &description().types[table.index()].kind else {
        unreachable!("only tables have records")
    };
    let count = machine().program.record_count_address(table);
    // SAFETY: the state has a count for each type.
    let number = unsafe {
        *count += 1;
        *count
    };
    record.set_slot(RecordLayout { fields: fields.len() as u32 }.number_slot(), number);
    if finalizer.is_some() {
        heap().watched.add(record.word());
    }
}

/// A bytes object full of zeros, aligned as a word is. Too great a length is a run-time error.
#[inline]
pub fn allocate_bytes(length: usize) -> Object {
    if length > MAXIMUM_BYTES {
        let detail = format!("it would have {length} bytes, and the limit is {MAXIMUM_BYTES}");
        fail("string too long", &[detail]);
    }
    granted(|heap| heap.allocate_bytes(length))
}

/// A `STRING` with these bytes, none of which is a NUL.
pub fn allocate_string(bytes: &[u8]) -> Word {
    let mut string = allocate_bytes(bytes.len());
    string.bytes_mut().copy_from_slice(bytes);
    string.word()
}

/// The bytes of a `STRING`, found in constant time unless it is one of C's.
///
/// # Safety
/// `string` is a `STRING`, and the result is used only until the next collection.
#[inline]
pub unsafe fn string_bytes<'a>(string: Word) -> &'a [u8] {
    let constants = || {
        let image = machine().program.image;
        image.constants.addr()..image.constants.addr() + image.constants_bytes
    };
    // SAFETY: a `STRING` is a bytes object if it is in the heap, and ends in a NUL anyway.
    unsafe {
        let length = match is_in_heap(string) {
            true => Object::new(string).bytes().len(),
            false => lengths::of(string as *const _, constants),
        };
        std::slice::from_raw_parts(string as *const u8, length)
    }
}

/// Whether a value of a reference type is an object that may move.
#[inline]
pub fn is_in_heap(value: Word) -> bool {
    heap().contains(value)
}

/// Stores in a record's slot that may hold references, with the write barrier.
#[inline]
pub fn update_slot(record: Object, slot: u32, value: Word) {
    heap().update_slot(record, slot, value);
}

/// Collects if that is due, and updates `roots`: values of reference types, or 0. Every service
/// that allocates calls it, at its start or its end.
#[inline]
pub fn safepoint(roots: &mut [Word]) {
    if heap().is_due() {
        with_roots(&Cell::from_mut(roots).as_slice_of_cells(), || collect(Heap::collect_due));
    }
}

/// Runs `body` while the collector also scans `source`.
pub fn with_roots<R>(source: &dyn RootSource, body: impl FnOnce() -> R) -> R {
    struct Removal;

    impl Drop for Removal {
        fn drop(&mut self) {
            machine().sources.borrow_mut().pop();
        }
    }

    // SAFETY: only the lifetime changes, and the source leaves the list before this returns.
    let source = unsafe { std::mem::transmute::<&dyn RootSource, *const dyn RootSource>(source) };
    machine().sources.borrow_mut().push(source);
    let _removal = Removal;
    body()
}

/// A permanent root, which holds a value of a reference type or 0.
pub fn add_root(value: Word) -> RootId {
    heap().table.add(value)
}

#[inline]
pub fn root(id: RootId) -> Word {
    heap().table.get(id)
}

#[inline]
pub fn set_root(id: RootId, value: Word) {
    heap().table.set(id, value);
}

/// The word by which C knows a value of a reference type other than `STRING`, for ever.
pub fn value_to_c(value: Word) -> Word {
    heap().value_to_c(value)
}

/// The value that [`value_to_c`] gave this word for.
pub fn value_from_c(word: Word) -> Word {
    let value = heap().value_from_c(word);
    value.unwrap_or_else(|| {
        let detail = format!("{word:#x} is no word that C was given for a term or key");
        fail("C handed in a wrong value", &[detail])
    })
}

/// An equal `STRING` that never moves.
pub fn string_to_c(string: Word) -> Word {
    heap().string_to_c(string)
}
