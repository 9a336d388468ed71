//! Drops the functions that no entry reaches any longer.

use crate::ir::{ExitKind, FunctionId, Operation, Program};
use index_vec::{IndexVec, index_vec};

pub fn run(program: &mut Program) {
    let mut reached: IndexVec<FunctionId, bool> = index_vec![false; program.functions.len()];
    let mut waiting = program.entries.clone();
    while let Some(id) = waiting.pop() {
        if !std::mem::replace(&mut reached[id], true) {
            waiting.extend(program.functions[id].callees());
        }
    }
    let all = std::mem::take(&mut program.functions).into_iter_enumerated();
    let numbers: IndexVec<FunctionId, Option<FunctionId>> =
        all.map(|(id, function)| reached[id].then(|| program.functions.push(function))).collect();
    let renumber = |id: &mut FunctionId| *id = numbers[*id].expect("a callee is reached");
    program.entries.iter_mut().for_each(renumber);
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        for instruction in &mut block.instructions {
            if let Operation::Call(callee) = &mut instruction.operation {
                renumber(callee);
            }
        }
        if let ExitKind::Invoke(callee) | ExitKind::TailCall(callee) = &mut block.exit.kind {
            renumber(callee);
        }
    }
}
