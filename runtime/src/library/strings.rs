//! Strings that are built byte by byte, and last for ever.

use std::cell::RefCell;
use std::ffi::c_char;

use crate::machine::Global;

static BUILDING: Global<RefCell<Vec<u8>>> = Global::new(RefCell::new(Vec::new()));

/// A C string with these bytes that is never freed.
pub(super) fn permanent(bytes: &[u8]) -> *const c_char {
    [bytes, b"\0"].concat().leak().as_ptr().cast()
}

#[unsafe(export_name = "gently_library_AppendToString")]
pub(super) extern "C" fn AppendToString(byte: i64) {
    BUILDING.borrow_mut().push(byte as u8);
}

#[unsafe(export_name = "gently_library_GetStringRef")]
pub(super) unsafe extern "C" fn GetStringRef(result: *mut *const c_char) {
    let mut building = BUILDING.borrow_mut();
    // SAFETY: an output points to a word.
    unsafe { *result = permanent(&building) };
    building.clear();
}
