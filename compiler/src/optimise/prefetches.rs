//! Fetches memory ahead of a sweep, a walk or the labelling of a `'choice'`.
//!
//! These go through whole terms, in the order in which the collector has laid those out, but pass
//! over too much for the processor to see the pattern. Other predicates mostly work on small terms
//! that are in the cache anyway, and would only lose.

use crate::ir::{ExitKind, Function, Instruction, Operation};

/// Two cache lines, far enough ahead to arrive in time.
const OFFSETS: [u32; 2] = [768, 832];

pub fn run(function: &mut Function) {
    let entry = &mut function.blocks[Function::ENTRY];
    if function.visits_whole_terms
        && matches!(entry.exit.kind, ExitKind::Switch { ty: Some(_), .. })
        && entry.parameters.first().copied() == entry.exit.operands[0].value()
    {
        let (term, site) = (&entry.exit.operands, entry.exit.site);
        let prefetch = |offset| Instruction::new(Operation::Prefetch { offset }, term, &[], site);
        entry.instructions.extend(OFFSETS.map(prefetch));
    }
}
