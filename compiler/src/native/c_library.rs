//! The names that every program finds in the system's C library.

use std::ffi::{CString, c_void};
use std::sync::LazyLock;

/// These are linked from a static part of the library, so the loader does not know them.
const STATIC_PART: [&str; 3] = ["atexit", "at_quick_exit", "pthread_atfork"];

/// The addresses of the loader's handles. Loading libm also lets code in memory find it.
static HANDLES: LazyLock<[usize; 2]> = LazyLock::new(|| {
    // SAFETY: the names are C strings, and these libraries can be loaded at any time.
    [c"libc.so.6", c"libm.so.6"]
        .map(|name| unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_GLOBAL) }
            as usize)
});

/// The mathematical functions count too.
pub fn is_in_c_library(name: &str) -> bool {
    let Ok(text) = CString::new(name) else { return false };
    // SAFETY: each handle is the loader's, or null, which stands for the whole process.
    let has =
        |&handle: &usize| unsafe { !libc::dlsym(handle as *mut c_void, text.as_ptr()).is_null() };
    STATIC_PART.contains(&name) || HANDLES.iter().any(has)
}
