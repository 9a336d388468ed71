//! The text of values that have no parts, which all printers share.

use super::syntax::push_escaped;
use crate::graphs::places::{self, Place};
use crate::graphs::{Record, Value, View, nicknames, type_name};

/// A number's text, at the end of `digits`.
#[inline]
pub fn decimal(number: i64, digits: &mut [u8; 20]) -> &[u8] {
    digits.fill(b'-');
    let mut start = digits.len();
    let mut rest = number.unsigned_abs();
    loop {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    &digits[start - usize::from(number < 0)..]
}

#[inline]
pub fn push_number(text: &mut Vec<u8>, number: i64) {
    text.extend_from_slice(decimal(number, &mut [0; 20]));
}

/// The record's nickname, or else `TABLE#3`.
fn push_key(text: &mut Vec<u8>, record: Record) {
    if let Some(nickname) = nicknames::get(record) {
        return text.extend_from_slice(&nickname);
    }
    text.extend_from_slice(type_name(record.table).as_bytes());
    text.push(b'#');
    push_number(text, record.number() as i64);
}

/// How messages name a record.
pub fn key_name(record: Record) -> String {
    let mut text = Vec::new();
    push_key(&mut text, record);
    one_line(&text, 100)
}

/// At most `width` characters of a text, with no control character among them.
pub fn one_line(text: &[u8], width: usize) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * (width + 1))]);
    let mut characters = text.chars().map(|it| if it.is_control() { ' ' } else { it });
    let line: String = characters.by_ref().take(width).collect();
    if characters.next().is_some() { line + "..." } else { line }
}

/// Writes a value without its arguments or fields.
#[inline(always)]
pub fn push_atom(text: &mut Vec<u8>, value: Value, view: View) {
    match view {
        View::Number(number) => push_number(text, number),
        View::Text(string) => {
            text.push(b'"');
            push_escaped(text, string.text());
            text.push(b'"');
        }
        View::Constant(name) => text.extend_from_slice(name.as_bytes()),
        View::Term(term) => text.extend_from_slice(term.functor.name.as_bytes()),
        View::Record(record) => push_key(text, record),
        View::Link(link) => push_link(text, value, Place::of(link)),
        View::Recurrences => text.extend_from_slice(b"<<recurrences>>"),
        View::Opaque(word) => {
            text.extend_from_slice(b"<<");
            push_number(text, word as i64);
            text.extend_from_slice(b">>");
        }
    }
}

fn push_link(text: &mut Vec<u8>, link: Value, place: Place) {
    text.extend_from_slice(type_name(link.ty()).as_bytes());
    text.push(b'(');
    match place {
        Place::Var(var) => text.extend_from_slice(places::declaration(var).name.as_bytes()),
        Place::Field(object, field) => {
            let record = Record::from_object(object);
            push_key(text, record);
            text.push(b'\'');
            text.extend_from_slice(record.fields[field].name.as_bytes());
        }
    }
    text.push(b')');
}
