//! What compiler and runtime must agree on, defined once.

pub mod description;
pub mod frames;
pub mod grammar;
pub mod image;
pub mod library;
pub mod object;
pub mod service;
pub mod wire;

/// Every Gentle value is one untagged word; its type says what it means.
pub type Word = u64;

pub const WORD_BYTES: usize = 8;
