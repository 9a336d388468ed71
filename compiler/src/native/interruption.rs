//! Leaves no temporary file and no running tool behind when a signal, or a lack of memory, ends
//! the process.
//!
//! The handler only wakes a thread. That takes the lock on [`Leftovers`], which every step that
//! adds to them holds, clears them away, and raises the signal again.

use std::ffi::c_int;
use std::io::Read;
use std::os::fd::IntoRawFd;
use std::path::PathBuf;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Mutex, Once, PoisonError};
use std::time::Duration;

const SIGNALS: [c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];
const WATCHER_STACK_BYTES: usize = 128 << 10;

pub struct Leftovers {
    pub(super) folders: Vec<PathBuf>,
    pub(super) process_groups: Vec<i32>,
}

static LEFTOVERS: Mutex<Leftovers> =
    Mutex::new(Leftovers { folders: Vec::new(), process_groups: Vec::new() });

/// The pipe that wakes the watcher.
static ALARM: AtomicI32 = AtomicI32::new(-1);

/// A signal that comes during `step` takes effect after it.
pub fn uninterrupted<T>(step: impl FnOnce(&mut Leftovers) -> T) -> T {
    static WATCHING: Once = Once::new();
    // Without a pipe or a thread, signals keep their usual effect.
    WATCHING.call_once(|| drop(watch()));
    step(&mut LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner))
}

fn watch() -> std::io::Result<()> {
    // SAFETY: the handler is a function that stays for ever.
    unsafe { libc::atexit(clear_at_exit) };
    let (mut reader, writer) = std::io::pipe()?;
    ALARM.store(writer.into_raw_fd(), Ordering::SeqCst);
    std::thread::Builder::new().stack_size(WATCHER_STACK_BYTES).spawn(move || {
        let mut signal = [0];
        if reader.read_exact(&mut signal).is_ok() {
            end_by(signal[0].into());
        }
    })?;
    for signal in SIGNALS {
        let handler = wake as extern "C" fn(c_int) as libc::sighandler_t;
        // SAFETY: `wake` is safe at any moment.
        unsafe {
            // A signal that is ignored, as under `nohup`, stays so.
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
    Ok(())
}

extern "C" fn wake(signal: c_int) {
    // SAFETY: a handler may call `write`, and the pointer is to one byte.
    unsafe { libc::write(ALARM.load(Ordering::SeqCst), [signal as u8].as_ptr().cast(), 1) };
}

/// The allocator calls `exit` when memory is refused, perhaps within a step.
extern "C" fn clear_at_exit() {
    if let Ok(leftovers) = LEFTOVERS.try_lock() {
        clear(&leftovers);
    }
}

fn clear(leftovers: &Leftovers) {
    for &group in &leftovers.process_groups {
        // SAFETY: the group is that of a child of ours. Its temporary files are in our folder.
        unsafe { libc::kill(-group, libc::SIGKILL) };
    }
    for folder in &leftovers.folders {
        // A tool may still make a file as it dies.
        for _ in 0..20 {
            // Only an empty folder can go without `malloc`.
            if std::fs::remove_dir(folder).or_else(|_| std::fs::remove_dir_all(folder)).is_ok() {
                break;
            }
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

fn end_by(signal: c_int) {
    let leftovers = LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner);
    clear(&leftovers);
    // SAFETY: the default action of these signals ends the process.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}
