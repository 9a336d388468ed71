//! From a return address to the roots and the site of its call.

use std::ops::Range;

use crate::abi::description::SiteId;
use crate::abi::frames::FrameTable;
use crate::abi::image::Image;
use crate::abi::wire::Wire;

#[derive(Clone, Copy)]
pub struct Call {
    /// 0 in an empty bucket.
    pub return_address: usize,
    pub site: SiteId,
    first_slot: u32,
    bitmap_start: u32,
    bitmap_length: u32,
}

/// A hash table with linear probing, at most half full.
pub struct Calls {
    buckets: Vec<Call>,
    shift: u32,
    bitmaps: Vec<u32>,
    functions: Vec<Range<usize>>,
}

impl Call {
    pub const NONE: Self = Self {
        return_address: 0,
        site: SiteId::NONE,
        first_slot: 0,
        bitmap_start: 0,
        bitmap_length: 0,
    };
}

impl Calls {
    /// # Safety
    /// The image is one that the compiler made.
    pub unsafe fn of(image: &Image) -> Self {
        // SAFETY: the image holds the frame table, and an address for each of its functions.
        unsafe {
            let mut bytes = std::slice::from_raw_parts(image.frames, image.frames_bytes);
            let table = FrameTable::decode(&mut bytes);
            let starts = std::slice::from_raw_parts(image.functions, table.functions.len());
            Self::new(table, starts)
        }
    }

    fn new(table: FrameTable, starts: &[usize]) -> Self {
        let count: usize = table.functions.iter().map(|function| function.calls.len()).sum();
        let size = (2 * count + 2).next_power_of_two();
        let mut calls = Self {
            buckets: vec![Call::NONE; size],
            shift: usize::BITS - size.ilog2(),
            bitmaps: table.bitmaps,
            functions: Vec::new(),
        };
        for (function, &start) in table.functions.iter().zip(starts) {
            calls.functions.push(start..start + function.code_bytes as usize);
            for call in &function.calls {
                let return_address = start + call.offset as usize;
                let bucket = calls.bucket(return_address);
                calls.buckets[bucket] = Call {
                    return_address,
                    site: call.site,
                    first_slot: function.first_slot,
                    bitmap_start: call.bitmap_start,
                    bitmap_length: call.bitmap_length,
                };
            }
        }
        calls
    }

    /// The bucket that holds an address, or the empty one where it belongs.
    #[inline]
    fn bucket(&self, return_address: usize) -> usize {
        let mut index = return_address.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> self.shift;
        while ![return_address, 0].contains(&self.buckets[index].return_address) {
            index = (index + 1) & (self.buckets.len() - 1);
        }
        index
    }

    #[inline]
    pub fn find(&self, return_address: usize) -> Option<&Call> {
        Some(&self.buckets[self.bucket(return_address)]).filter(|call| call.return_address != 0)
    }

    /// Gives each root as a number of words below the caller's frame pointer.
    #[inline]
    pub fn for_each_root(&self, call: &Call, mut visit: impl FnMut(u32)) {
        let bitmap = &self.bitmaps[call.bitmap_start as usize..][..call.bitmap_length as usize];
        for (index, mut bits) in (0..).zip(bitmap.iter().copied()) {
            while bits != 0 {
                visit(call.first_slot - index * u32::BITS - bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
    }

    /// How far into a generated function an instruction lies, if it does.
    pub fn offset_in_function(&self, instruction: usize) -> Option<usize> {
        let function = self.functions.iter().find(|code| code.contains(&instruction))?;
        Some(instruction - function.start)
    }
}
