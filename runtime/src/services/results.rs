//! The last step of a service that has allocated its result.

use crate::abi::Word;
use crate::abi::description::TypeId;
use crate::machine;

/// Lets the collector run, and yields where the reference then leads.
#[inline]
pub fn with_safepoint(reference: Word) -> Word {
    let mut roots = [reference];
    machine::safepoint(&mut roots);
    roots[0]
}

/// The same for a value of any type.
pub fn with_typed_safepoint(value: Word, ty: TypeId) -> Word {
    if machine::description().types[ty.index()].kind.is_reference() {
        return with_safepoint(value);
    }
    machine::safepoint(&mut []);
    value
}
