//! Puts off a signal that would end the process until its temporary files are gone.
//!
//! The handler only notes the signal and passes it on to the tools that are running. They fail,
//! the error unwinds the build, and the last [`Deferral`] to be dropped raises the signal again.

use std::ffi::c_int;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Mutex, PoisonError};

const SIGNALS: [c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];

/// How many tools may run at once.
pub(super) const MOST_TOOLS: usize = 64;

static RECEIVED: AtomicI32 = AtomicI32::new(0);
/// The process groups of the running tools; 0 in a free slot.
static GROUPS: [AtomicI32; MOST_TOOLS] = [const { AtomicI32::new(0) }; MOST_TOOLS];
/// How many deferrals there are.
static DEPTH: Mutex<usize> = Mutex::new(0);

/// Signals wait for as long as this lives.
pub struct Deferral(());

impl Deferral {
    pub fn start() -> Self {
        let mut depth = DEPTH.lock().unwrap_or_else(PoisonError::into_inner);
        *depth += 1;
        if *depth == 1 {
            handle_with(note as extern "C" fn(c_int) as libc::sighandler_t);
        }
        Self(())
    }

    pub fn is_interrupted(&self) -> bool {
        RECEIVED.load(SeqCst) != 0
    }

    /// Runs `wait` while signals are passed on to a process group.
    pub(super) fn passing_on<T>(&self, group: i32, wait: impl FnOnce() -> T) -> T {
        let slot =
            GROUPS.iter().find(|slot| slot.compare_exchange(0, group, SeqCst, SeqCst).is_ok());
        if self.is_interrupted() {
            stop_tools();
        }
        let result = wait();
        slot.inspect(|slot| slot.store(0, SeqCst));
        result
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        let mut depth = DEPTH.lock().unwrap_or_else(PoisonError::into_inner);
        *depth -= 1;
        if *depth == 0 {
            handle_with(libc::SIG_DFL);
            if self.is_interrupted() {
                // SAFETY: the signal's default action ends the process.
                unsafe { libc::raise(RECEIVED.load(SeqCst)) };
            }
        }
    }
}

/// A signal that is ignored, as under `nohup`, stays so.
fn handle_with(handler: libc::sighandler_t) {
    for signal in SIGNALS {
        // SAFETY: the handler is the default one or `note`, which is safe at any moment.
        unsafe {
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

extern "C" fn note(signal: c_int) {
    RECEIVED.store(signal, SeqCst);
    stop_tools();
}

/// Their own temporary files are in our folder, so they need no time to tidy up.
fn stop_tools() {
    for group in GROUPS.iter().map(|slot| slot.load(SeqCst)).filter(|&group| group != 0) {
        // SAFETY: the group is that of a child of ours, and a handler may call `kill`.
        unsafe { libc::kill(-group, libc::SIGKILL) };
    }
}
