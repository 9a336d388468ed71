//! The scanner's automaton, arranged for speed.
//!
//! A state is the index of its row. After the transitions a row has a column that always leads to
//! the dead state, for the NUL that ends the buffer, and then tells what ends in the state.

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

/// What to do when the automaton has stopped in a state.
#[derive(Clone, Copy)]
pub enum Finish {
    /// The text is a token within one line.
    Token(Output),
    /// The text is layout within one line.
    Skip,
    /// The text is one line feed, and layout.
    NewLine,
    /// The text may hold line feeds.
    Lines(&'static Lexeme),
    /// Anything else, such as going back to a shorter match.
    Carefully,
}

#[derive(Clone, Copy)]
pub struct Ending {
    pub finish: Finish,
    pub token: u32,
    pub lexeme: Option<&'static Lexeme>,
}

pub struct Lexicon {
    /// For each byte its column, except that NUL has the dead one.
    pub columns: [u16; 256],
    nul_column: u16,
    pub rows: Vec<u32>,
    /// The column that holds an index into `endings`.
    pub ending_column: usize,
    pub start: u32,
    pub endings: Vec<Ending>,
    /// For each token.
    pub outputs: Vec<Output>,
    /// The blank, if it is always layout of its own; otherwise a number that is no byte.
    pub blank: u32,
}

impl Lexicon {
    pub fn new(grammar: &Grammar, scanner: &'static Scanner) -> Self {
        let classes = usize::from(scanner.classes[255]) + 1;
        let (ending_column, stride) = (classes + 1, classes + 2);
        let mut rows = Vec::with_capacity(scanner.accepts.len() * stride);
        let mut accepts = scanner.accepts.iter();
        for run in &scanner.transitions {
            rows.resize(
                rows.len() + usize::from(run.length),
                u32::from(run.target) * stride as u32,
            );
            if rows.len() % stride == classes {
                rows.extend([DEAD].iter().chain(accepts.next()));
            }
        }
        let mut columns = std::array::from_fn(|byte| scanner.classes[byte].into());
        let nul_column = std::mem::replace(&mut columns[0], classes as u16);

        let types = &machine::description().types;
        let outputs: Vec<Output> = (grammar.symbols[..grammar.token_count as usize].iter())
            .map(|token| match token.outputs.first().map(|ty| &types[ty.index()].kind) {
                None => Output::Nothing,
                Some(TypeKind::Int) => Output::Number,
                Some(TypeKind::String) => Output::Text,
                Some(_) => Output::Identifier,
            })
            .collect();
        let ending = |lexeme: &'static Lexeme| {
            let finish = match lexeme.token {
                _ if lexeme.peeks => Finish::Carefully,
                _ if lexeme.holds_line_feeds => Finish::Lines(lexeme),
                Some(token) => Finish::Token(outputs[token as usize]),
                None => Finish::Skip,
            };
            Ending { finish, token: lexeme.token.unwrap_or(0), lexeme: Some(lexeme) }
        };
        let nothing = Ending { finish: Finish::Carefully, token: 0, lexeme: None };
        let mut endings: Vec<_> =
            [nothing].into_iter().chain(scanner.lexemes.iter().map(ending)).collect();
        endings.last_mut().expect("the last lexeme is the line feed").finish = Finish::NewLine;

        let start = stride as u32;
        let mut lexicon =
            Self { columns, nul_column, rows, ending_column, start, endings, outputs, blank: 256 };
        let after_blank = lexicon.next(start, b' ');
        if lexicon.is_final(after_blank)
            && matches!(lexicon.ending(after_blank).finish, Finish::Skip)
        {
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
        self.rows[state as usize..][..self.ending_column].iter().all(|&next| next == DEAD)
    }

    pub fn ending(&self, state: u32) -> Ending {
        self.endings[self.rows[state as usize + self.ending_column] as usize]
    }
}
