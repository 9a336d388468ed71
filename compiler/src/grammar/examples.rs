//! The shortest input that leads to each state.

use super::automaton::{Automaton, START_STATE, StateId};
use super::rules::{Derivation, Rules, SymbolId};
use index_vec::IndexVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many tokens at the end of an input are shown.
const SHOWN_TOKENS: usize = 16;

pub struct Examples<'a> {
    rules: &'a Rules,
    shortest: IndexVec<SymbolId, Option<Derivation>>,
    routes: IndexVec<StateId, Option<Route>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    /// In tokens.
    length: u64,
    last_step: Option<(StateId, SymbolId)>,
}

impl<'a> Examples<'a> {
    pub fn new(rules: &'a Rules, automaton: &Automaton) -> Self {
        let shortest = rules.shortest_derivations();
        let mut routes: IndexVec<StateId, _> = index_vec::index_vec![None; automaton.len()];
        let start = Route { length: 0, last_step: None };
        let mut pending = BinaryHeap::from([Reverse((start, START_STATE))]);
        while let Some(Reverse((route, state))) = pending.pop() {
            if routes[state].is_some_and(|best| best < route) {
                continue;
            }
            routes[state] = Some(route);
            for &(symbol, target) in &automaton[state].transitions {
                let step = shortest[symbol].map_or(1, |derivation| derivation.length);
                let length = route.length.saturating_add(step);
                if routes[target].is_none_or(|best: Route| length < best.length) {
                    let route = Route { length, last_step: Some((state, symbol)) };
                    routes[target] = Some(route);
                    pending.push(Reverse((route, target)));
                }
            }
        }
        Self { rules, shortest, routes }
    }

    pub fn length(&self, state: StateId) -> u64 {
        self.routes[state].map_or(u64::MAX, |route| route.length)
    }

    /// The tokens of the input, or its last ones, each followed by a blank.
    pub fn input(&self, state: StateId) -> String {
        let step_to = |state: StateId| self.routes[state]?.last_step;
        let steps = std::iter::successors(step_to(state), |&(previous, _)| step_to(previous));
        let mut symbols: Vec<SymbolId> = steps.map(|(_, symbol)| symbol).collect();
        symbols.reverse();
        let mut names = Vec::new();
        while let Some(symbol) = symbols.pop() {
            match self.shortest[symbol] {
                Some(Derivation { length: 0, .. }) => {}
                Some(Derivation { rule, .. }) => symbols.extend(&self.rules.rules[rule].body),
                None if names.len() == SHOWN_TOKENS => {
                    names.push("…");
                    break;
                }
                None => names.push(&self.rules.symbols[symbol].name),
            }
        }
        names.iter().rev().flat_map(|name| [name, " "]).collect()
    }
}
