//! How often the text of a value meets each record.
//!
//! A `RECURRENCES` is a bytes object that holds a hash table with linear probing, of pairs of a
//! record's identity and its count. So it keeps no record alive, and the collector need not
//! look into it.

use std::hash::Hasher;
use std::ops::ControlFlow::{self, Continue};

use super::sparse::{Sparse, WordHasher, address_key};
use super::survey::{Surveyor, survey};
use super::{Identity, Record, Value, View};
use crate::abi::WORD_BYTES;
use crate::heap::Object;
use crate::machine;

const BUCKET_BYTES: usize = 2 * WORD_BYTES;

#[derive(Default)]
struct Counter {
    records: Vec<Object>,
    repeats: Sparse<u64>,
}

impl Surveyor for Counter {
    fn enter(&mut self, record: Record) -> ControlFlow<()> {
        self.records.push(record.object);
        Continue(())
    }

    fn meet(&mut self, view: View, times: u64) -> ControlFlow<()> {
        if let View::Record(record) = view {
            let repeats = self.repeats.entry(address_key(record.object));
            *repeats = repeats.saturating_add(times);
        }
        Continue(())
    }
}

pub fn count(value: Value) -> Object {
    let mut counter = Counter::default();
    let _never_broken_off = survey(value, &mut counter);
    let table = machine::allocate_bytes((counter.records.len() * 3 / 2 + 1) * BUCKET_BYTES);
    for object in counter.records {
        let identity = Record::from_object(object).identity();
        let count = counter.repeats.get(address_key(object)).saturating_add(1);
        let slot = find(table, identity);
        table.set_slot(slot, identity.0);
        table.set_slot(slot + 1, count.min(i64::MAX as u64));
    }
    table
}

pub fn occurrences(table: Object, record: Record) -> u64 {
    table.slot(find(table, record.identity()) + 1)
}

/// The first slot of the record's bucket, or of an empty one.
fn find(table: Object, record: Identity) -> u32 {
    let buckets = table.bytes().len() / BUCKET_BYTES;
    let mut hasher = WordHasher::default();
    hasher.write_u64(record.0);
    let mut bucket = ((u128::from(hasher.finish()) * buckets as u128) >> 64) as usize;
    while ![0, record.0].contains(&table.slot(2 * bucket as u32)) {
        bucket = if bucket + 1 == buckets { 0 } else { bucket + 1 };
    }
    2 * bucket as u32
}
