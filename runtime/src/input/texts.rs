//! The texts that have been scanned, for messages to quote.
//!
//! A file is read a second time when the first message needs it. What comes from a pipe or a
//! terminal is kept as it passes.

use std::cell::RefCell;
use std::fs::File;
use std::os::unix::fs::FileExt;

use super::Location;
use super::decoding::Decoder;
use crate::machine::Global;

/// When this much of a pipe has been kept, the older half goes.
const MAXIMUM_KEPT_BYTES: usize = 64 << 20;

static TEXTS: Global<RefCell<Vec<Text>>> = Global::new(RefCell::new(Vec::new()));

pub enum Content {
    InFile {
        file: File,
        offset: u64,
        decoder: Decoder,
    },
    /// It comes through [`hand_in`].
    Handed,
    Unknown,
}

pub struct Text {
    pub name: String,
    start: Location,
    content: Content,
    pub bytes: Vec<u8>,
    /// How many lines have gone from the front of `bytes`.
    dropped_lines: usize,
    /// The offsets of the line feeds in the first `indexed` bytes.
    line_feeds: Vec<usize>,
    indexed: usize,
    /// For some lines of positions: how many line feeds up to their ends started no such line.
    uncounted: Vec<(i64, usize)>,
}

pub fn add(name: String, start: Location, content: Content) {
    /// Each file holds a descriptor, and a program may parse any number of them.
    const MAXIMUM_FILES: usize = 64;
    let mut texts = TEXTS.borrow_mut();
    if let Some(old) = texts.iter_mut().nth_back(MAXIMUM_FILES - 1) {
        old.content = Content::Unknown;
    }
    texts.push(Text {
        name,
        start,
        content,
        bytes: Vec::new(),
        dropped_lines: 0,
        line_feeds: Vec::new(),
        indexed: 0,
        uncounted: Vec::new(),
    });
}

pub fn are_none() -> bool {
    TEXTS.borrow().is_empty()
}

/// Continues the latest text, if it cannot be read again.
pub fn hand_in(piece: &[u8]) {
    let mut texts = TEXTS.borrow_mut();
    let Some(text @ Text { content: Content::Handed, .. }) = texts.last_mut() else { return };
    if text.bytes.len() + piece.len() > MAXIMUM_KEPT_BYTES {
        let older = &text.bytes[..text.bytes.len() / 2];
        match older.iter().rposition(|&byte| byte == b'\n') {
            Some(last) => {
                text.dropped_lines += text.bytes.drain(..=last).filter(|&it| it == b'\n').count();
            }
            None => return text.content = Content::Unknown,
        }
        (text.line_feeds, text.indexed) = (Vec::new(), 0);
    }
    text.bytes.extend_from_slice(piece);
}

/// Notes that a literal in this line of positions held line feeds, which count as columns.
pub fn note_uncounted_lines(line: i64, count: usize) {
    let mut texts = TEXTS.borrow_mut();
    let Some(Text { uncounted, .. }) = texts.last_mut() else { return };
    let earlier = uncounted.last().map_or(0, |&(_, total)| total);
    uncounted.pop_if(|(last, _)| *last == line);
    uncounted.push((line, earlier + count));
}

/// Runs `body` with the text that holds a location, if one does.
pub fn with_text<R>(location: Location, body: impl FnOnce(&Text) -> R) -> Option<R> {
    let mut texts = TEXTS.borrow_mut();
    let key = |location: Location| (location.file, location.line, location.column.max(1));
    let count = texts.partition_point(|text| key(text.start) <= key(location));
    let text = texts[..count].last_mut().filter(|text| text.start.file == location.file)?;
    text.load();
    Some(body(text))
}

impl Text {
    fn load(&mut self) {
        if let Content::InFile { file, offset, decoder } = &mut self.content {
            let mut piece = vec![0; 1 << 16];
            loop {
                let length = file.read_at(&mut piece, *offset).unwrap_or(0);
                decoder.decode(&piece[..length], &mut self.bytes);
                *offset += length as u64;
                if length == 0 {
                    break;
                }
            }
            self.content = Content::Unknown;
        }
        let fresh = (self.indexed..self.bytes.len()).filter(|&at| self.bytes[at] == b'\n');
        self.line_feeds.extend(fresh);
        self.indexed = self.bytes.len();
    }

    /// The index in `bytes` of a location, if the text reaches that far.
    pub fn offset(&self, location: Location) -> Option<usize> {
        let earlier = self.uncounted.partition_point(|&(line, _)| line < location.line);
        let uncounted = self.uncounted[..earlier].last().map_or(0, |&(_, total)| total);
        let counted = usize::try_from(location.line - self.start.line).ok()?;
        let first_column = if counted == 0 { self.start.column } else { 1 };
        let line_start = match (counted + uncounted).checked_sub(self.dropped_lines)? {
            0 => 0,
            line => self.line_feeds.get(line - 1)? + 1,
        };
        let offset = line_start + usize::try_from(location.column - first_column).unwrap_or(0);
        (offset <= self.bytes.len() && !self.bytes.is_empty()).then_some(offset)
    }

    /// The number and the extent, without its line feed, of the line that holds an offset.
    pub fn line(&self, offset: usize) -> (usize, std::ops::Range<usize>) {
        let index = self.line_feeds.partition_point(|&at| at < offset);
        let start = self.line_feeds[..index].last().map_or(0, |at| at + 1);
        let end = self.line_feeds.get(index).copied().unwrap_or(self.bytes.len());
        (self.dropped_lines + index + 1, start..end)
    }
}
