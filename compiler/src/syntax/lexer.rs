//! From bytes to tokens. Where the intent of faulty text is plain (a misspelt keyword, curly
//! quotes), it is reported and then read as it was meant, so that no further errors follow.

use super::errors::SyntaxError;
use super::{Keyword, Names, Token, TokenKind, Word};
use crate::diagnostics::{Diagnostic, Speller};
use crate::source::{FileId, Span, characters};
use logos::Logos;

/// After this many faults a file is taken for something other than Gentle.
const MOST_FAULTS: usize = 100;
const MOST_RESERVED_TOKENS: usize = 1 << 21;

#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    /// Whether the end of the file was not read.
    pub is_cut_short: bool,
}

pub fn scan(
    file: FileId,
    bytes: &[u8],
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokens {
    let mut scanner = Scanner { file, bytes, faults: Vec::new(), result: Tokens::default() };
    // Ample, since what is never touched takes no memory, while growing would copy it all.
    scanner.result.tokens.reserve((bytes.len() / 2).min(MOST_RESERVED_TOKENS));
    let mut lexer = TokenKind::lexer(bytes);
    while let Some(kind) = lexer.next() {
        let matched = lexer.span();
        let (kind, end) = scanner.complete(kind.ok(), matched.start, matched.end);
        lexer.bump(end.saturating_sub(matched.end));
        let span = Span::new(file, matched.start..end);
        let word = match kind {
            Some(TokenKind::Name) => names.intern(&bytes[span.range()]),
            _ => Word::from_raw(0),
        };
        match kind {
            Some(kind @ (TokenKind::LineComment | TokenKind::BlockComment)) => {
                scanner.result.comments.push(Token { kind, span, word });
            }
            Some(kind) => scanner.result.tokens.push(Token { kind, span, word }),
            None => {}
        }
        if scanner.faults.len() >= MOST_FAULTS {
            scanner.faults.push(SyntaxError::TooManyFaults.at(span.after()));
            let gap = Token { kind: TokenKind::Invalid, span: span.after(), word };
            scanner.result.tokens.push(gap);
            scanner.result.is_cut_short = true;
            break;
        }
    }
    diagnostics.append(&mut scanner.faults);
    scanner.result
}

/// The bytes that a string literal, quotes included, stands for.
pub fn string_value(literal: &[u8]) -> Vec<u8> {
    let inner = &literal[1..literal.len() - 1];
    let mut value = Vec::with_capacity(inner.len());
    let mut bytes = inner.iter().copied();
    while let Some(byte) = bytes.next() {
        value.push(match (byte == b'\\').then(|| bytes.next()).flatten() {
            Some(b'n') => b'\n',
            Some(b't') => b'\t',
            escaped => escaped.unwrap_or(byte),
        });
    }
    value
}

/// The value of a run of digits, if an `INT` can hold it.
pub fn number_value(digits: &[u8]) -> Option<i64> {
    let append = |value: i64, digit: &u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
    digits.iter().try_fold(0, append)
}

struct Scanner<'a> {
    file: FileId,
    bytes: &'a [u8],
    faults: Vec<Diagnostic>,
    result: Tokens,
}

/// A token's kind (nothing for text that is passed over) and its end.
type Scanned = (Option<TokenKind>, usize);

