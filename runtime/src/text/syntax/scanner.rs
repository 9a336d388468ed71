//! The tokens of the text form. The caller says which it expects, so none is ever built.

use super::{ReadError, Result, quoted};

/// A label without its `#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label<'a> {
    Number(usize),
    Name(&'a [u8]),
}

impl std::fmt::Display for Label<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) => write!(formatter, "#{number}"),
            Self::Name(name) => write!(formatter, "#{}", quoted(name).trim_matches('\'')),
        }
    }
}

/// Every method that takes a token first passes over layout and comments.
pub struct Scanner<'a> {
    text: &'a [u8],
    offset: usize,
    needs_utf8: bool,
}

const IS_IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte: u8 = 0;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl<'a> Scanner<'a> {
    /// `text` is decoded.
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: 0, needs_utf8: false }
    }

    /// `save` writes only UTF-8. Other bytes in a file's strings mean that an editor has changed
    /// its encoding, to one that cannot be told, so they are refused.
    pub fn for_file(text: &'a [u8]) -> Self {
        Self { needs_utf8: true, ..Self::new(text) }
    }

    #[inline]
    fn take_while(&mut self, mut belongs: impl FnMut(u8) -> bool) -> &'a [u8] {
        let rest = &self.text[self.offset..];
        let length = rest.iter().position(|&byte| !belongs(byte)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    #[inline]
    fn word(&mut self) -> &'a [u8] {
        self.take_while(|byte| IS_IN_NAME[usize::from(byte)])
    }

    /// If only blanks come before the next comment: its offset, and its text after the `--`.
    pub fn comment(&mut self) -> Option<(usize, &'a [u8])> {
        self.take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r' | 0x1A));
        let start = self.offset;
        self.text[start..].starts_with(b"--").then(|| {
            self.offset += 2;
            (start, self.take_while(|byte| !matches!(byte, b'\n' | b'\r')))
        })
    }

    /// The first byte of the next token, unless the text ends.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        if self.text.get(self.offset) == Some(&b' ') {
            self.offset += 1;
        }
        match self.text.get(self.offset) {
            Some(&byte) if byte > b' ' && byte != b'-' => Some(byte),
            _ => self.peek_after_layout(),
        }
    }

    fn peek_after_layout(&mut self) -> Option<u8> {
        while self.comment().is_some() {}
        self.text.get(self.offset).copied()
    }

    /// The offset of the next token.
    #[inline(always)]
    pub fn start(&mut self) -> usize {
        self.peek();
        self.offset
    }

    /// Takes this punctuation if it comes next.
    #[inline(always)]
    pub fn eat(&mut self, punctuation: u8) -> bool {
        let is_next = self.peek() == Some(punctuation);
        self.offset += usize::from(is_next);
        is_next
    }

    #[inline(always)]
    pub fn expect(&mut self, punctuation: u8) -> Result<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(&quoted(&[punctuation]))) }
    }

    pub fn expect_end(&mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the text")))
    }

    /// Takes a name if one comes next.
    #[inline(always)]
    pub fn name(&mut self) -> Option<&'a [u8]> {
        self.peek()?.is_ascii_alphabetic().then(|| self.word())
    }

    /// Takes this very name if it comes next, which is quicker than finding a name's end first.
    #[inline(always)]
    pub fn eat_name(&mut self, name: &str) -> bool {
        let start = self.start();
        let end = start + name.len();
        let is_next = self.text.get(start..end).is_some_and(|it| it.iter().eq(name.as_bytes()))
            && self.text.get(end).is_none_or(|&byte| !IS_IN_NAME[usize::from(byte)]);
        if is_next {
            self.offset = end;
        }
        is_next
    }

    /// Takes what follows a `#`. Zeros before a number mean nothing.
    #[inline]
    pub fn label(&mut self) -> Result<Label<'a>> {
        self.peek();
        let word = self.word();
        if word.is_empty() {
            return Err(self.expected("a name or number as a label"));
        }
        Ok(decimal(word).map_or(Label::Name(word), |number| Label::Number(number as usize)))
    }

    #[inline]
    pub fn number(&mut self) -> Result<i64> {
        let start = self.start();
        let sign = self.text.get(start).copied().filter(|byte| matches!(byte, b'-' | b'+'));
        self.offset += usize::from(sign.is_some());
        let mut wrapped: u64 = 0;
        let digits = self.take_while(|byte| {
            if byte.is_ascii_digit() {
                wrapped = wrapped.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'));
            }
            byte.is_ascii_digit()
        });
        if digits.is_empty() {
            self.offset = start;
            return Err(self.expected("a number"));
        }
        let size = if digits.len() < 20 { Some(wrapped) } else { decimal(digits) };
        let number = size.and_then(|size| match sign {
            Some(b'-') => 0i64.checked_sub_unsigned(size),
            _ => size.try_into().ok(),
        });
        number.ok_or_else(|| self.error(start, "this number does not fit 64 bits".into()))
    }

    /// Takes a string, and leaves its bytes in `content`.
    pub fn string(&mut self, content: &mut Vec<u8>) -> Result<()> {
        const NO_NUL: &str = "a string cannot hold a NUL byte";
        let start = self.start();
        if !self.eat(b'"') {
            return Err(self.expected("a string"));
        }
        content.clear();
        loop {
            let is_plain = |byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r' | 0);
            content.extend_from_slice(self.take_while(is_plain));
            let (byte, length) = match self.text[self.offset..] {
                [b'"', ..] => break,
                [b'\\', byte @ (b'\\' | b'"'), ..] => (byte, 2),
                [b'\\', b'n', ..] => (b'\n', 2),
                [b'\\', b't', ..] => (b'\t', 2),
                [0, ..] | [b'\\', b'x', b'0', b'0', ..] => {
                    return Err(self.error(self.offset, NO_NUL.into()));
                }
                [b'\\', b'x', high, low, ..] if let Some(byte) = hexadecimal(high, low) => {
                    (byte, 4)
                }
                [b'\\', _, ..] => {
                    let message = r#"unknown escape; there are \\, \", \n, \t and \xHH"#;
                    return Err(self.error(self.offset, message.into()));
                }
                _ => return Err(self.error(start, "this string does not end on its line".into())),
            };
            content.push(byte);
            self.offset += length;
        }
        let spelling = &self.text[start..self.offset];
        if self.needs_utf8
            && !spelling.is_ascii()
            && let Err(error) = str::from_utf8(spelling)
        {
            let message =
                r"this byte is not UTF-8; save the file as UTF-8, or write the byte as \xHH";
            return Err(self.error(start + error.valid_up_to(), message.into()));
        }
        self.offset += 1;
        Ok(())
    }

    #[cold]
    pub fn error(&self, offset: usize, message: String) -> Box<ReadError> {
        ReadError::at(self.text, offset, message)
    }

    /// An error at the next token.
    #[cold]
    pub fn expected(&mut self, what: &str) -> Box<ReadError> {
        let start = self.start();
        let found = match self.text[start..] {
            [] => "the end of the text".into(),
            [b'"', ..] => "a string".into(),
            [byte, ..] if IS_IN_NAME[usize::from(byte)] => quoted(self.word()),
            [byte, ..] if byte.is_ascii_graphic() => quoted(&[byte]),
            ref rest => describe_character(&rest[..rest.len().min(4)]),
        };
        self.error(start, format!("expected {what}, found {found}"))
    }
}

fn describe_character(bytes: &[u8]) -> String {
    let character = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    let Some(character) = character.filter(|character| !character.is_ascii()) else {
        return format!("the byte 0x{:02X}", bytes[0]);
    };
    let name = match character {
        '\u{A0}' | '\u{202F}' => "a no-break space",
        '\u{2018}'..='\u{201F}' => "a curly quote",
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "a typographic dash",
        '\u{FEFF}' => "a byte-order mark",
        _ => "a character outside ASCII",
    };
    format!("{name} (U+{:04X})", u32::from(character))
}

#[inline]
fn decimal(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |number, &digit| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?.into())
    })
}

fn hexadecimal(high: u8, low: u8) -> Option<u8> {
    Some((char::from(high).to_digit(16)? * 16 + char::from(low).to_digit(16)?) as u8)
}
