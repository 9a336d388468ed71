//! Makes a record together with its first updates, so that each word of it is stored once.
//!
//! The `::` moves down its block for as long as nothing can tell: to the first other use of the
//! key, call, or `::` of the same table.

use crate::ir::{Function, Instruction, Operand, Operation, Place};

/// Bounds the work for each instruction.
const MOST_WAITING: usize = 8;

pub fn run(function: &mut Function) {
    for block in &mut function.blocks {
        if !block
            .instructions
            .iter()
            .any(|each| matches!(each.operation, Operation::NewRecord { .. }))
        {
            continue;
        }
        let mut waiting: Vec<Instruction> = Vec::new();
        for instruction in std::mem::take(&mut block.instructions) {
            let owner = waiting.iter().position(|record| is_first_update(record, &instruction));
            let used = &instruction.operands[usize::from(owner.is_some())..];
            let must_precede = |record: &mut Instruction| {
                used.contains(&record.results[0].into())
                    || !may_pass(record, &instruction.operation)
            };
            let key = owner.map(|owner| waiting[owner].results[0]);
            block.instructions.extend(waiting.extract_if(.., must_precede));
            match (
                waiting.iter_mut().find(|record| Some(record.results[0]) == key),
                &instruction.operation,
            ) {
                (Some(record), &Operation::Write { place: Place::Field { field, .. }, .. }) => {
                    initialise(record, field, instruction.operands[1]);
                }
                (_, Operation::NewRecord { .. }) => {
                    if waiting.len() == MOST_WAITING {
                        block.instructions.append(&mut waiting);
                    }
                    waiting.push(instruction);
                }
                _ => block.instructions.push(instruction),
            }
        }
        block.instructions.append(&mut waiting);
    }
}

fn is_first_update(record: &Instruction, instruction: &Instruction) -> bool {
    match (&record.operation, &instruction.operation) {
        (
            Operation::NewRecord { fields, .. },
            Operation::Write { place: Place::Field { field, .. }, .. },
        ) => instruction.operands[0] == record.results[0].into() && !fields.contains(field),
        _ => false,
    }
}

fn may_pass(record: &Instruction, operation: &Operation) -> bool {
    match (&record.operation, operation) {
        (Operation::NewRecord { table, .. }, Operation::NewRecord { table: other, .. }) => {
            table != other
        }
        _ => !operation.is_call(),
    }
}

fn initialise(record: &mut Instruction, field: u32, value: Operand) {
    if let Operation::NewRecord { fields, .. } = &mut record.operation {
        *fields = fields.iter().copied().chain([field]).collect();
        record.operands.push(value);
    }
}
