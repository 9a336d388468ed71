//! The warnings about cases, held against trying every input on random sets of rules.

use super::analyse_text;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// All patterns, or all values, of the type `T a b f(T)` to a depth.
fn terms(depth: usize, leaves: &[&str]) -> Vec<String> {
    let nest = |level: usize, leaf| format!("{}{leaf}{}", "f(".repeat(level), ")".repeat(level));
    (0..=depth).flat_map(|level| leaves.iter().map(move |leaf| nest(level, leaf))).collect()
}

fn matches(pattern: &str, value: &str) -> bool {
    pattern.split_once('_').map_or(pattern == value, |(outer, _)| value.starts_with(outer))
}

#[test]
fn missing_cases_and_unreachable_rules_are_exact() {
    let (patterns, values) = (terms(1, &["a", "b", "_", "_"]), terms(2, &["a", "b"]));
    let mut generator = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |limit: usize| generator.next_u32() as usize % limit;
    for _ in 0..500 {
        let rules: Vec<_> = (0..=below(10))
            .map(|_| ([(); 2].map(|()| &patterns[below(patterns.len())]), below(4) == 0))
            .collect();
        let (mut is_complete, mut reached) = (true, vec![false; rules.len()]);
        for input in values.iter().flat_map(|one| values.iter().map(move |other| [one, other])) {
            let fits = |&rule: &usize| (0..2).all(|at| matches(rules[rule].0[at], input[at]));
            let fitting: Vec<_> = (0..rules.len()).filter(fits).collect();
            is_complete &= !fitting.is_empty();
            let tried = fitting.split_inclusive(|&rule| !rules[rule].1).next().unwrap_or(&[]);
            tried.iter().for_each(|&rule| reached[rule] = true);
        }

        let mut text = "'root' 'type' T a b f(T) 'action' P(T, T)".to_owned();
        for ([first, second], can_fail) in &rules {
            text += &format!(
                "\n'rule' P({first}, {second}) {}",
                if *can_fail { "eq(1, 2)" } else { "" }
            );
        }
        let analysis = analyse_text(&text);
        let lines = |name| -> Vec<usize> {
            let found = analysis.diagnostics.iter().filter(|one| one.name == Some(name));
            found
                .map(|one| analysis.sources.line_and_column(one.labels[0].span).0 as usize)
                .collect()
        };
        let unreached: Vec<_> =
            (0..rules.len()).filter(|&rule| !reached[rule]).map(|rule| rule + 2).collect();
        assert_eq!(lines("unreachable-rule"), unreached, "{text}");
        assert_eq!(lines("missing-case").is_empty(), is_complete, "{text}");
    }
}
