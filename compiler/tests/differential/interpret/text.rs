//! Values as `print` and `to_text` write them.

use super::*;
use crate::source::functor_name;
use std::fmt::Write;

/// `print` cuts a string once it has written so many bytes of it.
const LONGEST_PRINTED: usize = 37;

#[derive(Default)]
struct Text {
    text: String,
    meetings: BTreeMap<Key, usize>,
    labels: BTreeMap<Key, usize>,
}

impl Machine<'_> {
    pub(super) fn print(&mut self, value: &Value, depth: usize) -> Run<()> {
        self.spend(1 + depth)?;
        self.state.output.extend(b"   ".repeat(depth));
        match value {
            Value::Text(bytes) => self.state.output.extend(printed_string(bytes)),
            _ => self.state.output.extend(name(value).bytes()),
        }
        for (position, argument) in value.arguments().iter().enumerate() {
            self.state.output.extend(if position == 0 { b"(\n" } else { b",\n" });
            self.print(argument, depth + 1)?;
        }
        if !value.arguments().is_empty() {
            self.state.output.extend(format!("\n{})", "   ".repeat(depth)).bytes());
        }
        Ok(())
    }

    pub(super) fn text(&mut self, value: &Value) -> Run<Vec<u8>> {
        let mut text = Text::default();
        self.count_meetings(value, &mut text.meetings)?;
        self.write(value, &mut text);
        Ok(text.text.into_bytes())
    }

    fn count_meetings(&mut self, value: &Value, meetings: &mut BTreeMap<Key, usize>) -> Run<()> {
        self.spend(if let Value::Text(bytes) = value { 1 + bytes.len() / 8 } else { 1 })?;
        let Value::Key(key) = *value else {
            return value.arguments().iter().try_for_each(|it| self.count_meetings(it, meetings));
        };
        *meetings.entry(key).or_default() += 1;
        if meetings[&key] == 1 {
            for field in 0..self.field_count(key) {
                if let Some(content) = self.field(key, field) {
                    self.count_meetings(&content, meetings)?;
                }
            }
        }
        Ok(())
    }

    fn write(&self, value: &Value, to: &mut Text) {
        match value {
            Value::Text(bytes) => to.text += &quoted(bytes),
            Value::Key(key) if to.labels.contains_key(key) => {
                write!(to.text, "#{}", to.labels[key]).unwrap();
            }
            Value::Key(key) => {
                if to.meetings[key] > 1 {
                    to.labels.insert(*key, to.labels.len() + 1);
                    write!(to.text, "#{}=", to.labels[key]).unwrap();
                }
                write!(to.text, "R{}", key.table).unwrap();
                for field in 0..self.field_count(*key) {
                    write!(to.text, "{}F{field}: ", if field == 0 { "{" } else { ", " }).unwrap();
                    match self.field(*key, field) {
                        Some(content) => self.write(&content, to),
                        None => to.text += "?",
                    }
                }
                to.text += "}";
            }
            _ => {
                to.text += &name(value);
                for (position, argument) in value.arguments().iter().enumerate() {
                    to.text += if position == 0 { "(" } else { ", " };
                    self.write(argument, to);
                }
                to.text += if value.arguments().is_empty() { "" } else { ")" };
            }
        }
    }
}

/// A value without what it holds.
fn name(value: &Value) -> String {
    match value {
        Value::Int(number) => number.to_string(),
        Value::Text(bytes) => quoted(bytes),
        Value::Term(functor, _) => functor_name(*functor),
        Value::Key(key) => format!("R{}#{}", key.table, key.index),
        Value::Link(link, Address::Var(var)) => format!("L{link}(V{var})"),
        Value::Link(link, Address::Field(key, field)) => {
            format!("L{link}({}'F{field})", name(&Value::Key(*key)))
        }
    }
}

fn printed_string(bytes: &[u8]) -> Vec<u8> {
    let mut inside = Vec::new();
    for &byte in bytes {
        if inside.len() >= LONGEST_PRINTED {
            inside.extend(b"...");
            break;
        }
        match byte {
            b'\\' | b'"' => inside.extend([b'\\', byte]),
            b'\n' => inside.extend(b"\\n"),
            _ => inside.push(byte),
        }
    }
    [b"\"", &inside[..], b"\""].concat()
}

/// The generator's strings hold no control characters but these two.
fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\\' | '"' | '\n' | '\t' => text.extend(character.escape_default()),
                _ => text.push(character),
            }
        }
        chunk.invalid().iter().for_each(|byte| write!(text, "\\x{byte:02X}").unwrap());
    }
    text + "\""
}
