//! Identifiers and their texts.

use std::ffi::c_char;

use super::{hooks, messages, strings, text};
use crate::abi::Word;
use crate::abi::image::Hook;
use crate::identifiers::{Identifier, intern};

/// What the program's `string_to_id` makes of a text.
#[inline]
pub fn identifier(text: &[u8]) -> Word {
    type StringToId = unsafe extern "C" fn(*const c_char, *mut Word);
    let own = intern(text);
    let mut result = own.word();
    // SAFETY: this is the type of `string_to_id`, which may keep the permanent text.
    unsafe {
        if let Some(string_to_id) = hooks::function::<StringToId>(Hook::StringToId) {
            result = 0;
            string_to_id(own.c_text(), &mut result);
        }
    }
    result
}

#[unsafe(export_name = "gently_library_string_to_id")]
pub(super) unsafe extern "C" fn string_to_id(string: *const c_char, result: *mut Word) {
    // SAFETY: the input is a C string, and the output points to a word.
    unsafe { *result = intern(text(string)).word() };
}

#[unsafe(export_name = "gently_library_slice_to_id")]
pub(super) unsafe extern "C" fn slice_to_id(from: *const u8, past: *const u8, result: *mut Word) {
    // SAFETY: the inputs bound a range of bytes, and the output points to a word.
    unsafe {
        let length = (past as usize).saturating_sub(from as usize);
        let text = if length == 0 { &[] } else { std::slice::from_raw_parts(from, length) };
        *result = intern(text).word();
    }
}

#[unsafe(export_name = "gently_library_id_to_string")]
pub(super) unsafe extern "C" fn id_to_string(identifier: Word, result: *mut *const c_char) {
    // SAFETY: the input is an identifier, and the output points to a word.
    unsafe { *result = Identifier::from_word(identifier).c_text() };
}

#[unsafe(export_name = "gently_library_ErrorI")]
pub(super) unsafe extern "C" fn ErrorI(
    before: *const c_char,
    identifier: Word,
    after: *const c_char,
    position: i64,
) {
    // SAFETY: the strings are C strings, and are copied before a program's own code can move them.
    // `id_to_string` has this type, and yields a C string.
    unsafe {
        let (before, after) = (text(before).to_vec(), text(after).to_vec());
        let own: unsafe extern "C" fn(Word, *mut *const c_char) = id_to_string;
        let mut name = std::ptr::null();
        hooks::function(Hook::IdToString).unwrap_or(own)(identifier, &mut name);
        messages::error(strings::permanent(&[&before, text(name), &after].concat()), position);
    }
}
