//! The formatted text as it grows, and the places of the comments in it.

use super::WIDTH;
use super::pieces::{Piece, Pieces};
use crate::syntax::TokenKind;
use rustc_hash::FxHashMap;

/// The columns for what starts a line between two tokens.
#[derive(Clone, Copy)]
pub struct Indents {
    pub token: usize,
    /// Of a comment on what follows.
    pub leading: usize,
    /// Of a comment that the author indented as a last part of what precedes.
    pub closing: usize,
}

/// A comment at the end of a line of code, or one that continues it below.
#[derive(Clone, Copy)]
struct Remark {
    offset: usize,
    /// Where it stands until it is aligned.
    column: usize,
    /// Its paragraph, and the column at which it stood: remarks that share both stay aligned.
    group: (usize, usize),
    is_continuation: bool,
}

#[derive(Default)]
pub struct Page {
    bytes: Vec<u8>,
    line: usize,
    column: usize,
    line_indent: usize,
    /// Counts the blank lines before declarations.
    paragraph: usize,
    remarks: Vec<Remark>,
    /// The piece written last, if it is a remark should the line end here.
    last_remark: Option<Remark>,
}

fn is_spaced_comment(previous: &Piece, comment: &Piece) -> bool {
    previous.kind != TokenKind::Open || comment.kind == TokenKind::LineComment
}

fn is_spaced_after_comment(token: &Piece) -> bool {
    !matches!(token.kind, TokenKind::Close | TokenKind::Comma)
}

/// The columns that [`Page::join`] takes.
pub fn flat_gap(pieces: &Pieces, index: usize, is_spaced: bool) -> usize {
    let comments = pieces.comments_before(index);
    let (Some(first), Some(previous)) = (comments.first(), index.checked_sub(1)) else {
        return is_spaced.into();
    };
    comments.iter().map(|comment| comment.width + 1).sum::<usize>() - 1
        + usize::from(is_spaced_comment(&pieces.tokens[previous], first))
        + usize::from(is_spaced_after_comment(&pieces.tokens[index]))
}

impl Page {
    pub fn line(&self) -> usize {
        self.line
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn line_indent(&self) -> usize {
        self.line_indent
    }

    pub fn write(&mut self, piece: &Piece) {
        self.bytes.extend(piece.text);
        self.column += piece.width;
        self.last_remark = None;
    }

    pub fn pad_to(&mut self, column: usize) {
        self.bytes.resize(self.bytes.len() + column.saturating_sub(self.column), b' ');
        self.column = self.column.max(column);
    }

    fn space_if(&mut self, is_spaced: bool) {
        self.pad_to(self.column + usize::from(is_spaced));
    }

    /// Starts the line for a piece.
    fn start_line(&mut self, piece: &Piece, indent: usize) {
        self.remarks.extend(self.last_remark.take());
        if !self.bytes.is_empty() {
            self.bytes.push(b'\n');
            if piece.follows_blank_line() && !piece.text.is_empty() {
                self.bytes.push(b'\n');
            }
        }
        (self.line, self.column, self.line_indent) = (self.line + 1, 0, indent);
        self.pad_to(indent);
    }

    fn remark(&mut self, comment: &Piece, is_continuation: bool) {
        let (offset, column) = (self.bytes.len(), self.column);
        self.write(comment);
        let group = (self.paragraph, comment.column);
        self.last_remark =
            (!comment.spans_lines()).then_some(Remark { offset, column, group, is_continuation });
    }

    /// Writes the comments that share the line of the token before, and returns the others.
    fn finish_line<'a>(&mut self, pieces: &'a Pieces, index: usize) -> &'a [Piece<'a>] {
        let comments = pieces.comments_before(index);
        let count = comments.iter().take_while(|comment| !comment.starts_line()).count();
        for (at, comment) in comments[..count].iter().enumerate() {
            self.space_if(at > 0 || is_spaced_comment(&pieces.tokens[index - 1], comment));
            self.remark(comment, false);
        }
        &comments[count..]
    }

    /// Writes what stands before a token that stays on the line.
    pub fn join(&mut self, pieces: &Pieces, index: usize, is_spaced: bool) {
        if pieces.comments_before(index).is_empty() {
            return self.space_if(is_spaced);
        }
        self.finish_line(pieces, index);
        self.space_if(is_spaced_after_comment(&pieces.tokens[index]));
    }

    /// Writes what stands before a token that goes on a new line.
    pub fn break_before(&mut self, pieces: &Pieces, index: usize, indents: Indents) {
        let token = &pieces.tokens[index];
        let comments = self.finish_line(pieces, index);
        // Comments before the token on its own line stay there.
        let own_line = comments.iter().rposition(Piece::starts_line);
        let own_line = own_line.filter(|_| !token.starts_line()).unwrap_or(comments.len());
        let (above, beside) = comments.split_at(own_line);
        let first = beside.first().unwrap_or(token);
        self.comment_lines(above, first, indents);
        self.start_line(first, indents.token);
        if indents.token == 0 && above.iter().chain([first]).any(Piece::follows_blank_line) {
            self.paragraph += 1;
        }
        for (at, comment) in beside.iter().enumerate() {
            self.write(comment);
            self.space_if(at + 1 < beside.len() || is_spaced_after_comment(token));
        }
    }

    /// Writes comments that have their lines to themselves, above the line that `next` starts.
    fn comment_lines(&mut self, comments: &[Piece], next: &Piece, indents: Indents) {
        // What only a blank line parts from the text above is about the text below.
        let last_blank = comments.iter().rposition(Piece::follows_blank_line);
        let first_leading = last_blank.filter(|_| !next.follows_blank_line());
        let mut is_closing = true;
        for (at, comment) in comments.iter().enumerate() {
            let is_alone = comments.get(at + 1).is_none_or(Piece::starts_line);
            let is_below = |remark: Remark| is_alone && remark.group.1 == comment.column;
            if !comment.starts_line() {
                self.space_if(true);
            } else if comment.spans_lines() {
                // Its other lines cannot move, so neither does the first.
                self.start_line(comment, comment.column);
            } else if !comment.follows_blank_line() && self.last_remark.is_some_and(is_below) {
                self.start_line(comment, 0);
                self.remark(comment, true);
                continue;
            } else {
                is_closing &= comment.column > next.column;
                is_closing &= first_leading.is_none_or(|first| at < first);
                self.start_line(
                    comment,
                    if is_closing { indents.closing } else { indents.leading },
                );
            }
            self.write(comment);
        }
    }

    /// The text, with its remarks aligned.
    pub fn finish(self) -> Vec<u8> {
        let can_align = |remark: &&Remark| !remark.is_continuation && remark.column <= WIDTH;
        let mut groups: FxHashMap<_, (usize, usize)> = FxHashMap::default();
        for remark in self.remarks.iter().filter(can_align) {
            let (count, column) = groups.entry(remark.group).or_insert((0, remark.group.1));
            (*count, *column) = (*count + 1, remark.column.max(*column));
        }
        let mut bytes = Vec::with_capacity(self.bytes.len());
        let (mut copied, mut column) = (0, 0);
        for remark in &self.remarks {
            column = match groups.get(&remark.group) {
                _ if remark.is_continuation => column,
                Some(&(2.., shared)) if can_align(&remark) => shared,
                _ => remark.column,
            };
            bytes.extend(&self.bytes[copied..remark.offset]);
            bytes.resize(bytes.len() + column - remark.column, b' ');
            copied = remark.offset;
        }
        bytes.extend(&self.bytes[copied..]);
        bytes
    }
}
