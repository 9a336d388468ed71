//! The built-in scanner.
//!
//! The quick loop runs the automaton until it stops, with no check for the end of the buffer and
//! no note of shorter matches. If it has stopped at a NUL, or in a state where nothing ends, the
//! token is scanned again the careful way.

use std::cell::{Cell, RefCell};
use std::num::IntErrorKind;

use super::lexicon::{DEAD, Lexicon, Output, Quick};
use super::recent_names::RecentNames;
use super::tables::Tables;
use super::window::{Match, Window};
use super::{Flaw, Scanner};
use crate::abi::Word;
use crate::abi::grammar::{self, END_TOKEN, Grammar, Lexeme};
use crate::library::positions;
use crate::{input, machine};

pub struct Builtin {
    lexicon: Lexicon,
    names: RecentNames,
    window: RefCell<Window>,
    /// The next byte, in the window.
    cursor: Cell<*const u8>,
    /// The quick loop is not for tokens that start before this.
    careful_until: Cell<*const u8>,
    /// The program's `yypos`.
    next_position: &'static Cell<i64>,
    /// The position and output of the latest token.
    words: Cell<[Word; 2]>,
    /// If its output is a `STRING`: its text, in the window.
    text: Cell<*const [u8]>,
}

impl Builtin {
    pub fn new(grammar: &Grammar, scanner: &'static grammar::Scanner) -> Self {
        let window = Window::new(scanner.needs_carriage_returns);
        Self {
            lexicon: Lexicon::new(grammar, scanner),
            names: RecentNames::new(),
            cursor: Cell::new(window.base()),
            careful_until: Cell::new(window.base()),
            window: RefCell::new(window),
            next_position: positions::next(),
            words: Cell::new([0; 2]),
            text: Cell::new(&[]),
        }
    }

    #[inline(always)]
    fn advance(&self, columns: usize) {
        self.next_position.update(|position| position.wrapping_add(columns as i64));
    }

    /// Makes the text before the cursor, which stands at `position`, the latest token.
    #[inline(always)]
    fn accept(&self, position: i64, text: &[u8], output: Output) -> Result<(), Flaw> {
        self.words.set([position as Word, 0]);
        let value = match output {
            Output::Nothing => return Ok(()),
            // SAFETY: the text ends at the cursor, in the window, which is padded.
            Output::Identifier => unsafe {
                self.names.identifier(self.cursor.get().sub(text.len()), text.len())
            },
            Output::Number => number(text)? as Word,
            Output::Text => {
                self.text.set(text);
                return Ok(());
            }
        };
        self.words.set([position as Word, value]);
        Ok(())
    }

    /// As [`Self::accept`], for a text at the next position that holds no line feed.
    #[inline(always)]
    fn accept_in_line(&self, text: &[u8], output: Output) -> Result<(), Flaw> {
        let position = self.next_position.get();
        self.advance(text.len());
        self.accept(position, text, output)
    }

    /// Scans one lexeme from the cursor; nothing if it is skipped.
    #[inline(never)]
    fn scan_carefully(&self) -> Result<Option<u32>, Flaw> {
        let mut window = self.window.borrow_mut();
        let mut start = self.cursor.get().addr() - window.base().addr();
        let found = window.longest_match(&self.lexicon, &mut start);
        let start = window.base().wrapping_add(start);
        self.careful_until.set(window.base().wrapping_add(window.careful_until()));
        drop(window);

        let (lexeme, length) = match found {
            Match::Lexeme { lexeme, length } => (Some(lexeme), length),
            Match::Nothing => (None, 1),
            Match::EndOfInput => {
                self.cursor.set(start);
                return Ok(Some(END_TOKEN));
            }
        };
        let length = length - usize::from(lexeme.is_some_and(|lexeme| lexeme.peeks));
        self.cursor.set(start.wrapping_add(length));
        // SAFETY: the match lies in the window, which stays as it is until the next scan.
        let text = unsafe { std::slice::from_raw_parts(start, length) };
        let Some(lexeme) = lexeme else {
            return self.accept_in_line(text, Output::Nothing).and(Err(Flaw::IllegalToken));
        };
        let token = self.finish(lexeme, text)?;
        let has_output = |token: u32| self.lexicon.outputs[token as usize] != Output::Nothing;
        if token.is_some_and(has_output) && text.contains(&0) {
            Err(Flaw::NulInText)
        } else {
            Ok(token)
        }
    }

