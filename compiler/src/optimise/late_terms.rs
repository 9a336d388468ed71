//! Makes a term in each block that returns it, if no other path needs it.

use crate::ir::{BlockId, Facts, Function, Instruction, Operation, Value};
use gently_runtime::abi::description::Description;
use rustc_hash::FxHashMap;

const MOST_COPIES: usize = 4;

pub fn run(function: &mut Function, facts: &Facts, description: &Description) {
    let mut users: FxHashMap<Value, Vec<BlockId>> = FxHashMap::default();
    for block in function.blocks.iter().filter(|block| !block.exit.targets.is_empty()) {
        let movable = block.instructions.iter().filter(|each| {
            matches!(each.operation, Operation::Construct(shape) if facts.may_share(description, shape))
        });
        users.extend(movable.map(|each| (each.results[0], Vec::new())));
    }
    if users.is_empty() {
        return;
    }
    for (id, block) in function.blocks.iter_enumerated() {
        for value in block.uses() {
            if let Some(blocks) = users.get_mut(&value).filter(|blocks| blocks.last() != Some(&id))
            {
                blocks.push(id);
            }
        }
    }
    users.retain(|_, blocks| {
        blocks.len() <= MOST_COPIES
            && blocks.iter().all(|&block| function.blocks[block].exit.targets.is_empty())
    });
    let mut terms: Vec<Instruction> = Vec::new();
    for block in &mut function.blocks {
        terms.extend(block.instructions.extract_if(.., |each| {
            each.results.first().is_some_and(|term| users.contains_key(term))
        }));
    }
    for term in terms {
        for &user in &users[&term.results[0]] {
            let copy = function.twin(term.results[0]);
            let block = &mut function.blocks[user];
            block
                .operands_mut()
                .filter(|operand| **operand == term.results[0].into())
                .for_each(|operand| *operand = copy.into());
            block.instructions.insert(
                0,
                Instruction::new(term.operation.clone(), &term.operands, &[copy], term.site),
            );
        }
    }
}
