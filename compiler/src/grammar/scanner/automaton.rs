//! From literals and regular expressions to the scanner's table.
//!
//! `regex-automata` reports a match one byte late. The table is a copy of its automaton in which
//! a state accepts what would match if the input ended there, and in which the states that only
//! deliver a late match are dead, so that the scanner never reads further than it must.
//!
//! A late match would also copy every state that can follow a keyword, once for each keyword. So
//! literals stay out of that automaton: a state of the table pairs one of its states with a node
//! of their trie.

use gently_runtime::abi::grammar::{Run, Scanner};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

pub const MAXIMUM_STATES: usize = u16::MAX as usize;
pub const MAXIMUM_BYTES: usize = 64 << 20;

/// A prefix of some literal.
#[derive(Default)]
struct Prefix {
    longer: Vec<(u8, usize)>,
    /// The literal that it is.
    literal: Option<u32>,
}

/// The automaton of a scanner, without its lexemes; nothing if it would be too large. Lexemes are
/// numbered literals first, and of those that match one text the first is accepted.
pub fn build(literals: &[&[u8]], expressions: &[Hir]) -> Option<Scanner> {
    let (dfa, trie) = (determinise(expressions)?, trie(literals));
    let mut is_literal = [false; 256];
    literals.iter().copied().flatten().for_each(|&byte| is_literal[usize::from(byte)] = true);
    let mut samples: Vec<u8> = (0..=u8::MAX).collect();
    samples.dedup_by_key(|&mut byte| {
        (dfa.byte_classes().get(byte), is_literal[usize::from(byte)].then_some(byte))
    });
    let class = |byte| (samples.partition_point(|&sample| sample <= byte) - 1) as u8;
    let classes = (0..=u8::MAX).map(class).collect();

    let start = (dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?, Some(0));
    let mut states = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut rows: Vec<Vec<(usize, usize)>> = Vec::new();
    let mut accepts = Vec::new();
    while let Some(&(state, prefix)) = states.get(rows.len()) {
        let prefix = prefix.map(|prefix| &trie[prefix]);
        let mut targets: Vec<_> =
            samples.iter().map(|&byte| (dfa.next_state(state, byte), None)).collect();
        for &(byte, longer) in prefix.iter().flat_map(|prefix| &prefix.longer) {
            targets[usize::from(class(byte))].1 = Some(longer);
        }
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
        let expression = (0..matches).map(|index| dfa.match_pattern(end, index).as_u32()).min();
        let lexeme = prefix
            .and_then(|prefix| prefix.literal)
            .or(expression.map(|index| literals.len() as u32 + index));
        accepts.push(lexeme.map_or(0, |lexeme| lexeme + 1));
        // Some will turn out to be dead, but never so many.
        if states.len() > 2 * MAXIMUM_STATES {
            return None;
        }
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

/// The empty prefix comes first.
fn trie(literals: &[&[u8]]) -> Vec<Prefix> {
    let mut trie = vec![Prefix::default()];
    for (index, literal) in (0..).zip(literals) {
        let mut prefix = 0;
        for &byte in *literal {
            let known = trie[prefix].longer.iter().find(|&&(next, _)| next == byte);
            prefix = known.map(|&(_, longer)| longer).unwrap_or_else(|| {
                let longer = trie.len();
                trie[prefix].longer.push((byte, longer));
                trie.push(Prefix::default());
                longer
            });
        }
        trie[prefix].literal = Some(index);
    }
    trie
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
