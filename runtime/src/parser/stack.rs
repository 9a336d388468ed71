//! The parser's stack: states, and beside them the words of the symbols that led to them.

use std::cell::{Cell, RefCell};

use super::tables::Tables;
use crate::abi::Word;
use crate::heap::{Collection, RootSource};
use crate::machine;

const FIRST_CAPACITY: usize = 256;

/// The loop keeps this in registers, and publishes it before it lets any other code run.
#[derive(Clone, Copy)]
pub struct Top {
    /// At the topmost state.
    pub state: *mut u32,
    /// Past the last word.
    pub words: *mut Word,
}

/// Between steps there is room for one more state, and for the words of the widest symbol.
pub struct Stack {
    tables: &'static Tables,
    /// Both are used as bare memory, up to their capacities.
    memory: RefCell<(Vec<u32>, Vec<Word>)>,
    pub top: Cell<Top>,
    /// A top at or above this has too little room.
    limit: Cell<Top>,
    /// The symbols up to this state have not changed since the last minor collection.
    unchanged: Cell<*mut u32>,
}

impl Stack {
    /// A stack that holds the first state.
    pub fn new(tables: &'static Tables) -> Self {
        let mut memory = (vec![0], Vec::new());
        let top = Top { state: memory.0.as_mut_ptr(), words: memory.1.as_mut_ptr() };
        let stack = Self {
            tables,
            memory: RefCell::new(memory),
            top: Cell::new(top),
            limit: Cell::new(top),
            unchanged: Cell::new(top.state),
        };
        stack.top.set(stack.grow(top));
        stack
    }

    /// Restores the room that a step has used up.
    #[inline(always)]
    pub fn with_room(&self, top: Top) -> Top {
        let limit = self.limit.get();
        if top.state >= limit.state || top.words >= limit.words { self.grow(top) } else { top }
    }

    #[cold]
    fn grow(&self, top: Top) -> Top {
        let (states, words) = &mut *self.memory.borrow_mut();
        // SAFETY: all pointers lie in their vectors, which are filled up to the top.
        unsafe {
            let unchanged = self.unchanged.get().offset_from_unsigned(states.as_ptr());
            states.set_len(top.state.offset_from_unsigned(states.as_ptr()) + 1);
            words.set_len(top.words.offset_from_unsigned(words.as_ptr()));
            let reserved = (states.try_reserve(FIRST_CAPACITY))
                .and_then(|()| words.try_reserve(FIRST_CAPACITY + self.tables.widest));
            if reserved.is_err() {
                let depth = format!("the parser's stack holds {} symbols", states.len());
                machine::fail("out of memory", &[depth]);
            }
            let at = |state: usize, word: usize, states: &mut Vec<u32>, words: &mut Vec<Word>| {
                Top { state: states.as_mut_ptr().add(state), words: words.as_mut_ptr().add(word) }
            };
            let last_room = words.capacity() - self.tables.widest;
            self.limit.set(at(states.capacity() - 1, last_room, states, words));
            self.unchanged.set(states.as_mut_ptr().add(unchanged));
            self.top.set(at(states.len() - 1, words.len(), states, words));
        }
        self.top.get()
    }

    /// Publishes a top that popping has led to.
    #[inline(always)]
    pub fn lower_to(&self, top: Top) {
        self.top.set(top);
        self.unchanged.set(self.unchanged.get().min(top.state));
    }

    /// The index of the topmost state.
    pub fn depth(&self) -> usize {
        // SAFETY: the top lies in the vector.
        unsafe { self.top.get().state.offset_from_unsigned(self.memory.borrow().0.as_ptr()) }
    }

    pub fn state(&self, index: usize) -> u32 {
        let below_top = self.depth().checked_sub(index).expect("the state is on the stack");
        // SAFETY: the stack is filled up to the top.
        unsafe { *self.top.get().state.sub(below_top) }
    }

    /// Takes off the topmost symbol, if there is one.
    pub fn pop(&self) -> bool {
        let (top, depth) = (self.top.get(), self.depth());
        if depth > 0 {
            let words = self.tables.layout_at(self.state(depth)).words;
            self.lower_to(Top {
                state: top.state.wrapping_sub(1),
                words: top.words.wrapping_sub(words),
            });
        }
        depth > 0
    }
}

impl RootSource for Stack {
    fn scan(&self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        let Top { mut state, mut words } = self.top.get();
        let floor = match collection {
            Collection::Minor => self.unchanged.replace(state),
            Collection::Major => state.wrapping_sub(self.depth()),
        };
        while state > floor {
            // SAFETY: above the first state, each has the words of its symbol beside it.
            unsafe {
                let layout = self.tables.layout_at(*state);
                (state, words) = (state.sub(1), words.sub(layout.words));
                layout.references.iter().for_each(|&word| visit(&mut *words.add(word)));
            }
        }
    }

    fn words(&self) -> usize {
        2 * self.depth()
    }
}
