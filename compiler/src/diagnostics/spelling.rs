//! The search behind "did you mean".

use std::cell::Cell;

/// Finds near spellings within one budget for all searches, so that many unknown names among many
/// known ones cannot take quadratic time.
#[derive(Clone)]
pub struct Speller {
    comparisons_left: Cell<usize>,
}

impl Default for Speller {
    fn default() -> Self {
        Self { comparisons_left: Cell::new(300_000) }
    }
}

impl Speller {
    /// The candidate that is most like the word, if any is much like it. The order of the
    /// candidates does not matter.
    pub fn nearest<'a>(
        &self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        const LONGEST_WORD: usize = 64;
        if self.comparisons_left.get() == 0 || word.len() > LONGEST_WORD {
            return None;
        }
        // Any two names of one or two letters are an edit or two apart.
        let limit = (word.len() / 3).min(3);
        let lower = word.to_ascii_lowercase();
        let distances = candidates.into_iter().filter_map(|candidate| {
            self.comparisons_left.set(self.comparisons_left.get().saturating_sub(1));
            if candidate == word || candidate.len().abs_diff(word.len()) > limit {
                return None;
            }
            let distance = strsim::osa_distance(&lower, &candidate.to_ascii_lowercase());
            (distance <= limit)
                .then(|| (distance, strsim::osa_distance(word, candidate), candidate))
        });
        distances.min().map(|(_, _, candidate)| candidate)
    }
}
