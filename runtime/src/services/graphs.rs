//! Comparing, copying, counting and walking graphs.

use super::results::{with_safepoint, with_typed_safepoint};
use crate::abi::Word;
use crate::abi::description::TypeId;
use crate::graphs::{self, Record, Value, marks, recurrences};
use crate::heap::Object;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_alike(left: Word, right: Word, ty: Word) -> Word {
    let ty = TypeId(ty as u32);
    // SAFETY: both have this type.
    unsafe { graphs::alike(Value::new(left, ty), Value::new(right, ty)) }.into()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_copy(value: Word, ty: Word) -> Word {
    let ty = TypeId(ty as u32);
    // SAFETY: the value has this type, and copying moves nothing.
    with_typed_safepoint(graphs::copy(unsafe { Value::new(value, ty) }), ty)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_recurrences(value: Word, ty: Word) -> Word {
    // SAFETY: the value has this type, and counting moves nothing.
    with_safepoint(recurrences::count(unsafe { Value::new(value, TypeId(ty as u32)) }).word())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_occurrences(counts: Word, record: Word) -> Word {
    // SAFETY: these are a result of `gently_recurrences` and a key.
    unsafe { recurrences::occurrences(Object::new(counts), Record::from_key(record)) }
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_walk_enter(walk: Word) {
    marks::enter(walk as usize);
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_walk_leave(walk: Word) {
    marks::leave(walk as usize);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_walk_mark(walk: Word, record: Word) -> Word {
    // SAFETY: it is a key.
    marks::mark(walk as usize, unsafe { Record::from_key(record) }.identity()).into()
}
