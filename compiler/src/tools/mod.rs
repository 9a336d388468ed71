//! The tools that sit beside the stages.

pub mod format;
pub mod picture;
pub mod server;
