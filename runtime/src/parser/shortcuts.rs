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
    /// More than the number of look-aheads, none included, and odd so as to spread the keys.
    stride: u64,
}

/// All zero while it is empty.
#[repr(align(32))]
struct Slot {
    key: Cell<u64>,
    /// The state at the end of the chain, and its action.
    outcome: Cell<(u32, Action)>,
    /// The row of gotos and the nonterm from which the chain starts.
    start: Cell<(u32, u32)>,
    /// The number of the token that had been read when the slot was last used.
    used: Cell<u32>,
}

impl Shortcuts {
    pub fn new(token_count: u32) -> Self {
        // SAFETY: a slot is made of numbers.
        let slots = unsafe { Box::new_zeroed().assume_init() };
        Self { slots, stride: u64::from(token_count + 2) | 1 }
    }

    /// The state and its action after a nonterm and all renamings of it, from a state with this
    /// row of gotos. `number` counts the tokens read.
    #[inline(always)]
    pub fn after(
        &self,
        tables: &Tables,
        start @ (goto_row, head): (u32, u32),
        token: u32,
        number: u32,
    ) -> (u32, Action) {
        let key = u64::from(goto_row + head) * self.stride + u64::from(token.wrapping_add(2));
        let slot = &self.slots[key as usize % SLOTS];
        if slot.key.get() != key {
            slot.fill(tables, key, start, token);
        }
        slot.used.set(number);
        slot.outcome.get()
    }

    /// The states that chains have passed since the token with this number was read.
    pub fn passed(&self, tables: &Tables, token: u32, number: u32) -> impl Iterator<Item = u32> {
        let used = self.slots.iter().filter(move |slot| {
            slot.used.get() == number
                && slot.key.get() % self.stride == u64::from(token.wrapping_add(2))
        });
        used.flat_map(move |slot| chain(tables, slot.start.get(), token))
    }
}

impl Slot {
    #[cold]
    fn fill(&self, tables: &Tables, key: u64, start: (u32, u32), token: u32) {
        let state = chain(tables, start, token).last().expect("a chain has a start");
        self.key.set(key);
        self.outcome.set((state, tables.action(state, token)));
        self.start.set(start);
    }
}

/// The states that a nonterm and its renamings lead to.
fn chain(tables: &Tables, (goto_row, head): (u32, u32), token: u32) -> impl Iterator<Item = u32> {
    let goto = move |head: u32| tables.grammar.gotos[(goto_row + head) as usize];
    std::iter::successors(Some(goto(head)), move |&state| {
        match tables.action(state, token).step() {
            Step::Rename { head } => Some(goto(head)),
            _ => None,
        }
    })
}
