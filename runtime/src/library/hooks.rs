//! Finds what a program supplies in place of parts of the library.
//!
//! A user's `main` may call the library before anything has started the runtime, so the image is
//! also found through a weak reference, which is null in a process that compiles in memory.

use std::cell::Cell;

use crate::abi::image::{Hook, Image};
use crate::machine::Global;

std::arch::global_asm!(
    ".weak gently_image",
    ".pushsection .data.rel.ro.gently_linked_image, \"aw\"",
    ".balign 8",
    ".globl gently_linked_image",
    ".hidden gently_linked_image",
    "gently_linked_image: .quad gently_image",
    ".weak gently_stub_yyGetPos, gently_stub_yyPosToNextLine",
    ".globl gently_position_stubs",
    ".hidden gently_position_stubs",
    "gently_position_stubs: .quad gently_stub_yyGetPos, gently_stub_yyPosToNextLine",
    ".popsection",
);

unsafe extern "C" {
    safe static gently_linked_image: Option<&'static Image>;
    /// Where the linker took these two from the runtime's archive, their addresses.
    safe static gently_position_stubs: [usize; 2];
}

static IMAGE: Global<Cell<Option<&'static Image>>> = Global::new(Cell::new(None));

pub fn set_image(image: &'static Image) {
    IMAGE.set(Some(image));
}

#[inline]
pub fn image() -> Option<&'static Image> {
    IMAGE.get().or(gently_linked_image)
}

/// The address of what the program supplies, if it does.
#[inline]
pub fn address(hook: Hook) -> Option<usize> {
    Some(image()?.hooks[hook as usize]).filter(|&address| address != 0)
}

/// Whether the program has its own `yyGetPos` or `yyPosToNextLine`.
pub fn replaces_positions() -> bool {
    let mut addresses = [Hook::YyGetPos, Hook::YyPosToNextLine].into_iter().filter_map(address);
    addresses.any(|address| !gently_position_stubs.contains(&address))
}

/// The program's function, if it has one.
///
/// # Safety
/// `F` is the type of a pointer to the hook's function.
#[inline]
pub unsafe fn function<F: Copy>(hook: Hook) -> Option<F> {
    const { assert!(size_of::<F>() == size_of::<usize>()) };
    // SAFETY: the caller's promise.
    address(hook).map(|address| unsafe { std::mem::transmute_copy(&address) })
}

/// The program's variable, or else the library's.
///
/// # Safety
/// `T` is the type of the hook's variable.
#[inline]
pub unsafe fn variable<T>(hook: Hook, own: &'static Cell<T>) -> &'static Cell<T> {
    // SAFETY: the caller's promise; a `Cell` is laid out as its content.
    address(hook).map_or(own, |address| unsafe { &*(address as *const Cell<T>) })
}
