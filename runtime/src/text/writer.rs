//! Writes the text form of a value, in which only records that are met again have labels.
//!
//! A [`Plan`] surveys the value first, to find those records and to refuse a text that would be
//! too large before any of it is written. Writing keeps a frame only for a term or record that
//! has parts left; one whose last part is being written needs just its closing bracket. So a long
//! list costs a byte for each cell.

use std::ops::ControlFlow::{self, Break, Continue};

use super::PIECE_BYTES;
use super::atoms::{push_atom, push_number};
use crate::abi::object::MAXIMUM_BYTES;
use crate::graphs::sparse::{Sparse, address_key};
use crate::graphs::survey::{Surveyor, survey};
use crate::graphs::{Record, Value, View, nicknames, type_name};

/// That of the longest string. Escapes and the digits of labels are not counted against it.
pub const MAXIMUM_TEXT_BYTES: u64 = MAXIMUM_BYTES as u64;

#[derive(Debug)]
pub struct TooLarge;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// The text can be read back.
    Program,
    /// A record with a nickname is only named.
    Person,
}

/// A point in the text that matters to its layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    /// Before a term or record, and its label.
    Begin {
        /// Whether it is the cell of a list: its last part, and no other, has its own type.
        is_cell: bool,
        /// Whether it has the type of the value that it is a part of.
        is_like_parent: bool,
    },
    /// Before each argument or field.
    Part,
    /// Before the closing bracket.
    End,
}

pub(super) trait Sink {
    const KNOWS_CELLS: bool;

    fn text(&mut self) -> &mut Vec<u8>;

    fn mark(&mut self, mark: Mark);
}

/// In `Plan::labels`, for a record that is met again and has not been written yet.
const UNWRITTEN: u32 = u32::MAX;

pub struct Plan {
    value: Value,
    audience: Audience,
    /// By address; 0 for a record that needs none.
    labels: Sparse<u32>,
    last_label: u32,
    /// A close lower bound.
    bytes: u64,
}

impl Surveyor for Plan {
    #[inline]
    fn enters(&self, record: Record) -> bool {
        self.audience == Audience::Program || nicknames::get(record).is_none()
    }

    #[inline]
    fn enter(&mut self, record: Record) -> ControlFlow<()> {
        let fields: usize = record.fields.iter().map(|field| field.name.len() + 4).sum();
        self.add(type_name(record.table).len() + fields, 1)
    }

    #[inline(always)]
    fn meet(&mut self, view: View, times: u64) -> ControlFlow<()> {
        let bytes = match view {
            View::Number(number) => number.unsigned_abs().max(1).ilog10() as usize + 1,
            View::Text(string) => string.text().len() + 2,
            View::Constant(name) => name.len(),
            View::Term(term) => term.functor.name.len() + 2 * term.functor.arguments.len(),
            View::Record(record) if self.enters(record) => {
                *self.labels.entry(address_key(record.object)) = UNWRITTEN;
                2
            }
            View::Record(record) => nicknames::get(record).map_or(0, |name| name.len()),
            View::Link(_) | View::Recurrences | View::Opaque(_) => 4,
        };
        self.add(bytes, times)
    }
}

/// A term or record that has parts left.
struct Frame {
    value: Value,
    next: usize,
    /// How many brackets were open once its own was.
    brackets: usize,
}

impl Plan {
    pub fn new(value: Value, audience: Audience) -> Result<Self, TooLarge> {
        let mut plan = Self { value, audience, labels: Sparse::default(), last_label: 0, bytes: 0 };
        if survey(value, &mut plan).is_break() { Err(TooLarge) } else { Ok(plan) }
    }

    #[inline]
    fn add(&mut self, bytes: usize, times: u64) -> ControlFlow<()> {
        self.bytes = self.bytes.saturating_add(times.saturating_mul(bytes as u64));
        if self.bytes > MAXIMUM_TEXT_BYTES { Break(()) } else { Continue(()) }
    }

