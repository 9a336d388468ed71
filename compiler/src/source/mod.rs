//! Source files and places in them.

mod span;

pub use span::{FileId, Span};

use index_vec::IndexVec;

/// The text of every file that a program is made of.
#[derive(Debug, Default)]
pub struct Sources {
    files: IndexVec<FileId, SourceFile>,
}

impl Sources {
    /// Adds a file under the name that messages will show.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) -> FileId {
        let breaks = bytes.iter().enumerate().filter(|(_, byte)| **byte == b'\n');
        let line_starts = std::iter::once(0).chain(breaks.map(|(at, _)| at as u32 + 1)).collect();
        self.files.push(SourceFile { name, bytes, line_starts })
    }

    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }

    /// The files in the order of their ids.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        self.files.iter_enumerated()
    }

    /// The line and column, both from 1, at which a span starts.
    pub fn line_and_column(&self, span: Span) -> (u32, u32) {
        let file = &self.files[span.file];
        let line = file.line_starts.partition_point(|&start| start <= span.start);
        (line as u32, span.start - file.line_starts[line - 1] + 1)
    }
}

#[derive(Debug)]
pub struct SourceFile {
    pub name: String,
    /// What spans index.
    pub bytes: Vec<u8>,
    line_starts: Vec<u32>,
}
