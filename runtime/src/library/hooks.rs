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
    ".popsection",
);

unsafe extern "C" {
    safe static gently_linked_image: Option<&'static Image>;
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
