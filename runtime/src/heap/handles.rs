//! The words by which C knows objects.
//!
//! C may keep a value for ever and compare it by identity, while objects move. So it gets a
//! *handle*: an odd number above all constants, which names a permanent root. Objects are aligned,
//! so no address of one is odd, and the first thousand million handles fit into an `int`.

use std::collections::{HashMap, HashSet};

use super::{Collection, Heap, Object, RootId, RootTable};
use crate::abi::Word;
use crate::abi::description::{ShapeId, TypeId};
use crate::abi::object::MAXIMUM_CONSTANT;

const FIRST_HANDLE: Word = MAXIMUM_CONSTANT + 2;
const _: () = assert!(FIRST_HANDLE % 2 == 1);

/// Where the header of a term or link holds the index of its handle, plus one.
const HEADER_SHIFT: u32 = 32;
const MOST_HANDLES: usize = (1 << 31) - 1;

#[derive(Default)]
pub struct Handles {
    table: RootTable,
    /// The headers of records and bytes are full, so they are looked up.
    records: HashMap<(TypeId, u64), RootId>,
    bytes: HashMap<Word, RootId>,
    /// Whether the keys of `bytes` are addresses from before a collection.
    bytes_are_stale: bool,
    /// Each with its NUL.
    strings: HashSet<Box<[u8]>>,
}

impl Handles {
    pub fn scan(&mut self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        self.table.scan(collection, visit);
        self.bytes_are_stale = true;
    }

    fn of_bytes(&mut self, value: Word) -> RootId {
        if std::mem::take(&mut self.bytes_are_stale) {
            self.bytes = self.bytes.values().map(|&id| (self.table.get(id), id)).collect();
        }
        *self.bytes.entry(value).or_insert_with(|| self.table.add(value))
    }

    fn of_term(&mut self, term: Object) -> RootId {
        if let Some(index) = (term.header() >> HEADER_SHIFT).checked_sub(1) {
            return RootId(index as u32);
        }
        assert!(self.table.len() < MOST_HANDLES, "memory ends first");
        let id = self.table.add(term.word());
        term.set_header(term.header() | (Word::from(id.0) + 1) << HEADER_SHIFT);
        id
    }
}

impl Heap {
    /// The same word each time for one object; other values are their own words.
    pub fn value_to_c(&mut self, value: Word) -> Word {
        if !self.contains(value) {
            return value;
        }
        // SAFETY: a value of a reference type within the heap is an object.
        let object = unsafe { Object::new(value) };
        let handles = &mut self.handles;
        let RootId(index) = match self.layouts.identity(object) {
            Some(key) => *handles.records.entry(key).or_insert_with(|| handles.table.add(value)),
            None if object.shape() == ShapeId::BYTES => handles.of_bytes(value),
            None => handles.of_term(object),
        };
        FIRST_HANDLE + 2 * Word::from(index)
    }

    /// The inverse of [`Self::value_to_c`]; nothing for a handle that was never given out.
    pub fn value_from_c(&self, word: Word) -> Option<Word> {
        if word < FIRST_HANDLE || word.is_multiple_of(2) {
            return Some(word);
        }
        let index = (word - FIRST_HANDLE) / 2;
        let table = &self.handles.table;
        (index < table.len() as Word).then(|| table.get(RootId(index as u32)))
    }

    /// An equal string that never moves. Equal strings in the heap share one copy.
    pub fn string_to_c(&mut self, string: Word) -> Word {
        if !self.contains(string) {
            return string;
        }
        // SAFETY: a string within the heap is a bytes object, in which a NUL follows the bytes.
        let bytes = unsafe {
            std::slice::from_raw_parts(string as *const u8, Object::new(string).bytes().len() + 1)
        };
        let strings = &mut self.handles.strings;
        if !strings.contains(bytes) {
            strings.insert(bytes.into());
        }
        strings.get(bytes).expect("it was just added").as_ptr() as Word
    }
}
