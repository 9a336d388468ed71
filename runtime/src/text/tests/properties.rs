//! Random cyclic graphs with shared terms, against a plain recursive model of the text.

use std::collections::HashMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::*;
use crate::graphs::places::Place;
use crate::graphs::{alike, copy, recurrences, type_name};
use crate::{identifiers, machine};

/// Each step makes a term or sets a field, from what the earlier ones made.
type Steps = Vec<(u8, usize, usize)>;

fn steps(most: usize) -> impl Strategy<Value = Steps> {
    vec((0..12u8, 0..4usize, 0..4usize), 0..most)
}

fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let test = |input| {
        property(input);
        Ok(())
    };
    with_machine(|| runner.run(&strategy, test).unwrap());
}

fn build(steps: &Steps) -> Value {
    let nodes: Vec<_> = (0..4).map(|_| machine::allocate_record(NODE)).collect();
    let boxes: Vec<_> = (0..4).map(|_| machine::allocate_record(BOX)).collect();
    let strings: [&[u8]; 4] = [b"", b"a\"\\\n\t\r", "größe -- ".as_bytes(), b"\xFF\xC3\x7F"];
    let mut trees = vec![1, 2, term(3, &[boxes[0].word()]), term(2, &[nodes[0].word()])];
    for &(step, a, b) in steps {
        let tree = |back: usize| trees[trees.len() - 1 - back];
        let string = machine::allocate_string(strings[b]);
        let number = [0, -1, i64::MIN, i64::MAX][b] as u64;
        match step {
            0..=2 => trees.push(term(0, &[tree(a), tree(b)])),
            3 => trees.push(term(1, &[number, tree(a)])),
            4 => trees.push(term(2, &[nodes[a].word()])),
            5 => trees.push(term(3, &[boxes[a].word()])),
            6 => trees.push(term(4, &[identifiers::intern(strings[a]).word(), string])),
            7 => Place::Field(nodes[a], 0).set(Some(number)),
            8 => Place::Field(nodes[a], 1).set(Some(tree(b))),
            9 => Place::Field(nodes[a], 2).set(Some(nodes[b].word())),
            10 => Place::Field(boxes[a], 0).set(Some(tree(b))),
            _ => Place::Field(boxes[a], 1).set(Some(string)),
        }
    }
    value(term(0, &[trees[trees.len() - 1], trees[3]]), TREE)
}

fn meetings(value: Value) -> HashMap<u64, u64> {
    fn walk(value: Value, counts: &mut HashMap<u64, u64>) {
        match value.view() {
            View::Term(term) => term.arguments().for_each(|part| walk(part, counts)),
            View::Record(record) => {
                *counts.entry(value.word()).or_default() += 1;
                if counts[&value.word()] == 1 {
                    record.values().flatten().for_each(|part| walk(part, counts));
                }
            }
            _ => {}
        }
    }
    let mut counts = HashMap::new();
    walk(value, &mut counts);
    counts
}

fn model_text(value: Value, counts: &HashMap<u64, u64>, labelled: &mut Vec<u64>) -> String {
    match value.view() {
        View::Term(term) => {
            let parts: Vec<_> =
                term.arguments().map(|it| model_text(it, counts, labelled)).collect();
            format!("{}({})", term.functor.name, parts.join(", "))
        }
        View::Record(record) => {
            if let Some(index) = labelled.iter().position(|&key| key == value.word()) {
                return format!("#{}", index + 1);
            }
            let mut label = String::new();
            if counts[&value.word()] > 1 {
                labelled.push(value.word());
                label = format!("#{}=", labelled.len());
            }
            let parts = record.fields.iter().zip(record.values()).map(|(field, part)| {
                let part = part.map_or("?".into(), |part| model_text(part, counts, labelled));
                format!("{}: {part}", field.name)
            });
            format!(
                "{label}{}{{{}}}",
                type_name(record.table),
                parts.collect::<Vec<_>>().join(", ")
            )
        }
        _ => text(value),
    }
}

#[test]
fn text_and_recurrences_agree_with_the_model() {
    check(2000, steps(50), |steps| {
        let graph = build(&steps);
        let counts = meetings(graph);
        assert_eq!(text(graph), model_text(graph, &counts, &mut Vec::new()));
        let table = recurrences::count(graph);
        for (key, count) in counts {
            assert_eq!(recurrences::occurrences(table, record(value(key, type_of(key)))), count);
        }
        let stranger = Record::from_object(machine::allocate_record(NODE));
        assert_eq!(recurrences::occurrences(table, stranger), 0);
    });
}

fn type_of(key: u64) -> TypeId {
    // SAFETY: it is a key.
    unsafe { Record::from_key(key) }.table
}

