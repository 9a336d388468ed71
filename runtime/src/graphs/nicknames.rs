//! The names that the program has given to records. They do not keep a record alive.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::rc::Rc;

use super::sparse::WordMap;
use super::{Identity, Record};
use crate::machine::Global;

static NICKNAMES: Global<RefCell<WordMap<Identity, Rc<[u8]>>>> =
    Global::new(RefCell::new(HashMap::with_hasher(BuildHasherDefault::new())));

pub fn set(record: Record, name: &[u8]) {
    NICKNAMES.borrow_mut().insert(record.identity(), name.into());
}

#[inline]
pub fn get(record: Record) -> Option<Rc<[u8]>> {
    NICKNAMES.borrow().get(&record.identity()).cloned()
}

/// A new test machine numbers its records from 1 again.
#[cfg(test)]
pub fn forget_all() {
    NICKNAMES.borrow_mut().clear();
}
