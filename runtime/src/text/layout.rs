//! Breaks and indents the text form for `show`. Only layout is added, so it can still be read.
//!
//! A term or record that fits the rest of its line stays there. Otherwise each of its parts gets
//! a line, further in. The cells of a list stand below each other instead, and indentation stops
//! growing at a limit, so that the output is linear in the text at any depth.
//!
//! No decision looks more than a line ahead, so the text streams through a short queue.

use std::collections::VecDeque;

use super::PIECE_BYTES;
use super::writer::{Mark, Plan, Sink};

const WIDTH: usize = 100;
const INDENT: usize = 3;
const MAXIMUM_INDENT: usize = 14 * INDENT;

pub fn show(plan: Plan, emit: &mut dyn FnMut(&[u8])) {
    let mut layout = Layout::new(emit);
    plan.write_to(&mut layout);
    layout.finish();
}

/// A mark, and the text from there to the next one.
#[derive(Clone, Copy)]
struct Span {
    mark: Mark,
    bytes: usize,
    width: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// All on one line.
    Flat,
    /// A line for each part.
    Broken,
    /// The cell of a list, on one line up to the next cell.
    Cell,
    /// The same, with a line for each part.
    BrokenCell,
}

#[derive(Clone, Copy)]
struct Group {
    style: Style,
    indent: u8,
    /// Whether it follows or precedes another cell; its bracket then gets no line of its own.
    is_chained: bool,
}

struct Layout<'a> {
    /// What the writer has written; the queue stands for the part from `taken` to `queued`.
    input: Vec<u8>,
    taken: usize,
    queued: usize,
    /// The mark that stands at `queued`, if any.
    last_mark: Option<Mark>,
    queue: VecDeque<Span>,
    queue_width: usize,
    open: Vec<Group>,
    output: Vec<u8>,
    /// Of the current line.
    indent: usize,
    column: usize,
    emit: &'a mut dyn FnMut(&[u8]),
}

impl Sink for Layout<'_> {
    const KNOWS_CELLS: bool = true;

    fn text(&mut self) -> &mut Vec<u8> {
        &mut self.input
    }

    fn mark(&mut self, mark: Mark) {
        self.enqueue();
        self.last_mark = Some(mark);
        while self.queue.front().is_some_and(|first| self.queue_width - first.width > WIDTH) {
            self.place_next();
        }
        if self.taken >= PIECE_BYTES {
            self.input.drain(..self.taken);
            self.queued -= std::mem::take(&mut self.taken);
            // Blanks stay, since they go if the line ends here.
            let length = self.output.trim_ascii_end().len();
            (self.emit)(&self.output[..length]);
            self.output.drain(..length);
        }
    }
}

impl<'a> Layout<'a> {
    fn new(emit: &'a mut dyn FnMut(&[u8])) -> Self {
        Self {
            input: Vec::new(),
            taken: 0,
            queued: 0,
            last_mark: None,
            queue: VecDeque::new(),
            queue_width: 0,
            open: Vec::new(),
            output: Vec::new(),
            indent: 0,
            column: 0,
            emit,
        }
    }

    fn enqueue(&mut self) {
        let Some(mark) = self.last_mark else { return };
        let text = &self.input[self.queued..];
        let width = text.iter().filter(|&byte| byte & 0xC0 != 0x80).count();
        self.queue.push_back(Span { mark, bytes: text.len(), width });
        self.queue_width += width;
        self.queued = self.input.len();
    }

    fn finish(mut self) {
        self.enqueue();
        while !self.queue.is_empty() {
            self.place_next();
        }
        // A value without parts has no marks.
        self.output.extend_from_slice(&self.input[self.taken..]);
        self.output.push(b'\n');
        (self.emit)(&self.output);
    }

    fn place_next(&mut self) {
        let span = self.queue[0];
        let around = self.open.last().copied();
        let style = around.map(|group| group.style);
        let indent = around.map_or(0, |group| usize::from(group.indent));
        match span.mark {
            Mark::Begin { is_cell, is_like_parent } => {
                let is_tail =
                    is_like_parent && matches!(style, Some(Style::Cell | Style::BrokenCell));
                if is_tail && let Some(previous) = self.open.last_mut() {
                    previous.is_chained = true;
                    self.new_line(indent);
                }
                let is_flat = !is_tail && matches!(style, Some(Style::Flat | Style::Cell))
                    || !(is_tail && is_cell) && self.fits(false);
                let style = if is_flat { Style::Flat } else { self.break_group(is_cell) };
                let is_chained = is_tail && is_cell;
                self.open.push(Group { style, indent: self.indent as u8, is_chained });
            }
            Mark::Part if matches!(style, Some(Style::Broken | Style::BrokenCell)) => {
                self.new_line(indent + INDENT);
            }
            Mark::Part => {}
            Mark::End => {
                let is_alone = matches!(style, Some(Style::Broken | Style::BrokenCell))
                    && around.is_some_and(|group| !group.is_chained)
                    && indent < MAXIMUM_INDENT;
                if is_alone || self.column + span.width.min(2) > WIDTH {
                    self.new_line(indent);
                }
                self.open.pop();
            }
        }
        self.output.extend_from_slice(&self.input[self.taken..][..span.bytes]);
        self.taken += span.bytes;
        self.column += span.width;
        self.queue_width -= span.width;
        self.queue.pop_front();
    }

    /// Chooses the style of the group at the front of the queue, and moves to where it starts.
    fn break_group(&mut self, is_cell: bool) -> Style {
        if !is_cell {
            return Style::Broken;
        }
        if self.column > self.indent {
            self.new_line(self.indent + INDENT);
        }
        if self.fits(true) { Style::Cell } else { Style::BrokenCell }
    }

    /// Whether the group at the front of the queue, or its part before a tail, fits the line.
    fn fits(&self, before_tail: bool) -> bool {
        let mut column = self.column;
        let mut depth = 0;
        for span in &self.queue {
            match span.mark {
                Mark::Begin { is_like_parent: true, .. } if before_tail && depth == 1 => {
                    return true;
                }
                // The bracket counts, and the comma after it.
                Mark::End if depth == 1 => return column + span.width.min(2) <= WIDTH,
                Mark::End => depth -= 1,
                Mark::Part => {}
                Mark::Begin { .. } => depth += 1,
            }
            column += span.width;
            if column > WIDTH {
                break;
            }
        }
        false
    }

    fn new_line(&mut self, indent: usize) {
        let blanks = self.output.iter().rev().take_while(|&&byte| byte == b' ').count();
        self.output.truncate(self.output.len() - blanks);
        // A line that holds nothing yet is only indented anew.
        if self.column > self.indent {
            self.output.push(b'\n');
        }
        self.indent = indent.min(MAXIMUM_INDENT);
        self.column = self.indent;
        self.output.resize(self.output.len() + self.indent, b' ');
    }
}
