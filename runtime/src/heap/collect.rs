//! The order of a collection: close the area, collect, open the next area.

use super::compact::Compaction;
use super::mark::Marks;
use super::{Area, Collection, Exhausted, Heap, RootSource, stress};
use crate::abi::description::TypeId;
use crate::abi::{WORD_BYTES, Word};
use crate::os::Pager;

/// What a full collection found out about records.
#[derive(Default)]
pub struct Census {
    /// Whose records to list.
    pub table: Option<TypeId>,
    /// Those that the program can reach, in the order of allocation.
    pub alive: Vec<Word>,
    /// How many records of any table are left, with those that only wait for a finalizer.
    pub kept: u64,
}

impl Heap {
    /// The slow path of generated code: the allocation pointer includes `bytes`, before and after.
    pub fn collect_for(&mut self, bytes: usize, roots: &dyn RootSource) -> Result<(), Exhausted> {
        if !self.is_due() && self.next() <= self.area.limit {
            return Ok(());
        }
        self.set_next(self.next() - bytes);
        self.make_room(bytes, roots)?;
        self.set_next(self.next() + bytes);
        Ok(())
    }

    /// Whether a safepoint should call [`Self::collect_due`]. Counts as an allocation for stress.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.has_overflowed | self.stress.as_mut().is_some_and(|stress| stress.count_allocation())
    }

    pub fn collect_due(&mut self, roots: &dyn RootSource) -> Result<(), Exhausted> {
        self.make_room(0, roots)
    }

    /// Finds the watched records that died young, and the others if it is time for that.
    pub fn collect_watched(&mut self, roots: &dyn RootSource) -> Result<(), Exhausted> {
        self.close_area();
        self.minor(roots)?;
        if self.watched.needs_major(self.space.old.len()) || self.policy.is_full(&self.space, 0) {
            self.major(0, roots, None)?;
        }
        self.open_area(0)
    }

    /// Collects everything, and counts the records.
    pub fn collect_all(
        &mut self,
        table: Option<TypeId>,
        roots: &dyn RootSource,
    ) -> Result<Census, Exhausted> {
        let mut census = Census { table, ..Census::default() };
        self.close_area();
        self.minor(roots)?;
        self.major(0, roots, Some(&mut census))?;
        self.open_area(0)?;
        Ok(census)
    }

    fn make_room(&mut self, bytes: usize, roots: &dyn RootSource) -> Result<(), Exhausted> {
        self.close_area();
        // After a window nothing is young, so only a major collection needs a minor one first.
        if !self.area.is_window || self.policy.is_full(&self.space, bytes) {
            self.minor(roots)?;
        }
        let words = self.space.old.len() / WORD_BYTES + roots.words();
        if self.stress.as_mut().is_some_and(|stress| stress.wants_major(words))
            || self.policy.is_full(&self.space, bytes)
        {
            self.major(bytes, roots, None)?;
        }
        self.open_area(bytes)
    }

    fn close_area(&mut self) {
        self.area.limit = self.next();
        let used = self.area.limit - self.area.start;
        self.statistics.allocated += used;
        if self.area.is_window {
            self.space.old.end = self.area.limit;
            self.unscanned = self.area.limit;
            self.statistics.born_old += used;
            self.policy.after_window(used);
        } else {
            let overflow = self.space.old.end - self.unscanned;
            self.statistics.allocated += overflow;
            self.statistics.born_old += overflow;
        }
    }

    /// Opens an area with room for `bytes`. The nursery is empty.
    pub(super) fn open_area(&mut self, bytes: usize) -> Result<(), Exhausted> {
        let nursery = self.policy.nursery_bytes();
        // A watched record that is born old could be found dead only by a major collection.
        let window = if self.watched.is_in_use() { 0 } else { self.policy.window(&self.space) };
        self.area = if window > 0 || bytes > nursery {
            let start = self.space.old.end;
            let limit = start + window.max(bytes);
            self.space.commit_up_to(limit)?;
            Area { start, limit, is_window: true }
        } else {
            // Under stress the nursery moves on, so that a stale reference finds poison.
            let young = &self.space.young;
            let moves_on = self.stress.is_some()
                && (young.start..young.start + nursery).contains(&self.area.limit)
                && self.area.limit + nursery <= young.end;
            let start = if moves_on { self.area.limit } else { young.start };
            Area { start, limit: start + nursery, is_window: false }
        };
        self.has_overflowed = false;
        self.unscanned = self.space.old.end;
        self.set_next(self.area.start);
        // SAFETY: the state outlives the heap.
        unsafe { (*self.state).limit = if self.stress.is_some() { 0 } else { self.area.limit } };
        Ok(())
    }

    fn minor(&mut self, roots: &dyn RootSource) -> Result<(), Exhausted> {
        let started = self.statistics.start();
        let used = if self.area.is_window { 0..0 } else { self.area.start..self.area.limit };
        let before = self.space.old.end;
        self.space.commit_up_to(before + used.len())?;
        self.copy_survivors(roots);
        let promoted = self.space.old.end - before;
        self.policy.after_minor(used.len(), promoted);
        self.statistics.count_minor(started, promoted, used.len(), self.space.old.len());
        if self.stress.is_some() {
            // SAFETY: all that lived there has been copied.
            unsafe { stress::poison(used) };
        }
        Ok(())
    }

    /// Follows a minor collection, and leaves room for `bytes` within the limit.
    fn major(
        &mut self,
        bytes: usize,
        roots: &dyn RootSource,
        mut census: Option<&mut Census>,
    ) -> Result<(), Exhausted> {
        let started = self.statistics.start();
        self.verify_under_stress(roots);
        let before = self.space.old.clone();
        let mut marks = Marks::new(before.clone(), &self.layouts.all);
        roots.scan(Collection::Major, &mut |root| marks.mark(*root));
        self.table.scan(Collection::Major, &mut |root| marks.mark(*root));
        self.handles.scan(Collection::Major, &mut |root| marks.mark(*root));
        if let Some(Census { table: Some(table), alive, .. }) = &mut census {
            let mut numbered = Vec::new();
            marks.for_each(|object| match self.layouts.identity(object) {
                Some((found, number)) if found == *table => numbered.push((number, object.word())),
                _ => {}
            });
            numbered.sort_unstable();
            alive.extend(numbered.into_iter().map(|(_, record)| record));
        }
        self.watched.sort_old(|record| marks.is_marked(record));
        self.watched.scan(&mut |root| marks.mark(*root));
        if let Some(Census { kept, .. }) = &mut census {
            marks.for_each(|object| *kept += u64::from(self.layouts.identity(object).is_some()));
        }

        let is_thorough = self.stress.is_some() || before.len() + bytes > self.space.limit / 2;
        let compaction = Compaction::plan(marks, is_thorough);
        if compaction.end < before.end {
            let forward = &mut |root: &mut Word| *root = compaction.forward(*root);
            roots.scan(Collection::Major, forward);
            self.table.scan(Collection::Major, forward);
            self.handles.scan(Collection::Major, forward);
            self.watched.scan(forward);
            census.into_iter().flat_map(|census| &mut census.alive).for_each(forward);
            compaction.move_objects();
        }
        self.space.old.end = compaction.end;
        if self.stress.is_some() {
            // SAFETY: all that lived there has been moved down.
            unsafe { stress::poison(compaction.end..before.end) };
        }
        self.verify_under_stress(roots);
        self.statistics.count_major(started, self.space.old.len());
        self.policy.after_major(&mut self.space, before.len(), bytes, roots.words() * WORD_BYTES)
    }

    /// Asks for the memory that the program is about to need.
    pub fn page_ahead(&mut self, pager: &Pager) {
        let old_bytes = self.policy.expected_old_bytes(&self.space);
        self.space.page(pager, self.policy.nursery_bytes(), old_bytes);
    }

    /// The bytes that have reached old space since the start.
    pub fn tenured_bytes(&self) -> usize {
        self.statistics.promoted + self.statistics.born_old
    }
}
