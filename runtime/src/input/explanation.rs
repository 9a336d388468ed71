//! Messages about places in the input.

use super::texts::{Text, with_text};
use super::{Location, excerpt};

/// What the parser knows of an error in the input.
#[derive(Default)]
pub struct Fault {
    pub culprit: Culprit,
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Default)]
pub enum Culprit {
    /// The character that was read last.
    #[default]
    Character,
    /// The text from here to the character that was read last.
    Token(Location),
    EndOfInput,
}

/// Shows an error in the input. `last` is the place of the character that was read last.
pub fn explain(message: &[u8], last: Location, fault: &Fault) -> String {
    let first = if let Culprit::Token(first) = fault.culprit { first } else { last };
    let mut notes = Vec::new();
    let quote = with_text(first, |text| {
        let start = text.offset(first)?;
        Some(match fault.culprit {
            Culprit::EndOfInput => {
                let end = text.bytes[..text.bytes.len().min(start + 1)].trim_ascii_end().len();
                quote(text, end..end)
            }
            Culprit::Token(_) => quote(text, start..text.offset(last).unwrap_or(start) + 1),
            Culprit::Character => {
                notes.extend(odd_character(&text.bytes[start..text.line(start).1.end]));
                quote(text, start..start)
            }
        })
    });
    notes.extend_from_slice(&fault.notes);
    render("error", message, first, quote.flatten(), &notes)
}

/// Shows a program's own message, with the word at `location` marked.
pub fn remark(severity: &str, message: &[u8], location: Location) -> String {
    let quote = with_text(location, |text| {
        let start = text.offset(location)?;
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | 0x80..);
        let length = text.bytes[start..].iter().take(80).take_while(is_word).count();
        Some(quote(text, start..start + length))
    });
    render(severity, message, location, quote.flatten(), &[])
}

struct Quote {
    line: usize,
    column: usize,
    text: String,
    marks: String,
}

fn quote(text: &Text, marked: std::ops::Range<usize>) -> Quote {
    let (line, extent) = text.line(marked.start);
    let marked = marked.start - extent.start..marked.end.saturating_sub(extent.start);
    let column = marked.start + 1;
    let (text, marks) = excerpt::mark(&text.bytes[extent], marked);
    Quote { line, column, text, marks }
}

fn render(
    severity: &str,
    message: &[u8],
    location: Location,
    quote: Option<Quote>,
    notes: &[String],
) -> String {
    let name =
        with_text(location, |text| text.name.clone()).unwrap_or_else(|| match location.file {
            ..=1 => "<input>".into(),
            file => format!("<input {file}>"),
        });
    let (line, column) = match &quote {
        Some(quote) => (quote.line as i64, quote.column as i64),
        None => (location.line, location.column),
    };
    let margin = " ".repeat(line.to_string().len());
    let mut lines = vec![
        format!("{severity}: {}", String::from_utf8_lossy(message)),
        format!("{margin}--> {name}:{line}:{column}"),
    ];
    if let Some(Quote { text, marks, .. }) = quote {
        lines.extend([
            format!("{margin} |"),
            format!("{line} | {text}"),
            format!("{margin} | {marks}"),
        ]);
    }
    lines.extend(notes.iter().map(|note| format!("{margin} = {note}")));
    lines.join("\n") + "\n"
}

/// Whether the start of a text has more control bytes than a slip of the hand leaves.
fn is_binary(rest: &[u8]) -> bool {
    rest.iter().take(64).filter(|byte| matches!(byte, 0..=6 | 14..=25 | 28..=31)).count() > 2
}

/// Names what keeps the rest of a line from being scanned, if it is hard to see.
fn odd_character(rest: &[u8]) -> Option<String> {
    let rest = &rest[..rest.len().min(4096)];
    if rest.iter().take(2).any(|&byte| byte == 0) {
        return Some("the input holds NUL bytes: it is binary, or UTF-16; save it as UTF-8".into());
    }
    if is_binary(rest) {
        return Some("the input is a binary file, not text".into());
    }
    if let Err(error) = str::from_utf8(rest)
        && (error.error_len().is_some() || rest.len() < 4096)
    {
        let byte = rest[error.valid_up_to()];
        return Some(format!(
            "this line is not UTF-8: it holds the byte {byte:#04X}, as Latin-1 or UTF-16 would; \
             save it as UTF-8"
        ));
    }
    let character = rest.utf8_chunks().next()?.valid().chars().next()?;
    let name = match character {
        '\u{2018}' | '\u{2019}' => "a curly quote, not '",
        '\u{201C}' | '\u{201D}' | '\u{201E}' => "a curly quote, not \"",
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "a dash, not -",
        '\u{A0}' | '\u{202F}' => "a no-break space, not a blank",
        '\u{2000}'..='\u{200A}' | '\u{3000}' => "a typographic space, not a blank",
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{AD}' => "invisible",
        '\u{FEFF}' => "a byte-order mark",
        _ if character.is_control() => "a control character",
        _ => return None,
    };
    Some(format!("this character, U+{:04X}, is {name}", u32::from(character)))
}
