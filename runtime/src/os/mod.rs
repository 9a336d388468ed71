//! What the heap and the machine need of Linux and its C library.

mod mapping;
mod memory_size;
mod pager;
pub mod signal;
pub mod valgrind;

pub use mapping::{HUGE_PAGE_BYTES, Mapping, PAGE_BYTES};
pub use memory_size::{free_address_space, usable_memory};
pub use pager::Pager;

use std::ffi::{c_int, c_void};

// C leaves these names to the user, whose externals may well have them. So the runtime, `std`
// included, calls the C library by its second names for them.
#[cfg(all(archive, target_env = "gnu"))]
std::arch::global_asm!(".set read, __read", ".set write, __write", ".set close, __close");

mod c {
    use super::{c_int, c_void};

    unsafe extern "C" {
        pub fn fflush(stream: *mut c_void) -> c_int;
        pub safe fn exit(status: c_int) -> !;
        pub safe fn _exit(status: c_int) -> !;
        pub safe fn atexit(handler: extern "C" fn()) -> c_int;
        pub fn write(descriptor: c_int, bytes: *const u8, count: usize) -> isize;
    }
}

pub use c::{_exit as exit_at_once, atexit, exit};

/// Writes out what C's streams hold, so that a message comes after it.
pub fn flush_streams() {
    // SAFETY: a null stream stands for all of them.
    unsafe { c::fflush(std::ptr::null_mut()) };
}

/// Writes to standard error without a lock, as a signal handler must.
pub fn write_error(text: &str) {
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        // SAFETY: the pointer and the count are those of one slice.
        match usize::try_from(unsafe { c::write(2, rest.as_ptr(), rest.len()) }) {
            Ok(written @ 1..) => rest = &rest[written..],
            Err(_) if std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted => {
            }
            _ => return,
        }
    }
}
