//! The library's meanings, as roots of the collector.

use crate::abi::Word;
use crate::abi::service::Outcome;
use crate::identifiers::Identifier;
use crate::library::meanings;
use crate::machine;

/// # Safety
/// `identifier` is an `IDENT`, and `value` is of type `ty`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_define_meaning(identifier: Word, value: Word, ty: Word) {
    // SAFETY: by this function's contract.
    let identifier = unsafe { Identifier::from_word(identifier) };
    if machine::description().types[ty as usize].kind.is_reference() {
        meanings::define_reference(identifier, value);
    } else {
        meanings::define_plain(identifier, value);
    }
}

/// # Safety
/// `identifier` is an `IDENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_undefine_meaning(identifier: Word) {
    // SAFETY: by this function's contract.
    meanings::undefine(unsafe { Identifier::from_word(identifier) });
}

/// # Safety
/// `identifier` is an `IDENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_meaning(identifier: Word) -> Outcome {
    // SAFETY: by this function's contract.
    meanings::get(unsafe { Identifier::from_word(identifier) }).into()
}
