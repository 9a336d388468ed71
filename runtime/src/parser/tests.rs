//! The parser's dealings with C, on tables for this grammar:
//!
//! ```text
//! Lines: | Lines Number ";" | Lines error ";"
//! ```

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ffi::{CStr, c_char, c_int};

use crate::abi::Word;
use crate::abi::description::{self, Description, EntryId, Type, TypeId, TypeKind};
use crate::abi::grammar::{self, FIRST_CODE, Grammar, Meaning, NO_ROW, Rule, State, Step, Symbol};
use crate::abi::image::{Hook, Image};
use crate::machine::{Global, testing};
use crate::services::gently_root;

static INPUT: Global<RefCell<VecDeque<u8>>> = Global::new(RefCell::new(VecDeque::new()));
static LOG: Global<RefCell<Vec<String>>> = Global::new(RefCell::new(Vec::new()));
static YYLVAL: Global<Cell<[Word; 2]>> = Global::new(Cell::new([0; 2]));
static STATUS: Global<Cell<c_int>> = Global::new(Cell::new(0));
static IMAGE: Global<Cell<*const Image>> = Global::new(Cell::new(std::ptr::null()));

fn grammar() -> Grammar {
    let names = ["end", "unknown", "error", "Number", ";", "Lines"];
    let outputs = |name| if name == "Number" { vec![TypeId(0)] } else { Vec::new() };
    let rule = |length, words, meaning| Rule { head: 0, length, words, results: 1, meaning };
    let call = |entry| Meaning::Call { entry: EntryId(entry) };
    let reduce = |rule| Step::Reduce { rule };
    type Row<'a> = (u32, &'a [(u32, u32)], Step);
    let states: [Row; 7] = [
        (0, &[], reduce(0)),
        (5, &[(0, 2), (2, 3), (3, 4)], Step::Error),
        (0, &[], Step::Accept),
        (2, &[(4, 5)], Step::Error),
        (3, &[(4, 6)], Step::Error),
        (4, &[], reduce(2)),
        (4, &[], reduce(1)),
    ];
    let mut grammar = Grammar {
        symbols: names.map(|name| Symbol { name: name.into(), outputs: outputs(name) }).into(),
        token_count: 5,
        error_token: Some(2),
        rules: vec![
            rule(0, 0, Meaning::Copy { position: 0, outputs: 1 }),
            rule(3, 4, call(0)),
            rule(3, 3, call(1)),
        ],
        cells: vec![grammar::Cell { token: u32::MAX, action: Step::Error.into() }; 35],
        gotos: vec![1],
        ..Grammar::default()
    };
    for (row, (symbol, shifts, default)) in (0..).step_by(5).zip(states) {
        for &(token, state) in shifts {
            let action = Step::Shift { state }.into();
            grammar.cells[(row + token) as usize] = grammar::Cell { token, action };
        }
        let row = if shifts.is_empty() { NO_ROW } else { row };
        grammar.states.push(State { symbol, row, default: default.into(), goto_row: 0 });
    }
    grammar
}

/// `.` ends the input, and `#` is a code that names no token.
extern "C" fn yylex() -> c_int {
    match INPUT.borrow_mut().pop_front() {
        Some(digit @ b'0'..=b'9') => {
            YYLVAL.set([0, Word::from(digit - b'0')]);
            FIRST_CODE as c_int + 1
        }
        Some(b';') => FIRST_CODE as c_int + 2,
        Some(b'#') => 256,
        _ => -1,
    }
}

unsafe extern "C" fn yyerror(message: *const c_char) {
    // SAFETY: the parser passes a C string.
    LOG.borrow_mut().push(unsafe { CStr::from_ptr(message) }.to_string_lossy().into());
}

fn root() {
    // SAFETY: the image is complete, and is never freed.
    unsafe { gently_root(IMAGE.get()) };
    LOG.borrow_mut().push(format!("rc {}", STATUS.get()));
}

/// The number 0 starts a parse within the parse.
unsafe extern "C" fn number_line(words: *mut Word) -> Word {
    // SAFETY: the rule has four words.
    match unsafe { *words.add(2) } {
        0 => root(),
        number => LOG.borrow_mut().push(number.to_string()),
    }
    1
}

extern "C" fn faulty_line(_: *mut Word) -> Word {
    LOG.borrow_mut().push("recovered".into());
    1
}

/// Calls `ROOT` until the input is used up.
fn log(input: &str) -> String {
    let description = Description {
        types: vec![Type { name: "INT".into(), kind: TypeKind::Int }],
        shapes: vec![description::Shape {
            slots: 0,
            references: 0,
            kind: description::ShapeKind::Bytes,
        }],
        grammar: Some(grammar()),
        ..Description::default()
    };
    let mut image = testing::image(&description, &[number_line, faulty_line]);
    image.hooks[Hook::Yylex as usize] = yylex as *const () as usize;
    image.hooks[Hook::Yyerror as usize] = yyerror as *const () as usize;
    image.hooks[Hook::Yylval as usize] = YYLVAL.as_ptr() as usize;
    image.hooks[Hook::YyparseRc as usize] = STATUS.as_ptr() as usize;
    let copy = Image { ..image };
    testing::with_image(image, || {
        IMAGE.set(Box::leak(Box::new(copy)));
        INPUT.replace(input.bytes().collect());
        while !INPUT.borrow().is_empty() {
            root();
        }
        LOG.take().join(", ")
    })
}

#[test]
fn recovery_drops_tokens_until_one_fits() {
    assert_eq!(log("1;234;5;"), "1, syntax error, recovered, 5, rc 0");
    assert_eq!(log("#;5;"), "syntax error, recovered, 5, rc 0");
}

#[test]
fn errors_go_unreported_until_three_tokens_are_shifted() {
    assert_eq!(log("11;22;"), "syntax error, recovered, recovered, rc 0");
    assert_eq!(log("11;2;33;"), "syntax error, recovered, 2, syntax error, recovered, rc 0");
}

#[test]
fn the_end_of_the_input_ends_recovery() {
    assert_eq!(log("11.2;"), "syntax error, rc 1, 2, rc 0");
}

#[test]
fn an_action_may_call_the_root() {
    assert_eq!(log("1;0;2;0;3;..4;"), "1, 2, 3, rc 0, rc 0, 4, rc 0");
}
