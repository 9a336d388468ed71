//! Sources that are damaged at random must never make the front end panic.

use super::snapshots::{cases, folder};
use super::{analyse_files, messages};
use crate::check::{Options, Warning};
use crate::diagnostics::Format;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn damaged_sources_get_messages_that_can_be_shown() {
    let sources: Vec<_> =
        cases().iter().map(|case| std::fs::read(folder().join(case)).unwrap()).collect();
    let options = Options { warn: Warning::ALL.to_vec(), ..Options::default() };
    let mut generator = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |limit: usize| generator.next_u32() as usize % limit;
    let rounds = std::env::var("GENTLY_DAMAGE_ROUNDS").map_or(3_000, |text| text.parse().unwrap());
    for _ in 0..rounds {
        let mut text = sources[below(sources.len())].clone();
        for _ in 0..=below(3) {
            let donor = &sources[below(sources.len())];
            let (from, at) = (below(donor.len()), below(text.len() + 1));
            let graft = &donor[from..donor.len().min(from + below(3) * below(12))];
            text.splice(at..text.len().min(at + below(2) * below(8)), graft.iter().copied());
        }
        let outcome = std::panic::catch_unwind(|| {
            let analysis = analyse_files(&[("main.g", &text)], &options);
            let is_damaged = analysis.modules.iter().any(|module| module.syntax.has_errors);
            assert!(analysis.has_errors() || !is_damaged && analysis.program.root.is_some());
            assert!(
                analysis.has_errors()
                    || !format!("{:?}", analysis.program.predicates).contains("Invalid")
            );
            assert_eq!(
                messages(&analysis, Format::Json).lines().count(),
                analysis.diagnostics.len()
            );
        });
        assert!(outcome.is_ok(), "{}", String::from_utf8_lossy(&text));
    }
}
