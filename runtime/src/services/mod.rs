//! The functions that generated code calls, as [`crate::abi::service`] lists them.

mod files;
mod graphs;
mod links;
mod printing;
mod results;
mod strings;
mod value_errors;

pub use files::*;
pub use graphs::*;
pub use links::*;
pub use printing::*;
pub use strings::*;
pub use value_errors::*;
