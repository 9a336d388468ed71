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
            let piece =
                Piece { kind: token.kind, text, width: advance(0, text), column, line_ends };
            column = advance(column, text);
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

/// The column after some text that starts at `column`.
fn advance(column: usize, text: &[u8]) -> usize {
    if text.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return column + text.len();
    }
    characters(text).fold(column, |column, character| match character {
        '\n' => 0,
        '\t' => (column + 1).next_multiple_of(TAB_STOP),
        _ => column + character.width().unwrap_or(0),
    })
}
