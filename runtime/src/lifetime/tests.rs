//! Finalizers and counts, with entries written in Rust.

use super::*;
use crate::abi::description::{Description, Field, Shape, ShapeId, Type};
use crate::heap::RootId;
use crate::machine::testing::with_program;

const FILE: TypeId = TypeId(0);
const LIST: EntryId = EntryId(1);

type Effect = Box<dyn Fn(Object)>;

thread_local! {
    /// The numbers of the records that the entries were given.
    static CALLS: RefCell<Vec<u64>> = RefCell::default();
    static EFFECT: RefCell<Effect> = RefCell::new(Box::new(|_| {}));
}

unsafe extern "C" fn list(words: *mut Word) -> Word {
    // SAFETY: the entry is given a key.
    CALLS.with_borrow_mut(|calls| calls.push(unsafe { Object::new(*words) }.slot(1)));
    1
}

unsafe extern "C" fn close(words: *mut Word) -> Word {
    // SAFETY: the entry is given a key.
    unsafe {
        list(words);
        EFFECT.with_borrow(|effect| effect(Object::new(*words)));
    }
    1
}

/// Runs a test of `'table' FILE(Next: FILE) 'finalizer' Close`, with one root.
fn with_files(test: impl FnOnce(RootId)) {
    let fields = vec![Field { name: "Next".into(), ty: FILE, slot: 0 }];
    let kind = TypeKind::Table { fields, shape: ShapeId(1), finalizer: Some(EntryId(0)) };
    let description = Description {
        types: vec![Type { name: "FILE".into(), kind }],
        shapes: vec![
            Shape { slots: 0, references: 0, kind: ShapeKind::Bytes },
            Shape {
                slots: 2,
                references: 1,
                kind: ShapeKind::Record { ty: FILE, allocated: None },
            },
        ],
        ..Description::default()
    };
    with_program(&description, &[close, list], || {
        PROGRESS.set(START);
        test(machine::add_root(0));
    });
}

fn open() -> Object {
    before_finalized();
    machine::allocate_record(FILE)
}

/// Puts a new record at the head of the root's list.
fn keep(root: RootId) {
    let file = open();
    file.set_slot(0, machine::root(root));
    machine::set_root(root, file.word());
}

#[test]
fn finalizers_run_once_in_the_order_of_allocation() {
    with_files(|root| {
        keep(root);
        keep(root);
        open();
        machine::collect(Heap::collect_watched);
        machine::set_root(root, 0);
        assert_eq!((collect(), CALLS.take()), (3, vec![1, 2, 3]));
        assert_eq!((collect(), CALLS.take()), (0, vec![]));
    });
}

#[test]
fn a_stored_key_lives_on_and_is_not_finalized_again() {
    with_files(|root| {
        EFFECT.set(Box::new(move |file| machine::set_root(root, file.word())));
        open();
        open();
        assert_eq!((collect(), CALLS.take()), (1, vec![1, 2]));
        machine::set_root(root, 0);
        assert_eq!((collect(), CALLS.take()), (1, vec![]));
    });
}

#[test]
fn what_a_finalizer_drops_goes_in_the_same_collect() {
    with_files(|root| {
        EFFECT.set(Box::new(move |_| machine::set_root(root, 0)));
        keep(root);
        open();
        assert_eq!((collect(), CALLS.take()), (2, vec![2, 1]));
    });
}

#[test]
fn finalizers_do_not_nest_and_cannot_keep_collect_from_ending() {
    with_files(|_| {
        EFFECT.set(Box::new(|_| {
            let before = CALLS.with_borrow(Vec::len);
            open();
            collect();
            assert_eq!(CALLS.with_borrow(Vec::len), before);
        }));
        open();
        open();
        collect();
        assert_eq!(CALLS.take(), [1, 2]);
        collect();
        assert_eq!(CALLS.take(), [3, 4]);
    });
}

#[test]
fn each_lists_the_living_and_leaves_the_count_to_collect() {
    with_files(|root| {
        keep(root);
        open();
        keep(root);
        // SAFETY: the entry takes a key of the table.
        unsafe { each(FILE, LIST) };
        assert_eq!(CALLS.take(), [2, 1, 3]);
        assert_eq!(collect(), 1);
    });
}

#[test]
fn few_records_wait_even_if_each_survives_a_minor_collection() {
    with_files(|root| {
        machine::add_root(machine::allocate_bytes(12 << 20).word());
        for made in 1..=20_000 {
            machine::set_root(root, open().word());
            machine::collect(Heap::collect_due);
            assert!(made - CALLS.with_borrow(Vec::len) < 5000);
        }
    });
}
