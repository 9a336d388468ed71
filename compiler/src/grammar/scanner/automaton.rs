//! From regular expressions to the scanner's table.
//!
//! `regex-automata` reports a match one byte late. The table is a copy of its automaton in which
//! a state accepts what would match if the input ended there, and in which the states that only
//! deliver a late match are dead, so that the scanner never reads further than it must.

use gently_runtime::abi::grammar::{Run, Scanner};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

pub const MAXIMUM_STATES: usize = u16::MAX as usize;
pub const MAXIMUM_BYTES: usize = 64 << 20;

/// The automaton of a scanner, without its lexemes; nothing if it would be too large. Of the
/// expressions that match one text, the first is accepted.
pub fn build(expressions: &[Hir]) -> Option<Scanner> {
    let dfa = determinise(expressions)?;
    let classes: Vec<u8> = (0..=u8::MAX).map(|byte| dfa.byte_classes().get(byte)).collect();
    let mut samples: Vec<u8> = (0..=u8::MAX).collect();
    samples.dedup_by_key(|byte| classes[usize::from(*byte)]);

    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
    let mut states = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut rows: Vec<Vec<(usize, usize)>> = Vec::new();
    let mut accepts = Vec::new();
    while let Some(&state) = states.get(rows.len()) {
        let targets: Vec<_> = samples.iter().map(|&byte| dfa.next_state(state, byte)).collect();
        let runs = targets.chunk_by(PartialEq::eq).map(|run| {
            let target = *numbers.entry(run[0]).or_insert_with(|| {
                states.push(run[0]);
                states.len() - 1
            });
            (run.len(), target)
        });
        rows.push(runs.collect());
        let end = dfa.next_eoi_state(state);
        let matches = if dfa.is_match_state(end) { dfa.match_len(end) } else { 0 };
        let first = (0..matches).map(|index| dfa.match_pattern(end, index).as_u32()).min();
        accepts.push(first.map_or(0, |expression| expression + 1));
    }

    let is_live = live_states(&rows, &accepts);
    let live: Vec<usize> = (0..rows.len()).filter(|&state| is_live[state]).collect();
    let mut renumbered = vec![0; rows.len()];
    for (index, &state) in live.iter().enumerate() {
        renumbered[state] = u16::try_from(index + 1).ok()?;
    }
    let mut transitions = vec![Run { length: samples.len() as u16, target: 0 }];
    for &state in &live {
        let runs = rows[state].chunk_by(|left, right| renumbered[left.1] == renumbered[right.1]);
        transitions.extend(runs.map(|runs| Run {
            length: runs.iter().map(|&(length, _)| length as u16).sum(),
            target: renumbered[runs[0].1],
        }));
    }
    let accepts = std::iter::once(0).chain(live.iter().map(|&state| accepts[state])).collect();
    Some(Scanner { classes, transitions, accepts, ..Scanner::default() })
}

fn determinise(expressions: &[Hir]) -> Option<dense::DFA<Vec<u32>>> {
    let nfa = thompson::Config::new()
        .utf8(false)
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(MAXIMUM_BYTES / 4));
    let nfa = thompson::Compiler::new().configure(nfa).build_many_from_hir(expressions).ok()?;
    let dfa = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false)
        .dfa_size_limit(Some(MAXIMUM_BYTES))
        .determinize_size_limit(Some(MAXIMUM_BYTES / 4));
    dense::Builder::new().configure(dfa).build_from_nfa(&nfa).ok()
}

/// The states from which an accepting one can be reached.
fn live_states(rows: &[Vec<(usize, usize)>], accepts: &[u32]) -> Vec<bool> {
    let mut sources = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(_, target)| sources[target].push(state));
    }
    let mut is_live = vec![false; rows.len()];
    let mut pending: Vec<usize> = (0..rows.len()).filter(|&state| accepts[state] != 0).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_live[state], true) {
            pending.append(&mut sources[state]);
        }
    }
    is_live
}
