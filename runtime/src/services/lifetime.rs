//! `collect`, `'each'` and finalizers.

use crate::abi::Word;
use crate::abi::description::{EntryId, TypeId};
use crate::{lifetime, machine};

#[unsafe(no_mangle)]
pub extern "C" fn gently_collect() -> Word {
    lifetime::collect()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_each(ty: Word, entry: Word) {
    // SAFETY: generated code passes the entry of an action that takes the table's key.
    unsafe { lifetime::each(TypeId(ty as u32), EntryId(entry as u32)) }
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_before_finalized() {
    lifetime::before_finalized();
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_watch_record(record: Word) {
    machine::heap().watched.add(record);
}
