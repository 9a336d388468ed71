//! The collector against a model.

mod mutator;

use std::ffi::CStr;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::abi::Word;
use crate::abi::object::MAXIMUM_CONSTANT;
use mutator::{HUGE, LEAF, Mutator, PAIR, RECORD, REGISTERS, WIDE, object};

/// Its nursery has 512 KB.
const SMALL_HEAP: usize = 4 << 20;

/// A kind of step, three registers and a number.
type Step = (u8, [usize; 3], usize);

fn step(mutator: &mut Mutator, (kind, [to, left, right], number): Step) {
    static OUTSIDE: [Word; 2] = [0; 2];
    let shape = [RECORD, PAIR, LEAF, WIDE, RECORD, PAIR][number % 6];
    match kind {
        0..30 => mutator.make(to, shape, [left, right]).unwrap(),
        30..36 => mutator.make_in_runtime(to, shape, [left, right]),
        36..40 => mutator.make_string(to, number % 40),
        40..52 => mutator.load(to, left, number),
        52..72 => mutator.store(to, number, left, true),
        72..75 => mutator.set_plain(to, [0, 7, OUTSIDE.as_ptr() as Word, 1 << 62][number % 4]),
        75..79 => mutator.set_root(number % 6, left),
        79..81 => mutator.give_to_c(left),
        81..85 => mutator.make_watched(to, [left, right]),
        85..88 => mutator.safepoint(),
        88..92 => mutator.collect_watched(),
        92..94 => mutator.check_lifetimes(),
        94 => mutator.make(to, HUGE, [left, right]).unwrap(),
        95 => mutator.make_in_runtime(to, HUGE, [left, right]),
        96 => mutator.make_string(to, 100_000 + number),
        _ => (0..number % 300).for_each(|_| mutator.make(to, shape, [to, right]).unwrap()),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(97),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_heap_agrees_with_the_model(
        stress in prop::sample::select(vec![0, 0, 1, 7]),
        steps in prop::collection::vec(
            (0..100_u8, [0..REGISTERS, 0..REGISTERS, 0..REGISTERS], 0..10_000_usize),
            0..400,
        ),
    ) {
        let mut mutator = Mutator::new(64 << 20, stress);
        for (index, next) in steps.into_iter().enumerate() {
            step(&mut mutator, next);
            if index % 16 == 0 {
                mutator.check();
            }
        }
        mutator.check_lifetimes();
    }
}

#[test]
fn a_list_within_one_nursery_is_promoted_in_one_piece() {
    let mut mutator = Mutator::new(SMALL_HEAP, 0);
    for _ in 0..500 {
        mutator.make(1, LEAF, [0, 0]).unwrap();
        mutator.make(2, WIDE, [3, 3]).unwrap();
        mutator.make(0, PAIR, [1, 0]).unwrap();
    }
    mutator.collect_watched();
    let mut cell = object(mutator.word(0));
    for _ in 1..500 {
        assert_eq!([cell.slot(0), cell.slot(1)], [cell.word() + 32, cell.word() + 48]);
        cell = object(cell.slot(1));
    }
}

#[test]
fn a_growing_heap_is_allocated_in_windows_until_objects_die_again() {
    let mut mutator = Mutator::new(16 << 20, 0);
    mutator.make(1, RECORD, [1, 1]).unwrap();
    let mut in_windows = 0;
    for _ in 0..350_000 {
        mutator.make(0, PAIR, [2, 0]).unwrap();
        mutator.store(1, 0, 0, true);
        in_windows += usize::from(mutator.heap.area.is_window);
    }
    assert!(in_windows > 100_000, "{in_windows}");
    mutator.check();
    (0..700_000).for_each(|_| mutator.make(3, LEAF, [2, 2]).unwrap());
    assert!(!mutator.heap.area.is_window);
    mutator.check_lifetimes();
}

#[test]
fn the_dense_prefix_stays_and_its_references_follow_what_moves() {
    let mut mutator = Mutator::new(64 << 20, 0);
    mutator.make(1, RECORD, [1, 1]).unwrap();
    (0..20_000).for_each(|_| mutator.make(1, RECORD, [2, 1]).unwrap());
    mutator.collect_all();
    (0..20_000).for_each(|_| mutator.make(3, PAIR, [2, 3]).unwrap());
    mutator.collect_all();
    mutator.make(4, LEAF, [2, 2]).unwrap();
    mutator.store(1, 0, 4, true);
    mutator.collect_all();
    let before = [1, 4].map(|register| mutator.word(register));
    mutator.set_plain(3, 1);
    mutator.check_lifetimes();
    assert_eq!(mutator.word(1), before[0]);
    assert!(mutator.word(4) < before[1]);
}

#[test]
fn garbage_never_exhausts_the_heap_and_live_data_do() {
    let mut mutator = Mutator::new(SMALL_HEAP, 0);
    for _ in 0..10 {
        mutator.set_plain(0, 1);
        (0..4000).for_each(|_| mutator.make(0, WIDE, [0, 1]).unwrap());
    }
    mutator.set_plain(0, 1);
    let made = (0..).take_while(|_| mutator.make(0, WIDE, [0, 1]).is_ok()).count();
    assert!((SMALL_HEAP * 7 / 8..SMALL_HEAP * 9 / 8).contains(&(made * 71 * 8)), "{made}");
}

#[test]
#[should_panic(expected = "the last minor collection missed")]
fn stress_finds_a_missing_barrier() {
    let mut mutator = Mutator::new(SMALL_HEAP, 1);
    mutator.make(0, RECORD, [1, 1]).unwrap();
    mutator.make(1, LEAF, [1, 1]).unwrap();
    mutator.store(0, 0, 1, false);
    mutator.collect_all();
}

#[test]
fn c_gets_small_odd_handles_and_constants_as_they_are() {
    let mut mutator = Mutator::new(SMALL_HEAP, 0);
    mutator.make(0, PAIR, [1, 1]).unwrap();
    let handle = mutator.heap.value_to_c(mutator.word(0));
    assert!(handle % 2 == 1 && handle > MAXIMUM_CONSTANT && handle < 1 << 31);
    assert_eq!(mutator.heap.value_from_c(handle + 2), None);
    for word in [0, 1, MAXIMUM_CONSTANT, 0x40_0000] {
        assert_eq!(mutator.heap.value_to_c(word), word);
        assert_eq!(mutator.heap.value_from_c(word), Some(word));
    }
}

#[test]
fn equal_strings_reach_c_as_one_lasting_copy() {
    let mut mutator = Mutator::new(SMALL_HEAP, 1);
    let [first, second] = [(); 2].map(|()| {
        let mut string = mutator.heap.allocate_bytes(8).unwrap();
        string.bytes_mut().copy_from_slice(b"for ever");
        let copy = mutator.heap.string_to_c(string.word());
        mutator.collect_all();
        copy
    });
    assert_eq!(first, second);
    assert_eq!(mutator.heap.string_to_c(first), first);
    // SAFETY: C is given strings that end in a NUL.
    assert_eq!(unsafe { CStr::from_ptr(first as *const _) }, c"for ever");
}
