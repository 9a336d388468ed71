//! Source files and places in them.

mod encoding;
mod span;

pub use encoding::{Encoding, LARGEST_FILE, LineEnd, SAMPLE, Unreadable, starts_as_binary};
pub use span::{FileId, Span};

use index_vec::IndexVec;
use std::io;
use std::ops::Range;
use std::path::Path;

/// The front end's only way to files, so that an editor can have unsaved text checked.
pub trait Loader {
    /// The bytes of a file, as saved. An error of the kind `NotFound` lets a search go on.
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>>;
}

impl<F: FnMut(&Path) -> io::Result<Vec<u8>>> Loader for F {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self(path)
    }
}

/// The text of every file that a program is made of.
#[derive(Debug, Default)]
pub struct Sources {
    files: IndexVec<FileId, SourceFile>,
}

impl Sources {
    /// Adds a file, as it was saved, under the name that messages will show.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) -> FileId {
        self.insert(SourceFile::new(name, bytes))
    }

    pub fn insert(&mut self, file: SourceFile) -> FileId {
        self.files.push(file)
    }

    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }

    /// The files in the order of their ids.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        self.files.iter_enumerated()
    }

    pub fn text(&self, span: Span) -> &[u8] {
        &self.files[span.file].bytes[span.range()]
    }

    /// The line and column, both from 1, at which a span starts. Columns count characters.
    pub fn line_and_column(&self, span: Span) -> (u32, u32) {
        let file = &self.files[span.file];
        let line = file.line_of(span.start);
        let characters_before =
            |offset: u32| offset - file.continuations.partition_point(|&at| at < offset) as u32;
        let column = characters_before(span.start) - characters_before(file.line_starts[line]);
        (line as u32 + 1, column + 1)
    }

    /// `FILE:LINE:COLUMN`.
    pub fn place(&self, span: Span) -> String {
        let (line, column) = self.line_and_column(span);
        format!("{}:{line}:{column}", self.files[span.file].name)
    }
}

#[derive(Debug)]
pub struct SourceFile {
    pub name: String,
    /// What spans index: without a byte-order mark, UTF-16 turned into UTF-8, and with a LF at
    /// the end of each line but the last. All other bytes are as saved, the CR of a CRLF too.
    pub bytes: Vec<u8>,
    pub encoding: Encoding,
    pub line_end: LineEnd,
    /// Why the file is no source text; `bytes` is then empty.
    pub unreadable: Option<Unreadable>,
    line_starts: Vec<u32>,
    /// The offsets of the bytes that start no character.
    continuations: Vec<u32>,
}

impl SourceFile {
    pub fn new(name: String, saved: Vec<u8>) -> Self {
        let (mut bytes, encoding, unreadable) = match encoding::decode(saved) {
            Ok((bytes, encoding)) => (bytes, encoding, None),
            Err(reason) => (Vec::new(), Encoding::Bytes, Some(reason)),
        };
        let line_end = encoding::end_lines_with_line_feeds(&mut bytes);
        let after_breaks = memchr::memchr_iter(b'\n', &bytes).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        let continuations = encoding::continuations(&bytes);
        Self { name, bytes, encoding, line_end, unreadable, line_starts, continuations }
    }

    /// The line, counted from 0, that holds an offset.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, counted from 0, without its end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = self.line_starts[line] as usize;
        let end = self.line_starts.get(line + 1).map_or(self.bytes.len(), |&at| at as usize - 1);
        start..end - usize::from(self.bytes[start..end].ends_with(b"\r"))
    }

    /// The nearest offset, not after this one, at which a character starts.
    pub fn character_start(&self, mut offset: usize) -> usize {
        while self.continuations.binary_search(&(offset as u32)).is_ok() {
            offset -= 1;
        }
        offset
    }

    /// Turns text of the form of [`Self::bytes`] into what this file would be saved as, with its
    /// encoding and line ends.
    pub fn encode(&self, text: &[u8]) -> Vec<u8> {
        encoding::encode(text, self.encoding, self.line_end)
    }
}

/// The characters of some source text: UTF-8 where it is valid, and Latin-1 elsewhere.
pub fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
    })
}
