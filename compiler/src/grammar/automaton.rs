//! The LR(0) automaton: sets of items, and the transitions between them.

use super::rules::{RuleId, Rules, START_RULE, SymbolId};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;

define_index_type! { pub struct StateId = u32; }

pub const START_STATE: StateId = StateId::from_raw_unchecked(0);

/// A bound on the size of a parser. Some small grammars have exponentially many states.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    amount: usize,
    unit: &'static str,
}

impl Limit {
    const STATES: Self = Self { amount: 200_000, unit: "states" };
    const ITEMS: Self = Self { amount: 20_000_000, unit: "items in all its states" };
    pub const LOOKAHEAD_BITS: Self = Self { amount: 4_000_000_000, unit: "bits of look-ahead" };
    pub const STEPS: Self = Self { amount: 50_000_000, unit: "steps to find its look-ahead" };
    pub const ACTIONS: Self = Self { amount: 50_000_000, unit: "actions" };

    pub fn check(self, amount: usize) -> Result<(), Self> {
        if amount <= self.amount { Ok(()) } else { Err(self) }
    }
}

pub fn refusal(limit: Limit, root: Span) -> Diagnostic {
    Diagnostic::error("the grammar is too large")
        .label(root, format!("its parser would need more than {} {}", limit.amount, limit.unit))
        .note("many rules that stay possible side by side, in any combination, multiply the states")
}

/// A rule, and how many of its symbols have been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    pub dot: u32,
}

pub struct State {
    /// The items that do not stand at the start of their rule, in the order of the rules.
    pub kernel: Vec<Item>,
    /// By rising symbol, so tokens come first.
    pub transitions: Vec<(SymbolId, StateId)>,
    /// How many of the transitions are on tokens.
    pub shift_count: usize,
    /// In the order of the rules.
    pub reductions: Vec<RuleId>,
}

impl State {
    pub fn shifts(&self) -> &[(SymbolId, StateId)] {
        &self.transitions[..self.shift_count]
    }

    pub fn gotos(&self) -> &[(SymbolId, StateId)] {
        &self.transitions[self.shift_count..]
    }

    /// The index of the transition on a symbol that has one.
    pub fn transition(&self, symbol: SymbolId) -> usize {
        self.transitions.partition_point(|&(other, _)| other.raw() < symbol.raw())
    }

    /// Where a symbol that has a transition leads.
    pub fn after(&self, symbol: SymbolId) -> StateId {
        self.transitions[self.transition(symbol)].1
    }
}

pub type Automaton = IndexVec<StateId, State>;

/// Completes kernels to whole item sets.
struct Closure<'a> {
    rules: &'a Rules,
    by_head: IndexVec<SymbolId, Vec<RuleId>>,
    /// The round in which each nonterm was last expanded.
    expanded: IndexVec<SymbolId, usize>,
    round: usize,
}

impl<'a> Closure<'a> {
    fn new(rules: &'a Rules) -> Self {
        Self { rules, by_head: rules.by_head(), expanded: rules.for_each_symbol(0), round: 0 }
    }

    /// The kernel, then what it leads to, nearest first.
    fn of(&mut self, kernel: &[Item]) -> Vec<Item> {
        self.round += 1;
        let mut items = kernel.to_vec();
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            next += 1;
            if let Some(symbol) = next_symbol(self.rules, item)
                && std::mem::replace(&mut self.expanded[symbol], self.round) != self.round
            {
                items.extend(self.by_head[symbol].iter().map(|&rule| Item { rule, dot: 0 }));
            }
        }
        items
    }
}

fn next_symbol(rules: &Rules, item: Item) -> Option<SymbolId> {
    rules.rules[item.rule].body.get(item.dot as usize).copied()
}

pub fn build(rules: &Rules) -> Result<Automaton, Limit> {
    let mut closure = Closure::new(rules);
    let mut kernels: IndexVec<StateId, _> =
        index_vec::index_vec![vec![Item { rule: START_RULE, dot: 0 }]];
    let mut known: FxHashMap<Vec<Item>, StateId> = FxHashMap::default();
    let mut successors = rules.for_each_symbol(Vec::new());
    let mut automaton = Automaton::new();
    let mut item_count = 0;
    while automaton.len() < kernels.len() {
        let kernel = std::mem::take(&mut kernels[automaton.next_idx()]);
        let mut symbols = Vec::new();
        let mut reductions = Vec::new();
        for item in closure.of(&kernel) {
            item_count += 1;
            let Some(symbol) = next_symbol(rules, item) else {
                reductions.push(item.rule);
                continue;
            };
            if successors[symbol].is_empty() {
                symbols.push(symbol);
            }
            successors[symbol].push(Item { dot: item.dot + 1, ..item });
        }
        symbols.sort_unstable();
        reductions.sort_unstable();
        let shift_count = symbols.partition_point(|&symbol| rules.is_token(symbol));
        let transitions = symbols.into_iter().map(|symbol| {
            let successor = &mut successors[symbol];
            successor.sort_unstable();
            let target = known.get(successor).copied().unwrap_or_else(|| {
                let target = kernels.push(successor.clone());
                known.insert(successor.clone(), target);
                target
            });
            successor.clear();
            (symbol, target)
        });
        let transitions = transitions.collect();
        automaton.push(State { kernel, transitions, shift_count, reductions });
        Limit::STATES.check(kernels.len())?;
        Limit::ITEMS.check(item_count)?;
    }
    Ok(automaton)
}
