//! Stack overflow, and the faults of users' C code.

use std::cell::OnceCell;
use std::ffi::c_int;

use super::frames::Frames;
use super::settings::{STACK_LIMIT, size_text};
use super::trace::{self, Trace};
use super::{Global, allocator, failure, machine, markers};
use crate::abi::WORD_BYTES;
use crate::os::signal::{self, Action, Cause, Context, FAULTS, Registers};

/// A function that has faulted within so many bytes has not yet made its frame.
const PROLOGUE_BYTES: usize = if cfg!(target_arch = "x86_64") { 1 } else { 8 };

/// More than the frame of a service that is called without a gate.
const LEAF_WORDS: usize = 32;

static PREVIOUS: Global<OnceCell<[Action; FAULTS.len()]>> = Global::new(OnceCell::new());

pub fn catch() {
    // SAFETY: that part of the machine's stack is for signals alone.
    PREVIOUS.get_or_init(|| unsafe { signal::catch_faults(machine().stack.for_signals(), handle) });
}

extern "C" fn handle(number: c_int, cause: &Cause, context: &Context) {
    let stack = &machine().stack;
    let index = FAULTS.iter().position(|&(fault, _)| fault == number).unwrap_or(0);
    if stack.is_in_use() {
        // The fault may have interrupted `malloc`.
        allocator::use_reserve();
        let registers = context.registers();
        if cause.address().is_some_and(|address| stack.guard().contains(&address)) {
            let advice = format!(
                "the stack may take {}; if the recursion is not endless, raise {STACK_LIMIT}",
                size_text(stack.bytes())
            );
            let frames = generated_frames(registers).or_else(|| leaf_frames(registers));
            let trace = Trace::of(trace::sites(frames.unwrap_or_else(Frames::new)));
            failure::stop("stack overflow", &[advice], &trace);
        }
        let (frames, culprit) = match generated_frames(registers) {
            Some(frames) => (
                frames,
                "in Gentle code; unless C handed in a wrong value, this is a bug in gently",
            ),
            None => (Frames::new(), "in C code, or on a value from it"),
        };
        let title = format!("{} {culprit}", FAULTS[index].1);
        failure::report(&title, &[], &Trace::of(trace::sites(frames)));
    }
    // On return the instruction faults again, and whatever handled that before us takes over.
    signal::restore(number, &PREVIOUS.get().map(|actions| actions[index]).unwrap_or_default());
    if cause.address().is_none() {
        signal::raise(number);
    }
}

/// The callers of the function that faulted, if it is a generated one.
fn generated_frames(registers: Registers) -> Option<Frames> {
    let machine = machine();
    if machine.calls().offset_in_function(registers.instruction)? >= PROLOGUE_BYTES {
        return Some(Frames::from_callee(registers.frame));
    }
    // The frame pointer is still the caller's, and means nothing unless that is generated too.
    let return_address = registers.link.or_else(|| {
        let is_readable = machine.stack.frames().contains(&registers.stack);
        // SAFETY: the address lies on the stack.
        is_readable.then(|| unsafe { *(registers.stack as *const usize) })
    })?;
    let is_generated =
        markers::is_marker(return_address) || machine.calls().find(return_address).is_some();
    Some(Frames::from_callee(if is_generated { registers.frame } else { 0 }))
}

/// A service without a gate leaves `exit_frame` stale, but the frame of its caller is near: this
/// looks for two linked frames of generated code just above the stack pointer.
fn leaf_frames(registers: Registers) -> Option<Frames> {
    let start = registers.stack.max(machine().stack.frames().start);
    let near = (0..LEAF_WORDS).map(|words| start + words * WORD_BYTES);
    let mut candidates = std::iter::once(registers.frame).chain(near);
    let callee = candidates.find(|&callee| {
        let mut frames = Frames::from_callee(callee);
        frames.next_in_segment().is_some() && frames.next_in_segment().is_some()
    })?;
    Some(Frames::from_callee(callee))
}
