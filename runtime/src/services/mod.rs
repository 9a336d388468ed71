//! The functions that generated code calls, as [`crate::abi::service`] lists them.
//!
//! # Safety
//! Each that is `unsafe` has the contract which that list gives it: a word is a value of the type
//! that its parameter, or the `ty` beside it, names, and has not been kept across a collection.

mod exceptions;
mod files;
mod foreign;
mod graphs;
mod lifetime;
mod links;
mod meanings;
mod memory;
mod printing;
mod reports;
mod results;
mod root;
mod stops;
mod strings;
mod tracing;
mod value_errors;

pub use files::*;
pub use foreign::*;
pub use graphs::*;
pub use lifetime::*;
pub use links::*;
pub use meanings::*;
pub use memory::*;
pub use printing::*;
pub use reports::*;
pub use root::*;
pub use stops::*;
pub use strings::*;
pub use tracing::*;
pub use value_errors::*;
