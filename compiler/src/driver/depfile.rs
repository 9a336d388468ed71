//! `--depfile`: the rule that make, Ninja and CMake read to know when to build again.

use std::collections::BTreeSet;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Each source also gets an empty rule, so that make goes on when one has been deleted.
pub fn rule<'a>(target: &Path, sources: impl Iterator<Item = &'a Path>) -> Vec<u8> {
    let sources: BTreeSet<Vec<u8>> = sources.map(escaped).collect();
    let mut text = [&escaped(target)[..], b":"].concat();
    for source in &sources {
        text.extend([b" \\\n  ", &source[..]].concat());
    }
    text.push(b'\n');
    for source in &sources {
        text.extend([b"\n", &source[..], b":\n"].concat());
    }
    text
}

fn escaped(path: &Path) -> Vec<u8> {
    let mut text = Vec::new();
    for &byte in path.strip_prefix(".").unwrap_or(path).as_os_str().as_bytes() {
        match byte {
            b' ' | b'\t' | b'#' | b':' => text.push(b'\\'),
            b'$' => text.push(b'$'),
            _ => {}
        }
        text.push(byte);
    }
    text
}
