//! Gives a recursive call its own copy of the few steps that lead from it to a return.
//!
//! Inlining and alternatives make such steps a block that several paths share, which would hide
//! a tail call under a constructor.

use super::call_graph::CallGraph;
use super::tidy;
use crate::ir::{BlockId, ExitKind, Function, Operand, Operation, Program, Value};
use rustc_hash::FxHashMap;

/// In blocks and instructions.
const LONGEST_COPY: usize = 12;

pub fn run(program: &mut Program) {
    let graph = CallGraph::of(program);
    for (id, function) in program.functions.iter_mut_enumerated() {
        let after_calls = function.blocks.iter_enumerated().filter_map(|(own, block)| {
            let last_effect =
                block.instructions.iter().rfind(|each| !each.operation.may_precede_call());
            match (&block.exit.kind, last_effect.map(|each| &each.operation)) {
                (&ExitKind::Invoke(callee), _) => Some((callee, block.exit.targets[0])),
                (_, Some(&Operation::Call(callee))) => Some((callee, own)),
                _ => None,
            }
        });
        let blocks: Vec<BlockId> = after_calls
            .filter(|&(callee, block)| {
                graph.is_recursive_call(id, callee) && soon_returns(function, block)
            })
            .map(|(_, block)| block)
            .collect();
        for &block in &blocks {
            copy_up_to_return(function, block);
        }
        if !blocks.is_empty() {
            tidy::run(function);
        }
    }
}

fn soon_returns(function: &Function, from: BlockId) -> bool {
    let mut exit = &function.blocks[from].exit;
    let mut length = 0;
    while exit.kind == ExitKind::Jump {
        let next = &function.blocks[exit.targets[0]];
        length += 1 + next.instructions.len();
        if length > LONGEST_COPY
            || !next.instructions.iter().all(|each| each.operation.may_precede_call())
        {
            return false;
        }
        exit = &next.exit;
    }
    length > 0 && exit.kind == ExitKind::Return
}

fn copy_up_to_return(function: &mut Function, id: BlockId) {
    let mut copies: FxHashMap<Value, Operand> = FxHashMap::default();
    while function.blocks[id].exit.kind == ExitKind::Jump {
        let jump = &function.blocks[id].exit;
        let mut next = function.blocks[jump.targets[0]].clone();
        copies.extend(next.parameters.iter().copied().zip(jump.operands.iter().copied()));
        for result in next.instructions.iter_mut().flat_map(|each| &mut each.results) {
            let copy = function.twin(*result);
            copies.insert(std::mem::replace(result, copy), copy.into());
        }
        for operand in next.operands_mut() {
            *operand =
                operand.value().and_then(|value| copies.get(&value).copied()).unwrap_or(*operand);
        }
        function.blocks[id].instructions.extend(next.instructions);
        function.blocks[id].exit = next.exit;
    }
}
