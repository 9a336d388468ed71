//! The lengths of strings outside the heap, which have no header to hold them.
//!
//! Measuring one at each `byte_at` would make a loop over it quadratic. So the length of a long
//! one is kept, if it is sure never to change: C may rewrite or free the strings that it hands in.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Measuring a shorter string is faster than looking it up.
const LONG: usize = 256;

unsafe extern "C" {
    fn strnlen(string: *const c_char, most: usize) -> usize;
}

/// By address.
fn known() -> MutexGuard<'static, BTreeMap<usize, usize>> {
    static KNOWN: Mutex<BTreeMap<usize, usize>> = Mutex::new(BTreeMap::new());
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes a string, given without its NUL, that stays as it is for ever.
pub fn note_permanent(text: &[u8]) {
    if text.len() >= LONG {
        known().insert(text.as_ptr().addr(), text.len());
    }
}

/// # Safety
/// `string` is a C string, and the memory at the addresses of `constants` never changes.
#[inline]
pub unsafe fn of(string: *const c_char, constants: impl FnOnce() -> Range<usize>) -> usize {
    // SAFETY: by this function's contract.
    let short = unsafe { strnlen(string, LONG) };
    if short < LONG {
        return short;
    }
    if let Some(&length) = known().get(&string.addr()) {
        return length;
    }
    // SAFETY: by this function's contract.
    let text = unsafe { CStr::from_ptr(string) }.to_bytes();
    if constants().contains(&string.addr()) {
        note_permanent(text);
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_constant_is_measured_once() {
        for (is_constant, second_length) in [(true, 1000), (false, 500)] {
            let bytes = [vec![1; 1000], vec![0]].concat().leak();
            let start = bytes.as_ptr().addr();
            let constants = || start..start + usize::from(is_constant);
            // SAFETY: it ends in a NUL. The "constant" only gets shorter, and is not read again.
            let length = |bytes: &[u8]| unsafe { of(bytes.as_ptr().cast(), constants) };
            assert_eq!(length(bytes), 1000);
            bytes[500] = 0;
            assert_eq!(length(bytes), second_length);
        }
    }
}
