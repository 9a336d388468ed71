//! The threads that the compiler works on.
//!
//! The stages recurse as deep as the source nests, so they get a stack of their own whatever
//! `ulimit -s` says. Under `ulimit -v`, address space is spent sparingly.

use super::Failure;
use crate::check::LEAST_STACK_BYTES;
use std::fmt::Display;
use std::num::NonZero;

const STACK_BYTES: usize = 512 << 20;
/// Under a limit, each of rayon's threads is to have this much for its stack and its function.
const BYTES_PER_WORKER: usize = 128 << 20;

/// The whole of one of the heaps that `malloc` makes for a thread.
const ARENA_GROWTH_BYTES: libc::c_int = 64 << 20;

pub fn with_large_stack<T: Send>(
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    let stack_bytes = match address_space_limit() {
        Some(limit) => {
            // SAFETY: no other thread runs yet. Each further arena would reserve 64 MB.
            unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
            start_workers((limit / BYTES_PER_WORKER).max(1))?;
            (limit / 4).clamp(LEAST_STACK_BYTES, STACK_BYTES)
        }
        None => {
            // SAFETY: no other thread runs yet. By default an arena grows a page for each system call.
            unsafe { libc::mallopt(libc::M_TOP_PAD, ARENA_GROWTH_BYTES) };
            STACK_BYTES
        }
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name("gently".to_owned()).stack_size(stack_bytes);
        let thread = thread.spawn_scoped(scope, work);
        thread.map_err(no_thread)?.join().unwrap_or(Err(Failure::Reported))
    })
}

fn start_workers(most: usize) -> Result<(), Failure> {
    let wanted = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let cores = wanted.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    rayon::ThreadPoolBuilder::new().num_threads(cores.min(most)).build_global().map_err(no_thread)
}

fn no_thread(error: impl Display) -> Failure {
    Failure::Other(format!("cannot start a thread: {error}; see `ulimit -v` and `ulimit -u`"))
}

fn address_space_limit() -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the pointer is to a live `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
}
