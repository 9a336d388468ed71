//! The functions that generated code calls, as [`crate::abi::service`] lists them.

mod files;
mod foreign;
mod graphs;
mod lifetime;
mod links;
mod memory;
mod printing;
mod results;
mod stops;
mod strings;
mod value_errors;

pub use files::*;
pub use foreign::*;
pub use graphs::*;
pub use lifetime::*;
pub use links::*;
pub use memory::*;
pub use printing::*;
pub use stops::*;
pub use strings::*;
pub use value_errors::*;
