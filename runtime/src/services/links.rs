//! The places that links stand for.

use super::value_errors::{gently_undefined_field, gently_undefined_var};
use crate::abi::Word;
use crate::graphs::places::Place;
use crate::heap::Object;

fn place(link: Word) -> Place {
    // SAFETY: generated code passes a link, and none of these services collects.
    Place::of(unsafe { Object::new(link) })
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_link_query(link: Word) -> Word {
    let place = place(link);
    place.get().unwrap_or_else(|| match place {
        Place::Var(var) => gently_undefined_var(var.0.into()),
        Place::Field(record, field) => gently_undefined_field(record.word(), field as Word),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_link_update(link: Word, value: Word) {
    place(link).set(Some(value));
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_link_defined(link: Word) -> Word {
    place(link).is_defined().into()
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_link_unset(link: Word) {
    place(link).set(None);
}
