//! Tells an action that may find no rule where it was called.
//!
//! The stack tells that, unless the call was a jump. So only the functions that are tail-called
//! get the site as a further argument.

use super::tidy::Substitution;
use crate::ir::{
    Block, ExitKind, Function, FunctionId, Instruction, Operand, Operation, Program, SiteId,
};
use index_vec::{IndexVec, index_vec};

pub fn run(program: &mut Program) {
    let mut is_told: IndexVec<FunctionId, bool> = index_vec![false; program.functions.len()];
    for block in program.functions.iter().flat_map(|function| &function.blocks) {
        if let ExitKind::TailCall(callee) = block.exit.kind {
            is_told[callee] = true;
        }
    }
    for (id, function) in program.functions.iter_mut_enumerated() {
        match take(&mut function.blocks[Function::ENTRY]) {
            None => is_told[id] = false,
            Some(site) if is_told[id] => {
                function.blocks[Function::ENTRY].parameters.push(site.results[0])
            }
            Some(site) => {
                let mut substitution = Substitution::new(function);
                substitution.set(site.results[0], operand(SiteId::NONE));
                substitution.apply(function.blocks.iter_mut().flat_map(Block::operands_mut));
            }
        }
    }
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        for call in &mut block.instructions {
            if matches!(call.operation, Operation::Call(callee) if is_told[callee]) {
                call.operands.push(operand(call.site));
            }
        }
        if matches!(block.exit.kind, ExitKind::Invoke(callee) | ExitKind::TailCall(callee) if is_told[callee])
        {
            block.exit.operands.push(operand(block.exit.site));
        }
    }
}

/// Removes the instruction that asks for the caller's site, which only the entry block can have.
pub fn take(entry: &mut Block) -> Option<Instruction> {
    let instructions = &mut entry.instructions;
    let index = instructions.iter().position(|each| each.operation == Operation::CallerSite)?;
    Some(instructions.remove(index))
}

pub fn operand(site: SiteId) -> Operand {
    if site == SiteId::NONE { Operand::Int(site.0.into()) } else { Operand::Site(site) }
}
