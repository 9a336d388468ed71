//! Tokens whose names mean something else in a scanner.
//!
//! Such a token cannot be a macro there. Its rules may still say `return NAME;`, for that name is
//! replaced by the token's code before flex sees it.

use rustc_hash::FxHashMap;
use std::borrow::Cow;

const C_NAMES: &str = "auto break case char const continue default defined do double else enum \
    extern float for goto if inline int long register restrict return short signed sizeof static \
    struct switch typedef union unsigned void volatile while asm typeof attr EOF FILE NULL";

/// The names in flex's own code, apart from those that start with `yy` or `YY`.
const FLEX_NAMES: &str = "BEGIN ECHO EINTR INITIAL REJECT at_bol b base buf buf_ptr bytes c \
    clearerr current_state debug_flag dest do_action dst errno exit ferror file fileno find_rule \
    fprintf fread free fwrite getc grow_size i input input_file is_interactive isatty len line \
    malloc max_size memset msg n new_buffer new_size num_to_alloc num_to_read number_to_move \
    oerrno offset p ptr read realloc result ret_val s s1 s2 size size_t source state stderr stdin \
    stdout strlen unput user_defined";

pub fn is_reserved_by_c(name: &str) -> bool {
    C_NAMES.split(' ').any(|each| each == name)
}

pub fn is_reserved_by_flex(name: &str) -> bool {
    FLEX_NAMES.split(' ').any(|each| each == name)
}

/// The names that lines such as `%x COMMENT` declare.
pub fn start_conditions(definitions: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = definitions.split(|&byte| byte == b'\n');
    let lines = lines.filter(|line| matches!(line, [b'%', b's' | b'S' | b'x' | b'X', ..]));
    lines.flat_map(|line| line.split(u8::is_ascii_whitespace).skip(1))
}

/// Puts its code in place of each of these names that is all of a `return` statement.
pub fn with_codes<'a>(text: &'a [u8], codes: &FxHashMap<Vec<u8>, u32>) -> Cow<'a, [u8]> {
    if codes.is_empty() {
        return text.into();
    }
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let pieces: Vec<&[u8]> =
        text.chunk_by(|left, right| is_in_word(left) == is_in_word(right)).collect();
    let mut result = Vec::with_capacity(text.len());
    for (index, &piece) in pieces.iter().enumerate() {
        let is_returned = || {
            let Some(&[b"return", before, _, after]) = pieces.get(index.wrapping_sub(2)..index + 2)
            else {
                return false;
            };
            before.iter().all(|byte| b" \t\n(".contains(byte))
                && after.iter().find(|byte| !b" \t\n)".contains(byte)) == Some(&b';')
        };
        match codes.get(piece).filter(|_| is_returned()) {
            Some(code) => result.extend(code.to_string().bytes()),
            None => result.extend(piece),
        }
    }
    result.into()
}