    /// Deals with any match; nothing if it is skipped.
    #[inline(never)]
    fn finish(&self, lexeme: &Lexeme, text: &[u8]) -> Result<Option<u32>, Flaw> {
        let position = self.next_position.get();
        self.pass(lexeme, text);
        let Some(token) = lexeme.token else { return Ok(None) };
        let output = self.lexicon.outputs[token as usize];
        self.accept(position, text, output)?;
        Ok(Some(token))
    }

    /// Moves the position past a text.
    fn pass(&self, lexeme: &Lexeme, text: &[u8]) {
        if !lexeme.holds_line_feeds {
            self.advance(text.len());
        } else if lexeme.is_literal {
            let line = positions::locate(self.next_position.get()).line;
            input::note_uncounted_lines(line, text.iter().filter(|&&byte| byte == b'\n').count());
            self.advance(text.len());
        } else {
            for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
                if index > 0 {
                    positions::start_next_line();
                }
                self.advance(line.len());
            }
        }
    }
}

impl Scanner for Builtin {
    #[inline(always)]
    fn scan(&self) -> Result<u32, Flaw> {
        let lexicon = &self.lexicon;
        let rows = lexicon.rows.as_slice();
        loop {
            let before = self.cursor.get();
            if before >= self.careful_until.get() {
                // SAFETY: the window ends in a NUL, which is no blank and leads to the dead state.
                // The rows hold only indices of rows and of endings.
                let (text, state, quick) = unsafe {
                    // One blank or none is the usual case, and is hard to predict.
                    let mut start = before.add(usize::from(u32::from(*before) == lexicon.blank));
                    while u32::from(*start) == lexicon.blank {
                        start = start.add(1);
                    }
                    self.advance(start.offset_from_unsigned(before));
                    let (mut state, mut end) = (lexicon.start as usize, start);
                    loop {
                        let column = usize::from(lexicon.columns[usize::from(*end)]);
                        let next = *rows.get_unchecked(column..).get_unchecked(state);
                        if next == DEAD {
                            break;
                        }
                        (state, end) = (next as usize, end.add(1));
                    }
                    let quick = Quick(*rows.get_unchecked(state + lexicon.quick_column));
                    let text = std::slice::from_raw_parts(start, end.offset_from_unsigned(start));
                    (text, (*end != 0).then_some(state as u32), quick)
                };
                self.cursor.set(text.as_ptr_range().end);
                if let Some(state) = state {
                    if quick.is(Quick::PLAIN) {
                        return self.accept_in_line(text, Output::Nothing).map(|()| quick.token());
                    } else if quick.is(Quick::IDENTIFIER) {
                        return self
                            .accept_in_line(text, Output::Identifier)
                            .map(|()| quick.token());
                    } else if quick.is(Quick::NUMBER) {
                        return self.accept_in_line(text, Output::Number).map(|()| quick.token());
                    } else if quick.is(Quick::LINE_FEED) {
                        positions::start_next_line();
                        continue;
                    } else if let Some(lexeme) = lexicon.lexeme(state).filter(|it| !it.peeks) {
                        match self.finish(lexeme, text)? {
                            Some(token) => return Ok(token),
                            None => continue,
                        }
                    }
                }
                self.cursor.set(text.as_ptr());
            }
            if let Some(token) = self.scan_carefully()? {
                return Ok(token);
            }
        }
    }

    fn position(&self) -> Word {
        self.words.get()[0]
    }

    #[inline(always)]
    unsafe fn write(&self, _: &Tables, token: u32, words: *mut Word) {
        let [position, mut value] = self.words.get();
        if self.lexicon.outputs[token as usize] == Output::Text {
            machine::safepoint(&mut []);
            // SAFETY: the window stays as it is until the next scan.
            value = machine::allocate_string(unsafe { &*self.text.get() });
        }
        // SAFETY: there is room for two words at least.
        unsafe { (*words, *words.add(1)) = (position, value) };
    }
}

#[inline(always)]
fn number(text: &[u8]) -> Result<i64, Flaw> {
    /// So many digits always fit.
    const SHORT: usize = 18;
    if text.len() <= SHORT {
        let append =
            |sum: i64, byte: &u8| byte.is_ascii_digit().then(|| sum * 10 + i64::from(byte - b'0'));
        if let Some(number) = text.iter().try_fold(0, append) {
            return Ok(number);
        }
    }
    unusual_number(text)
}

#[cold]
fn unusual_number(text: &[u8]) -> Result<i64, Flaw> {
    str::from_utf8(text).map_err(|_| Flaw::NotANumber)?.parse::<i64>().map_err(|error| match error
        .kind()
    {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => Flaw::NumberTooLarge,
        _ => Flaw::NotANumber,
    })
}
