//! Remembers where chains of renamings lead.
//!
//! An operand in an expression climbs through a nonterm for each level of precedence, and how far
//! depends only on the state below it and on the look-ahead. Tables of all those outcomes would be
//! huge, but an input meets few of them, so they are cached as they turn up.

use std::cell::Cell;

use super::tables::Tables;
use crate::abi::grammar::{Action, Step};

const SLOTS: usize = 1 << 13;

pub struct Shortcuts {
    slots: Box<[Slot; SLOTS]>,
    /// For each slot; only messages need them.
    origins: Box<[Cell<Origin>; SLOTS]>,
    /// More than the number of look-aheads, none included, and odd so as to spread the keys.
    stride: usize,
}

/// Where a chain starts: a nonterm after a state with this row of gotos, and the look-ahead.
#[derive(Clone, Copy)]
pub struct Origin {
    pub goto_row: u32,
    pub head: u32,
    pub token: u32,
}

/// All zero while it is empty.
#[repr(align(16))]
struct Slot {
    /// The part of the key that the slot's index does not tell.
    tag: Cell<u32>,
    /// The state at the end of the chain, and its action.
    outcome: Cell<(u32, Action)>,
    /// The number of the token that had been read when the slot was last used.
    used: Cell<u32>,
}

impl Shortcuts {
    pub fn new(token_count: u32) -> Self {
        // SAFETY: both are made of numbers.
        let (slots, origins) =
            unsafe { (Box::new_zeroed().assume_init(), Box::new_zeroed().assume_init()) };
        Self { slots, origins, stride: (token_count as usize + 1) | 1 }
    }

    /// The state and its action after a nonterm and all renamings of it. `number` counts the
    /// tokens read.
    #[inline(always)]
    pub fn after(&self, tables: &Tables, origin: Origin, number: u32) -> (u32, Action) {
        let Origin { goto_row, head, token } = origin;
        // The limits on a grammar's size keep the tag within its range.
        let key = (goto_row + head) as usize * self.stride + token.wrapping_add(1) as usize;
        let (index, tag) = (key % SLOTS, (key / SLOTS) as u32 + 1);
        let slot = &self.slots[index];
        if slot.tag.get() != tag {
            self.fill(tables, index, goto_row, head, token);
            slot.tag.set(tag);
        }
        slot.used.set(number);
        slot.outcome.get()
    }

    #[cold]
    #[inline(never)]
    fn fill(&self, tables: &Tables, index: usize, goto_row: u32, head: u32, token: u32) {
        let origin = Origin { goto_row, head, token };
        let state = chain(tables, origin).last().expect("a chain has a start");
        self.slots[index].outcome.set((state, tables.action(state, token)));
        self.origins[index].set(origin);
    }

    /// The states that chains have passed while the token with this number was held.
    pub fn passed(&self, tables: &Tables, number: u32) -> impl Iterator<Item = u32> {
        let slots = self.slots.iter().zip(self.origins.iter());
        let used = slots.filter(move |(slot, _)| slot.tag.get() != 0 && slot.used.get() == number);
        used.flat_map(|(_, origin)| chain(tables, origin.get()))
    }
}

/// The states that a nonterm and its renamings lead to.
fn chain(tables: &Tables, origin: Origin) -> impl Iterator<Item = u32> {
    let goto = move |head: u32| tables.grammar.gotos[(origin.goto_row + head) as usize];
    let renamed = move |&state: &u32| match tables.action(state, origin.token).step() {
        Step::Rename { head } => Some(goto(head)),
        _ => None,
    };
    std::iter::successors(Some(goto(origin.head)), renamed)
}
