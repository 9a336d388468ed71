//! Text as editors save it, and the way back.

use std::fmt;

const MARK: &[u8] = b"\xEF\xBB\xBF";
/// How much of a file is looked at to guess what it is.
pub const SAMPLE: usize = 1024;
/// Offsets have 32 bits, and UTF-16 can grow by half when it is decoded.
pub const LARGEST_FILE: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// ASCII, UTF-8, Latin-1 or the like: the bytes are taken as they are.
    Bytes,
    MarkedUtf8,
    Utf16 {
        big_endian: bool,
        marked: bool,
    },
}

/// How the first line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Binary,
    /// Of this format.
    Document(&'static str),
    BrokenUtf16,
    Utf32,
    TooLarge,
}

/// Completes a sentence that starts with the file's name.
impl fmt::Display for Unreadable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Binary => "is a binary file, not Gentle source",
            Self::Document(format) => {
                return write!(formatter, "is a document in {format}; save it as plain text");
            }
            Self::BrokenUtf16 => "starts as UTF-16, but is not valid UTF-16; save it as UTF-8",
            Self::Utf32 => "is in UTF-32; save it as UTF-8",
            Self::TooLarge => "is larger than 1 GiB, the limit for a source file",
        })
    }
}

pub(super) fn decode(mut saved: Vec<u8>) -> Result<(Vec<u8>, Encoding), Unreadable> {
    if saved.len() > LARGEST_FILE {
        return Err(Unreadable::TooLarge);
    }
    let encoding = match saved[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(Unreadable::Utf32),
        _ if saved.starts_with(b"%PDF-") => return Err(Unreadable::Document("PDF")),
        _ if saved.starts_with(b"{\\rtf") => return Err(Unreadable::Document("RTF")),
        [0xEF, 0xBB, 0xBF, ..] => Encoding::MarkedUtf8,
        [0xFF, 0xFE, ..] => Encoding::Utf16 { big_endian: false, marked: true },
        [0xFE, 0xFF, ..] => Encoding::Utf16 { big_endian: true, marked: true },
        _ => guess(&saved[..saved.len().min(SAMPLE)]),
    };
    match encoding {
        Encoding::Bytes => {}
        Encoding::MarkedUtf8 => drop(saved.drain(..MARK.len())),
        Encoding::Utf16 { big_endian, marked } => {
            let body = &saved[if marked { 2 } else { 0 }..];
            let text = String::from_utf16(&units(body, big_endian).collect::<Vec<_>>());
            let text = text.ok().filter(|_| body.len().is_multiple_of(2));
            saved = text.ok_or(Unreadable::BrokenUtf16)?.into_bytes();
        }
    }
    if is_binary(&saved[..saved.len().min(SAMPLE)]) {
        return Err(Unreadable::Binary);
    }
    Ok((saved, encoding))
}

/// Whether the first [`SAMPLE`] bytes of a file already show that it is no text.
pub fn starts_as_binary(sample: &[u8]) -> bool {
    // Cut UTF-16 is judged on less than the whole file would be.
    let is_marked = matches!(sample, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    !is_marked && guess(sample) == Encoding::Bytes && decode(sample.to_vec()).is_err()
}

fn units(bytes: &[u8], big_endian: bool) -> impl Iterator<Item = u16> {
    let read = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    bytes.as_chunks().0.iter().map(move |&pair| read(pair))
}

/// Source is mostly ASCII, so UTF-16 without a mark shows by the zeros between its letters.
fn guess(sample: &[u8]) -> Encoding {
    let is_utf16 = |&big_endian: &bool| {
        let ascii = units(sample, big_endian).filter(|unit| matches!(unit, 9..=13 | 32..=126));
        ascii.count() * 4 > sample.len()
    };
    let order = [false, true].into_iter().find(is_utf16);
    order.map_or(Encoding::Bytes, |big_endian| Encoding::Utf16 { big_endian, marked: false })
}

/// One stray control byte is better shown in its line than held against the whole file.
fn is_binary(sample: &[u8]) -> bool {
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=6 | 14..=25 | 28..=31)).count();
    controls > 2 && (sample.contains(&0) || controls * 20 > sample.len())
}

