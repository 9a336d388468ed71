//! Turns input as editors save it into clean text, piece by piece.
//!
//! A byte-order mark is dropped, and UTF-16 that has one becomes UTF-8. CRLF becomes LF, and so
//! does CR alone if the first piece with a line end has no LF.

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Unknown,
    Bytes,
    Utf16 { big_endian: bool },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LineEnds {
    Untouched,
    Unknown,
    LineFeeds,
    CarriageReturns,
}

#[derive(Clone)]
pub struct Decoder {
    encoding: Encoding,
    line_ends: LineEnds,
    /// The start of a mark or of a UTF-16 character.
    undecoded: Vec<u8>,
    /// Whether the previous piece ended in a CR, which is yet to be written.
    holds_return: bool,
}

impl Decoder {
    pub fn new(keeps_carriage_returns: bool) -> Self {
        Self {
            encoding: Encoding::Unknown,
            line_ends: if keeps_carriage_returns { LineEnds::Untouched } else { LineEnds::Unknown },
            undecoded: Vec::new(),
            holds_return: false,
        }
    }

    /// Adds a piece to `text`. An empty piece is the end of the input.
    pub fn decode(&mut self, piece: &[u8], text: &mut Vec<u8>) {
        let (start, is_end) = (text.len(), piece.is_empty());
        if std::mem::take(&mut self.holds_return) {
            text.push(b'\r');
        }
        if self.encoding == Encoding::Bytes {
            text.extend_from_slice(piece);
        } else {
            self.undecoded.extend_from_slice(piece);
            self.transcode(text, is_end);
        }
        if self.line_ends != LineEnds::Untouched {
            self.clean_line_ends(text, start, is_end);
        }
    }

    fn transcode(&mut self, text: &mut Vec<u8>, is_end: bool) {
        if self.encoding == Encoding::Unknown {
            let (encoding, mark) = match self.undecoded.as_slice() {
                [0xFF, 0xFE, ..] => (Encoding::Utf16 { big_endian: false }, 2),
                [0xFE, 0xFF, ..] => (Encoding::Utf16 { big_endian: true }, 2),
                bytes if bytes.starts_with(UTF8_MARK) => (Encoding::Bytes, UTF8_MARK.len()),
                [0xFE | 0xFF | 0xEF] | [0xEF, 0xBB] if !is_end => return,
                _ => (Encoding::Bytes, 0),
            };
            self.encoding = encoding;
            self.undecoded.drain(..mark);
        }
        let Encoding::Utf16 { big_endian } = self.encoding else {
            return text.append(&mut self.undecoded);
        };
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let (mut pairs, _) = self.undecoded.as_chunks();
        if let [whole @ .., last] = pairs
            && (0xD800..0xDC00).contains(&unit(*last))
        {
            pairs = whole;
        }
        let mut write = |character: char| {
            text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        };
        for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
            write(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        self.undecoded.drain(..pairs.len() * 2);
        if is_end && !std::mem::take(&mut self.undecoded).is_empty() {
            write(char::REPLACEMENT_CHARACTER);
        }
    }

    fn clean_line_ends(&mut self, text: &mut Vec<u8>, start: usize, is_end: bool) {
        if !is_end && text[start..].ends_with(b"\r") {
            self.holds_return = text.pop().is_some();
        }
        let has_returns = text[start..].contains(&b'\r');
        if self.line_ends == LineEnds::Unknown {
            if text[start..].contains(&b'\n') {
                self.line_ends = LineEnds::LineFeeds;
            } else if has_returns {
                self.line_ends = LineEnds::CarriageReturns;
            }
        }
        if !has_returns {
            return;
        }
        let mut kept = start;
        for index in start..text.len() {
            text[kept] = match text[index] {
                b'\r' if text.get(index + 1) == Some(&b'\n') => continue,
                b'\r' if self.line_ends == LineEnds::CarriageReturns => b'\n',
                byte => byte,
            };
            kept += 1;
        }
        text.truncate(kept);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(input: &[u8], keeps_carriage_returns: bool, expected: &[u8]) {
        for size in 1..=input.len() {
            let (mut decoder, mut text) = (Decoder::new(keeps_carriage_returns), Vec::new());
            input.chunks(size).chain([&[][..]]).for_each(|piece| decoder.decode(piece, &mut text));
            assert_eq!(text.escape_ascii().to_string(), expected.escape_ascii().to_string());
        }
    }

    #[test]
    fn marks_and_line_ends_vanish_wherever_the_pieces_end() {
        check(b"\xEF\xBB\xBFa\r\nb\rc\r\n\r\n", false, b"a\nb\rc\n\n");
        check(b"a\rb\r\rc\r", false, b"a\nb\n\nc\n");
        check(b"\xEF\xBB\xBFa\r\nb\r", true, b"a\r\nb\r");
    }

    #[test]
    fn other_bytes_stay() {
        check(b"\xEF\xBB", false, b"\xEF\xBB");
        check(b"\xFFcaf\xE9\xEF\xBB\xBF", false, b"\xFFcaf\xE9\xEF\xBB\xBF");
    }

    #[test]
    fn utf16_becomes_utf8() {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let mut input: Vec<u8> = "\u{FEFF}é𝄞\r\nx".encode_utf16().flat_map(bytes).collect();
            check(&input, false, "é𝄞\nx".as_bytes());
            input.push(0);
            check(&input, false, "é𝄞\nx\u{FFFD}".as_bytes());
        }
    }
}
