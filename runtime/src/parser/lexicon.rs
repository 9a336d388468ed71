//! The scanner's automaton, arranged for speed.
//!
//! A state is the index of its row. After the transitions a row has a column that always leads to
//! the dead state, for the NUL that ends the buffer, then what ends in the state as [`Quick`] has
//! it, and last the number of that lexeme.

use crate::abi::description::TypeKind;
use crate::abi::grammar::{Grammar, Lexeme, Scanner};
use crate::machine;

pub const DEAD: u32 = 0;

/// What a token's output is made from its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Nothing,
    Identifier,
    Number,
    Text,
}

/// The commonest lexemes in one number: a token within one line, with a flag for its output, or
/// the line feed of the layout. Every other lexeme, and none, is 0.
#[derive(Clone, Copy)]
pub struct Quick(pub u32);

impl Quick {
    pub const PLAIN: u32 = 1;
    pub const IDENTIFIER: u32 = 2;
    pub const NUMBER: u32 = 4;
    pub const LINE_FEED: u32 = 8;

    fn of(lexeme: &Lexeme, outputs: &[Output]) -> Self {
        let token = lexeme.token.filter(|_| !lexeme.peeks && !lexeme.holds_line_feeds);
        Self(token.map_or(0, |token| match outputs[token as usize] {
            Output::Nothing => token << 4 | Self::PLAIN,
            Output::Identifier => token << 4 | Self::IDENTIFIER,
            Output::Number => token << 4 | Self::NUMBER,
            Output::Text => 0,
        }))
    }

    #[inline(always)]
    pub fn is(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    #[inline(always)]
    pub fn token(self) -> u32 {
        self.0 >> 4
    }
}

pub struct Lexicon {
    /// For each byte its column, except that NUL has the dead one.
    pub columns: [u16; 256],
    nul_column: u16,
    pub rows: Vec<u32>,
    pub quick_column: usize,
    pub start: u32,
    lexemes: &'static [Lexeme],
    /// For each token.
    pub outputs: Vec<Output>,
    /// The blank, if it is always layout of its own; otherwise a number that is no byte.
    pub blank: u32,
}

impl Lexicon {
    pub fn new(grammar: &Grammar, scanner: &'static Scanner) -> Self {
        let types = &machine::description().types;
        let outputs: Vec<Output> = (grammar.symbols[..grammar.token_count as usize].iter())
            .map(|token| match token.outputs.first().map(|ty| &types[ty.index()].kind) {
                None => Output::Nothing,
                Some(TypeKind::Int) => Output::Number,
                Some(TypeKind::String) => Output::Text,
                Some(_) => Output::Identifier,
            })
            .collect();
        let lexemes = scanner.lexemes.as_slice();
        let quick = |number: u32| match number as usize {
            0 => 0,
            last if last == lexemes.len() => Quick::LINE_FEED,
            number => Quick::of(&lexemes[number - 1], &outputs).0,
        };

        let classes = usize::from(scanner.classes[255]) + 1;
        let (quick_column, stride) = (classes + 1, classes + 3);
        let mut rows = Vec::with_capacity(scanner.accepts.len() * stride);
        for run in &scanner.transitions {
            let target = u32::from(run.target) * stride as u32;
            rows.resize(rows.len() + usize::from(run.length), target);
            if rows.len() % stride == classes {
                let lexeme = scanner.accepts[rows.len() / stride];
                rows.extend([DEAD, quick(lexeme), lexeme]);
            }
        }
        let mut columns = std::array::from_fn(|byte| scanner.classes[byte].into());
        let nul_column = std::mem::replace(&mut columns[0], classes as u16);

        let start = stride as u32;
        let mut lexicon =
            Self { columns, nul_column, rows, quick_column, start, lexemes, outputs, blank: 256 };
        let after_blank = lexicon.next(start, b' ');
        let is_skipped = lexicon.lexeme(after_blank).is_some_and(|lexeme| lexeme.token.is_none());
        if is_skipped && lexicon.is_final(after_blank) {
            lexicon.blank = b' '.into();
        }
        lexicon
    }

    pub fn next(&self, state: u32, byte: u8) -> u32 {
        let column = if byte == 0 { self.nul_column } else { self.columns[usize::from(byte)] };
        self.rows[state as usize + usize::from(column)]
    }

    /// Whether no further byte could make the match longer.
    pub fn is_final(&self, state: u32) -> bool {
        self.rows[state as usize..][..self.quick_column].iter().all(|&next| next == DEAD)
    }

    /// What ends in a state.
    pub fn lexeme(&self, state: u32) -> Option<&'static Lexeme> {
        let number = self.rows[state as usize + self.quick_column + 1];
        self.lexemes.get((number as usize).checked_sub(1)?)
    }
}
