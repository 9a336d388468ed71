//! What `GENTLY_GC_STATS` reports.

use std::time::{Duration, Instant};

use super::Heap;

#[derive(Default)]
struct Pauses {
    count: u64,
    total: Duration,
    longest: Duration,
}

impl Pauses {
    fn add(&mut self, started: Option<Instant>) {
        let pause = started.map_or(Duration::ZERO, |started| started.elapsed());
        self.count += 1;
        self.total += pause;
        self.longest = self.longest.max(pause);
    }

    fn text(&self) -> String {
        let [total, longest] = [self.total, self.longest].map(|time| time.as_secs_f64() * 1e3);
        format!("{}, {total:.1} ms in all, longest {longest:.2} ms", self.count)
    }
}

/// Sizes are in bytes.
#[derive(Default)]
pub struct Statistics {
    is_timed: bool,
    minor: Pauses,
    major: Pauses,
    /// In areas that are closed.
    pub allocated: usize,
    pub promoted: usize,
    pub born_old: usize,
    largest_nursery: usize,
    largest_old: usize,
    largest_live: usize,
}

impl Statistics {
    pub fn start(&self) -> Option<Instant> {
        self.is_timed.then(Instant::now)
    }

    pub fn count_minor(
        &mut self,
        started: Option<Instant>,
        promoted: usize,
        nursery: usize,
        old: usize,
    ) {
        self.minor.add(started);
        self.promoted += promoted;
        self.largest_nursery = self.largest_nursery.max(nursery);
        self.largest_old = self.largest_old.max(old);
    }

    pub fn count_major(&mut self, started: Option<Instant>, live: usize) {
        self.major.add(started);
        self.largest_live = self.largest_live.max(live);
    }
}

impl Heap {
    pub fn time_collections(&mut self) {
        self.statistics.is_timed = true;
    }

    pub fn report(&self) -> String {
        let statistics = &self.statistics;
        let size = |bytes: usize| format!("{:.1} MB", bytes as f64 / f64::from(1 << 20));
        let open = self.next().saturating_sub(self.area.start);
        let (young, old) = if self.area.is_window { (0, open) } else { (open, 0) };
        let lines = [
            ("minor collections", statistics.minor.text()),
            ("major collections", statistics.major.text()),
            ("allocated", size(statistics.allocated + open)),
            ("allocated in old space", size(statistics.born_old + old)),
            ("copied to old space", size(statistics.promoted)),
            ("largest nursery", size(statistics.largest_nursery.max(young))),
            ("largest old space", size(statistics.largest_old.max(self.space.old.len() + old))),
            ("most left by a major", size(statistics.largest_live)),
        ];
        lines.iter().map(|(name, value)| format!("gc: {name:<23} {value}\n")).collect()
    }
}
