//! The places that links stand for.

use super::value_errors::{gently_undefined_field, gently_undefined_var};
use crate::abi::Word;
use crate::graphs::places::Place;
use crate::heap::Object;

/// # Safety
/// The word is a link.
unsafe fn place(link: Word) -> Place {
    // SAFETY: by this function's contract; none of these services collects.
    Place::of(unsafe { Object::new(link) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_link_query(link: Word) -> Word {
    // SAFETY: it is a link.
    let place = unsafe { place(link) };
    place.get().unwrap_or_else(|| match place {
        Place::Var(var) => gently_undefined_var(var.0.into()),
        // SAFETY: these are a record and one of its fields.
        Place::Field(record, field) => unsafe {
            gently_undefined_field(record.word(), field as Word)
        },
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_link_update(link: Word, value: Word) {
    // SAFETY: it is a link.
    unsafe { place(link) }.set(Some(value));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_link_defined(link: Word) -> Word {
    // SAFETY: it is a link.
    unsafe { place(link) }.is_defined().into()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_link_unset(link: Word) {
    // SAFETY: it is a link.
    unsafe { place(link) }.set(None);
}
