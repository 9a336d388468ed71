//! A cache in front of the identifier table, which finds a short name without a loop over it.

use std::cell::Cell;

use crate::abi::Word;
use crate::abi::image::Hook;
use crate::library::{hooks, identifiers};

/// A key is a name, zeros, and in its last byte the name's length.
pub const KEY_BYTES: usize = size_of::<u128>();
const SLOT_BITS: u32 = 12;

/// For each length, the bits of a key that hold the name.
const MASKS: [u128; KEY_BYTES] = {
    let (mut masks, mut length) = ([0; KEY_BYTES], 0);
    while length < KEY_BYTES {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

pub struct RecentNames {
    /// Keys with their identifiers. No name is empty, so no key is 0.
    slots: Box<[Cell<(u128, Word)>; 1 << SLOT_BITS]>,
    /// Names are cached below this length; 0 if the program's `string_to_id` must see them all.
    too_long: usize,
}

impl RecentNames {
    pub fn new() -> Self {
        let too_long = if hooks::address(Hook::StringToId).is_some() { 0 } else { KEY_BYTES };
        // SAFETY: a slot is made of numbers.
        Self { slots: unsafe { Box::new_zeroed().assume_init() }, too_long }
    }

    /// # Safety
    /// `length` bytes can be read from `start`, and so can [`KEY_BYTES`].
    #[inline(always)]
    pub unsafe fn identifier(&self, start: *const u8, length: usize) -> Word {
        // SAFETY: by this function's contract.
        let (name, bytes) = unsafe { (std::slice::from_raw_parts(start, length), *start.cast()) };
        if length >= self.too_long {
            return look_up(name);
        }
        let key = u128::from_le_bytes(bytes) & MASKS[length % KEY_BYTES] | (length as u128) << 120;
        let hash =
            (key as u64 ^ ((key >> 64) as u64).rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let slot = &self.slots[(hash >> (u64::BITS - SLOT_BITS)) as usize];
        if slot.get().0 != key {
            slot.set((key, look_up(name)));
        }
        slot.get().1
    }
}

#[inline(never)]
fn look_up(name: &[u8]) -> Word {
    identifiers::identifier(name)
}
