//! The functions that generated code calls, as [`crate::abi::service`] lists them.
