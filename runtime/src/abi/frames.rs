//! The frame table, by which the runtime walks the stack.
//!
//! All generated code keeps frame pointers: a frame pointer points at the caller's, and the
//! word after that is the return address. Generated code leaves for the runtime or for C only
//! through a *gate*, which stores its own frame pointer in [`State::exit_frame`] and the
//! allocation pointer in [`State::next`], and reloads the latter afterwards. A walk starts at
//! that frame, and ends at the first return address that is not in the table: the one out of the
//! [`Entry`] by which the code was entered. No reference is in a register during a call.
//!
//! [`State::exit_frame`]: super::image::State::exit_frame
//! [`State::next`]: super::image::State::next
//! [`Entry`]: super::image::Entry

use super::description::SiteId;
use super::wire::wire;

wire! {
    #[derive(Clone, Debug, Default)]
    pub struct FrameTable {
        /// In the order of the image's functions.
        pub functions: Vec<FunctionFrames>,
        /// For each call, a bit for each slot of its caller's frame that holds a root.
        pub bitmaps: Vec<u32>,
    }
}

wire! {
    #[derive(Clone, Debug, Default)]
    pub struct FunctionFrames {
        pub code_bytes: u32,
        /// How many words below the frame pointer the lowest slot lies.
        pub first_slot: u32,
        /// Every call that returns or stops the program, by rising offset.
        pub calls: Vec<Call>,
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub struct Call {
        /// Of the return address, from the start of the function.
        pub offset: u32,
        /// `SiteId::NONE` in code that stands for nothing in the source; traces skip it.
        pub site: SiteId,
        /// The call's part of [`FrameTable::bitmaps`].
        pub bitmap_start: u32,
        pub bitmap_length: u32,
    }
}
