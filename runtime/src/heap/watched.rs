//! The records of tables with finalizers, until they are finalized.
//!
//! These lists are weak: a collection first follows all other roots, moves the records that it did
//! not reach to the list of those that are due, and only then keeps them, with all that they reach.

use crate::abi::Word;

/// A major collection is considered once so many watched records have become old since the last.
/// With those that are made between two looks at the nursery, this stays below 5,000.
const MOST_SUSPECTS: usize = 2500;

/// A program that drops its records at once has only a few in hand at each minor collection.
const FEW: usize = 16;

/// How much of a major collection each record that became old may cost.
const BYTES_PER_SUSPECT: usize = 2048;

#[derive(Clone, Copy)]
struct Watch {
    /// How many were watched before it, of any table.
    order: u64,
    record: Word,
}

#[derive(Default)]
pub struct Watched {
    count: u64,
    /// Made since the last minor collection.
    young: Vec<Watch>,
    old: Vec<Watch>,
    due: Vec<Watch>,
    /// Those whose finalizers are being run, the next one last.
    batch: Vec<Watch>,
    /// How many of `old` the last major collection found alive; the others are suspects.
    proven: usize,
    /// Since then, how many minor collections added to `old`.
    additions: usize,
}

impl Watched {
    pub fn add(&mut self, record: Word) {
        self.young.push(Watch { order: self.count, record });
        self.count += 1;
    }

    /// How many records were ever watched.
    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn has_due(&self) -> bool {
        !self.due.is_empty()
    }

    /// Takes those that are due among the first `count` ever watched; tells if there are any.
    pub fn start_batch(&mut self, count: u64) -> bool {
        self.batch.extend(self.due.extract_if(.., |watch| watch.order < count));
        self.batch.sort_unstable_by_key(|watch| std::cmp::Reverse(watch.order));
        !self.batch.is_empty()
    }

    /// The batch's next record in the order of allocation, which is then an ordinary one.
    pub fn next_of_batch(&mut self) -> Option<Word> {
        self.batch.pop().map(|watch| watch.record)
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.count > 0
    }

    /// Whether to look for dead records in an old space of this size. The bound on waiting records
    /// holds for programs that drop them at once; any other gets major collections in proportion
    /// to its work, so that its time stays linear however much it keeps.
    pub(super) fn needs_major(&self, old_bytes: usize) -> bool {
        let suspects = self.old.len() - self.proven;
        suspects >= MOST_SUSPECTS.max(self.proven)
            && (suspects <= self.additions * FEW || suspects * BYTES_PER_SUSPECT >= old_bytes)
    }

    /// Ends a minor collection. `keep` copies a record and all that it reaches.
    pub(super) fn sort_young(
        &mut self,
        is_reached: impl Fn(Word) -> bool,
        keep: &mut dyn FnMut(&mut Word),
    ) {
        let (first_old, first_due) = (self.old.len(), self.due.len());
        for watch in self.young.drain(..) {
            if is_reached(watch.record) { &mut self.old } else { &mut self.due }.push(watch);
        }
        self.additions += usize::from(self.old.len() > first_old);
        let sorted = self.old[first_old..].iter_mut().chain(&mut self.due[first_due..]);
        sorted.for_each(|watch| keep(&mut watch.record));
    }

    /// Follows the marking from all other roots.
    pub(super) fn sort_old(&mut self, is_reached: impl Fn(Word) -> bool) {
        self.due.extend(self.old.extract_if(.., |watch| !is_reached(watch.record)));
        self.proven = self.old.len();
        self.additions = 0;
    }

    /// Visits all records, when none is young.
    pub(super) fn scan(&mut self, visit: &mut dyn FnMut(&mut Word)) {
        let all = self.old.iter_mut().chain(&mut self.due).chain(&mut self.batch);
        all.for_each(|watch| visit(&mut watch.record));
    }
}
