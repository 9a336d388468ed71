//! Functions and their blocks.

use super::{BlockId, Exit, ExitKind, FunctionId, Instruction, Operand, Operation, SiteId, Value};
use gently_runtime::abi::description::Site;
use index_vec::IndexVec;

/// Whether the collector must know of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Plain,
    Reference,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    #[default]
    Gentle,
    /// Called by the runtime, with the address of its words as the one parameter.
    Entry,
}

#[derive(Clone, Debug, Default)]
pub struct Function {
    /// As profilers and debuggers show it.
    pub name: String,
    pub convention: Convention,
    /// Whether callers must `Invoke` it.
    pub can_fail: bool,
    /// Whether it is a step of a traversal of all that its first parameter holds.
    pub visits_whole_terms: bool,
    pub results: Vec<Class>,
    /// The first is the entry: its parameters are the function's, and nothing jumps to it.
    pub blocks: IndexVec<BlockId, Block>,
    pub classes: IndexVec<Value, Class>,
    /// What a [`SiteId`] in this function means.
    pub sites: Vec<Site>,
    /// The declaration, if the function stands for one.
    pub site: Option<SiteId>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: Vec<Value>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
}

impl Function {
    pub const ENTRY: BlockId = BlockId::from_raw_unchecked(0);

    pub fn parameters(&self) -> &[Value] {
        &self.blocks[Self::ENTRY].parameters
    }

    /// A new value of the same class.
    pub fn twin(&mut self, value: Value) -> Value {
        self.classes.push(self.classes[value])
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    /// The functions that this one calls, once for each call.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.blocks.iter().flat_map(|block| {
            let calls = block.instructions.iter().filter_map(|call| match call.operation {
                Operation::Call(callee) => Some(callee),
                _ => None,
            });
            calls.chain(match block.exit.kind {
                ExitKind::Invoke(callee) | ExitKind::TailCall(callee) => Some(callee),
                _ => None,
            })
        })
    }

    /// How often each value is used.
    pub fn use_counts(&self) -> IndexVec<Value, u32> {
        let mut counts = index_vec::index_vec![0; self.classes.len()];
        for value in self.blocks.iter().flat_map(Block::uses) {
            counts[value] += 1;
        }
        counts
    }
}

impl Block {
    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.instructions.iter().flat_map(|each| &each.operands).chain(&self.exit.operands)
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let inner = self.instructions.iter_mut().flat_map(|each| &mut each.operands);
        inner.chain(&mut self.exit.operands)
    }

    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.operands().filter_map(|operand| operand.value())
    }

    pub fn definitions(&self) -> impl Iterator<Item = Value> {
        self.parameters
            .iter()
            .chain(self.instructions.iter().flat_map(|each| &each.results))
            .copied()
    }

    pub fn has_call(&self) -> bool {
        self.exit.kind.is_call() || self.instructions.iter().any(|each| each.operation.is_call())
    }

    /// Whether the block ends the program.
    pub fn is_cold(&self) -> bool {
        matches!(self.exit.kind, ExitKind::Stop(_) | ExitKind::Unreachable)
    }
}
