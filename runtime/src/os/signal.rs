//! Faults, caught on a stack of their own.

use std::ffi::c_int;
use std::ops::Range;

const SA_SIGINFO: c_int = 4;
const SA_ONSTACK: c_int = 0x0800_0000;

/// The signals that a faulting instruction raises, and what they mean.
pub const FAULTS: [(c_int, &str); 4] = [
    (11, "invalid memory access"),
    (7, "bus error"),
    (4, "illegal instruction"),
    (8, "arithmetic fault"),
];

/// `struct sigaction`, which is the same on both our targets.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Action {
    handler: usize,
    mask: [u64; 16],
    flags: c_int,
    restorer: usize,
}

/// `stack_t`.
#[repr(C)]
struct SignalStack {
    start: usize,
    flags: c_int,
    bytes: usize,
}

/// The start of `siginfo_t`.
#[repr(C)]
pub struct Cause {
    signal_and_error: [c_int; 2],
    code: c_int,
    address: usize,
}

impl Cause {
    /// The address whose access faulted, unless a process sent the signal.
    pub fn address(&self) -> Option<usize> {
        (self.code > 0).then_some(self.address)
    }
}

/// The start of `ucontext_t`, as words.
#[repr(C)]
pub struct Context([usize; 56]);

/// The registers at a fault.
#[derive(Clone, Copy)]
pub struct Registers {
    pub instruction: usize,
    pub stack: usize,
    pub frame: usize,
    /// The link register, where there is one.
    pub link: Option<usize>,
}

impl Context {
    pub fn registers(&self) -> Registers {
        let words = &self.0;
        if cfg!(target_arch = "x86_64") {
            Registers { instruction: words[21], stack: words[20], frame: words[15], link: None }
        } else {
            let link = Some(words[53]);
            Registers { instruction: words[55], stack: words[54], frame: words[52], link }
        }
    }
}

pub type Handler = extern "C" fn(signal: c_int, cause: &Cause, context: &Context);

unsafe extern "C" {
    fn sigaction(signal: c_int, action: &Action, previous: Option<&mut Action>) -> c_int;
    fn sigaltstack(stack: &SignalStack, previous: Option<&mut SignalStack>) -> c_int;
    pub safe fn raise(signal: c_int) -> c_int;
}

/// Has `handler` called for the [`FAULTS`], on `stack` if they are this thread's. Returns what
/// each of them did before.
///
/// # Safety
/// The stack is writable, is used for nothing else, and stays for ever.
pub unsafe fn catch_faults(stack: Range<usize>, handler: Handler) -> [Action; FAULTS.len()] {
    let flags = SA_SIGINFO | SA_ONSTACK;
    let action = Action { handler: handler as usize, flags, ..Action::default() };
    // SAFETY: by this function's contract.
    unsafe { sigaltstack(&SignalStack { start: stack.start, flags: 0, bytes: stack.len() }, None) };
    FAULTS.map(|(signal, _)| {
        let mut previous = Action::default();
        // SAFETY: the handler has the signature that the flags promise.
        unsafe { sigaction(signal, &action, Some(&mut previous)) };
        previous
    })
}

/// Undoes [`catch_faults`] for one signal.
pub fn restore(signal: c_int, previous: &Action) {
    // SAFETY: the action is the default, or one that was installed before.
    unsafe { sigaction(signal, previous, None) };
}
