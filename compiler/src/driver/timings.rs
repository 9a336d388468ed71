//! `--timings`: the time that each stage took.

use std::io::Write;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings(Vec<(&'static str, Duration)>);

impl Timings {
    pub fn time<T>(&mut self, stage: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0.push((stage, start.elapsed()));
        result
    }

    pub fn print(&self) {
        let total = self.0.iter().map(|&(_, time)| time).sum();
        for (stage, time) in self.0.iter().chain(&[("total", total)]) {
            let _ =
                writeln!(std::io::stderr(), "{stage:<10}{:>9.1} ms", time.as_secs_f64() * 1000.0);
        }
    }
}
