//! The part of the input that the scanner has in memory, and the careful way through it.
//!
//! Going back to a shorter match could take quadratic time, say over many comments that are never
//! closed. As in Reps, "Maximal-Munch Tokenization in Linear Time" (1998), the scanner remembers
//! in which states it has passed which places in vain, but only for every 64th place.

use std::collections::BTreeSet;

use super::lexicon::{DEAD, Lexicon};
use super::recent_names::KEY_BYTES;
use crate::abi::grammar::Lexeme;
use crate::input::Reader;
use crate::library::{self, positions};

/// The scanner stops at the first of these bytes, and may load the rest.
const PADDING: usize = KEY_BYTES;
const REMEMBERED_STEP: u64 = 64;

pub struct Window {
    /// Text, and then [`PADDING`] NULs.
    bytes: Vec<u8>,
    /// How much of the input came before.
    dropped: u64,
    supply: Supply,
    keeps_carriage_returns: bool,
    /// Places in the input, each with a state from which no match is reached there.
    in_vain: BTreeSet<(u64, u32)>,
}

enum Supply {
    /// The next read starts on whatever `yyin` is then.
    Unopened,
    Open(Box<Reader>),
    Ended,
}

/// What starts at an index of the window.
pub enum Match {
    Lexeme { lexeme: &'static Lexeme, length: usize },
    Nothing,
    EndOfInput,
}

impl Window {
    pub fn new(keeps_carriage_returns: bool) -> Self {
        let (supply, in_vain) = (Supply::Unopened, BTreeSet::new());
        Self { bytes: vec![0; PADDING], dropped: 0, supply, keeps_carriage_returns, in_vain }
    }

    pub fn base(&self) -> *const u8 {
        self.bytes.as_ptr()
    }

    /// The index before which a search may run into a place that was passed in vain.
    pub fn careful_until(&self) -> usize {
        self.in_vain.last().map_or(0, |&(place, _)| place.saturating_sub(self.dropped) as usize)
    }

    /// Finds the longest match at `start`, which changes if the window moves.
    pub fn longest_match(&mut self, lexicon: &Lexicon, start: &mut usize) -> Match {
        let origin = self.dropped + *start as u64;
        while self.in_vain.first().is_some_and(|&(place, _)| place <= origin) {
            self.in_vain.pop_first();
        }
        let (mut state, mut length, mut best) = (lexicon.start, 0, Match::Nothing);
        let mut since_best = Vec::new();
        loop {
            while *start + length + PADDING == self.bytes.len() {
                if lexicon.is_final(state) || !self.refill(start) {
                    if length == 0 {
                        self.supply = Supply::Unopened;
                        return Match::EndOfInput;
                    }
                    self.in_vain.extend(since_best);
                    return best;
                }
            }
            state = lexicon.next(state, self.bytes[*start + length]);
            length += 1;
            let here = (origin + length as u64, state);
            let is_remembered = here.0 % REMEMBERED_STEP == 0;
            if let Some(lexeme) = lexicon.lexeme(state) {
                best = Match::Lexeme { lexeme, length };
                since_best.clear();
            } else if state == DEAD || (is_remembered && self.in_vain.contains(&here)) {
                self.in_vain.extend(since_best);
                return best;
            } else if is_remembered {
                since_best.push(here);
            }
        }
    }

    /// Drops what precedes `start` and reads on; tells whether there was anything left to try.
    fn refill(&mut self, start: &mut usize) -> bool {
        if let Supply::Unopened = self.supply {
            let place = positions::locate(positions::next().get());
            let stream = library::input_stream().get();
            // SAFETY: a program leaves `yyin` open while it is being read.
            let reader = unsafe { Reader::new(stream, place, self.keeps_carriage_returns) };
            self.supply = Supply::Open(Box::new(reader));
        }
        let Supply::Open(reader) = &mut self.supply else { return false };
        self.bytes.truncate(self.bytes.len() - PADDING);
        self.bytes.drain(..*start);
        self.dropped += std::mem::take(start) as u64;
        if !reader.read(&mut self.bytes) {
            self.supply = Supply::Ended;
        }
        self.bytes.extend([0; PADDING]);
        true
    }
}
