//! Reads source files.

use crate::source::{self, LARGEST_FILE, SAMPLE};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Of a file that is no source, which may be huge or have no end, only enough to show that.
pub fn read_source(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    (&file).take(SAMPLE as u64).read_to_end(&mut bytes)?;
    if bytes.len() == SAMPLE && !source::starts_as_binary(&bytes) {
        let size = file.metadata()?.len() as usize;
        if size > LARGEST_FILE {
            let reason = source::Unreadable::TooLarge.to_string();
            return Err(io::Error::new(io::ErrorKind::InvalidData, reason));
        }
        bytes.reserve_exact(size.saturating_sub(SAMPLE) + 1);
        (&file).take(LARGEST_FILE as u64).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
