//! The tokens and comments of a file, and where the author put them.

use crate::source::characters;
use crate::syntax::{Token, TokenKind, ast};
use unicode_width::UnicodeWidthChar;

const TAB_STOP: usize = 8;

pub struct Piece<'a> {
    pub kind: TokenKind,
    pub text: &'a [u8],
    pub width: usize,
    /// The column, from 0, at which it stood.
    pub column: usize,
    /// How many lines ended between it and the piece before.
    pub line_ends: usize,
}

impl Piece<'_> {
    pub fn starts_line(&self) -> bool {
        self.line_ends > 0
    }

    pub fn follows_blank_line(&self) -> bool {
        self.line_ends > 1
    }

    pub fn spans_lines(&self) -> bool {
        self.kind == TokenKind::BlockComment && self.text.contains(&b'\n')
    }
}

pub struct Pieces<'a> {
    /// The last is an empty one that stands for the end of the file.
    pub tokens: Vec<Piece<'a>>,
    comments: Vec<Piece<'a>>,
    /// For each token, the number of comments anywhere before it.
    comment_counts: Vec<usize>,
}

impl<'a> Pieces<'a> {
    pub fn new(file: &ast::File, bytes: &'a [u8]) -> Self {
        let (mut tokens, mut comments, mut comment_counts) = (Vec::new(), Vec::new(), Vec::new());
        let (mut offset, mut column, mut must_start_line) = (0, 0, true);
        for token in file.tokens_and_comments() {
            let blanks = &bytes[offset..token.span.start as usize];
            let line_ends = blanks.iter().filter(|&&byte| byte == b'\n').count();
            let line_ends = line_ends.max(must_start_line.into());
            let text = text_of(token, bytes);
            column = advance(column, blanks);
            let piece = Piece { kind: token.kind, text, width: width(text), column, line_ends };
            column = piece.width + if piece.spans_lines() { 0 } else { column };
            offset = token.span.end as usize;
            must_start_line = piece.spans_lines();
            if matches!(token.kind, TokenKind::LineComment | TokenKind::BlockComment) {
                comments.push(piece);
            } else {
                tokens.push(piece);
                comment_counts.push(comments.len());
            }
        }
        tokens.push(Piece { kind: TokenKind::Gap, text: b"", width: 0, column: 0, line_ends: 2 });
        comment_counts.push(comments.len());
        Self { tokens, comments, comment_counts }
    }

    /// The comments between a token and the one before it.
    pub fn comments_before(&self, token: usize) -> &[Piece<'a>] {
        let first = token.checked_sub(1).map_or(0, |previous| self.comment_counts[previous]);
        &self.comments[first..self.comment_counts[token]]
    }

    /// Whether a line ended between a token and the one before it.
    pub fn has_line_end_before(&self, token: usize) -> bool {
        self.tokens[token].starts_line()
            || self.comments_before(token).iter().any(Piece::starts_line)
    }
}

/// A line comment loses the blanks at its end.
pub fn text_of<'a>(token: &Token, bytes: &'a [u8]) -> &'a [u8] {
    let text = &bytes[token.span.range()];
    if token.kind == TokenKind::LineComment { text.trim_ascii_end() } else { text }
}

/// The column after some blanks that start at `column`.
fn advance(column: usize, blanks: &[u8]) -> usize {
    blanks.iter().fold(column, |column, blank| match blank {
        b'\n' => 0,
        b'\t' => (column + 1).next_multiple_of(TAB_STOP),
        _ => column + usize::from(*blank == b' '),
    })
}

/// Of the last line. A tab counts as one column, so that a width is the same at any place.
fn width(text: &[u8]) -> usize {
    let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    if line.is_ascii() {
        return line.len();
    }
    characters(line).map(|character| character.width().unwrap_or(1)).sum()
}
