//! When to collect: the size of the nursery, the use of windows, and the growth of old space.
//!
//! All of it goes by counts of bytes, never by the clock, so a run can be repeated.

use super::Exhausted;
use super::space::Space;

/// Half of a common second-level cache.
const SMALLEST_NURSERY: usize = 512 << 10;

/// The nursery grows beyond this only in proportion to old space.
const MODEST_NURSERY: usize = 4 << 20;

/// Copying a byte costs about as much as allocating this many outside the cache, so a nursery of
/// which more than this part survives is doubled.
const GROW_ABOVE_ONE_IN: usize = 16;
const SHRINK_BELOW_ONE_IN: usize = 64;

/// The most nurseries' worth that goes into windows before survival is measured again.
const LONGEST_WINDOW: usize = 16;

/// A window is opened in parts, between which the pager is told how far the program has come.
const WINDOW_PART: usize = 2 << 20;

/// The least that old space may grow between major collections.
const LEAST_GROWTH: usize = 32 << 20;

/// Old space may double, and beyond that trade this much memory for fewer collections.
const MOST_EXTRA_GROWTH: usize = 32 << 20;

pub struct Policy {
    nursery: usize,
    /// What the addresses allow.
    largest_nursery: usize,
    /// What the size of old space justifies.
    nursery_cap: usize,
    /// By the last minor collection of a full nursery.
    promoted: usize,
    /// Bytes still to be allocated in windows.
    window_left: usize,
    /// In nurseries: doubles each time that a sample confirms that nearly everything survives.
    next_window: usize,
    /// The size of old space at which a major collection is due.
    threshold: usize,
}

impl Policy {
    pub fn new(limit: usize, largest_nursery: usize) -> Self {
        Self {
            nursery: SMALLEST_NURSERY.min(largest_nursery),
            largest_nursery,
            nursery_cap: MODEST_NURSERY.min(largest_nursery),
            promoted: 0,
            window_left: 0,
            next_window: 1,
            threshold: LEAST_GROWTH.min(limit / 2),
        }
    }

    pub fn nursery_bytes(&self) -> usize {
        self.nursery
    }

    /// The size of the next window, or 0 if the nursery is to be used.
    pub fn window(&self, space: &Space) -> usize {
        self.window_left.min(self.threshold.saturating_sub(space.old.len())).min(WINDOW_PART)
    }

    /// The size that old space may well have soon. A small one is not expected to leap.
    pub fn expected_old_bytes(&self, space: &Space) -> usize {
        let growth = if self.window_left > 0 { self.nursery } else { 2 * self.promoted };
        let least = space.old.len().min(MODEST_NURSERY);
        space.old.len() + growth.min(self.nursery_cap).max(least)
    }

    /// Whether a major collection is due before `bytes` are allocated.
    pub fn is_full(&self, space: &Space, bytes: usize) -> bool {
        space.old.len() + bytes >= self.threshold
    }

    pub fn after_window(&mut self, used: usize) {
        self.window_left = self.window_left.saturating_sub(used);
        // A remainder that is too small for the next object would never be used up.
        if self.window_left < SMALLEST_NURSERY / 8 {
            self.window_left = 0;
        }
    }

    pub fn after_minor(&mut self, used: usize, promoted: usize) {
        if used < self.nursery / 2 {
            return;
        }
        self.promoted = promoted;
        if promoted > used / 4 * 3 && self.nursery >= self.nursery_cap {
            self.window_left = self.next_window * self.nursery;
            self.next_window = (self.next_window * 2).min(LONGEST_WINDOW);
            return;
        }
        self.next_window = 1;
        if promoted > used / GROW_ABOVE_ONE_IN {
            self.nursery = (self.nursery * 2).min(self.nursery_cap);
        } else if promoted < used / SHRINK_BELOW_ONE_IN {
            self.nursery = (self.nursery / 2).max(SMALLEST_NURSERY.min(self.largest_nursery));
        }
    }

    /// Sets the next threshold, and gives back the memory beyond it. Old space held `before` bytes.
    /// `root_bytes` count as live data do, since each major collection reads them.
    pub fn after_major(
        &mut self,
        space: &mut Space,
        before: usize,
        wanted: usize,
        root_bytes: usize,
    ) -> Result<(), Exhausted> {
        let live = space.old.len() + wanted;
        // Nearer to the limit, the program would do little but collect.
        if live > space.limit - space.limit / 16 {
            return Err(Exhausted);
        }
        // A collection that found next to no garbage was wasted, and the next may well be too.
        let read = live + root_bytes;
        let extra = if space.old.len() > before / 8 * 7 { read } else { read / 2 };
        let growth = (read + extra.min(MOST_EXTRA_GROWTH)).max(LEAST_GROWTH);
        let growth = growth.min((space.limit - live) / 2);
        // Live data often come in waves, and memory that the last one took is there to be used.
        let kept = (self.threshold / 8 * 7).min((live + growth) * 4);
        self.threshold = (live + growth).max(kept);
        self.nursery_cap = (live / 32).max(MODEST_NURSERY).min(self.largest_nursery) & !0xFFF;
        self.nursery = self.nursery.min(self.nursery_cap);
        // Only what is well beyond the need goes, or it would be faulted in again and again.
        space.release_old_beyond(self.threshold + self.threshold / 4 + self.nursery_cap);
        space.release_young_beyond(self.nursery_cap);
        Ok(())
    }
}
