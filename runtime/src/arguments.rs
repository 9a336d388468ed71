//! The program's command line.

use std::ffi::{CStr, CString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;
use std::sync::OnceLock;

static ARGUMENTS: OnceLock<Vec<CString>> = OnceLock::new();

/// Keeps a copy of what `main` was given, the program's name first. Only the first call counts.
///
/// # Safety
///
/// `arguments` points to `count` C strings.
pub unsafe fn set(count: c_int, arguments: *const *const c_char) {
    // SAFETY: the caller's promise.
    let copy = |index: usize| unsafe { CStr::from_ptr(*arguments.add(index)) }.to_owned();
    ARGUMENTS.get_or_init(|| (0..count.max(0) as usize).map(copy).inspect(note_length).collect());
}

/// The program's name, then its arguments. Under a user's own `main` they are the process's.
pub fn all() -> &'static [CString] {
    ARGUMENTS.get_or_init(|| {
        let all = std::env::args_os().filter_map(|argument| CString::new(argument.into_vec()).ok());
        all.inspect(note_length).collect()
    })
}

fn note_length(argument: &CString) {
    crate::lengths::note_permanent(argument.as_bytes());
}
