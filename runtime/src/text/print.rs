//! The classic layout of `print`: each argument on a line of its own.

use super::PIECE_BYTES;
use super::atoms::push_atom;
use crate::graphs::{Term, Value, View};

const INDENT: usize = 3;

/// A string is cut short once this many bytes follow its opening quote.
const STRING_BYTES: usize = 37;

pub fn print(mut value: Value, emit: &mut dyn FnMut(&[u8])) {
    let mut text = Vec::with_capacity(64);
    // The terms that are open, each with the index of its next argument.
    let mut open: Vec<(Term, usize)> = Vec::new();
    loop {
        match value.view() {
            View::Term(term) => {
                text.extend_from_slice(term.functor.name.as_bytes());
                text.push(b'(');
                open.push((term, 0));
            }
            View::Text(string) => push_cut_string(&mut text, string.text()),
            view => push_atom(&mut text, value, view),
        }
        value = loop {
            if text.len() >= PIECE_BYTES {
                emit(&text);
                text.clear();
            }
            let depth = open.len();
            let Some((term, next)) = open.last_mut() else {
                text.push(b'\n');
                return emit(&text);
            };
            if *next < term.functor.arguments.len() {
                text.extend((*next > 0).then_some(b','));
                new_line(&mut text, depth);
                *next += 1;
                break term.argument(*next - 1);
            }
            new_line(&mut text, depth - 1);
            text.push(b')');
            open.pop();
        };
    }
}

fn new_line(text: &mut Vec<u8>, depth: usize) {
    text.push(b'\n');
    text.resize(text.len() + depth * INDENT, b' ');
}

fn push_cut_string(text: &mut Vec<u8>, string: &[u8]) {
    text.push(b'"');
    let start = text.len();
    for &byte in string {
        if text.len() - start >= STRING_BYTES {
            text.extend_from_slice(b"...");
            break;
        }
        match byte {
            b'\n' => text.extend_from_slice(b"\\n"),
            b'\\' | b'"' => text.extend([b'\\', byte]),
            _ => text.push(byte),
        }
    }
    text.push(b'"');
}
