//! Any value on one short line, for messages and traces.
//!
//! Keys are written by name. A record that lies in no other also shows its fields, so there are
//! no cycles to mind, and every level uses up some of the width, which bounds the recursion.

use super::atoms::{key_name, one_line, push_atom, push_escaped};
use crate::graphs::{Record, Value, View, nicknames};

/// The room that is held back for each later argument, so that a large one does not hide them.
const SIBLING_WIDTH: usize = 16;

/// A text of about `width` characters at most, with `...` for what is left out.
pub fn brief(value: Value, width: usize) -> String {
    let mut line = String::new();
    push_value(&mut line, value, width, true);
    line
}

/// As [`brief`], but with the fields even of a record that has a nickname.
pub fn brief_record(record: Record, width: usize) -> String {
    let mut line = String::new();
    push_record(&mut line, record, width);
    line
}

/// `end` is the length that the line should not exceed.
fn push_value(line: &mut String, value: Value, end: usize, enters_records: bool) {
    let room = end.saturating_sub(line.len()).max(SIBLING_WIDTH);
    match value.view() {
        View::Term(term) => {
            line.push_str(&term.functor.name);
            line.push('(');
            push_parts(line, term.arguments().len(), end, |line, index, end| {
                push_value(line, term.argument(index), end, enters_records);
            });
            line.push(')');
        }
        View::Record(record) if enters_records && nicknames::get(record).is_none() => {
            push_record(line, record, end);
        }
        View::Text(string) => push_string(line, string.text(), room),
        view => {
            let mut text = Vec::new();
            push_atom(&mut text, value, view);
            line.push_str(&one_line(&text, room.max(60)));
        }
    }
}

fn push_record(line: &mut String, record: Record, end: usize) {
    line.push_str(&key_name(record));
    line.push('{');
    push_parts(line, record.fields.len(), end, |line, index, end| {
        line.push_str(&record.fields[index].name);
        line.push_str(": ");
        match record.field(index) {
            Some(value) => push_value(line, value, end, false),
            None => line.push('?'),
        }
    });
    line.push('}');
}

fn push_parts(
    line: &mut String,
    count: usize,
    end: usize,
    push: impl Fn(&mut String, usize, usize),
) {
    let end = end.saturating_sub(1);
    for index in 0..count {
        if index > 0 {
            line.push_str(", ");
        }
        if line.len() >= end {
            return line.push_str("...");
        }
        let held_back = ((count - index - 1) * SIBLING_WIDTH).min((end - line.len()) / 2);
        push(line, index, end - held_back);
    }
}

fn push_string(line: &mut String, string: &[u8], room: usize) {
    let mut length = string.len().min(room);
    // Cut between characters; none has more than three continuation bytes.
    while length + 3 > room && string.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
        length -= 1;
    }
    let mut text = vec![b'"'];
    push_escaped(&mut text, &string[..length]);
    line.push_str(&String::from_utf8_lossy(&text));
    line.push_str(if length < string.len() { "...\"" } else { "\"" });
}
