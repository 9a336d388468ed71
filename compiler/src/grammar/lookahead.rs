//! LALR(1) look-ahead sets, after DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982).
//!
//! Every set is a node of one graph, and holds all that the nodes it points to hold:
//!
//! - *Read* of a state: the tokens that it shifts, and *Read* of the states that it reaches by
//!   nullable nonterms. (The paper has one for each transition; it depends only on the target.)
//! - *Follow* of a transition from `p` on `A`: *Read* of its target, and *Follow* of each
//!   transition from `q` on `B` where `B: x A y`, `y` is nullable and `x` leads from `q` to `p`.
//! - The look-ahead of a reduction by `A: x`: *Follow* of each transition on `A` from a state
//!   from which `x` leads here.
//!
//! One pass over the strongly connected components then fills them all.

use super::automaton::{Automaton, Limit, StateId};
use super::bits::BitMatrix;
use super::components::components;
use super::rules::{Rules, SymbolId};
use index_vec::IndexVec;

pub struct Lookaheads {
    sets: BitMatrix,
    /// The node of each state's first reduction; nothing if it needs no look-ahead.
    first_reduction: IndexVec<StateId, Option<usize>>,
}

impl Lookaheads {
    /// Whether the state has to choose between a reduction and something else.
    pub fn are_needed(&self, state: StateId) -> bool {
        self.first_reduction[state].is_some()
    }

    /// The tokens for the reduction with this index in a state that needs them.
    pub fn tokens(&self, state: StateId, reduction: usize) -> impl Iterator<Item = SymbolId> {
        let row = self.first_reduction[state].map(|first| first + reduction);
        row.into_iter().flat_map(|row| self.sets.columns(row)).map(SymbolId::new)
    }
}

pub fn compute(rules: &Rules, automaton: &Automaton) -> Result<Lookaheads, Limit> {
    let mut node_count = automaton.len();
    let mut take = |count: usize| {
        node_count += count;
        node_count - count
    };
    let first_goto: IndexVec<StateId, usize> =
        automaton.iter().map(|state| take(state.gotos().len())).collect();
    let first_reduction: IndexVec<StateId, Option<usize>> = (automaton.iter())
        .map(|state| {
            let choices = state.reductions.len() + state.shift_count.min(1);
            (choices > 1).then(|| take(state.reductions.len()))
        })
        .collect();
    Limit::LOOKAHEAD_BITS.check(node_count * rules.token_count)?;

    let nullable = rules.nullable();
    let by_head = rules.by_head();
    let mut sets = BitMatrix::new(node_count, rules.token_count);
    let mut edges: Vec<Vec<u32>> = vec![Vec::new(); node_count];
    let mut path = Vec::new();
    let mut steps = 0;
    for (id, state) in automaton.iter_enumerated() {
        for (token, _) in state.shifts() {
            sets.insert(id.index(), token.index());
        }
        for (follow, &(nonterm, target)) in (first_goto[id]..).zip(state.gotos()) {
            if nullable[nonterm] {
                edges[id.index()].push(target.raw());
            }
            edges[follow].push(target.raw());
            for &rule in &by_head[nonterm] {
                let body = &rules.rules[rule].body;
                steps += body.len();
                let mut end = id;
                for &symbol in body {
                    let transition = automaton[end].transition(symbol);
                    path.push((symbol, end, transition));
                    end = automaton[end].transitions[transition].1;
                }
                if let Some(first) = first_reduction[end] {
                    let index = automaton[end].reductions.partition_point(|&other| other < rule);
                    edges[first + index].push(follow as u32);
                }
                for (symbol, from, transition) in path.drain(..).rev() {
                    if let Some(goto) = transition.checked_sub(automaton[from].shift_count) {
                        edges[first_goto[from] + goto].push(follow as u32);
                    }
                    if !nullable[symbol] {
                        break;
                    }
                }
            }
        }
        Limit::STEPS.check(steps)?;
    }

    components(&edges, |component| {
        let leader = component[0] as usize;
        for &member in component {
            sets.unite(leader, member as usize);
            for &successor in &edges[member as usize] {
                sets.unite(leader, successor as usize);
            }
        }
        for &member in &component[1..] {
            sets.unite(member as usize, leader);
        }
    });
    let reductions = automaton.len() + automaton.iter().map(|it| it.gotos().len()).sum::<usize>();
    Limit::ACTIONS.check((reductions..node_count).map(|row| sets.count(row)).sum())?;
    Ok(Lookaheads { sets, first_reduction })
}
