//! Finds the conditions that never fail, and calls them like actions.
//!
//! All are taken not to fail until a path to a failure is found, so a condition that could fail
//! only if its own recursive call did is found too.

use super::tidy;
use crate::ir::{
    BlockId, Convention, Exit, ExitKind, Function, FunctionId, Instruction, Operand, Operation,
    Program, Value,
};
use index_vec::{IndexVec, index_vec};

pub fn run(program: &mut Program) {
    let fails = failing_functions(program);
    for (id, function) in program.functions.iter_mut_enumerated() {
        function.can_fail &= fails[id] || function.convention == Convention::Entry;
        let mut changed = false;
        for block in function.blocks.indices() {
            if let ExitKind::Invoke(callee) = function.blocks[block].exit.kind
                && !fails[callee]
            {
                call_plainly(function, block, callee);
                changed = true;
            }
        }
        if changed {
            tidy::run(function);
        }
    }
}

fn failing_functions(program: &Program) -> IndexVec<FunctionId, bool> {
    let functions = &program.functions;
    let mut fails = index_vec![false; functions.len()];
    let mut seen: IndexVec<FunctionId, IndexVec<BlockId, bool>> =
        functions.iter().map(|function| index_vec![false; function.blocks.len()]).collect();
    // The blocks that are reached once the function is found to fail.
    let mut blocked: IndexVec<FunctionId, Vec<(FunctionId, BlockId)>> =
        index_vec![Vec::new(); functions.len()];
    let conditions = functions.indices().filter(|&id| functions[id].can_fail);
    let mut waiting: Vec<(FunctionId, BlockId)> =
        conditions.map(|id| (id, Function::ENTRY)).collect();
    while let Some((id, block)) = waiting.pop() {
        if std::mem::replace(&mut seen[id][block], true) {
            continue;
        }
        let exit = &functions[id].blocks[block].exit;
        match exit.kind {
            ExitKind::Fail => {
                fails[id] = true;
                waiting.append(&mut blocked[id]);
            }
            ExitKind::Invoke(callee) if !fails[callee] => {
                waiting.push((id, exit.targets[0]));
                blocked[callee].push((id, exit.targets[1]));
            }
            _ => waiting.extend(exit.targets.iter().map(|&target| (id, target))),
        }
    }
    fails
}

fn call_plainly(function: &mut Function, block: BlockId, callee: FunctionId) {
    let exit = std::mem::take(&mut function.blocks[block].exit);
    let parameters = function.blocks[exit.targets[0]].parameters.clone();
    let results: Vec<Value> = parameters.into_iter().map(|value| function.twin(value)).collect();
    let arguments: Vec<Operand> = results.iter().map(|&value| value.into()).collect();
    let block = &mut function.blocks[block];
    block.instructions.push(Instruction::new(
        Operation::Call(callee),
        &exit.operands,
        &results,
        exit.site,
    ));
    block.exit = Exit::jump(exit.targets[0], &arguments, exit.site);
}
