//! The one running program: its heap, its stack, and the calls into its code.

mod failure;
mod global;
mod memory;
mod program;
#[cfg(test)]
pub mod testing;

use std::cell::{Cell, RefCell};

pub use failure::*;
pub use global::Global;
pub use memory::*;
pub use program::{
    description, hook, place_text, record_count, shape, state, var_address, var_defined_address,
};

use crate::abi::Word;
use crate::abi::description::EntryId;
use crate::abi::image::Image;
use crate::heap::RootTable;
use program::Program;

struct Machine {
    program: Program,
    table: RefCell<RootTable>,
}

static MACHINE: Global<Cell<Option<&'static Machine>>> = Global::new(Cell::new(None));

#[inline]
fn machine() -> &'static Machine {
    MACHINE.get().expect("the runtime is started before any service is called")
}

/// Starts the runtime, unless it runs already.
///
/// # Safety
/// The image is one that the compiler made, and stays for ever.
pub unsafe fn start(image: *const Image) {
    if MACHINE.get().is_none() {
        // SAFETY: by this function's contract.
        let program = unsafe { Program::new(&*image) };
        MACHINE.set(Some(Box::leak(Box::new(Machine { program, table: RefCell::default() }))));
    }
}

/// Runs `body` on the program's own stack.
pub fn on_stack<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// Calls generated code, and tells whether it succeeded. Any object may move meanwhile.
///
/// # Safety
/// The caller runs within [`on_stack`]. `words` holds the entry's inputs, and has room for its
/// outputs.
#[inline]
pub unsafe fn call(entry: EntryId, words: *mut Word) -> bool {
    // SAFETY: by this function's contract.
    unsafe { (*machine().program.image.entries.add(entry.index()))(words) != 0 }
}
