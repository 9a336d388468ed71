//! The table-driven scanner and parser of a program with a grammar.
//!
//! [`driver`] is the LALR(1) loop. Where the tables allow several actions, which they do only for
//! `--glr`, it hands over to [`readings`] until a single reading is left.

mod builtin;
mod classic;
mod complaints;
mod driver;
mod forest;
mod lexicon;
mod readings;
mod recent_names;
mod shortcuts;
mod stack;
mod tables;
#[cfg(test)]
mod tests;
mod window;

use std::cell::{Cell, RefCell};

use crate::abi::Word;
use crate::abi::grammar::Grammar;
use crate::library::messages;
use crate::machine::{self, Global};
use builtin::Builtin;
use classic::Classic;
use complaints::Situation;
use shortcuts::Shortcuts;
use stack::Stack;
use tables::Tables;

/// The look-ahead while none is held.
const NO_TOKEN: u32 = u32::MAX;

trait Scanner {
    /// Reads the next token. An error is something that is no token, and has been passed over.
    fn scan(&self) -> Result<u32, Flaw>;

    /// The position of the token that was read last.
    fn position(&self) -> Word;

    /// Writes the words of a token, taking them from the one that was read last. May collect.
    ///
    /// # Safety
    /// There is room for the words of the widest symbol.
    unsafe fn write(&self, tables: &Tables, token: u32, words: *mut Word);
}

/// What is wrong with a piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flaw {
    IllegalToken,
    NotANumber,
    NumberTooLarge,
    NulInText,
}

/// What outlasts one parse: `ROOT` may be called again, also from within a parse.
struct Session {
    tables: Tables,
    shortcuts: Shortcuts,
    builtin: Option<Builtin>,
    /// Whether a classic scanner is yet to read anything of its present input.
    is_at_start: Cell<bool>,
    held: Cell<u32>,
    /// How many tokens have been read, modulo its range.
    tokens_read: Cell<u32>,
}

/// One run of the parser.
struct Parser<'a, S> {
    session: &'static Session,
    scanner: &'a S,
    stack: Stack,
    situation: Cell<Situation>,
    /// While the parse is split, the states in which its readings stand.
    split_states: RefCell<Option<Vec<u32>>>,
}

/// Parses the input, and tells whether it was accepted. The caller runs on the program's stack.
pub fn parse(grammar: &'static Grammar) -> bool {
    static SESSION: Global<Cell<Option<&'static Session>>> = Global::new(Cell::new(None));
    let known = SESSION.get().filter(|session| std::ptr::eq(session.tables.grammar, grammar));
    let session = known.unwrap_or_else(|| {
        let tables = Tables::new(grammar);
        let builtin = grammar.scanner.as_ref().map(|scanner| Builtin::new(grammar, scanner));
        let (held, tokens_read) = (Cell::new(NO_TOKEN), Cell::new(1));
        Box::leak(Box::new(Session {
            tables,
            shortcuts: Shortcuts::new(grammar.token_count),
            builtin,
            is_at_start: Cell::new(true),
            held,
            tokens_read,
        }))
    });
    SESSION.set(Some(session));
    session.held.set(NO_TOKEN);
    match &session.builtin {
        Some(scanner) => parse_with(session, scanner),
        None => {
            // Until the scanner has come to an end, it may hold text that it has read ahead.
            if session.is_at_start.replace(false) {
                classic::watch_input();
            }
            let accepted = parse_with(session, &Classic::new(grammar));
            session.is_at_start.set(accepted);
            accepted
        }
    }
}

fn parse_with(session: &'static Session, scanner: &impl Scanner) -> bool {
    let stack = Stack::new(&session.tables);
    let situation = Cell::new(Situation::Acting);
    let parser = Parser { session, scanner, stack, situation, split_states: RefCell::default() };
    machine::with_roots(&parser.stack, || {
        messages::with_witness(&|| parser.fault(), || parser.run())
    })
}
