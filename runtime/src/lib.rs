//! All that a program compiled by `gently` calls.
//!
//! This crate is a part of `gently` and has no interface of its own: what is public is so only
//! in order that the compiler of exactly the same version can import it.

#[doc(hidden)]
pub mod abi;
mod addresses;
mod arguments;
#[cfg(fuzzing)]
pub mod fuzzing;
mod graphs;
mod heap;
mod identifiers;
mod input;
mod lengths;
mod library;
mod lifetime;
mod machine;
mod os;
mod output;
mod parser;
mod prelude;
mod services;
mod text;

#[doc(hidden)]
pub use services::gently_main;
#[doc(hidden)]
pub use text::syntax as graph_syntax;
