//! The lines that one diagnostic shows, as a small file of their own.
//!
//! codespan wants UTF-8 and prints lines whole. Source may be neither UTF-8 nor of printable
//! length, so it gets a cleaned and clipped copy that knows the true lines and columns.

use super::Label;
use super::wording::visible;
use crate::source::{FileId, SourceFile, Sources, characters};
use codespan_reporting::files::{Error, Files};
use std::collections::BTreeSet;
use std::ops::Range;

/// A line of more bytes than this is clipped to `CONTEXT` bytes around the start of each label.
const LONGEST_LINE: usize = 240;
const CONTEXT: usize = 60;

pub(super) struct Excerpts<'a> {
    files: Vec<Excerpt<'a>>,
    /// For each label, its excerpt and its range there.
    pub marks: Vec<(usize, Range<usize>)>,
}

struct Excerpt<'a> {
    id: FileId,
    name: &'a str,
    text: String,
    /// The start of each line in `text`, and its number in the source.
    lines: Vec<(usize, usize)>,
    /// The start of each label in `text`, and its column in the source.
    columns: Vec<(usize, usize)>,
}

impl<'a> Excerpts<'a> {
    pub fn new(sources: &'a Sources, labels: &[Label]) -> Self {
        let mut excerpts = Self { files: Vec::new(), marks: vec![(0, 0..0); labels.len()] };
        for label in labels {
            if excerpts.files.iter().all(|excerpt| excerpt.id != label.span.file) {
                excerpts.add_file(sources, label.span.file, labels);
            }
        }
        excerpts
    }

    fn add_file(&mut self, sources: &'a Sources, id: FileId, labels: &[Label]) {
        let file = sources.file(id);
        let spans = || labels.iter().map(|l| l.span).enumerate().filter(|(_, s)| s.file == id);
        let marked: BTreeSet<usize> = spans().map(|(_, span)| file.line_of(span.start)).collect();
        let (mut text, mut lines, mut columns) = (String::new(), Vec::new(), Vec::new());
        let mut previous = None;
        for line in marked {
            // codespan shows one line between two marked ones, and a gap for two or more.
            for between in (previous.map_or(line, |previous| previous + 1)..line).take(2) {
                lines.push((text.len(), between + 1));
                copy_line(file, between, &[], &mut text);
            }
            previous = Some(line);
            lines.push((text.len(), line + 1));
            let here: Vec<_> = spans().filter(|(_, s)| file.line_of(s.start) == line).collect();
            let starts: Vec<_> = here.iter().map(|(_, span)| span.start as usize).collect();
            let offsets = copy_line(file, line, &starts, &mut text);
            let moved = |offset: u32| {
                let index = offsets.partition_point(|&(source, _)| source < offset as usize);
                offsets[index.min(offsets.len() - 1)].1
            };
            for (index, span) in here {
                self.marks[index] = (self.files.len(), moved(span.start)..moved(span.end));
                columns.push((moved(span.start), sources.line_and_column(span).1 as usize));
            }
        }
        self.files.push(Excerpt { id, name: &file.name, text, lines, columns });
    }
}

/// Appends a line, and gives the offsets in the source and in the copy of each character that was
/// kept and of the line's end.
fn copy_line(
    file: &SourceFile,
    line: usize,
    label_starts: &[usize],
    text: &mut String,
) -> Vec<(usize, usize)> {
    let whole = file.line_range(line);
    let mut starts = if label_starts.is_empty() { vec![whole.start] } else { label_starts.into() };
    starts.sort_unstable();
    let reach = if whole.len() > LONGEST_LINE { CONTEXT } else { LONGEST_LINE };
    let mut offsets = Vec::new();
    let mut at = whole.start;
    for start in starts {
        let from = file.character_start(start.saturating_sub(reach).max(at));
        let to = file.character_start((start + reach).min(whole.end));
        if from > at {
            text.push('…');
        }
        at = from;
        while at < to {
            let next = (at + 1..to).find(|&next| file.character_start(next) == next).unwrap_or(to);
            offsets.push((at, text.len()));
            text.extend(characters(&file.bytes[at..next]).map(visible));
            at = next;
        }
    }
    if at < whole.end {
        text.push('…');
    }
    offsets.push((whole.end, text.len()));
    text.push('\n');
    offsets
}

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(self.files[id].name)
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(&self.files[id].text)
    }

    fn line_index(&'a self, id: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.files[id].lines.partition_point(|&(start, _)| start <= offset) - 1)
    }

    fn line_number(&'a self, id: usize, line: usize) -> Result<usize, Error> {
        Ok(self.files[id].lines.get(line).map_or(0, |&(_, number)| number))
    }

    fn column_number(&'a self, id: usize, _: usize, offset: usize) -> Result<usize, Error> {
        let known = self.files[id].columns.iter().find(|&&(start, _)| start == offset);
        Ok(known.map_or(1, |&(_, column)| column))
    }

    fn line_range(&'a self, id: usize, line: usize) -> Result<Range<usize>, Error> {
        let Excerpt { lines, text, .. } = &self.files[id];
        let start = |line: usize| lines.get(line).map_or(text.len(), |&(start, _)| start);
        Ok(start(line)..start(line + 1))
    }
}
