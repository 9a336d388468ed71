//! The tools that sit beside the stages.

pub mod picture;