impl Scanner<'_> {
    fn report(&mut self, start: usize, end: usize, error: SyntaxError) {
        self.faults.push(error.at(Span::new(self.file, start..end)));
    }

    /// The first offset from `start` on whose byte does not belong.
    fn run(&self, start: usize, belongs: impl Fn(u8) -> bool) -> usize {
        start + self.bytes[start..].iter().take_while(|&&byte| belongs(byte)).count()
    }

    fn line_end(&self, start: usize) -> usize {
        let end = self.run(start, |byte| byte != b'\n');
        end - usize::from(self.bytes[start..end].ends_with(b"\r"))
    }

    fn name_end(&self, start: usize) -> usize {
        self.run(start, |byte| byte.is_ascii_alphanumeric() || byte == b'_')
    }

    /// The character at an offset, and its end.
    fn character(&self, start: usize) -> Option<(char, usize)> {
        let sample = &self.bytes[start..self.bytes.len().min(start + 4)];
        let character = characters(sample).next()?;
        let is_utf8 = sample.starts_with(character.encode_utf8(&mut [0; 4]).as_bytes());
        Some(match character {
            _ if is_utf8 => (character, start + character.len_utf8()),
            // The quotes and dashes of Windows-1252.
            '\u{91}' => ('‘', start + 1),
            '\u{92}' => ('’', start + 1),
            '\u{93}' => ('“', start + 1),
            '\u{94}' => ('”', start + 1),
            '\u{96}' => ('–', start + 1),
            '\u{97}' => ('—', start + 1),
            _ => (character, start + 1),
        })
    }

    fn complete(&mut self, kind: Option<TokenKind>, start: usize, end: usize) -> Scanned {
        match kind {
            Some(TokenKind::LineComment) => (kind, self.line_end(end)),
            Some(TokenKind::BlockComment) => self.block_comment(start),
            Some(TokenKind::String) => self.string(start),
            Some(TokenKind::Pattern) => self.pattern(start),
            Some(TokenKind::Tick) => self.tick(start),
            Some(TokenKind::Number) if number_value(&self.bytes[start..end]).is_none() => {
                self.report(start, end, SyntaxError::NumberTooLarge);
                (kind, end)
            }
            Some(TokenKind::Divide) if self.bytes[end..].starts_with(b"/ ") => {
                self.foreign_comment(start, end + 1)
            }
            Some(_) => (kind, end),
            None => self.stray(start),
        }
    }

    fn block_comment(&mut self, start: usize) -> Scanned {
        let (mut at, mut depth) = (start + 2, 1_usize);
        while depth > 0 {
            match self.bytes[at..] {
                [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
                [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
                [_, ..] => at += 1,
                [] => {
                    self.report(start, start + 2, SyntaxError::UnclosedComment);
                    self.result.is_cut_short = true;
                    return (Some(TokenKind::Invalid), at);
                }
            }
        }
        (Some(TokenKind::BlockComment), at)
    }

    fn foreign_comment(&mut self, start: usize, end: usize) -> Scanned {
        self.report(start, end, SyntaxError::ForeignComment);
        (Some(TokenKind::LineComment), self.line_end(end))
    }

    fn string(&mut self, start: usize) -> Scanned {
        let mut at = start + 1;
        loop {
            match self.bytes[at..] {
                [b'"', ..] => break,
                [] | [b'\n', ..] => {
                    let end = self.line_end(start);
                    let curly = characters(&self.bytes[start..end]).any(|c| matches!(c, '“' | '”'));
                    self.report(start, end, SyntaxError::UnclosedString { curly });
                    return (Some(TokenKind::Invalid), end);
                }
                [b'\\', escaped, ..] if escaped != b'\n' => at += 2,
                _ => at += 1,
            }
        }
        if let Some(offset) = self.bytes[start..at].iter().position(|&byte| byte == 0) {
            self.report(start + offset, start + offset + 1, SyntaxError::NulInString);
        }
        (Some(TokenKind::String), at + 1)
    }

    fn pattern(&mut self, start: usize) -> Scanned {
        let end = self.run(start + 1, |byte| byte != b'`' && byte != b'\n');
        if self.bytes.get(end) == Some(&b'`') {
            return (Some(TokenKind::Pattern), end + 1);
        }
        self.miswritten_keyword(start, start + 1, '`').unwrap_or_else(|| {
            let end = self.line_end(start);
            self.report(start, end, SyntaxError::UnclosedPattern);
            (Some(TokenKind::Invalid), end)
        })
    }

    fn tick(&mut self, start: usize) -> Scanned {
        let last = self.name_end(start + 1);
        let text = &self.bytes[start + 1..last];
        if text.is_empty() || self.bytes.get(last) != Some(&b'\'') {
            let miswritten = self.miswritten_keyword(start, start + 1, '\'');
            let miswritten = miswritten.or_else(|| self.unclosed_keyword(start, last));
            return miswritten.unwrap_or((Some(TokenKind::Tick), start + 1));
        }
        let end = last + 1;
        if let Some(keyword) = Keyword::find(text) {
            return (Some(TokenKind::Keyword(keyword)), end);
        }
        if text == b"cost" {
            return (Some(TokenKind::Cost), end);
        }
        let before = &self.bytes[..start];
        if before.last().is_some_and(u8::is_ascii_alphanumeric) {
            self.report(start, end, SyntaxError::ChainedFields { text });
            return (Some(TokenKind::Invalid), end);
        }
        let spellings = Keyword::SPELLINGS.iter().filter(|(_, k)| *k != Keyword::Reserved);
        let candidates = spellings.map(|&(spelling, _)| spelling).chain(["cost"]);
        let near = Speller::default().nearest(&String::from_utf8_lossy(text), candidates);
        self.report(start, end, SyntaxError::UnknownKeyword { text, near });
        let kind = match near.map(|near| Keyword::find(near.as_bytes())) {
            Some(Some(keyword)) => TokenKind::Keyword(keyword),
            Some(None) => TokenKind::Cost,
            None if matches!(before, [] | [.., b'\n']) => TokenKind::Keyword(Keyword::Reserved),
            None => TokenKind::Invalid,
        };
        (Some(kind), end)
    }

    /// `'rule`, where no name comes before it that it could be a field of.
    fn unclosed_keyword(&mut self, start: usize, end: usize) -> Option<Scanned> {
        if self.result.tokens.last().is_some_and(|token| token.kind == TokenKind::Name) {
            return None;
        }
        let text = &self.bytes[start + 1..end];
        let keyword = Keyword::find(text)?;
        self.report(start, end, SyntaxError::BareKeyword { text });
        Some((Some(TokenKind::Keyword(keyword)), end))
    }

    /// A keyword between quotes of which at least one is not `'`.
    fn miswritten_keyword(&mut self, start: usize, first: usize, opening: char) -> Option<Scanned> {
        let last = self.name_end(first);
        let (closing, end) = self.character(last)?;
        if !matches!(closing, '\'' | '‘' | '’' | '´') {
            return None;
        }
        let keyword = Keyword::find(&self.bytes[first..last])?;
        let quote = if opening == '\'' { closing } else { opening };
        let straight = format!("'{}'", String::from_utf8_lossy(&self.bytes[first..last]));
        self.report(start, end, SyntaxError::WrongQuote { quote, straight });
        Some((Some(TokenKind::Keyword(keyword)), end))
    }

    /// Text with which no token starts.
    fn stray(&mut self, start: usize) -> Scanned {
        let Some((character, mut end)) = self.character(start) else { return (None, start) };
        match character {
            '‘' | '’' | '´' => {
                self.miswritten_keyword(start, end, character).unwrap_or_else(|| {
                    let straight = "'".to_owned();
                    self.report(start, end, SyntaxError::WrongQuote { quote: character, straight });
                    (Some(TokenKind::Tick), end)
                })
            }
            '“' | '”' | '„' => self.curly_string(start, end, character),
            '–' | '—' | '−' if self.bytes[end..].starts_with(b">") => {
                self.report(start, end, SyntaxError::StrayCharacter { character, is_blank: false });
                (Some(TokenKind::Arrow), end + 1)
            }
            '#' if matches!(self.bytes[end..], [b' ' | b'!', ..]) => {
                self.foreign_comment(start, end)
            }
            _ => {
                // A run of one character, such as an indentation, is one fault.
                while let Some((_, next)) = self.character(end).filter(|(c, _)| *c == character) {
                    end = next;
                }
                let is_blank = character.is_whitespace()
                    || matches!(character, '\u{200B}' | '\u{FEFF}' | '\u{AD}');
                if character.is_alphabetic() {
                    end = self.run(end, |byte| byte.is_ascii_alphanumeric() || byte > 127);
                }
                self.report(start, end, SyntaxError::StrayCharacter { character, is_blank });
                if is_blank || character == ';' {
                    return (None, end);
                }
                (Some(TokenKind::Invalid), end)
            }
        }
    }

    fn curly_string(&mut self, start: usize, first: usize, quote: char) -> Scanned {
        let mut at = first;
        while let Some((character, end)) = self.character(at).filter(|(c, _)| *c != '\n') {
            if matches!(character, '“' | '”' | '"') {
                let inner: String = characters(&self.bytes[first..at]).collect();
                let straight = format!("\"{inner}\"");
                self.report(start, end, SyntaxError::WrongQuote { quote, straight });
                return (Some(TokenKind::String), end);
            }
            at = end;
        }
        self.report(start, first, SyntaxError::WrongQuote { quote, straight: "\"".to_owned() });
        (Some(TokenKind::Invalid), at)
    }
}
