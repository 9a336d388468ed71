//! The program's own stack: large, and with a guard below it.

use std::cell::Cell;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use super::assembly::gently_switch_stack;
use crate::abi::WORD_BYTES;
use crate::os::{HUGE_PAGE_BYTES, Mapping, PAGE_BYTES, Pager, valgrind};

const SIGNAL_STACK_BYTES: usize = 1 << 20;

/// More than any frame of generated code, and than a sane one of C.
const GUARD_BYTES: usize = 3 << 20;

/// The most that is paged in below a stack that is growing.
const PAGED_AHEAD_BYTES: usize = 8 << 20;

/// From low addresses to high: the stack for signal handlers, the guard, the stack itself.
pub struct Stack {
    mapping: Mapping,
    usable: Range<usize>,
    is_in_use: Cell<bool>,
    /// Down to where the stack has its pages, or the pager was asked for them.
    paged: Cell<usize>,
}

impl Stack {
    pub fn reserve(bytes: usize) -> Option<Self> {
        let below = SIGNAL_STACK_BYTES + GUARD_BYTES;
        let mapping = Mapping::reserve(below + bytes.next_multiple_of(PAGE_BYTES))?;
        let usable = mapping.range().start + below..mapping.range().end;
        // Only a deep recursion gets past the first huge page's worth.
        mapping.prefer_huge_pages(usable.start..usable.end - HUGE_PAGE_BYTES);
        valgrind::announce_stack(usable.clone());
        let paged = Cell::new(usable.end);
        let stack = Self { mapping, usable, paged, is_in_use: Cell::new(false) };
        let parts = [stack.for_signals(), stack.usable.clone()];
        parts.into_iter().all(|part| stack.mapping.commit(part)).then_some(stack)
    }

    pub fn bytes(&self) -> usize {
        self.usable.len()
    }

    /// The addresses at which a frame pointer and a return address can lie.
    pub fn frames(&self) -> Range<usize> {
        self.usable.start..self.usable.end - WORD_BYTES
    }

    pub fn for_signals(&self) -> Range<usize> {
        let start = self.mapping.range().start;
        start..start + SIGNAL_STACK_BYTES
    }

    pub fn guard(&self) -> Range<usize> {
        self.usable.start - GUARD_BYTES..self.usable.start
    }

    pub fn is_in_use(&self) -> bool {
        self.is_in_use.get()
    }

    /// About how many bytes the caller and its callers take.
    pub fn depth(&self) -> usize {
        let local = 0_u8;
        let here = &raw const local as usize;
        if self.usable.contains(&here) { self.usable.end - here } else { 0 }
    }

    /// Asks for the memory that a deep recursion is about to need.
    pub fn page_ahead(&self, pager: &Pager) {
        let depth = self.depth();
        if depth < HUGE_PAGE_BYTES / 2 {
            return;
        }
        let here = self.usable.end - depth;
        let lowest = here.saturating_sub((4 * depth).min(PAGED_AHEAD_BYTES)).max(self.usable.start);
        self.paged.update(|paged| paged.min(here - here % HUGE_PAGE_BYTES));
        while self.paged.get() >= lowest + HUGE_PAGE_BYTES {
            self.paged.update(|paged| paged - HUGE_PAGE_BYTES);
            pager.request(self.paged.get());
        }
    }

    #[inline]
    pub fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        if self.is_in_use.replace(true) {
            return body();
        }
        let (mut body, mut result) = (Some(body), None);
        // A panic cannot unwind through the switch.
        self.switch(&mut || {
            result = body.take().map(|body| panic::catch_unwind(AssertUnwindSafe(body)));
        });
        self.is_in_use.set(false);
        result.expect("the body has run").unwrap_or_else(|payload| panic::resume_unwind(payload))
    }

    fn switch(&self, mut body: &mut dyn FnMut()) {
        unsafe extern "C" fn call(body: *mut u8) {
            // SAFETY: `switch` passes the address of its argument.
            unsafe { (*body.cast::<&mut dyn FnMut()>())() }
        }
        // SAFETY: the stack is committed, aligned and not in use.
        unsafe { gently_switch_stack((&raw mut body).cast(), call, self.usable.end) }
    }
}
