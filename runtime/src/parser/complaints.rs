//! What the parser says about errors in the input.

use std::ffi::CStr;

use super::{Flaw, NO_TOKEN, Parser, Scanner};
use crate::abi::grammar::{END_TOKEN, FIRST_TOKEN, Step};
use crate::input::{Culprit, Fault};
use crate::library::{messages, positions};

/// How many of the expected tokens are named.
const NAMED_TOKENS: usize = 16;
/// A token that has led to this many reductions on trial is taken to fit.
const TRIAL_STEPS: usize = 10_000;

/// What the parser is about when `yyerror` is called, by itself or by the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Situation {
    Acting,
    Scanning,
    Flawed(Flaw),
    Unexpected,
    Ambiguous,
}

impl Situation {
    fn message(self) -> &'static CStr {
        match self {
            Self::Flawed(Flaw::IllegalToken | Flaw::NulInText) => c"illegal token",
            Self::Flawed(Flaw::NotANumber) => c"illegal number",
            Self::Flawed(Flaw::NumberTooLarge) => c"number too large",
            Self::Ambiguous => c"syntax is ambiguous",
            Self::Acting | Self::Scanning | Self::Unexpected => c"syntax error",
        }
    }
}

impl<S: Scanner> Parser<'_, S> {
    /// Calls `yyerror`, which may return.
    #[cold]
    pub fn complain(&self, situation: Situation) {
        let before = self.situation.replace(situation);
        messages::input_error(situation.message());
        self.situation.set(before);
    }

    /// Tells the library's `yyerror` what is wrong.
    pub fn fault(&self) -> Fault {
        let token = Culprit::Token(positions::locate(self.scanner.position() as i64));
        let note = |text: &str| Some(text.to_owned());
        let (culprit, note) = match self.situation.get() {
            Situation::Acting => (Culprit::Character, None),
            Situation::Scanning | Situation::Flawed(Flaw::IllegalToken) => {
                (Culprit::Character, self.expectation(|token| self.would_fit(token)))
            }
            Situation::Flawed(Flaw::NotANumber) => {
                (token, note("expected decimal digits, with an optional sign"))
            }
            Situation::Flawed(Flaw::NumberTooLarge) => {
                (token, Some(format!("numbers range from {} to {}", i64::MIN, i64::MAX)))
            }
            Situation::Flawed(Flaw::NulInText) => (token, note("a text cannot hold a NUL byte")),
            Situation::Ambiguous => (token, note("the text up to here can be read in two ways")),
            Situation::Unexpected => self.surprise(token),
        };
        Fault { culprit, notes: note.into_iter().collect() }
    }

    fn surprise(&self, culprit: Culprit) -> (Culprit, Option<String>) {
        let (tables, held) = (&self.session.tables, self.session.held.get());
        let number = self.session.tokens_read.get();
        let visited: Vec<u32> = (0..tables.states.len() as u32)
            .filter(|&state| tables.states[state as usize].visited.get() == number)
            .chain(self.session.shortcuts.passed(tables, number))
            .collect();
        let is_listed = |token| {
            let mut actions =
                visited.iter().filter_map(|&it| tables.grammar.listed_action(it, token));
            token != held && actions.any(|action| action.step() != Step::Error)
        };
        let found = (held != NO_TOKEN).then(|| &tables.grammar.symbols[held as usize].name);
        let note = self.expectation(is_listed).zip(found);
        let note = note.map(|(expected, found)| format!("{expected}, but found {found}"));
        (if held == END_TOKEN { Culprit::EndOfInput } else { culprit }, note)
    }

    fn expectation(&self, is_expected: impl Fn(u32) -> bool) -> Option<String> {
        let grammar = self.session.tables.grammar;
        let mut names: Vec<String> = (FIRST_TOKEN..grammar.token_count)
            .chain([END_TOKEN])
            .filter(|&token| Some(token) != grammar.error_token && is_expected(token))
            .map(|token| grammar.symbols[token as usize].name.clone())
            .collect();
        if names.len() > NAMED_TOKENS {
            let rest = names.split_off(NAMED_TOKENS - 1).len();
            names.push(format!("one of {rest} more"));
        }
        let last = names.pop()?;
        let comma = if names.is_empty() { "" } else { " or " };
        Some(format!("expected {}{comma}{last}", names.join(", ")))
    }

    /// Whether the parser would come to shift a token, if it read it now.
    fn would_fit(&self, token: u32) -> bool {
        let grammar = self.session.tables.grammar;
        if let Some(states) = &*self.split_states.borrow() {
            return states.iter().any(|&state| grammar.listed_action(state, token).is_some());
        }
        // The trial's stack is the parser's up to `depth`, and then `pushed`.
        let (mut depth, mut pushed) = (self.stack.depth(), Vec::new());
        let top = |depth, pushed: &[u32]| pushed.last().copied().unwrap_or(self.stack.state(depth));
        for _ in 0..TRIAL_STEPS {
            let (head, length) = match grammar.action(top(depth, &pushed), token).step() {
                Step::Shift { .. } | Step::Split { .. } => return true,
                Step::Accept | Step::Error => return false,
                Step::Rename { head } => (head, 1),
                Step::Reduce { rule } => {
                    let rule = grammar.rules[rule as usize];
                    (rule.head, rule.length as usize)
                }
            };
            depth -= length.saturating_sub(pushed.len());
            pushed.truncate(pushed.len().saturating_sub(length));
            pushed.push(grammar.goto(top(depth, &pushed), head));
        }
        true
    }
}
