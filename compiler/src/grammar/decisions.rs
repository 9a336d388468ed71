//! What each state does on each token, with conflicts and defaults settled as yacc settles them.

use super::automaton::{Automaton, State, StateId};
use super::lookahead::Lookaheads;
use super::rules::{RuleId, Rules, SymbolId};
use index_vec::IndexVec;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift(StateId),
    Reduce(RuleId),
    /// All the choices of the conflict at once.
    Split,
    Error,
}

pub struct Decision {
    /// By rising token. With none, the default is taken without reading a token.
    pub listed: Vec<(SymbolId, Choice)>,
    pub default: Choice,
    /// The tokens that allow several choices, with the strongest first.
    pub conflicts: BTreeMap<SymbolId, Vec<Choice>>,
}

impl Decision {
    pub fn choice(&self, token: SymbolId) -> Choice {
        let index = self.listed.binary_search_by_key(&token, |&(listed, _)| listed);
        index.map_or(self.default, |index| self.listed[index].1)
    }

    pub fn set(&mut self, token: SymbolId, choice: Choice) {
        match self.listed.binary_search_by_key(&token, |&(listed, _)| listed) {
            Ok(index) => self.listed[index].1 = choice,
            Err(index) => self.listed.insert(index, (token, choice)),
        }
    }
}

pub type Decisions = IndexVec<StateId, Decision>;

pub fn settle(
    rules: &Rules,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    glr: bool,
) -> Decisions {
    let mut row = rules.for_each_symbol(Choice::Error);
    let decide = |(id, state): (StateId, &State)| {
        if let ([rule], false) = (state.reductions.as_slice(), lookaheads.are_needed(id)) {
            let default = Choice::Reduce(*rule);
            return Decision { listed: Vec::new(), default, conflicts: BTreeMap::new() };
        }
        let mut tokens = Vec::new();
        for &(token, target) in state.shifts() {
            row[token] = Choice::Shift(target);
            tokens.push(token);
        }
        let recovers = rules.error_token.is_some_and(|error| row[error] != Choice::Error);
        let mut conflicts: BTreeMap<SymbolId, Vec<Choice>> = BTreeMap::new();
        let (mut default, mut most) = (Choice::Error, 0);
        for (index, &rule) in state.reductions.iter().enumerate() {
            let reduce = Choice::Reduce(rule);
            let before = tokens.len();
            for token in lookaheads.tokens(id, index) {
                if row[token] == Choice::Error {
                    row[token] = reduce;
                    tokens.push(token);
                } else {
                    conflicts.entry(token).or_insert_with(|| vec![row[token]]).push(reduce);
                }
            }
            if tokens.len() - before > most && !recovers {
                (default, most) = (reduce, tokens.len() - before);
            }
        }
        if glr {
            conflicts.keys().for_each(|&token| row[token] = Choice::Split);
        }
        let mut take = |token| (token, std::mem::replace(&mut row[token], Choice::Error));
        let mut listed: Vec<_> =
            tokens.into_iter().map(&mut take).filter(|&(_, choice)| choice != default).collect();
        listed.sort_unstable_by_key(|&(token, _)| token);
        listed.shrink_to_fit();
        Decision { listed, default, conflicts }
    };
    automaton.iter_enumerated().map(decide).collect()
}
