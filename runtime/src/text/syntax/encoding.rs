//! Turns a file, however an editor saved it, into UTF-8.

use std::borrow::Cow;

use super::{ReadError, Result};

#[derive(Clone, Copy)]
struct Wide {
    unit_bytes: usize,
    is_big_endian: bool,
}

impl Wide {
    /// Tells by the byte-order mark, or by the zero bytes of a first character that is ASCII.
    fn of(bytes: &[u8]) -> Option<Self> {
        let (unit_bytes, is_big_endian) = match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, 1..=0x7F, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, 0, 0, 0, 1..=0x7F, ..] => (4, true),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => (2, false),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => (2, true),
            _ => return None,
        };
        Some(Self { unit_bytes, is_big_endian })
    }

    fn name(self) -> &'static str {
        if self.unit_bytes == 2 { "UTF-16" } else { "UTF-32" }
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        }
    }
}

/// The name of the encoding, if these bytes look like UTF-16 or UTF-32.
pub fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    Wide::of(bytes).map(Wide::name)
}

/// The text without a byte-order mark. Bytes in no wide encoding stay as they are.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let Some(wide) = Wide::of(bytes) else {
        return Ok(bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).into());
    };
    let mut units = bytes.chunks_exact(wide.unit_bytes).map(|unit| wide.unit(unit)).peekable();
    units.next_if_eq(&0xFEFF);
    let mut text = String::with_capacity(bytes.len() / wide.unit_bytes);
    let mut keep = |character: Option<char>| character.map(|it| text.push(it)).is_some();
    let is_valid = match wide.unit_bytes {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).all(|it| keep(it.ok())),
        _ => units.all(|unit| keep(char::from_u32(unit))),
    };
    if !is_valid || !bytes.len().is_multiple_of(wide.unit_bytes) {
        let message = format!("the text is in {}, and has a broken character here", wide.name());
        return Err(ReadError::at(text.as_bytes(), text.len(), message));
    }
    Ok(text.into_bytes().into())
}
