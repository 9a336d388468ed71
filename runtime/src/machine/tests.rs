//! Stack walks, on frames that a small piece of assembly code makes as generated code would.

use std::arch::global_asm;
use std::cell::RefCell;

use super::frames::{self, Frames};
use super::trace::{self, Trace};
use super::*;
use crate::abi::description::{
    Description, Place, Predicate, PredicateId, Shape, ShapeKind, Site, SiteId,
};
use crate::abi::frames::{Call, FrameTable, FunctionFrames};
use crate::abi::wire::Wire;
use crate::heap::Collection;

// The entry takes a depth and a string. Each level holds the string as a root, and checks that
// what comes back from the next level is at the same address. The last level calls `bottom`.
global_asm!(
    "test_entry:",
    "push rbp; mov rbp, rsp; push rdi; push rdi",
    "mov rsi, [rdi + 8]; mov rdi, [rdi]",
    "call 2f",
    "test_after_entry:",
    "mov rdi, [rbp - 8]; mov [rdi], rax; mov rax, rdx; leave; ret",
    "2: push rbp; mov rbp, rsp; push rsi; push rsi",
    "sub rdi, 1; jc 3f",
    "call 2b",
    "test_after_level:",
    "cmp rax, [rbp - 8]; je 4f; xor edx, edx",
    "4: leave; ret",
    "3: call 5f",
    "test_after_gate:",
    "mov rax, [rbp - 8]; mov edx, 1; leave; ret",
    "5: push rbp; mov rbp, rsp; mov rdi, rbp; call {bottom}; leave; ret",
    ".globl test_entry, test_after_entry, test_after_level, test_after_gate",
    bottom = sym bottom,
);

unsafe extern "C" {
    fn test_entry(words: *mut Word) -> Word;
    fn test_after_entry();
    fn test_after_level();
    fn test_after_gate();
}

thread_local! {
    /// What each arrival at the bottom does, the next one last.
    static ACTIONS: RefCell<Vec<fn()>> = RefCell::default();
}

extern "C" fn bottom(gate: usize) {
    // SAFETY: the state stays for ever.
    unsafe { (*state()).exit_frame = gate };
    ACTIONS.with_borrow_mut(Vec::pop).unwrap()();
}

fn description_with_sites() -> Description {
    let place = |line| Place { file: 0, line, column: 7 };
    let predicate = |name: &str| Predicate { name: name.into(), place: place(1), inputs: vec![] };
    let site = |predicate, line, inlined_at: Option<u32>| Site {
        predicate: PredicateId(predicate),
        place: place(line),
        inlined_at: inlined_at.map(SiteId),
    };
    Description {
        files: vec!["main.g".into()],
        shapes: vec![Shape { slots: 0, references: 0, kind: ShapeKind::Bytes }],
        predicates: vec![predicate("Deep"), predicate("Small")],
        sites: vec![site(0, 2, None), site(1, 5, Some(2)), site(0, 3, None)],
        ..Description::default()
    }
}

fn with_recursion(test: impl FnOnce()) {
    let start = test_entry as *const () as usize;
    let call = |label: unsafe extern "C" fn(), site, bitmap_length| Call {
        offset: (label as usize - start) as u32,
        site,
        bitmap_start: 0,
        bitmap_length,
    };
    let calls = vec![
        call(test_after_entry, SiteId::NONE, 0),
        call(test_after_level, SiteId(0), 1),
        call(test_after_gate, SiteId(1), 1),
    ];
    let functions = vec![FunctionFrames { code_bytes: 0, first_slot: 1, calls }];
    let table = FrameTable { functions, bitmaps: vec![1] }.to_bytes().leak();
    let image = Image {
        frames: table.as_ptr(),
        frames_bytes: table.len(),
        functions: Box::leak(Box::new(start)),
        ..testing::image(&description_with_sites(), &[test_entry])
    };
    testing::with_image(image, || on_stack(test));
}

fn descend(depth: Word, action: fn()) {
    ACTIONS.with_borrow_mut(|actions| actions.push(action));
    let mut words = [depth, allocate_string(b"held")];
    // SAFETY: the entry takes a depth and a string, and yields the string.
    unsafe {
        assert!(call(EntryId(0), words.as_mut_ptr()));
        assert_eq!(string_bytes(words[0]), b"held");
    }
}

fn roots(collection: Collection) -> usize {
    let mut count = 0;
    frames::scan(collection, &mut |_| count += 1);
    count
}

fn trace_text() -> String {
    Trace::of(trace::sites(Frames::new())).text()
}

#[test]
fn minor_collections_skip_old_frames_and_major_ones_do_not() {
    with_recursion(|| {
        descend(10_000, || {
            let dropped = add_root(allocate_string(b"makes the others move"));
            collect(Heap::collect_due);
            assert!(roots(Collection::Minor) < 200);
            descend(5000, || {
                collect(Heap::collect_due);
                assert_eq!(roots(Collection::Major), 15_002);
            });
            set_root(dropped, 0);
            collect(|heap, roots| heap.collect_all(None, roots));
            assert_eq!(roots(Collection::Major), 10_001);
        });
        descend(300, || assert_eq!(roots(Collection::Minor), 301));
    });
}

#[test]
fn a_trace_folds_repeats_and_sees_through_markers_and_inlining() {
    with_recursion(|| {
        descend(1000, || {
            collect(Heap::collect_due);
            let lines = "  in Small at main.g:5:7\n  in Deep at main.g:3:7\n  \
                in Deep at main.g:2:7 (1000 times)\n";
            assert_eq!(trace_text(), format!("trace, innermost first:\n{lines}"));
            assert_eq!([current_site(), calling_site()], [Some(SiteId(1)), Some(SiteId(2))]);
        });
        assert_eq!(trace_text(), "");
    });
}

#[test]
fn a_long_trace_shows_both_ends() {
    with_recursion(|| {
        let sites = (0..100).map(|index| SiteId(index % 2)).chain([SiteId(2)]);
        let text = Trace::of(sites).text();
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(lines.len(), 12);
        assert_eq!(lines[1], "  in Deep at main.g:2:7");
        assert_eq!(lines[7], "  ... 91 more calls ...");
        assert_eq!(lines[11], "  in Deep at main.g:3:7");
    });
}
