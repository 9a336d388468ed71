//! The formatter's result as edits.

use super::documents::line_end_of;
use crate::tools::format;
use lsp_types::{Position, Range, TextEdit};

/// Nothing for a text with syntax errors, which its diagnostics show.
///
/// The editor keeps its cursor and marks in lines that no edit touches. Formatting changes only
/// blanks, so the two texts are in step wherever both have ended a line after the same number of
/// other characters; each stretch between such places that differs is one edit.
pub fn edits(old: &str) -> Option<Vec<TextEdit>> {
    let new = String::from_utf8(format::format("", old.as_bytes()).ok()?).ok()?;
    let (old_lines, new_lines) = (lines(old), lines(&new));
    let mut edits = Vec::new();
    let (mut old_first, mut new_first) = (0, 0);
    while old_first < old_lines.len() || new_first < new_lines.len() {
        let (old_count, new_count) = stretch(&old_lines[old_first..], &new_lines[new_first..]);
        let (old_end, new_end) = (old_first + old_count, new_first + new_count);
        if old_lines[old_first..old_end] != new_lines[new_first..new_end] {
            let range = Range::new(start_of(&old_lines, old_first), start_of(&old_lines, old_end));
            edits.push(TextEdit::new(range, new_lines[new_first..new_end].concat()));
        }
        (old_first, new_first) = (old_end, new_end);
    }
    Some(edits)
}

/// After how many lines of each the two are in step again.
fn stretch(old: &[&str], new: &[&str]) -> (usize, usize) {
    let (mut old_size, mut new_size) = match (old.first().map(visible), new.first().map(visible)) {
        (Some(0), Some(1..)) => return (1, 0),
        (Some(1..), Some(0)) => return (0, 1),
        (Some(old_size), Some(new_size)) => (old_size, new_size),
        _ => return (old.len(), new.len()),
    };
    let (mut old_count, mut new_count) = (1, 1);
    loop {
        match (old.get(old_count), new.get(new_count)) {
            (Some(line), _) if old_size < new_size => {
                (old_count, old_size) = (old_count + 1, old_size + visible(line));
            }
            (_, Some(line)) if new_size < old_size => {
                (new_count, new_size) = (new_count + 1, new_size + visible(line));
            }
            _ => return (old_count, new_count),
        }
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.split_inclusive(line_end_of(text)).collect()
}

fn visible(line: &&str) -> usize {
    line.bytes().filter(|&byte| byte > b' ').count()
}

/// After a last line that has no end, that is the end of the text.
fn start_of(lines: &[&str], line: usize) -> Position {
    match lines[..line].last().filter(|last| !last.ends_with(['\n', '\r'])) {
        Some(last) => Position::new(line as u32 - 1, last.encode_utf16().count() as u32),
        None => Position::new(line as u32, 0),
    }
}
