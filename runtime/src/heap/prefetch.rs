//! Fetching memory into the cache before it is needed.
//!
//! The collector follows pointers, so without this it would wait for one cache miss after another.

use crate::abi::Word;

const LINE_BYTES: Word = 64;

/// How far ahead of a rising address memory is fetched.
pub const AHEAD_BYTES: Word = 1024;

/// What an object refers to mostly lies within this distance of it.
pub const NEAR_BYTES: Word = 512;

#[inline(always)]
pub fn prefetch(address: Word) {
    // SAFETY: a prefetch has no effect but on the cache, and never faults.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address as *const i8);
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags));
    }
}

#[inline(always)]
pub fn prefetch_bytes(start: Word, bytes: Word) {
    (0..bytes / LINE_BYTES).for_each(|line| prefetch(start + line * LINE_BYTES));
}
