//! The LALR(1) loop, and recovery from errors.

use std::hint::select_unpredictable;

use super::complaints::Situation;
use super::shortcuts::Origin;
use super::stack::Top;
use super::tables::READ;
use super::{NO_TOKEN, Parser, Scanner, Session};
use crate::abi::Word;
use crate::abi::grammar::{Action, END_TOKEN, Meaning, Rule, Step};
use crate::library::positions;
use crate::machine;

/// After an error, this many tokens must be shifted before the next is reported.
const QUIET_TOKENS: u32 = 3;

/// How a split of the parse has ended.
pub enum Reunion {
    /// One reading is left, and is on the stack.
    Resolved,
    SyntaxError,
    Ambiguous,
}

impl<S: Scanner> Parser<'_, S> {
    /// Tells whether the input was accepted.
    pub fn run(&self) -> bool {
        let mut quiet = 0;
        loop {
            let reunion = match self.advance(&mut quiet).step() {
                Step::Accept => return true,
                Step::Split { .. } => self.follow_readings(&mut quiet),
                _ => Reunion::SyntaxError,
            };
            match reunion {
                Reunion::Resolved => {}
                Reunion::SyntaxError if self.recover(quiet) => quiet = QUIET_TOKENS,
                Reunion::SyntaxError => return false,
                Reunion::Ambiguous => {
                    self.complain(Situation::Ambiguous);
                    return false;
                }
            }
        }
    }

    /// Shifts and reduces until the action is something else, and returns that. Each shift counts
    /// `quiet` down.
    #[inline(never)]
    fn advance(&self, quiet: &mut u32) -> Action {
        let Session { tables, shortcuts, held, tokens_read, .. } = self.session;
        let (states, grammar) = (tables.states.as_slice(), tables.grammar);
        let mut top = self.stack.top.get();
        // SAFETY: the compiler's tables hold only indices into themselves, and pop only what they
        // have pushed. The stack has room for each step.
        unsafe {
            let goto = |below: u32, head: u32| {
                let goto_row = states.get_unchecked(below as usize).goto_row;
                shortcuts.after(
                    tables,
                    Origin { goto_row, head, token: held.get() },
                    tokens_read.get(),
                )
            };
            let mut state = *top.state;
            let mut action = tables.action(state, held.get());
            loop {
                if action == READ {
                    self.stack.top.set(top);
                    let token = self.read();
                    let entry = states.get_unchecked(state as usize);
                    entry.visited.set(tokens_read.get());
                    let cell = *grammar.cells.get_unchecked((entry.row + token) as usize);
                    action = select_unpredictable(cell.token == token, cell.action, entry.default);
                }
                match action.step() {
                    Step::Shift { state: target } => {
                        self.stack.top.set(top);
                        let token = held.replace(NO_TOKEN);
                        self.scanner.write(tables, token, top.words);
                        *quiet = quiet.saturating_sub(1);
                        (state, action) =
                            (target, states.get_unchecked(target as usize).first_action());
                        top = self.push(
                            top,
                            state,
                            tables.layouts.get_unchecked(token as usize).words,
                        );
                    }
                    Step::Reduce { rule } => {
                        let rule = grammar.rules.get_unchecked(rule as usize);
                        top = self.apply(top, rule);
                        (state, action) = goto(*top.state, rule.head);
                        top = self.push(top, state, rule.results as usize);
                    }
                    Step::Rename { head } => {
                        (state, action) = goto(*top.state.sub(1), head);
                        *top.state = state;
                    }
                    _ => break,
                }
            }
            self.stack.top.set(top);
            action
        }
    }

    /// Reads the look-ahead. The stack's top has been published.
    #[inline(always)]
    pub fn read(&self) -> u32 {
        self.situation.set(Situation::Scanning);
        let token = loop {
            match self.scanner.scan() {
                Ok(token) => break token,
                Err(flaw) => self.complain(Situation::Flawed(flaw)),
            }
        };
        self.situation.set(Situation::Acting);
        self.session.held.set(token);
        self.session.tokens_read.update(|count| count.wrapping_add(1));
        token
    }

    /// Pushes a state, and makes the words that lie just past the top those of its symbol.
    ///
    /// # Safety
    /// `top` is the top of the stack, and the symbol's words have been written.
    #[inline(always)]
    pub unsafe fn push(&self, top: Top, state: u32, words: usize) -> Top {
        // SAFETY: the stack has room for one step.
        unsafe {
            let top = Top { state: top.state.add(1), words: top.words.add(words) };
            *top.state = state;
            self.stack.with_room(top)
        }
    }

    /// Pops the right-hand side of a rule, and leaves the words of its head just past the top.
    ///
    /// # Safety
    /// `top` is the top of the stack, which ends in the right-hand side.
    #[inline(always)]
    pub unsafe fn apply(&self, top: Top, rule: &Rule) -> Top {
        // SAFETY: by this function's contract; the words are the inputs of the rule's entry, and
        // there is room for its outputs.
        unsafe {
            let words = top.words.sub(rule.words as usize);
            let top = Top { state: top.state.sub(rule.length as usize), words };
            self.stack.lower_to(top);
            if rule.length == 0 {
                *words = positions::last_read() as Word;
            }
            match rule.meaning {
                // An entry whose rule fails stops the program itself.
                Meaning::Call { entry } => _ = machine::call(entry, words),
                Meaning::Copy { position, outputs } => {
                    let position = *words.add(position as usize);
                    match rule.results {
                        1 => {}
                        2 => *words.add(1) = *words.add(outputs as usize),
                        results => {
                            words.add(outputs as usize).copy_to(words.add(1), results as usize - 1)
                        }
                    }
                    *words = position;
                }
            }
            top
        }
    }

    /// Reports a syntax error unless the parser is keeping quiet, and tells whether it can go on.
    #[cold]
    fn recover(&self, quiet: u32) -> bool {
        let tables = &self.session.tables;
        if quiet == 0 {
            self.complain(Situation::Unexpected);
        } else if quiet == QUIET_TOKENS && self.session.held.replace(NO_TOKEN) == END_TOKEN {
            return false;
        }
        let Some(error) = tables.grammar.error_token else { return false };
        loop {
            let action = tables.grammar.action(self.stack.state(self.stack.depth()), error);
            // A split starts with its shift, if it has one.
            let strongest = match action.step() {
                Step::Split { split } => tables.grammar.splits[split as usize][0],
                _ => action,
            };
            if let Step::Shift { state } = strongest.step() {
                let top = self.stack.top.get();
                // SAFETY: this is the top, and the stack has room for one step.
                unsafe {
                    self.scanner.write(tables, error, top.words);
                    self.stack.top.set(self.push(top, state, tables.layout_at(state).words));
                }
                return true;
            }
            if !self.stack.pop() {
                return false;
            }
        }
    }
}
