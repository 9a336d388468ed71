//! Values and calls that cross to and from C.

use crate::abi::Word;
use crate::abi::description::EntryId;
use crate::abi::image::Image;
use crate::machine;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_value_to_c(value: Word) -> Word {
    machine::value_to_c(value)
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_value_from_c(word: Word) -> Word {
    machine::value_from_c(word)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_string_to_c(string: Word) -> Word {
    machine::string_to_c(string)
}

/// Calls an entry on behalf of C, and yields 1 if it succeeded.
///
/// # Safety
/// The image is the program's. `words` holds the entry's inputs, and has room for its outputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_enter(image: *const Image, entry: Word, words: *mut Word) -> Word {
    // SAFETY: by this function's contract.
    unsafe {
        machine::start(image);
        machine::on_stack(|| machine::call(EntryId(entry as u32), words)).into()
    }
}
