//! The records that each running `'walk'` has entered.

use std::cell::RefCell;

use super::Identity;
use super::sparse::BitSet;
use crate::machine::Global;

#[derive(Default)]
struct Walk {
    /// How many of its calls are running.
    depth: u64,
    marks: BitSet,
}

static WALKS: Global<RefCell<Vec<Walk>>> = Global::new(RefCell::new(Vec::new()));

pub fn enter(walk: usize) {
    let mut walks = WALKS.borrow_mut();
    if walks.len() <= walk {
        walks.resize_with(walk + 1, Walk::default);
    }
    walks[walk].depth += 1;
}

pub fn leave(walk: usize) {
    let walk = &mut WALKS.borrow_mut()[walk];
    walk.depth -= 1;
    if walk.depth == 0 {
        walk.marks.clear();
    }
}

/// Whether the record was not marked before.
#[inline]
pub fn mark(walk: usize, record: Identity) -> bool {
    WALKS.borrow_mut()[walk].marks.insert(record.0)
}
