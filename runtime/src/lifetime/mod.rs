//! What a program can see of collection: `collect`, `'each'` and finalizers.
//!
//! Any collection may find that a record is due for its finalizer, but the finalizers run only at
//! points that the program's own actions decide: in `collect` and `'each'`, at every
//! [`ALLOCATIONS_PER_ROUND`]th allocation of such a record, and at one that follows much other
//! allocation. So the order of a program's output hardly depends on the collector.

#[cfg(test)]
mod tests;

use std::cell::{Cell, RefCell};

use crate::abi::Word;
use crate::abi::description::{EntryId, ShapeKind, TypeId, TypeKind};
use crate::heap::{Census, Collection, Heap, Object, RootSource};
use crate::machine::{self, Global};

/// Below the usual limit on open files, which records with finalizers often stand for.
const ALLOCATIONS_PER_ROUND: u64 = 500;

/// Waiting records keep what they reach, so they do not wait while old space takes in more.
const TENURED_BYTES_PER_ROUND: usize = 16 << 20;

#[derive(Clone, Copy)]
struct Progress {
    is_finalizing: bool,
    /// The heap's counts at the last round of finalizers.
    watched: u64,
    tenured_bytes: usize,
    /// All records that were gone at the last `collect`.
    reclaimed: u64,
}

const START: Progress =
    Progress { is_finalizing: false, watched: 0, tenured_bytes: 0, reclaimed: 0 };

static PROGRESS: Global<Cell<Progress>> = Global::new(Cell::new(START));

/// The number of records reclaimed since the previous call.
pub fn collect() -> u64 {
    let kept = settle(None).kept;
    let types = 0..machine::description().types.len() as u32;
    let made: u64 = types.map(|ty| machine::record_count(TypeId(ty))).sum();
    let progress = PROGRESS.get();
    PROGRESS.set(Progress { reclaimed: made - kept, ..progress });
    made - kept - progress.reclaimed
}

/// Calls an action for each record of a table that is alive now.
///
/// # Safety
/// The entry takes a key of the table and has no output.
pub unsafe fn each(table: TypeId, action: EntryId) {
    let mut records = settle(Some(table)).alive;
    records.reverse();
    let waiting = OldRecords(RefCell::new(records));
    machine::with_roots(&waiting, || {
        let next = || waiting.0.borrow_mut().pop();
        while let Some(mut record) = next() {
            // SAFETY: by this function's contract.
            unsafe { machine::call(action, &mut record) };
        }
    });
}

/// Precedes the allocation of a record that has a finalizer.
pub fn before_finalized() {
    let progress = PROGRESS.get();
    let heap = machine::heap();
    let count = heap.watched.count();
    let is_time = count - progress.watched >= ALLOCATIONS_PER_ROUND
        || heap.watched.has_due()
            && heap.tenured_bytes() - progress.tenured_bytes >= TENURED_BYTES_PER_ROUND;
    drop(heap);
    if is_time && !progress.is_finalizing {
        machine::collect(Heap::collect_watched);
        finalize(count);
    }
}

/// Collects and finalizes until nothing more dies. Records that these finalizers make wait for a
/// later round, or one that always makes another would never let the program go on.
fn settle(table: Option<TypeId>) -> Census {
    let count = machine::heap().watched.count();
    loop {
        let census = machine::collect(|heap, roots| heap.collect_all(table, roots));
        if PROGRESS.get().is_finalizing || !finalize(count) {
            return census;
        }
    }
}

/// Runs the finalizers that are due among the first `count` watched records; tells if any ran.
fn finalize(count: u64) -> bool {
    let any = machine::heap().watched.start_batch(count);
    PROGRESS.set(Progress { is_finalizing: true, ..PROGRESS.get() });
    let next = || machine::heap().watched.next_of_batch();
    while let Some(mut record) = next() {
        // SAFETY: the heap kept the record, and its table's finalizer takes the key.
        unsafe { machine::call(finalizer(Object::new(record)), &mut record) };
    }
    let tenured_bytes = machine::heap().tenured_bytes();
    PROGRESS.set(Progress {
        is_finalizing: false,
        watched: count,
        tenured_bytes,
        ..PROGRESS.get()
    });
    any
}

fn finalizer(record: Object) -> EntryId {
    if let ShapeKind::Record { ty, .. } = machine::shape(record).kind
        && let TypeKind::Table { finalizer: Some(entry), .. } =
            machine::description().types[ty.index()].kind
    {
        return entry;
    }
    unreachable!("only records with finalizers are watched")
}

/// Roots that a minor collection need not see.
struct OldRecords(RefCell<Vec<Word>>);

impl RootSource for OldRecords {
    fn scan(&self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        if collection == Collection::Major {
            self.0.borrow_mut().iter_mut().for_each(visit);
        }
    }

    fn words(&self) -> usize {
        self.0.borrow().len()
    }
}
