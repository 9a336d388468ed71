//! The memory in which `'choice'` labels a term: blocks that are used and given back as a stack.
//!
//! Generated code bumps `State::labels_next` by itself, so that pointer is the only record of what
//! is in use, and serves as the token of a nested use.

use std::cell::RefCell;

use super::{Global, failure, state};
use crate::os::{HUGE_PAGE_BYTES, Mapping};

const SMALLEST_BLOCK: usize = 1 << 20;
const LARGEST_BLOCK: usize = 32 << 20;

struct Blocks {
    /// Those that are not in use are kept, since labelling tends to happen again.
    all: Vec<Mapping>,
    in_use: usize,
}

static BLOCKS: Global<RefCell<Blocks>> =
    Global::new(RefCell::new(Blocks { all: Vec::new(), in_use: 0 }));

fn set_free_part(next: usize, limit: usize) {
    // SAFETY: the state stays for ever.
    unsafe { ((*state()).labels_next, (*state()).labels_limit) = (next, limit) };
}

/// A token for [`close`].
pub fn open() -> usize {
    // SAFETY: the state stays for ever.
    match unsafe { (*state()).labels_next } {
        0 => grow(0),
        next => next,
    }
}

/// Gives back all labels made since [`open`] gave the token.
pub fn close(token: usize) {
    let mut blocks = BLOCKS.borrow_mut();
    // Mappings never touch, so even the end of a block belongs to that one alone.
    let holds = |block: &Mapping| (block.range().start..=block.range().end).contains(&token);
    let index = blocks.all[..blocks.in_use].iter().rposition(holds).expect("uses of labels nest");
    blocks.in_use = index + 1;
    set_free_part(token, blocks.all[index].range().end);
}

/// Starts a block with room for at least `bytes`, and returns its address.
pub fn grow(bytes: usize) -> usize {
    let mut blocks = BLOCKS.borrow_mut();
    let index = blocks.in_use;
    if blocks.all.get(index).is_none_or(|block| block.range().len() < bytes) {
        let size = (SMALLEST_BLOCK << index.min(8)).min(LARGEST_BLOCK).max(bytes);
        let block = Mapping::zeroed(size).unwrap_or_else(|| failure::memory_refused(size));
        if size >= HUGE_PAGE_BYTES {
            block.prefer_huge_pages(block.range());
        }
        blocks.all.insert(index, block);
    }
    blocks.in_use += 1;
    let free = blocks.all[index].range();
    set_free_part(free.start, free.end);
    free.start
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::testing::with_program;

    fn free_part() -> (usize, usize) {
        // SAFETY: the state stays for ever.
        unsafe { ((*state()).labels_next, (*state()).labels_limit) }
    }

    #[test]
    fn closing_gives_back_the_blocks_of_a_nested_use() {
        with_program(&Default::default(), &[], || {
            let outer = open();
            let (start, end) = free_part();
            set_free_part(end, end);
            let inner = open();
            let second = grow(100);
            grow(2 * LARGEST_BLOCK);
            assert!(free_part().1 - free_part().0 >= 2 * LARGEST_BLOCK);
            close(inner);
            assert_eq!(free_part(), (end, end));
            assert_eq!(grow(100), second);
            close(outer);
            assert_eq!(free_part(), (start, end));
        });
    }
}
