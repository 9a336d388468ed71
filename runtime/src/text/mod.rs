//! Values as text, and back.

mod atoms;
mod brief;
mod layout;
mod names;
mod print;
mod reader;
pub mod syntax;
mod writer;

pub use atoms::{decimal, key_name};
pub use brief::{brief, brief_record};
pub use layout::show;
pub use print::print;
pub use reader::read;
pub use writer::{Audience, MAXIMUM_TEXT_BYTES, Plan, TooLarge};

/// Writers hand on their text in pieces of about this size.
const PIECE_BYTES: usize = 1 << 16;

#[cfg(test)]
mod tests;
