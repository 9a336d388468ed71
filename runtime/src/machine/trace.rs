//! The trace of a run-time error: which predicates were running, and where.

use std::collections::VecDeque;

use super::frames::Frame;
use super::{description, place_text};
use crate::abi::description::{Site, SiteId};

/// How many lines a long trace keeps at each end.
const INNER_LINES: usize = 6;
const OUTER_LINES: usize = 4;

/// A site, and then the calls that it was inlined into.
pub fn with_callers(site: SiteId) -> impl Iterator<Item = SiteId> {
    let sites = &description().sites;
    let first = Some(site).filter(|&site| site != SiteId::NONE);
    std::iter::successors(first, |site| sites[site.index()].inlined_at)
}

/// The sites of all running predicates, the innermost first.
pub fn sites(frames: impl Iterator<Item = Frame>) -> impl Iterator<Item = SiteId> {
    frames.flat_map(|frame| with_callers(frame.call.site))
}

struct Line {
    site: &'static Site,
    times: u64,
}

/// Both ends of a series of sites, in which a repeated one takes one line.
#[derive(Default)]
pub struct Trace {
    inner: Vec<Line>,
    left_out: u64,
    outer: VecDeque<Line>,
}

impl Trace {
    pub fn of(sites: impl Iterator<Item = SiteId>) -> Self {
        let all = &description().sites;
        let mut trace = Self::default();
        let mut last: Option<Line> = None;
        sites.for_each(|site| {
            let site = &all[site.index()];
            match &mut last {
                Some(line)
                    if (line.site.place, line.site.predicate) == (site.place, site.predicate) =>
                {
                    line.times += 1;
                }
                _ => trace.add(last.replace(Line { site, times: 1 })),
            }
        });
        trace.add(last);
        trace
    }

    #[inline]
    fn add(&mut self, line: Option<Line>) {
        if self.inner.len() < INNER_LINES {
            return self.inner.extend(line);
        }
        if self.outer.len() == OUTER_LINES {
            self.left_out += self.outer.pop_front().map_or(0, |line| line.times);
        }
        if let Some(line) = line {
            self.outer.push_back(line);
        }
    }

    /// The innermost place, as `FILE:LINE:COLUMN`.
    pub fn place(&self) -> Option<String> {
        self.inner.first().map(|line| place_text(line.site.place))
    }

    /// Whole lines, or nothing if no predicate was running.
    pub fn text(&self) -> String {
        if self.inner.is_empty() {
            return String::new();
        }
        let mut text = String::from("trace, innermost first:\n");
        text.extend(self.inner.iter().map(Line::text));
        if self.left_out > 0 {
            let calls = if self.left_out == 1 { "call" } else { "calls" };
            text += &format!("  ... {} more {calls} ...\n", self.left_out);
        }
        text.extend(self.outer.iter().map(Line::text));
        text
    }
}

impl Line {
    fn text(&self) -> String {
        let name = &description().predicates[self.site.predicate.index()].name;
        let times = if self.times > 1 { format!(" ({} times)", self.times) } else { String::new() };
        format!("  in {name} at {}{times}\n", place_text(self.site.place))
    }
}
