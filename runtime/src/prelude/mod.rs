//! What the predefined predicates need of files.

pub mod reading;
pub mod replacing;

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// A `STRING` names a file byte for byte.
pub fn path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}
