//! Rust's allocator: `malloc`, whose refusal ends the process with a message. The compiler links
//! this crate, and so has it too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::{Global, failure};

/// Enough for the frame table of a large program; untouched, it takes no memory.
const RESERVE_BYTES: usize = 8 << 20;

/// Serves the last message, when `malloc` has nothing left or was interrupted.
static RESERVE: Global<UnsafeCell<[u8; RESERVE_BYTES]>> =
    Global::new(UnsafeCell::new([0; RESERVE_BYTES]));
static RESERVE_USED: AtomicUsize = AtomicUsize::new(0);
static USES_RESERVE: AtomicBool = AtomicBool::new(false);

/// From now on nothing is freed, and `malloc` is the last resort.
pub fn use_reserve() {
    USES_RESERVE.store(true, Relaxed);
}

#[cold]
fn from_reserve(layout: Layout) -> *mut u8 {
    let padded = layout.size() + layout.align();
    let fits = |used: usize| Some(used + padded).filter(|&end| end <= RESERVE_BYTES);
    match RESERVE_USED.fetch_update(Relaxed, Relaxed, fits) {
        Ok(used) => {
            let start = RESERVE.get().cast::<u8>().wrapping_add(used);
            start.wrapping_add(start.align_offset(layout.align()))
        }
        // SAFETY: the layout is one that an allocator was asked for.
        Err(_) => unsafe { System.alloc_zeroed(layout) },
    }
}

#[inline]
fn checked(memory: *mut u8, bytes: usize) -> *mut u8 {
    if memory.is_null() {
        failure::memory_refused(bytes);
    }
    memory
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: all memory comes from `System`, or is a zeroed part of the reserve that is handed out
// once. Nothing goes back to `System` after the reserve has come into use.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if USES_RESERVE.load(Relaxed) {
            return from_reserve(layout);
        }
        // SAFETY: the caller's promises are those that `System` needs.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if USES_RESERVE.load(Relaxed) {
            return from_reserve(layout);
        }
        // SAFETY: as for `alloc`.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        if !USES_RESERVE.load(Relaxed) {
            // SAFETY: as for `alloc`.
            unsafe { System.dealloc(memory, layout) }
        }
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; the new block is another one, and both hold what is copied.
        unsafe {
            if !USES_RESERVE.load(Relaxed) {
                return checked(System.realloc(memory, layout, bytes), bytes);
            }
            let moved = from_reserve(Layout::from_size_align_unchecked(bytes, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(memory, layout.size().min(bytes));
            }
            moved
        }
    }
}
