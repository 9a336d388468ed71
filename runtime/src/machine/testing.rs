//! A machine for unit tests, without compiled code.

use std::sync::{Mutex, PoisonError};

use crate::abi::description::Description;
use crate::abi::frames::FrameTable;
use crate::abi::image::{Entry, Hook, Image, StateLayout};
use crate::abi::wire::Wire;
use crate::abi::{WORD_BYTES, Word};

static TURN: Mutex<()> = Mutex::new(());

/// Runs `test` with a new machine for this program. Tests that use it take turns.
pub fn with_program<R>(
    description: &Description,
    entries: &[Entry],
    test: impl FnOnce() -> R,
) -> R {
    with_image(image(description, entries), test)
}

/// The image of a program without frames and hooks.
pub fn image(description: &Description, entries: &[Entry]) -> Image {
    let bytes = description.to_bytes().leak();
    let frames = FrameTable::default().to_bytes().leak();
    let state = vec![0 as Word; StateLayout::of(description).transfer() / WORD_BYTES].leak();
    Image {
        description: bytes.as_ptr(),
        description_bytes: bytes.len(),
        frames: frames.as_ptr(),
        frames_bytes: frames.len(),
        functions: std::ptr::dangling(),
        entries: entries.to_vec().leak().as_ptr(),
        state: state.as_mut_ptr().cast(),
        constants: std::ptr::null(),
        constants_bytes: 0,
        hooks: [0; Hook::ALL.len()],
    }
}

/// As [`with_program`], for an image that the test has adjusted.
pub fn with_image<R>(image: Image, test: impl FnOnce() -> R) -> R {
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    super::MACHINE.set(None);
    // SAFETY: the image is complete, and is never freed.
    unsafe { super::start(Box::leak(Box::new(image))) };
    test()
}
