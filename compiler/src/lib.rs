//! A native-code compiler for Gentle. The stages, each of which imports only from those before it:
//!
//! ```text
//! source → syntax → check → lower → optimise → codegen → link or run
//!                     └→ grammar ─┘
//! ```

// Until the driver joins the stages.
#![allow(dead_code, unused_imports)]

mod check;
mod diagnostics;
mod grammar;
mod source;
mod syntax;
