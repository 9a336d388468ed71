//! The threads that the compiler works on.
//!
//! The stages recurse as deep as the source nests, so they get a stack of their own whatever
//! `ulimit -s` says. Under `ulimit -v`, address space is spent sparingly.

use super::Failure;

const STACK_BYTES: usize = 512 << 20;

pub fn with_large_stack<T: Send>(
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    let stack_bytes = match address_space_limit() {
        Some(limit) => {
            // SAFETY: no other thread runs yet. Each further arena would reserve 64 MB.
            unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
            STACK_BYTES.min(limit / 4)
        }
        None => STACK_BYTES,
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name("gently".to_owned()).stack_size(stack_bytes);
        let thread = thread.spawn_scoped(scope, work);
        let thread =
            thread.map_err(|error| Failure::Other(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or(Err(Failure::Reported))
    })
}

fn address_space_limit() -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the pointer is to a live `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
}
