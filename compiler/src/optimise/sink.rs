//! Reads each argument of a term as late as is useful, and moves what only an error needs into
//! that error's block.
//!
//! A pattern names all its variables at once, though most paths use few. An argument that is read
//! where it is first needed costs nothing on the other paths, and no stack slot across the calls
//! before it: one slot for the term serves all its arguments.

use crate::ir::{self, BlockId, Dominators, Facts, Function, Instruction, Operation, Value};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

pub fn run(function: &mut Function, facts: &Facts) {
    // Reading late keeps the whole term alive, and with it every record that it holds.
    if facts.observes_lifetimes {
        return;
    }
    let dominators = Dominators::of(function);
    let loop_heads = innermost_loop_heads(function, &dominators);
    // The nearest block that dominates the uses seen so far; going backwards, those are all.
    let mut needed_in: IndexVec<Value, Option<BlockId>> = index_vec![None; function.classes.len()];
    let mut moved: IndexVec<BlockId, Vec<Instruction>> =
        index_vec![Vec::new(); function.blocks.len()];
    let note = |needed_in: &mut IndexVec<Value, Option<BlockId>>,
                operands: &[ir::Operand],
                block: BlockId| {
        for value in operands.iter().filter_map(|operand| operand.value()) {
            needed_in[value] =
                Some(needed_in[value].map_or(block, |other| dominators.common(other, block)));
        }
    };
    for id in function.blocks.indices().rev() {
        note(&mut needed_in, &function.blocks[id].exit.operands, id);
        let mut staying = Vec::new();
        for instruction in std::mem::take(&mut function.blocks[id].instructions).into_iter().rev() {
            let mut target =
                instruction.results.first().and_then(|&result| needed_in[result]).unwrap_or(id);
            let is_cold = function.blocks[target].is_cold();
            let moves = match instruction.operation {
                Operation::Argument { .. } => true,
                Operation::Construct(_) | Operation::Arithmetic(_) => is_cold,
                _ => false,
            };
            while moves && !is_cold && loop_heads[target] > id {
                target = dominators.parent(loop_heads[target]);
            }
            note(&mut needed_in, &instruction.operands, if moves { target } else { id });
            if moves { &mut moved[target] } else { &mut staying }.push(instruction);
        }
        staying.reverse();
        function.blocks[id].instructions = staying;
    }
    for (block, moved) in
        function.blocks.iter_mut().zip(moved).filter(|(_, moved)| !moved.is_empty())
    {
        let mut waiting: FxHashMap<Value, Instruction> =
            moved.iter().map(|each| (each.results[0], each.clone())).collect();
        for instruction in std::mem::take(&mut block.instructions) {
            place_before(&instruction.operands, &mut waiting, &mut block.instructions);
            block.instructions.push(instruction);
        }
        let rest: Vec<ir::Operand> =
            moved.iter().rev().map(|each| each.results[0].into()).collect();
        place_before(&rest, &mut waiting, &mut block.instructions);
    }
}

/// Appends the waiting instructions that define the operands, each after those that it needs.
fn place_before(
    operands: &[ir::Operand],
    waiting: &mut FxHashMap<Value, Instruction>,
    into: &mut Vec<Instruction>,
) {
    for value in operands.iter().filter_map(|operand| operand.value()) {
        if let Some(instruction) = waiting.remove(&value) {
            place_before(&instruction.operands, waiting, into);
            into.push(instruction);
        }
    }
}

/// For each block, the nearest head of a loop that dominates it; or the entry.
fn innermost_loop_heads(
    function: &Function,
    dominators: &Dominators,
) -> IndexVec<BlockId, BlockId> {
    let mut heads: IndexVec<BlockId, BlockId> = index_vec![Function::ENTRY; function.blocks.len()];
    for (id, sources) in ir::predecessors(function).iter_enumerated().skip(1) {
        heads[id] = if sources.last().is_some_and(|&last| last >= id) {
            id
        } else {
            heads[dominators.parent(id)]
        };
    }
    heads
}
