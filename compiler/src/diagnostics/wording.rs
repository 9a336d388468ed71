//! Bits of English that many messages need.

/// `no inputs`, `1 input`, `2 inputs`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// `a, b or c`, with a count in place of the end of a long list.
pub fn list(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    const LONGEST: usize = 8;
    let total = items.len();
    let mut items: Vec<String> = items.take(LONGEST).collect();
    let Some(mut last) = items.pop() else { return String::new() };
    if total > LONGEST {
        last = format!("{} more", total - items.len());
    }
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// Source text that is safe to quote within a message.
pub fn shorten(text: &[u8]) -> String {
    const LONGEST: usize = 40;
    let sample = &text[..text.len().min(4 * (LONGEST + 1))];
    let mut characters = crate::source::characters(sample).map(visible);
    let mut short: String = characters.by_ref().take(LONGEST).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}

/// A stand-in for a character that would steer the terminal.
pub(super) fn visible(character: char) -> char {
    let steers = character.is_control() && character != '\t'
        || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if steers { char::REPLACEMENT_CHARACTER } else { character }
}
