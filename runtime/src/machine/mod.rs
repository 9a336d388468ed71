//! The one running program: its heap, its stack, and the calls into its code.

mod allocator;
mod assembly;
mod calls;
mod failure;
mod faults;
mod frames;
mod global;
pub mod labels;
mod markers;
mod memory;
mod program;
mod settings;
mod stack;
#[cfg(any(test, fuzzing))]
pub mod testing;
#[cfg(all(test, target_arch = "x86_64"))]
mod tests;
mod trace;

use std::cell::{Cell, OnceCell, RefCell};

pub use failure::{calling_site, current_site, fail, fail_called_from};
pub use global::Global;
pub use memory::*;
pub use program::{
    description, place_text, record_count, shape, state, var_address, var_defined_address,
};

use crate::abi::Word;
use crate::abi::description::EntryId;
use crate::abi::image::Image;
use crate::heap::{Heap, RootSource};
use crate::os;
use calls::Calls;
use frames::Activation;
use program::Program;
use settings::{LEAST_HEAP, LEAST_STACK, Settings};
use stack::Stack;

struct Machine {
    program: Program,
    heap: RefCell<Heap>,
    stack: Stack,
    pager: os::Pager,
    /// The innermost running entry.
    activation: Cell<*const Activation>,
    /// Each is here only while its [`with_roots`] runs.
    sources: RefCell<Vec<*const dyn RootSource>>,
    /// Built when the stack is first walked; many programs end before that.
    calls: OnceCell<Calls>,
}

static MACHINE: Global<Cell<Option<&'static Machine>>> = Global::new(Cell::new(None));

#[inline]
fn machine() -> &'static Machine {
    MACHINE.get().expect("the runtime is started before any service is called")
}

impl Machine {
    fn new(program: Program, settings: &Settings) -> Option<Self> {
        let stack = largest(settings.stack_bytes, LEAST_STACK, Stack::reserve)?;
        let (description, state) = (&program.description, program.image.state);
        // SAFETY: the state stays for ever, generated code follows its rules, and `memory` gives
        // each collection all roots.
        let heap = |limit| unsafe { Heap::new(description, state, limit, settings.stress) };
        Some(Self {
            heap: RefCell::new(largest(settings.heap_bytes, LEAST_HEAP, heap)?),
            program,
            stack,
            pager: os::Pager::default(),
            activation: Cell::new(std::ptr::null()),
            sources: RefCell::default(),
            calls: OnceCell::new(),
        })
    }

    fn calls(&self) -> &Calls {
        // SAFETY: `start` was given a true image.
        self.calls.get_or_init(|| unsafe { Calls::of(self.program.image) })
    }
}

/// Halves a size until the system grants it.
fn largest<T>(wanted: usize, least: usize, reserve: impl Fn(usize) -> Option<T>) -> Option<T> {
    let sizes = std::iter::successors(Some(wanted), |bytes| Some(bytes / 2));
    sizes.take_while(|&bytes| bytes >= least).find_map(reserve)
}

/// Starts the runtime, unless it runs already.
///
/// # Safety
/// The image is one that the compiler made, and stays for ever.
#[inline]
pub unsafe fn start(image: *const Image) {
    if MACHINE.get().is_none() {
        // SAFETY: by this function's contract.
        launch(unsafe { Program::new(&*image) });
    }
}

#[cold]
fn launch(program: Program) {
    let settings = Settings::from_environment().unwrap_or_else(|message| fail(&message, &[]));
    let Some(started) = Machine::new(program, &settings) else {
        fail("out of memory", &["there is no room for a heap and a stack".into()])
    };
    MACHINE.set(Some(Box::leak(Box::new(started))));
    if settings.wants_statistics {
        machine().heap.borrow_mut().time_collections();
        os::atexit(report_statistics);
    }
    // The test harness needs its own handlers.
    if !cfg!(any(test, fuzzing)) {
        faults::catch();
        failure::report_panics();
    }
}

extern "C" fn report_statistics() {
    // The heap is busy only if an error has interrupted it.
    if let Ok(heap) = machine().heap.try_borrow() {
        os::flush_streams();
        os::write_error(&heap.report());
    }
}

/// Runs `body` on the program's own stack.
#[inline]
pub fn on_stack<R>(body: impl FnOnce() -> R) -> R {
    machine().stack.run(body)
}

/// Calls generated code, and tells whether it succeeded. Any object may move meanwhile.
///
/// # Safety
/// The caller runs within [`on_stack`]. `words` holds the entry's inputs, and has room for its
/// outputs.
#[inline]
pub unsafe fn call(entry: EntryId, words: *mut Word) -> bool {
    let machine = machine();
    let Image { state, entries, .. } = *machine.program.image;
    // SAFETY: the state stays for ever; the rest is this function's contract.
    unsafe {
        let exit_frame = std::mem::take(&mut (*state).exit_frame);
        let activation = Activation { exit_frame, outer: machine.activation.get() };
        machine.activation.set(&activation);
        let succeeded = (*entries.add(entry.index()))(words) != 0;
        machine.activation.set(activation.outer);
        (*state).exit_frame = exit_frame;
        succeeded
    }
}
