//! Standard output, and the end of the program.
//!
//! Bytes go to C's own `stdout`, so that they keep their order with what users' C code prints.
//! Output is never lost silently: a failed write ends the program with a message and status 1,
//! also if it comes to light only at the exit. A closed pipe ends it quietly.

use std::ffi::{c_int, c_void};
use std::io::{self, ErrorKind, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

mod c {
    use std::ffi::{c_int, c_void};

    pub const SIGXFSZ: c_int = 25;
    pub const SIG_DFL: usize = 0;
    pub const SIG_IGN: usize = 1;

    unsafe extern "C" {
        pub static mut stdout: *mut c_void;
        pub fn fwrite_unlocked(
            bytes: *const c_void,
            size: usize,
            count: usize,
            file: *mut c_void,
        ) -> usize;
        pub fn fflush(file: *mut c_void) -> c_int;
        pub fn ferror(file: *mut c_void) -> c_int;
        pub fn signal(signal: c_int, handler: usize) -> usize;
        pub safe fn atexit(handler: extern "C" fn()) -> c_int;
        pub safe fn on_exit(handler: extern "C" fn(c_int, usize), argument: usize) -> c_int;
        pub safe fn exit(status: c_int) -> !;
        pub safe fn _exit(status: c_int) -> !;
    }
}

/// What a shell reports for any other program whose reader has gone.
const CLOSED_PIPE_STATUS: c_int = 141;

static FAILED: AtomicBool = AtomicBool::new(false);

/// Arranges for output to be checked at the exit, whoever calls it. May be called repeatedly.
pub fn start() {
    static STARTED: Once = Once::new();
    extern "C" fn at_exit() {
        flush();
    }
    STARTED.call_once(|| {
        c::atexit(at_exit);
        // A file that outgrows `ulimit -f` is to be a failed write like any other, not a signal.
        // SAFETY: the signal is either ignored or given back to the handler that it had.
        unsafe {
            let previous = c::signal(c::SIGXFSZ, c::SIG_IGN);
            if previous != c::SIG_DFL {
                c::signal(c::SIGXFSZ, previous);
            }
        }
    });
}

/// Writes to standard output.
pub fn write(bytes: &[u8]) {
    start();
    // SAFETY: the bytes are a slice, and only the program's one thread uses `stdout`.
    let written = unsafe { c::fwrite_unlocked(bytes.as_ptr().cast(), 1, bytes.len(), c::stdout) };
    if written != bytes.len() {
        lost(io::Error::last_os_error());
    }
}

/// Writes out what is buffered, as before a message on standard error.
pub fn flush() {
    if let Err(error) = try_flush() {
        lost(error);
    }
}

/// As [`flush`], for a caller that has an error of its own to tell first.
pub fn try_flush() -> io::Result<()> {
    // SAFETY: `stdout` is the C library's own stream.
    unsafe {
        if c::fflush(c::stdout) != 0 {
            Err(io::Error::last_os_error())
        } else if c::ferror(c::stdout) != 0 {
            Err(io::Error::other("an earlier write failed"))
        } else {
            Ok(())
        }
    }
}

/// Writes a message to standard error, after all output so far.
pub fn write_error(message: &[u8]) {
    let flushed = try_flush();
    // There is nowhere left to tell of a failure here.
    let _ = io::stderr().write_all(message);
    if let Err(error) = flushed {
        lost(error);
    }
}

/// From now on status 0 becomes 1, also if it comes from a user's own `main` or `exit`.
pub fn note_failure() {
    extern "C" fn correct(status: c_int, _: usize) {
        if status == 0 {
            // glibc goes on with the remaining handlers, and ends with the last status given.
            c::exit(1);
        }
    }
    if !FAILED.swap(true, Ordering::Relaxed) {
        c::on_exit(correct, 0);
    }
}

/// Whether [`note_failure`] was called.
pub fn failure_noted() -> bool {
    FAILED.load(Ordering::Relaxed)
}

/// Ends the program through C's `exit`, which writes out and checks all output.
pub fn exit(status: i32) -> ! {
    start();
    c::exit(if status == 0 { i32::from(failure_noted()) } else { status })
}

/// The system's words for an error, without Rust's "(os error 28)".
pub fn reason(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}

#[cold]
fn lost(error: io::Error) -> ! {
    // This may be running within `exit`, which must not be called twice.
    // SAFETY: a null stream stands for all open streams.
    unsafe { c::fflush(std::ptr::null_mut::<c_void>()) };
    if error.kind() == ErrorKind::BrokenPipe {
        c::_exit(CLOSED_PIPE_STATUS);
    }
    let _ = writeln!(io::stderr(), "error: cannot write to standard output: {}", reason(&error));
    c::_exit(1)
}
