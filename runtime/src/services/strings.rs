//! Strings.
//!
//! Like all services, these trust generated code to pass words of the declared types.

use std::ffi::{c_char, c_int};

use super::results::with_safepoint;
use crate::abi::Word;
use crate::abi::service::Outcome;
use crate::graphs::string_bytes;
use crate::{machine, text};

unsafe extern "C" {
    fn strcmp(left: *const c_char, right: *const c_char) -> c_int;
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_compare_strings(left: Word, right: Word) -> Word {
    // Unlike a comparison of slices, this need not find the lengths of literals first.
    let pointer = |string: Word| if string == 0 { c"".as_ptr() } else { string as *const c_char };
    // SAFETY: a string ends in a NUL.
    i64::from(unsafe { strcmp(pointer(left), pointer(right)) }) as Word
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_concat(left: Word, right: Word) -> Word {
    // SAFETY: both are strings, and allocation moves nothing.
    let (left, right) = unsafe { (string_bytes(left), string_bytes(right)) };
    let mut joined = machine::allocate_bytes(left.len() + right.len());
    let (front, back) = joined.bytes_mut().split_at_mut(left.len());
    front.copy_from_slice(left);
    back.copy_from_slice(right);
    with_safepoint(joined.word())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_length(string: Word) -> Word {
    // SAFETY: it is a string.
    unsafe { string_bytes(string) }.len() as Word
}

/// Negative bounds are huge as words, and so fail.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_substring(string: Word, from: Word, past: Word) -> Outcome {
    // SAFETY: it is a string, and allocation moves nothing.
    let part = unsafe { string_bytes(string) }.get(from as usize..past as usize);
    part.map(|part| with_safepoint(machine::allocate_string(part))).into()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_byte_at(string: Word, index: Word) -> Outcome {
    // SAFETY: it is a string.
    unsafe { string_bytes(string) }.get(index as usize).map(|&byte| byte.into()).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_int_to_string(number: Word) -> Word {
    with_safepoint(machine::allocate_string(text::decimal(number as i64, &mut [0; 20])))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_string_to_int(string: Word) -> Outcome {
    // SAFETY: it is a string.
    let text = str::from_utf8(unsafe { string_bytes(string) }).ok();
    text.and_then(|text| text.parse::<i64>().ok()).map(|number| number as Word).into()
}
