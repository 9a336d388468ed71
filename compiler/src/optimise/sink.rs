//! Reads each argument of a term on the paths that need it, and moves what only an error needs
//! into that error's block.
//!
//! A pattern names all its variables at once, though most paths use few. An argument is still read
//! before the next call, so that using it afterwards takes one load and not two; unless the term
//! has many, when one stack slot for the term serves them all.

use crate::ir::{
    self, Block, BlockId, Dominators, Facts, Function, Instruction, Operand, Operation, Value,
};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

/// With this many arguments to read, a term is kept across calls in their place.
const MANY_ARGUMENTS: u32 = 4;

/// What stops an instruction on its way down the dominator tree.
struct Obstacles {
    dominators: Dominators,
    /// For each block, the nearest head of a loop that dominates it; or the entry.
    loop_heads: IndexVec<BlockId, BlockId>,
    /// For each block, the nearest other block with a call that dominates it; or the entry.
    callers: IndexVec<BlockId, BlockId>,
}

pub fn run(function: &mut Function, facts: &Facts) {
    // Reading late keeps the whole term alive, and with it every record that it holds.
    if facts.observes_lifetimes {
        return;
    }
    let obstacles = Obstacles::of(function);
    // The nearest block that dominates the uses seen so far; going backwards, those are all.
    let mut needed_in: IndexVec<Value, Option<BlockId>> = index_vec![None; function.classes.len()];
    let note = |needed_in: &mut IndexVec<Value, Option<BlockId>>, operands: &[Operand], block| {
        for value in operands.iter().filter_map(|operand| operand.value()) {
            let others = needed_in[value].unwrap_or(block);
            needed_in[value] = Some(obstacles.dominators.common(others, block));
        }
    };
    let mut moved: IndexVec<BlockId, Vec<(Instruction, bool)>> =
        index_vec![Vec::new(); function.blocks.len()];
    for id in function.blocks.indices().rev() {
        let block = &mut function.blocks[id];
        note(&mut needed_in, &block.exit.operands, id);
        let reads = argument_reads(block);
        let mut call_follows = block.exit.kind.is_call();
        let mut staying = Vec::new();
        for instruction in std::mem::take(&mut block.instructions).into_iter().rev() {
            let wanted =
                instruction.results.first().and_then(|&result| needed_in[result]).unwrap_or(id);
            let (target, is_lazy) = match instruction.operation {
                Operation::Argument { .. } | Operation::Construct(_) | Operation::Arithmetic(_)
                    if function.blocks[wanted].is_cold() =>
                {
                    (wanted, true)
                }
                Operation::Argument { .. } if reads[&instruction.operands[0]] >= MANY_ARGUMENTS => {
                    (obstacles.outside_loops(id, wanted), true)
                }
                Operation::Argument { .. } | Operation::Construct(_) if !call_follows => {
                    (obstacles.before_calls(id, obstacles.outside_loops(id, wanted)), false)
                }
                _ => (id, false),
            };
            call_follows |= instruction.operation.is_call();
            note(&mut needed_in, &instruction.operands, target);
            if is_lazy || target != id {
                moved[target].push((instruction, is_lazy));
            } else {
                staying.push(instruction);
            }
        }
        staying.reverse();
        function.blocks[id].instructions = staying;
    }
    for (block, moved) in
        function.blocks.iter_mut().zip(moved).filter(|(_, moved)| !moved.is_empty())
    {
        receive(block, &moved);
    }
}

/// How many arguments of each term the block reads.
fn argument_reads(block: &Block) -> FxHashMap<Operand, u32> {
    let mut reads = FxHashMap::default();
    for read in block
        .instructions
        .iter()
        .filter(|each| matches!(each.operation, Operation::Argument { .. }))
    {
        *reads.entry(read.operands[0]).or_default() += 1;
    }
    reads
}

/// Puts each instruction before its first use, or before the first call if it is not lazy.
fn receive(block: &mut Block, moved: &[(Instruction, bool)]) {
    let mut waiting: FxHashMap<Value, Instruction> =
        moved.iter().map(|(each, _)| (each.results[0], each.clone())).collect();
    let results = |lazy_too: bool| -> Vec<Operand> {
        let wanted = moved.iter().rev().filter(|(_, is_lazy)| lazy_too || !is_lazy);
        wanted.map(|(each, _)| each.results[0].into()).collect()
    };
    let mut eager = results(false);
    for instruction in std::mem::take(&mut block.instructions) {
        if instruction.operation.is_call() {
            place(&std::mem::take(&mut eager), &mut waiting, &mut block.instructions);
        }
        place(&instruction.operands, &mut waiting, &mut block.instructions);
        block.instructions.push(instruction);
    }
    place(&results(true), &mut waiting, &mut block.instructions);
}

/// Appends the waiting instructions that define the operands, each after those that it needs.
fn place(
    operands: &[Operand],
    waiting: &mut FxHashMap<Value, Instruction>,
    into: &mut Vec<Instruction>,
) {
    for value in operands.iter().filter_map(|operand| operand.value()) {
        if let Some(instruction) = waiting.remove(&value) {
            place(&instruction.operands, waiting, into);
            into.push(instruction);
        }
    }
}

impl Obstacles {
    fn of(function: &Function) -> Self {
        let dominators = Dominators::of(function);
        let mut loop_heads: IndexVec<BlockId, BlockId> =
            index_vec![Function::ENTRY; function.blocks.len()];
        let mut callers = loop_heads.clone();
        let calls: IndexVec<BlockId, bool> = function.blocks.iter().map(Block::has_call).collect();
        for (id, sources) in ir::predecessors(function).iter_enumerated().skip(1) {
            let parent = dominators.parent(id);
            loop_heads[id] = if sources.last().is_some_and(|&last| last >= id) {
                id
            } else {
                loop_heads[parent]
            };
            callers[id] = if calls[parent] { parent } else { callers[parent] };
        }
        Self { dominators, loop_heads, callers }
    }

    /// The last block on the way from `from` to `to` that is in no loop which `from` is not in.
    fn outside_loops(&self, from: BlockId, mut to: BlockId) -> BlockId {
        while self.loop_heads[to] > from {
            to = self.dominators.parent(self.loop_heads[to]);
        }
        to
    }

    /// The first block with a call on that way, or else `to`.
    fn before_calls(&self, from: BlockId, mut to: BlockId) -> BlockId {
        while self.callers[to] > from {
            to = self.callers[to];
        }
        to
    }
}
