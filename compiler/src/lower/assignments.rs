//! Locals that `wherenext` assigns to.
//!
//! An assignment is not undone by failure. So each block where paths meet within a rule (the next
//! alternative, the head of a loop, the place after it) has these locals as parameters, and each
//! member that may fail gets a block of its own that passes on the values they have there.

use super::body::{Binding, Body};
use crate::check::model::LocalId;
use crate::ir::{BlockId, Operands};

impl Body<'_, '_> {
    /// The assigned locals that are visible here. Nearly all rules have none.
    pub fn carried_locals(&self) -> Vec<LocalId> {
        self.assigned.iter().copied().filter(|local| self.defined.contains(local)).collect()
    }

    /// A new block that takes the carried locals.
    pub fn carrier(&mut self) -> BlockId {
        let block = self.builder.block();
        for local in self.carried_locals() {
            let parameter = self.builder.parameter(block, self.class(self.local_types[local]));
            self.carriers.entry(block).or_default().push((local, parameter));
        }
        block
    }

    pub fn jump_to_carrier(&mut self, block: BlockId) {
        let carried = self.carriers.get(&block).into_iter().flatten();
        let values: Operands =
            carried.filter_map(|&(local, _)| Some(self.locals[local]?.operand)).collect();
        self.builder.jump(block, &values);
    }

    pub fn enter_carrier(&mut self, block: BlockId) {
        self.builder.current = block;
        for &(local, operand) in self.carriers.get(&block).into_iter().flatten() {
            self.locals[local] = self.locals[local].map(|binding| Binding { operand, ..binding });
        }
    }

    /// A block without parameters that leads from here to `failure`.
    pub fn passage_to(&mut self, failure: BlockId) -> BlockId {
        if !self.carriers.contains_key(&failure) {
            return failure;
        }
        let (here, passage) = (self.builder.current, self.builder.block());
        self.builder.current = passage;
        self.jump_to_carrier(failure);
        self.builder.current = here;
        passage
    }
}
