//! Parsing while there are several readings.
//!
//! Nothing is done meanwhile but to grow the [`Forest`] and put the tokens aside. When one
//! reading is left, its shifts and reductions are played on the parser's own stack.

use std::cell::{Cell, RefCell};

use super::driver::Reunion;
use super::forest::Forest;
use super::{NO_TOKEN, Parser, Scanner};
use crate::abi::Word;
use crate::abi::grammar::{Action, Step};
use crate::heap::{Collection, RootSource};
use crate::machine;

/// The words of the tokens that have been shifted since the split.
#[derive(Default)]
struct Deferred {
    words: RefCell<Vec<Word>>,
    /// The indices of those that may refer to the heap.
    references: RefCell<Vec<usize>>,
    /// How many of them the last minor collection has seen.
    seen: Cell<usize>,
}

impl RootSource for Deferred {
    fn scan(&self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        let (mut words, references) = (self.words.borrow_mut(), self.references.borrow());
        let first = match collection {
            Collection::Minor => self.seen.replace(references.len()),
            Collection::Major => 0,
        };
        references[first..].iter().for_each(|&index| visit(&mut words[index]));
    }

    fn words(&self) -> usize {
        self.references.borrow().len()
    }
}

impl<S: Scanner> Parser<'_, S> {
    /// Goes on from a look-ahead that allows several actions. Each shift counts `quiet` down.
    pub fn follow_readings(&self, quiet: &mut u32) -> Reunion {
        let deferred = Deferred::default();
        machine::with_roots(&deferred, || {
            let mut forest = Forest::new(&self.session.tables, &self.stack);
            let survived = self.grow(&mut forest, &deferred, quiet);
            self.split_states.take();
            // Recovery needs the states of some reading; without it no dead reading's action runs.
            if !survived && self.session.tables.grammar.error_token.is_none() {
                return Reunion::SyntaxError;
            }
            let (history, is_ambiguous) = forest.history();
            if survived && is_ambiguous {
                return Reunion::Ambiguous;
            }
            drop(forest);
            self.replay(&history, &deferred);
            if survived { Reunion::Resolved } else { Reunion::SyntaxError }
        })
    }

    /// Reads on until one reading is left, or none; tells which.
    fn grow(&self, forest: &mut Forest, deferred: &Deferred, quiet: &mut u32) -> bool {
        let tables = &self.session.tables;
        let mut words = vec![0; tables.widest];
        let mut token = self.session.held.get();
        while forest.advance(token, self.session.tokens_read.get()) {
            // SAFETY: there is room for the widest symbol.
            unsafe { self.scanner.write(tables, token, words.as_mut_ptr()) };
            self.session.held.set(NO_TOKEN);
            *quiet = quiet.saturating_sub(1);
            let (layout, first) = (&tables.layouts[token as usize], deferred.words.borrow().len());
            deferred.words.borrow_mut().extend_from_slice(&words[..layout.words]);
            deferred
                .references
                .borrow_mut()
                .extend(layout.references.iter().map(|word| first + word));
            if forest.has_one_reading() {
                return true;
            }
            let mut states = self.split_states.take().unwrap_or_default();
            states.clear();
            states.extend(forest.states());
            self.split_states.replace(Some(states));
            token = self.read();
        }
        false
    }

    fn replay(&self, history: &[Action], deferred: &Deferred) {
        let tables = &self.session.tables;
        let (grammar, mut top, mut next_word) = (tables.grammar, self.stack.top.get(), 0);
        for action in history {
            // SAFETY: these are the steps of a parse that starts from this stack, which has room
            // for each.
            unsafe {
                match action.step() {
                    Step::Shift { state } => {
                        let count = tables.layout_at(state).words;
                        let words = &deferred.words.borrow()[next_word..][..count];
                        top.words.copy_from_nonoverlapping(words.as_ptr(), count);
                        next_word += count;
                        top = self.push(top, state, count);
                    }
                    Step::Rename { head } => *top.state = grammar.goto(*top.state.sub(1), head),
                    Step::Reduce { rule } => {
                        let rule = &grammar.rules[rule as usize];
                        top = self.apply(top, rule);
                        let state = grammar.goto(*top.state, rule.head);
                        top = self.push(top, state, rule.results as usize);
                    }
                    _ => unreachable!("a history holds only shifts and reductions"),
                }
            }
        }
        self.stack.top.set(top);
    }
}