#[test]
fn what_is_read_or_copied_is_alike_and_fresh() {
    check(1000, steps(50), |steps| {
        let graph = build(&steps);
        let old = meetings(graph);
        for new in [parse(text(graph), TREE), parse(shown(graph), TREE), value(copy(graph), TREE)] {
            assert!(alike(graph, new) && alike(new, graph));
            assert_eq!(text(new), text(graph));
            assert!(meetings(new).keys().all(|key| !old.contains_key(key)));
        }
    });
}

#[test]
fn alike_agrees_with_equality_of_texts() {
    let equal = std::cell::Cell::new(0);
    check(4000, (steps(30), any::<usize>(), steps(3)), |(steps, place, inserted)| {
        let mut changed = steps.clone();
        let place = place % (steps.len() + 1);
        changed.splice(place..place, inserted);
        let (left, right) = (build(&steps), build(&changed));
        let is_equal = text(left) == text(right);
        equal.set(equal.get() + usize::from(is_equal));
        assert_eq!(alike(left, right), is_equal);
        assert_eq!(alike(parse(text(right), TREE), left), is_equal);
        // Here the two sides share their records.
        let pair = |a: Value, b: Value| value(term(0, &[a.word(), b.word()]), TREE);
        for (a, b) in
            [(pair(left, right), pair(right, left)), (pair(left, left), pair(left, right))]
        {
            assert_eq!(alike(a, b), text(a) == text(b));
        }
    });
    assert!((1000..3000).contains(&equal.get()), "both answers are to be common");
}

#[test]
fn every_truncation_fails_and_makes_no_record() {
    check(100, steps(25), |steps| {
        let whole = text(build(&steps));
        let records = machine::record_count(NODE);
        for length in 0..whole.len() {
            let error = from_text(&whole.as_bytes()[..length], TREE).unwrap_err();
            assert!(error.starts_with("line 1, column "), "{error}");
        }
        assert_eq!(machine::record_count(NODE), records);
    });
}

#[test]
fn a_damaged_text_is_refused_or_read_soundly() {
    let byte = prop::sample::select(&b"#=?{}(),:\"\\ 12-xa\n\0\xFF"[..]);
    check(3000, (steps(25), vec((any::<usize>(), byte), 1..3)), |(steps, damage)| {
        let mut bytes = text(build(&steps)).into_bytes();
        for (place, byte) in damage {
            let place = place % bytes.len();
            bytes[place] = byte;
        }
        if let Ok(word) = from_text(&bytes, TREE) {
            let read = value(word, TREE);
            assert!(alike(read, parse(text(read), TREE)));
        }
    });
}

#[test]
fn show_stays_within_its_width() {
    check(1000, steps(60), |steps| {
        let graph = build(&steps);
        let (flat, shown) = (text(graph), shown(graph));
        assert_eq!(shown.lines().count() == 1, flat.chars().count() <= 100);
        for line in shown.lines() {
            assert!(
                line.chars().count() <= 100 && line == line.trim_end() && !line.is_empty(),
                "{shown}"
            );
        }
    });
}

#[test]
fn shared_terms_do_not_blow_up() {
    with_machine(|| {
        let leaf = parse("node(NODE{})", TREE);
        let key = *meetings(leaf).keys().next().unwrap();
        let count =
            |graph| recurrences::occurrences(recurrences::count(graph), record(value(key, NODE)));
        assert_eq!(count(doubled(leaf, 60)), 1 << 60);

        let huge = doubled(leaf, 5000);
        assert_eq!(count(huge), i64::MAX as u64);
        assert!(Plan::new(huge, Audience::Program).is_err());
        assert!(alike(huge, value(copy(huge), TREE)));
        assert!(!alike(huge, doubled(leaf, 4999)));
    });
}

#[test]
fn any_depth_takes_no_stack() {
    with_machine(|| {
        let depth = 100_000;
        let left = format!("{}nil{}", "pair(".repeat(depth), ", leaf)".repeat(depth));
        let list = format!("{}nil{}", "list(7, ".repeat(depth), ")".repeat(depth));
        let cell = "NODE{Value: 1, Tree: nil, Next: ";
        let ring = format!("node(#1={}#1{})", cell.repeat(depth), "}".repeat(depth));
        for (source, growth) in [(left, 10), (list, 2), (ring, 2)] {
            let graph = parse(&source, TREE);
            assert!(text(graph) == source);
            assert!(alike(graph, value(copy(graph), TREE)));
            let shown = shown(graph);
            assert!(shown.len() < growth * source.len());
            assert!(shown.lines().all(|line| line.len() <= 100 && line == line.trim_end()));
            assert!(alike(graph, parse(shown, TREE)));
        }
    });
}