pub(super) fn end_lines_with_line_feeds(bytes: &mut [u8]) -> LineEnd {
    match bytes.iter().position(|&byte| byte == b'\n') {
        Some(at) if bytes[..at].ends_with(b"\r") => LineEnd::CrLf,
        None if bytes.contains(&b'\r') => {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
            LineEnd::Cr
        }
        _ => LineEnd::Lf,
    }
}

pub(super) fn continuations(bytes: &[u8]) -> Vec<u32> {
    let mut offsets = Vec::new();
    if bytes.is_ascii() {
        return offsets;
    }
    let mut start = 0;
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid();
        let inner = (0..text.len()).filter(|&at| !text.is_char_boundary(at));
        offsets.extend(inner.map(|at| (start + at) as u32));
        start += text.len() + chunk.invalid().len();
    }
    offsets
}

pub(super) fn encode(text: &[u8], encoding: Encoding, line_end: LineEnd) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for &byte in text {
        // Any line may become the first, so none keeps an end of another kind.
        while byte == b'\n' && line_end != LineEnd::Cr && bytes.ends_with(b"\r") {
            bytes.pop();
        }
        match (byte, line_end) {
            (b'\n', LineEnd::Cr) => bytes.push(b'\r'),
            (b'\n', LineEnd::CrLf) => bytes.extend(b"\r\n"),
            _ => bytes.push(byte),
        }
    }
    match encoding {
        Encoding::Bytes => bytes,
        Encoding::MarkedUtf8 => [MARK, &bytes].concat(),
        Encoding::Utf16 { big_endian, marked } => {
            let write = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
            let text = String::from_utf8_lossy(&bytes);
            let mark = marked.then_some(0xFEFF);
            mark.into_iter().chain(text.encode_utf16()).flat_map(write).collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{SourceFile, Sources, Span};

    #[test]
    fn every_way_of_saving_reads_alike_and_is_written_back() {
        let text = "'root'\n   print(\"é€𝄞\")\n";
        let mut encodings = vec![Encoding::Bytes, Encoding::MarkedUtf8];
        for (big_endian, marked) in [(false, false), (false, true), (true, false), (true, true)] {
            encodings.push(Encoding::Utf16 { big_endian, marked });
        }
        for encoding in encodings {
            for line_end in [LineEnd::Lf, LineEnd::CrLf, LineEnd::Cr] {
                let saved = encode(text.as_bytes(), encoding, line_end);
                let file = SourceFile::new(String::new(), saved.clone());
                assert_eq!((file.encoding, file.line_end), (encoding, line_end));
                assert_eq!(&file.bytes[file.line_range(1)], "   print(\"é€𝄞\")".as_bytes());
                assert_eq!(file.encode(&file.bytes), saved);
            }
        }
    }

    #[test]
    fn columns_count_characters_of_utf8_and_latin1() {
        let mut sources = Sources::default();
        let file = sources.add("a.g".into(), b"\xC3\xA9\n\t\xE9\xB0 \xE2\x82\xACx".to_vec());
        assert_eq!(sources.place(Span::new(file, 10..11)), "a.g:2:6");
    }

    #[test]
    fn what_is_no_text_is_named() {
        let reason = |saved: &[u8]| decode(saved.to_vec()).err();
        assert_eq!(reason(b"\x7FELF\x02\x01\x01\0\0\0\0\0"), Some(Unreadable::Binary));
        assert_eq!(reason(b"\xFF\xFEa\0b"), Some(Unreadable::BrokenUtf16));
        assert_eq!(reason(b"\xFF\xFE\0\0a\0\0\0"), Some(Unreadable::Utf32));
        assert_eq!(reason(b"'root' -- \0\n\x1A"), None);
    }
}
