//! Places the heap checks: one for all that a block makes between calls. Also drops the write
//! barriers that cannot matter, which depends on where a collection can happen.

use crate::ir::{Function, Instruction, Operand, Operation};
use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::description::Description;
use gently_runtime::abi::image::MAXIMUM_MERGED_ALLOCATION;

pub fn run(function: &mut Function, description: &Description, merge: bool) {
    for block in &mut function.blocks {
        // The index of the check that further objects can join, and the objects that it covers.
        let mut check: Option<usize> = None;
        let mut fresh: Vec<Operand> = Vec::new();
        for mut instruction in std::mem::take(&mut block.instructions) {
            match &mut instruction.operation {
                Operation::Construct(shape) | Operation::NewRecord { shape, .. } => {
                    let size = (description.shapes[shape.index()].slots + 1) * WORD_BYTES as u32;
                    match check.map(|index| &mut block.instructions[index].operation) {
                        Some(Operation::Reserve { bytes })
                            if merge && (*bytes + size) as usize <= MAXIMUM_MERGED_ALLOCATION =>
                        {
                            *bytes += size;
                        }
                        _ => {
                            check = Some(block.instructions.len());
                            fresh.clear();
                            block.instructions.push(Instruction::new(
                                Operation::Reserve { bytes: size },
                                &[],
                                &[],
                                instruction.site,
                            ));
                        }
                    }
                    fresh.push(instruction.results[0].into());
                }
                Operation::Write { barrier: barrier @ true, .. } if merge => {
                    *barrier = !instruction.operands[1].is_constant()
                        && !fresh.contains(&instruction.operands[0]);
                }
                operation if operation.is_call() => {
                    check = None;
                    fresh.clear();
                }
                _ => {}
            }
            block.instructions.push(instruction);
        }
    }
}
