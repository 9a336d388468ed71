//! Counts what the text of a value holds, without writing it.
//!
//! The text enters each record once, but repeats a shared term in full, so it can be
//! exponentially larger than the heap. The survey is linear in the heap all the same:
//!
//! 1. `enter_all` enters every object once, and notes the terms that it meets again.
//! 2. Below such a *shared* term lies its *region*, which ends at records and at other shared
//!    terms. All of a region is repeated as often as its top. Terms cannot form cycles, so
//!    `repeat_shared` takes the regions in topological order, passing each one's count down.

use std::ops::ControlFlow::{self, Continue};

use super::sparse::{BitSet, WordMap, address_key};
use super::{Record, Term, Value, View};
use crate::abi::Word;

pub trait Surveyor {
    /// Whether the text goes into this record at all.
    fn enters(&self, _record: Record) -> bool {
        true
    }

    /// The one meeting at which a record's fields are written.
    fn enter(&mut self, record: Record) -> ControlFlow<()>;

    /// Some more occurrences of a value, apart from its arguments or fields. Counts saturate.
    fn meet(&mut self, view: View, times: u64) -> ControlFlow<()>;
}

struct Shared {
    term: Term,
    /// The occurrences after the first that are known so far.
    repeats: u64,
    /// The references to it from regions that have yet to pass their count down.
    waiting: u64,
}

/// Ends early if the surveyor breaks off.
pub fn survey(value: Value, surveyor: &mut impl Surveyor) -> ControlFlow<()> {
    let shared = enter_all(value, surveyor)?;
    repeat_shared(shared, surveyor)
}

fn enter_all(value: Value, surveyor: &mut impl Surveyor) -> ControlFlow<(), WordMap<Word, Shared>> {
    let mut shared = WordMap::<Word, Shared>::default();
    let mut seen = BitSet::default();
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value.view() {
            View::Term(term) if seen.insert(address_key(term.object)) => {
                surveyor.meet(View::Term(term), 1)?;
                pending.extend(term.arguments().rev());
            }
            View::Term(term) => {
                let unknown = Shared { term, repeats: 0, waiting: 0 };
                shared.entry(value.word()).or_insert(unknown).repeats += 1;
            }
            View::Record(record)
                if surveyor.enters(record) && seen.insert(address_key(record.object)) =>
            {
                surveyor.enter(record)?;
                pending.extend(record.values().rev().flatten());
            }
            view => surveyor.meet(view, 1)?,
        }
    }
    Continue(shared)
}

fn repeat_shared(
    mut shared: WordMap<Word, Shared>,
    surveyor: &mut impl Surveyor,
) -> ControlFlow<()> {
    let mut tops: Vec<Term> = shared.values().map(|shared| shared.term).collect();
    tops.sort_unstable_by_key(|term| term.object.word());
    let mut pending = Vec::new();
    for top in &tops {
        pending.extend(top.arguments());
        while let Some(value) = pending.pop() {
            if let View::Term(term) = value.view() {
                match shared.get_mut(&value.word()) {
                    Some(below) => below.waiting += 1,
                    None => pending.extend(term.arguments().rev()),
                }
            }
        }
    }

    let mut ready = tops;
    ready.retain(|term| shared[&term.object.word()].waiting == 0);
    while let Some(top) = ready.pop() {
        let repeats = shared[&top.object.word()].repeats;
        surveyor.meet(View::Term(top), repeats)?;
        pending.extend(top.arguments());
        while let Some(value) = pending.pop() {
            let view = value.view();
            if let View::Term(term) = view {
                if let Some(below) = shared.get_mut(&value.word()) {
                    below.repeats = below.repeats.saturating_add(repeats);
                    below.waiting -= 1;
                    ready.extend((below.waiting == 0).then_some(term));
                    continue;
                }
                pending.extend(term.arguments().rev());
            }
            surveyor.meet(view, repeats)?;
        }
    }
    Continue(())
}
