//! The grammar's tables, arranged for the parser's loop.

use std::cell::Cell;

use super::NO_TOKEN;
use crate::abi::description::TypeKind;
use crate::abi::grammar::{Action, Grammar, NO_ROW};
use crate::machine;

/// Stands for the action of a state that has yet to read its look-ahead.
pub const READ: Action = Action(u32::MAX);

pub struct Tables {
    pub grammar: &'static Grammar,
    pub states: Vec<State>,
    /// For each symbol.
    pub layouts: Vec<Layout>,
    /// The most words that any symbol has, and at least two.
    pub widest: usize,
}

/// What the loop needs of a state, in one aligned piece.
#[repr(align(16))]
pub struct State {
    pub row: u32,
    pub default: Action,
    pub goto_row: u32,
    /// The number of the latest token that was looked up here, so that after an error the states
    /// that default reductions have left behind can still tell what they expected.
    pub visited: Cell<u32>,
}

impl State {
    /// The action while no look-ahead is held.
    #[inline(always)]
    pub fn first_action(&self) -> Action {
        std::hint::select_unpredictable(self.row == NO_ROW, self.default, READ)
    }
}

/// The words of a symbol: its position, then its outputs.
pub struct Layout {
    pub words: usize,
    /// Those that may refer to the heap.
    pub references: Box<[usize]>,
    /// Those of them for which C holds a handle instead.
    pub handles: Box<[usize]>,
}

impl Tables {
    pub fn new(grammar: &'static Grammar) -> Self {
        let types = &machine::description().types;
        let layouts: Vec<Layout> = (grammar.symbols.iter())
            .map(|symbol| {
                let kinds = (1..).zip(symbol.outputs.iter().map(|ty| &types[ty.index()].kind));
                let references = kinds.filter(|(_, kind)| kind.is_reference());
                let handles = references.clone().filter(|(_, it)| !matches!(it, TypeKind::String));
                Layout {
                    words: 1 + symbol.outputs.len(),
                    references: references.map(|(word, _)| word).collect(),
                    handles: handles.map(|(word, _)| word).collect(),
                }
            })
            .collect();
        let states = grammar.states.iter().map(|state| State {
            row: state.row,
            default: state.default,
            goto_row: state.goto_row,
            visited: Cell::new(0),
        });
        let widest = layouts.iter().map(|layout| layout.words).fold(2, usize::max);
        Self { grammar, states: states.collect(), layouts, widest }
    }

    /// The action of a state for a look-ahead, or for none.
    pub fn action(&self, state: u32, token: u32) -> Action {
        match token {
            NO_TOKEN => self.states[state as usize].first_action(),
            _ => self.grammar.action(state, token),
        }
    }

    /// The layout of the symbol that leads to a state.
    pub fn layout_at(&self, state: u32) -> &Layout {
        &self.layouts[self.grammar.states[state as usize].symbol as usize]
    }
}