    /// Hands on the text, on one line, in pieces.
    pub fn write(self, emit: &mut dyn FnMut(&[u8])) {
        let mut pieces = Pieces { text: Vec::with_capacity(256), emit };
        self.write_to(&mut pieces);
        (pieces.emit)(&pieces.text);
    }

    pub(super) fn write_to<S: Sink>(mut self, sink: &mut S) {
        let mut frames: Vec<Frame> = Vec::new();
        let mut brackets: Vec<u8> = Vec::new();
        let mut parent = None;
        let mut next = Some(self.value);
        loop {
            match next {
                None => sink.text().push(b'?'),
                Some(value) => {
                    if let Some(bracket) = self.begin(value, parent == Some(value.ty()), sink) {
                        brackets.push(bracket);
                        frames.push(Frame { value, next: 0, brackets: brackets.len() });
                    }
                }
            }
            let frame = frames.last_mut();
            let still_open = frame.as_ref().map_or(0, |frame| frame.brackets);
            for bracket in brackets.drain(still_open..).rev() {
                sink.mark(Mark::End);
                sink.text().push(bracket);
            }
            let Some(frame) = frame else { return };
            if frame.next > 0 {
                sink.text().extend_from_slice(b", ");
            }
            sink.mark(Mark::Part);
            parent = Some(frame.value.ty());
            let parts;
            (next, parts) = match frame.value.view() {
                View::Term(term) => (Some(term.argument(frame.next)), term.arguments().len()),
                View::Record(record) => {
                    sink.text().extend_from_slice(record.fields[frame.next].name.as_bytes());
                    sink.text().extend_from_slice(b": ");
                    (record.field(frame.next), record.fields.len())
                }
                _ => unreachable!("only terms and records have parts"),
            };
            frame.next += 1;
            if frame.next == parts {
                frames.pop();
            }
        }
    }

    /// Writes a value up to its first part. If it has parts, yields its closing bracket.
    #[inline(always)]
    fn begin<S: Sink>(&mut self, value: Value, is_like_parent: bool, sink: &mut S) -> Option<u8> {
        let mark = |types: &mut dyn ExactSizeIterator<Item = _>| {
            let is_cell = S::KNOWS_CELLS && {
                let last = types.len() - 1;
                types.enumerate().all(|(index, ty)| (ty == value.ty()) == (index == last))
            };
            Mark::Begin { is_cell, is_like_parent }
        };
        match value.view() {
            View::Term(term) => {
                sink.mark(mark(&mut term.functor.arguments.iter().map(|argument| argument.ty)));
                sink.text().extend_from_slice(term.functor.name.as_bytes());
                sink.text().push(b'(');
                Some(b')')
            }
            View::Record(record) if self.enters(record) => {
                let key = address_key(record.object);
                let label = self.labels.get(key);
                if label != 0 && label != UNWRITTEN {
                    push_label(sink.text(), label);
                    return None;
                }
                sink.mark(mark(&mut record.fields.iter().map(|field| field.ty)));
                if label == UNWRITTEN {
                    self.last_label += 1;
                    *self.labels.entry(key) = self.last_label;
                    push_label(sink.text(), self.last_label);
                    sink.text().push(b'=');
                }
                sink.text().extend_from_slice(type_name(record.table).as_bytes());
                sink.text().push(b'{');
                Some(b'}')
            }
            view => {
                push_atom(sink.text(), value, view);
                None
            }
        }
    }
}

fn push_label(text: &mut Vec<u8>, label: u32) {
    text.push(b'#');
    push_number(text, label.into());
}

struct Pieces<'a> {
    text: Vec<u8>,
    emit: &'a mut dyn FnMut(&[u8]),
}

impl Sink for Pieces<'_> {
    const KNOWS_CELLS: bool = false;

    #[inline]
    fn text(&mut self) -> &mut Vec<u8> {
        &mut self.text
    }

    #[inline]
    fn mark(&mut self, _: Mark) {
        if self.text.len() >= PIECE_BYTES {
            (self.emit)(&self.text);
            self.text.clear();
        }
    }
}
