//! Walking the frames of generated code.
//!
//! The stack is a series of *segments*, one for each entry that is running, with frames of the
//! runtime and of C between them. The newest starts at `State::exit_frame`; each call of an entry
//! keeps the start of the one before in an [`Activation`].

use std::ops::Range;

use super::calls::{Call, Calls};
use super::{machine, markers, state};
use crate::abi::{WORD_BYTES, Word};
use crate::heap::Collection;

/// About how many frames a minor collection scans that an earlier one has scanned too.
const FRAMES_PER_MARKER: usize = 128;

/// A debugger's backtrace ends at a marker, so it gets more frames than it can show before one.
const DEBUGGABLE_FRAMES_PER_MARKER: usize = 250_000;

/// A running call of an entry.
pub struct Activation {
    /// Where the segment that made the call starts, or 0 if no generated code was running.
    pub exit_frame: usize,
    pub outer: *const Activation,
}

/// A call that generated code is making.
pub struct Frame {
    pub call: &'static Call,
    /// The frame pointer of the function that makes it.
    pointer: usize,
    /// Where the callee keeps its return address.
    return_slot: usize,
    /// Whether the callee is a gate.
    starts_segment: bool,
}

/// The calls in progress, the newest first.
pub struct Frames {
    calls: &'static Calls,
    /// Where the next frame may lie. After a fault, the first may be none at all.
    bounds: Range<usize>,
    /// The frame pointer of the next callee.
    callee: usize,
    starts_segment: bool,
    activation: *const Activation,
    /// Deep stacks are mostly one call over and over.
    previous: &'static Call,
    stops_at_marker: bool,
}

impl Frames {
    /// From the gate through which generated code last left.
    pub fn new() -> Self {
        // SAFETY: the state stays for ever.
        Self::from_callee(unsafe { (*state()).exit_frame })
    }

    /// From the call of the function with this frame pointer, in the newest segment.
    pub fn from_callee(callee: usize) -> Self {
        let machine = machine();
        Self {
            calls: machine.calls(),
            bounds: machine.stack.frames(),
            callee,
            starts_segment: true,
            activation: machine.activation.get(),
            previous: &Call::NONE,
            stops_at_marker: false,
        }
    }

    /// The next frame of this segment.
    #[inline(always)]
    pub fn next_in_segment(&mut self) -> Option<Frame> {
        if !self.bounds.contains(&self.callee) || !self.callee.is_multiple_of(WORD_BYTES) {
            return None;
        }
        let return_slot = self.callee + WORD_BYTES;
        // SAFETY: both words lie on the stack.
        let [pointer, mut return_address] = unsafe { *(self.callee as *const [usize; 2]) };
        if return_address != self.previous.return_address || return_address == 0 {
            if markers::is_marker(return_address) {
                if self.stops_at_marker {
                    self.activation = std::ptr::null();
                    return None;
                }
                return_address = markers::return_address(return_slot)?;
            }
            self.previous = self.calls.find(return_address)?;
        }
        self.bounds.start = return_slot;
        self.callee = pointer;
        let starts_segment = std::mem::take(&mut self.starts_segment);
        Some(Frame { call: self.previous, pointer, return_slot, starts_segment })
    }
}

impl Iterator for Frames {
    type Item = Frame;

    #[inline(always)]
    fn next(&mut self) -> Option<Frame> {
        loop {
            if let Some(frame) = self.next_in_segment() {
                return Some(frame);
            }
            // SAFETY: an activation is in the chain only while its call runs.
            let activation = unsafe { self.activation.as_ref() }?;
            self.callee = activation.exit_frame;
            self.activation = activation.outer;
            self.starts_segment = true;
        }
    }
}

/// Visits the roots on the stack. A minor collection stops at the newest marker, and leaves more.
pub fn scan(collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
    let is_minor = collection == Collection::Minor;
    let frames = Frames { stops_at_marker: is_minor, ..Frames::new() };
    let calls = frames.calls;
    let is_debuggable = super::description().is_debuggable;
    let spacing = if is_debuggable { DEBUGGABLE_FRAMES_PER_MARKER } else { FRAMES_PER_MARKER };
    let (mut unmarked, mut to_mark) = (0, Vec::new());
    for frame in frames {
        calls.for_each_root(frame.call, |words| {
            // SAFETY: the frame table names this slot of the frame as a root of this call.
            visit(unsafe { &mut *(frame.pointer as *mut Word).sub(words as usize) });
        });
        unmarked += usize::from(is_minor);
        if unmarked >= spacing && !frame.starts_segment {
            to_mark.push(frame.return_slot);
            unmarked = 0;
        }
    }
    if !to_mark.is_empty() {
        // SAFETY: the walk found these return addresses before it met a marker.
        unsafe { markers::add(&to_mark) };
    }
}
