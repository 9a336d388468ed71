//! A program's own messages about its input.

use crate::abi::Word;
use crate::library::positions;
use crate::{input, machine, output};

/// # Safety
/// `text` is a `STRING`.
unsafe fn remark(severity: &str, position: Word, text: Word) {
    // SAFETY: by this function's contract; nothing collects here.
    let text = unsafe { machine::string_bytes(text) };
    let location = positions::locate(position as i64);
    output::write_error(input::remark(severity, text, location).as_bytes());
}

/// # Safety
/// `text` is a `STRING`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_report(position: Word, text: Word) {
    output::note_failure();
    // SAFETY: by this function's contract.
    unsafe { remark("error", position, text) };
}

/// # Safety
/// `text` is a `STRING`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_warn(position: Word, text: Word) {
    // SAFETY: by this function's contract.
    unsafe { remark("warning", position, text) };
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_reported() -> Word {
    output::failure_noted().into()
}
