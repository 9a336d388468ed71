//! Allocation, the write barrier, and the labels of `'choice'`.

use crate::abi::Word;
use crate::heap::Object;
use crate::machine::{self, labels};

#[unsafe(no_mangle)]
pub extern "C" fn gently_collect_for(bytes: Word) {
    machine::collect(|heap, roots| heap.collect_for(bytes as usize, roots));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_remember(record: Word) {
    // SAFETY: generated code passes a key.
    machine::heap().remember(unsafe { Object::new(record) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_remember_slot(slot: Word) {
    machine::heap().remember_slot(slot as *mut Word);
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_labels_open() -> Word {
    labels::open() as Word
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_labels_close(token: Word) {
    labels::close(token as usize);
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_labels_grow(bytes: Word) {
    labels::grow(bytes as usize);
}
