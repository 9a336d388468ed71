//! A native-code compiler for Gentle. The stages, each of which imports only from those before it:
//!
//! ```text
//! source → syntax → check → lower → optimise → codegen → link or run
//!                     └→ grammar ─┘ └→ native (C files, flex) ─┘
//! ```
//!
//! The only public item is the command line, [`main`].

mod check;
mod codegen;
mod diagnostics;
mod driver;
#[cfg(fuzzing)]
pub mod fuzzing;
mod grammar;
mod ir;
mod link;
mod lower;
mod native;
mod optimise;
mod run;
mod source;
mod syntax;
mod tools;

pub use driver::main;
