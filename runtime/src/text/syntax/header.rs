//! The comment by which a saved graph names the version of its format.

use super::{ReadError, Result, Scanner, quoted};

/// The first line of a saved graph.
pub const HEADER: &str = "-- gently graph 1";

/// Fails if one of the comments before the value names another version. Tells if one names ours.
pub fn check_version(text: &[u8]) -> Result<bool> {
    let mut scanner = Scanner::new(text);
    while let Some((offset, comment)) = scanner.comment() {
        let mut words = comment.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        match [words.next(), words.next(), words.next()] {
            [Some(b"gently"), Some(b"graph"), Some(b"1")] => return Ok(true),
            [Some(b"gently"), Some(b"graph"), Some(version @ [b'0'..=b'9', ..])] => {
                let message = format!(
                    "the graph has format version {}, and this release of gently reads version 1",
                    quoted(version).trim_matches('\'')
                );
                return Err(ReadError::at(text, offset, message));
            }
            _ => {}
        }
    }
    Ok(false)
}

/// As [`check_version`], for a file, which must have the header.
pub fn check_header(text: &[u8]) -> Result<()> {
    if check_version(text)? {
        return Ok(());
    }
    let problem = if text.is_empty() { "the file is empty" } else { "this is not a saved graph" };
    Err(ReadError::at(text, 0, format!("{problem}: the line '{HEADER}' is missing")))
}
