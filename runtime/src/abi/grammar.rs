//! The tables of a program's scanner and parser.
//!
//! Symbols are numbered tokens first, then nonterms. On the parser's stack a symbol is its
//! position followed by its outputs.

use super::description::{EntryId, TypeId};
use super::wire::wire;

/// The token that stands for the end of the input.
pub const END_TOKEN: u32 = 0;
/// The token that stands for every code that names none; no rule holds it.
pub const UNKNOWN_TOKEN: u32 = 1;
/// The first token of the source. Declared tokens come in their order, then the literals.
pub const FIRST_TOKEN: u32 = 2;
/// What a classic scanner returns for [`FIRST_TOKEN`].
pub const FIRST_CODE: u32 = 257;

/// The row of a state that takes its default action without reading a token.
pub const NO_ROW: u32 = u32::MAX;

wire! {
    #[derive(Clone, Debug, Default)]
    pub struct Grammar {
        pub symbols: Vec<Symbol>,
        pub token_count: u32,
        /// The token that recovery shifts.
        pub error_token: Option<u32>,
        pub rules: Vec<Rule>,
        /// The parser starts in the first.
        pub states: Vec<State>,
        /// The rows of all states, laid over one another. Every row has room for every token.
        pub cells: Vec<Cell>,
        /// The states that nonterms lead to, laid out likewise.
        pub gotos: Vec<u32>,
        /// The actions among which each [`Step::Split`] splits the parse.
        pub splits: Vec<Vec<Action>>,
        /// Nothing if the scanner is the C function `yylex`.
        pub scanner: Option<Scanner>,
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Symbol {
        /// As messages show it.
        pub name: String,
        pub outputs: Vec<TypeId>,
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub struct Rule {
        /// The nonterm, counted from the first nonterm.
        pub head: u32,
        /// The number of symbols on the right-hand side, and of their words.
        pub length: u32,
        pub words: u32,
        /// The number of words of the head.
        pub results: u32,
        pub meaning: Meaning,
    }
}

wire! {
    /// How the words of a right-hand side become those of its head. An empty right-hand side is
    /// given a position as its only word.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Meaning {
        Call { entry: EntryId },
        /// The position is the word at `position`; the outputs are the words from `outputs` on.
        Copy { position: u32, outputs: u32 },
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub struct State {
        /// The symbol that leads here.
        pub symbol: u32,
        /// The index in `cells` for the first token, or [`NO_ROW`].
        pub row: u32,
        /// The action for a token that has no cell in the row.
        pub default: Action,
        /// The index in `gotos` for the first nonterm.
        pub goto_row: u32,
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub struct Cell {
        /// No two different rows start at one index, so this tells whose cell it is.
        pub token: u32,
        pub action: Action,
    }
}

wire! {
    /// A [`Step`] in one number.
    id Action
}

/// What the parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift {
        state: u32,
    },
    Reduce {
        rule: u32,
    },
    /// Reduces by a rule of one symbol whose words are already those of the head.
    Rename {
        head: u32,
    },
    Split {
        split: u32,
    },
    Accept,
    Error,
}

impl From<Step> for Action {
    fn from(step: Step) -> Self {
        Self(match step {
            Step::Shift { state } => state << 3,
            Step::Reduce { rule } => rule << 3 | 1,
            Step::Rename { head } => head << 3 | 2,
            Step::Split { split } => split << 3 | 3,
            Step::Accept => 4,
            Step::Error => 5,
        })
    }
}

impl Action {
    #[inline(always)]
    pub fn step(self) -> Step {
        let operand = self.0 >> 3;
        match self.0 & 7 {
            0 => Step::Shift { state: operand },
            1 => Step::Reduce { rule: operand },
            2 => Step::Rename { head: operand },
            3 => Step::Split { split: operand },
            4 => Step::Accept,
            _ => Step::Error,
        }
    }
}

impl Grammar {
    /// The action that a state has for this very token, as opposed to its default.
    pub fn listed_action(&self, state: u32, token: u32) -> Option<Action> {
        let row = self.states[state as usize].row;
        let cell = (row != NO_ROW).then(|| self.cells[(row + token) as usize])?;
        (cell.token == token).then_some(cell.action)
    }

    pub fn action(&self, state: u32, token: u32) -> Action {
        self.listed_action(state, token).unwrap_or(self.states[state as usize].default)
    }

    /// The state to which a nonterm leads from a state in which it can start.
    pub fn goto(&self, state: u32, head: u32) -> u32 {
        self.gotos[(self.states[state as usize].goto_row + head) as usize]
    }
}

wire! {
    /// A deterministic automaton over bytes. State 0 is dead, and a token starts in state 1.
    #[derive(Clone, Debug, Default)]
    pub struct Scanner {
        /// For each byte, its column in the rows.
        pub classes: Vec<u8>,
        /// The row of each state in turn.
        pub transitions: Vec<Run>,
        /// For each state, one more than the index of the lexeme that ends there, or 0.
        pub accepts: Vec<u32>,
        /// The last is the line feed of the default layout.
        pub lexemes: Vec<Lexeme>,
        /// Whether a token needs a carriage return, so that line ends must be left as they are.
        pub needs_carriage_returns: bool,
    }
}

wire! {
    /// Neighbouring transitions with one target.
    #[derive(Clone, Copy, Debug)]
    pub struct Run {
        pub length: u16,
        pub target: u16,
    }
}

wire! {
    /// A literal, a pattern or a piece of layout.
    #[derive(Clone, Copy, Debug)]
    pub struct Lexeme {
        /// Nothing if the text is skipped.
        pub token: Option<u32>,
        /// A line feed in a literal counts as a column; anywhere else it starts a line.
        pub is_literal: bool,
        /// Whether the text may hold any.
        pub holds_line_feeds: bool,
        /// Whether the last byte of the match is only looked at, and belongs to what follows.
        pub peeks: bool,
    }
}
