//! Any value on one short line, for messages and traces.
//!
//! Keys are written by name. A record that lies in no other also shows its fields, so there are
//! no cycles to mind, and every level uses up some of the width, which bounds the recursion.

use super::atoms::{key_name, one_line, push_atom};
use super::syntax::push_escaped;
use crate::graphs::{Record, Value, View, nicknames};

/// The room that is held back for each later argument, so that a large one does not hide them.
const SIBLING_WIDTH: usize = 20;

/// A text of about `width` characters at most, with `...` for what is left out.
pub fn brief(value: Value, width: usize) -> String {
    render(|line| line.push_value(value, width, true))
}

/// As [`brief`], but with the fields even of a record that has a nickname.
pub fn brief_record(record: Record, width: usize) -> String {
    render(|line| line.push_record(record, width))
}

/// Holds room back only if the whole does not fit.
fn render(push: impl Fn(&mut Line)) -> String {
    let mut line = Line::default();
    push(&mut line);
    if line.is_cut {
        line = Line { held_back: SIBLING_WIDTH, ..Line::default() };
        push(&mut line);
    }
    line.text
}

#[derive(Default)]
struct Line {
    text: String,
    held_back: usize,
    is_cut: bool,
}

/// `end` is always the length that the text should not exceed.
impl Line {
    fn push_value(&mut self, value: Value, end: usize, enters_records: bool) {
        let room = end.saturating_sub(self.text.len()).max(SIBLING_WIDTH);
        match value.view() {
            View::Term(term) => {
                self.text.push_str(&term.functor.name);
                self.text.push('(');
                self.push_parts(term.arguments().len(), end, |line, index, end| {
                    line.push_value(term.argument(index), end, enters_records);
                });
                self.text.push(')');
            }
            View::Record(record) if enters_records && nicknames::get(record).is_none() => {
                self.push_record(record, end);
            }
            View::Text(string) => self.push_string(string.text(), room),
            view => {
                let mut text = Vec::new();
                push_atom(&mut text, value, view);
                self.text.push_str(&one_line(&text, room.max(60)));
            }
        }
    }

    fn push_record(&mut self, record: Record, end: usize) {
        self.text.push_str(&key_name(record));
        self.text.push('{');
        self.push_parts(record.fields.len(), end, |line, index, end| {
            line.text.push_str(&record.fields[index].name);
            line.text.push_str(": ");
            match record.field(index) {
                Some(value) => line.push_value(value, end, false),
                None => line.text.push('?'),
            }
        });
        self.text.push('}');
    }

    fn push_parts(&mut self, count: usize, end: usize, push: impl Fn(&mut Self, usize, usize)) {
        let end = end.saturating_sub(1);
        for index in 0..count {
            if index > 0 {
                self.text.push_str(", ");
            }
            if self.text.len() >= end {
                return self.cut();
            }
            let held_back = ((count - index - 1) * self.held_back).min((end - self.text.len()) / 2);
            let least = if index + 1 < count { ", ...".len() } else { 0 };
            push(self, index, end.saturating_sub(held_back + least));
        }
    }

    fn push_string(&mut self, string: &[u8], room: usize) {
        let mut length = string.len().min(room);
        // Cut between characters; none has more than three continuation bytes.
        while length + 3 > room && string.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
            length -= 1;
        }
        let mut escaped = vec![b'"'];
        push_escaped(&mut escaped, &string[..length]);
        self.text.push_str(&String::from_utf8_lossy(&escaped));
        if length < string.len() {
            self.cut();
        }
        self.text.push('"');
    }

    fn cut(&mut self) {
        self.text.push_str("...");
        self.is_cut = true;
    }
}
