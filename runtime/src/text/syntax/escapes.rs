//! The spelling of strings.

/// A string's bytes with the escapes of the text form, which leave valid UTF-8 on one line.
pub fn push_escaped(text: &mut Vec<u8>, string: &[u8]) {
    let push_hex = |text: &mut Vec<u8>, byte: u8| {
        let digit = |value: u8| b"0123456789ABCDEF"[usize::from(value)];
        text.extend([b'\\', b'x', digit(byte / 16), digit(byte % 16)]);
    };
    for chunk in string.utf8_chunks() {
        let mut rest = chunk.valid().as_bytes();
        let is_special = |byte: &u8| byte.is_ascii_control() || matches!(byte, b'\\' | b'"');
        while let Some(index) = rest.iter().position(is_special) {
            text.extend_from_slice(&rest[..index]);
            match rest[index] {
                b'\n' => text.extend_from_slice(b"\\n"),
                b'\t' => text.extend_from_slice(b"\\t"),
                byte @ (b'\\' | b'"') => text.extend([b'\\', byte]),
                byte => push_hex(text, byte),
            }
            rest = &rest[index + 1..];
        }
        text.extend_from_slice(rest);
        chunk.invalid().iter().for_each(|&byte| push_hex(text, byte));
    }
}
