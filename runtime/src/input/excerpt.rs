//! One line of the input, with a part of it marked.

use std::ops::Range;

/// How many bytes are shown before the mark, of it, and after it.
const CONTEXT_BYTES: usize = 60;

/// The line as it can be shown, and the row of marks to put under it.
pub fn mark(line: &[u8], marked: Range<usize>) -> (String, String) {
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    // Cuts do not split a character.
    let cut = |at: usize| {
        let is_start = |&at: &usize| line.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let at = at.min(line.len());
        (at..at + 4).find(is_start).unwrap_or(at)
    };
    let start = marked.start.min(line.len());
    let end = cut(marked.end.clamp(start + 1, start + CONTEXT_BYTES));
    let first = cut(start.saturating_sub(CONTEXT_BYTES)).min(start);
    let past = cut(end + CONTEXT_BYTES);
    let dots = |is_clipped| if is_clipped { "..." } else { "" };
    let before = format!("{}{}", dots(first > 0), printable(&line[first..start]));
    let (token, after) = (printable(&line[start..end]), printable(&line[end..past]));
    let marks = " ".repeat(width(&before)) + &"^".repeat(width(&token).max(1));
    (format!("{before}{token}{after}{}", dots(past < line.len())), marks)
}

/// Bytes that are not UTF-8 are read as Latin-1. Nothing is left that could steer a terminal.
fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars().chain(chunk.invalid().iter().map(|&it| it.into())) {
            match character {
                '\t' => text.push_str("    "),
                '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => text.push('\u{FFFD}'),
                _ if character.is_control() => text.push('\u{FFFD}'),
                _ => text.push(character),
            }
        }
    }
    text
}

/// The columns that a terminal gives a text, going by the main blocks of Unicode.
fn width(text: &str) -> usize {
    let columns = |character| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200F | 0x20D0..=0x20FF | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(line: &[u8], marked: Range<usize>) -> String {
        let (line, marks) = mark(line, marked);
        format!("{line}\n{marks}")
    }

    #[test]
    fn marks_stand_under_their_characters() {
        assert_eq!(shown("\té 語 x".as_bytes(), 4..5), "    é 語 x\n      ^^");
        assert_eq!(shown(b"caf\xE9 \x1B!\r", 6..7), "café \u{FFFD}!\n      ^");
        assert_eq!(shown(b"ab", 2..9), "ab\n  ^");
    }

    #[test]
    fn a_long_line_is_clipped() {
        let line = "(".repeat(1_000_000);
        let expected = format!("...{}...\n{}^", "(".repeat(121), " ".repeat(63));
        assert_eq!(shown(line.as_bytes(), 500_000..500_001), expected);
    }
}
