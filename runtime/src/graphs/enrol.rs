//! The second half of allocating a record, for one that was built before it was known to be wanted.

use super::Record;
use crate::abi::Word;
use crate::abi::image::StateLayout;
use crate::heap::Object;
use crate::machine;

/// Gives a new object of a record's shape the next number of its table.
pub fn enrol(object: Object) {
    let record = Record::from_object(object);
    let offset = StateLayout::of(machine::description()).record_count(record.table);
    // SAFETY: the state has a count for each type.
    let count = unsafe { &mut *machine::state().byte_add(offset).cast::<Word>() };
    *count += 1;
    object.set_slot(record.layout().number_slot(), *count);
}
