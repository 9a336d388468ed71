//! The input of a program's parser: reading it, and showing places in it.

mod decoding;
mod excerpt;
mod explanation;
mod stream;
mod texts;

pub use explanation::{Culprit, Fault, explain, remark};
pub use stream::{CFile, Reader, open, watch};
pub use texts::note_uncounted_lines;

/// What a position stands for. Everything counts from 1; column 0 lies before its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: i64,
    pub line: i64,
    /// In bytes.
    pub column: i64,
}
