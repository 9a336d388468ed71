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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::abi::description::Description;
    use crate::machine::testing::with_program;

    #[test]
    fn marks_belong_to_one_walk_until_its_outermost_call_leaves() {
        with_program(&Description::default(), &[], || {
            let records = || (1..100_000).map(|number| Identity(number * 37));
            for _ in 0..2 {
                enter(0);
                enter(0);
                enter(3);
                assert!(records().all(|record| mark(0, record) && mark(3, record)));
                leave(3);
                leave(0);
                assert!(!records().any(|record| mark(0, record)));
                leave(0);
            }
        });
    }
}
