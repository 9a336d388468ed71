//! The one output file. It is a C stream, so that whatever ends the program writes it out.

use std::cell::{Cell, RefCell};
use std::ffi::c_char;
use std::io::{self, ErrorKind, Write};
use std::sync::Once;

use super::{hooks, text};
use crate::input::CFile;
use crate::machine::{self, Global};
use crate::{os, output};

mod c {
    use super::CFile;
    use std::ffi::{c_char, c_int, c_void};

    unsafe extern "C" {
        pub fn fopen(name: *const c_char, mode: *const c_char) -> *mut CFile;
        pub fn fwrite_unlocked(
            from: *const c_void,
            size: usize,
            count: usize,
            to: *mut CFile,
        ) -> usize;
        pub fn fclose(file: *mut CFile) -> c_int;
    }
}

static FILE: Global<Cell<*mut CFile>> = Global::new(Cell::new(std::ptr::null_mut()));
static NAME: Global<RefCell<String>> = Global::new(RefCell::new(String::new()));

fn close() -> io::Result<()> {
    let file = FILE.replace(std::ptr::null_mut());
    // SAFETY: the stream is open, and has just been forgotten.
    let failed = !file.is_null() && unsafe { c::fclose(file) } != 0;
    if failed { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// This may run within `exit`, which must not be called twice.
#[cold]
fn lost(error: io::Error) -> ! {
    if error.kind() != ErrorKind::BrokenPipe {
        let (name, reason) = (NAME.borrow(), output::reason(&error));
        output::write_error(format!("error: cannot write to '{name}': {reason}\n").as_bytes());
    }
    os::flush_streams();
    os::exit_at_once(1)
}

fn put(caller: &str, bytes: &[u8]) {
    if FILE.get().is_null() {
        not_open(caller);
    }
    // SAFETY: the stream is open, and the bytes are a slice.
    if unsafe { c::fwrite_unlocked(bytes.as_ptr().cast(), 1, bytes.len(), FILE.get()) }
        != bytes.len()
    {
        lost(io::Error::last_os_error());
    }
}

#[cold]
fn not_open(caller: &str) -> ! {
    if let Some(image) = hooks::image() {
        // SAFETY: the image is the program's.
        unsafe { machine::start(image) };
    }
    let hint = "call OpenOutput first, or use write for standard output";
    machine::fail(&format!("{caller} was called while no output file is open"), &[hint.into()])
}

#[unsafe(export_name = "gently_library_OpenOutput")]
pub(super) unsafe extern "C" fn OpenOutput(name: *const c_char) {
    static CLOSES_AT_EXIT: Once = Once::new();
    output::start();
    CLOSES_AT_EXIT.call_once(|| _ = os::atexit(CloseOutput));
    CloseOutput();
    // SAFETY: the input is a C string.
    let bytes = unsafe { text(name) };
    *NAME.borrow_mut() = String::from_utf8_lossy(bytes).into_owned();
    // SAFETY: both are C strings; the system refuses a null name.
    FILE.set(unsafe { c::fopen(name, c"w".as_ptr()) });
    if FILE.get().is_null() {
        let reason = output::reason(&io::Error::last_os_error());
        output::write(&[b"cannot open ", bytes, b"\n"].concat());
        output::write_error(
            format!("error: cannot create '{}': {reason}\n", NAME.borrow()).as_bytes(),
        );
        output::exit(1);
    }
}

#[unsafe(export_name = "gently_library_CloseOutput")]
pub(super) extern "C" fn CloseOutput() {
    close().unwrap_or_else(|error| lost(error));
}

#[unsafe(export_name = "gently_library_Put")]
pub(super) unsafe extern "C" fn Put(string: *const c_char) {
    // SAFETY: the input is a C string.
    put("Put", unsafe { text(string) });
}

#[unsafe(export_name = "gently_library_PutI")]
pub(super) extern "C" fn PutI(number: i64) {
    let mut digits = io::Cursor::new([0; 20]);
    write!(digits, "{number}").expect("every number fits");
    put("PutI", &digits.get_ref()[..digits.position() as usize]);
}

#[unsafe(export_name = "gently_library_Nl")]
pub(super) extern "C" fn Nl() {
    put("Nl", b"\n");
}
