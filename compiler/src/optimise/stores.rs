//! Within a block and between calls, takes the value of a place or label from its last update or
//! query, and drops an update that is overwritten unseen.

use super::tidy::Substitution;
use crate::ir::{Block, Function, Operand, Operation, Place};
use rustc_hash::FxHashMap;

/// Words of different kinds are never the same word; those of one kind may be, whatever their bases.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Place(Place),
    Offset(u32),
}

struct Known {
    base: Option<Operand>,
    value: Operand,
    /// The store that put it there, if nothing may have read that since.
    unread_store: Option<usize>,
}

pub fn run(function: &mut Function) {
    let mut substitution = Substitution::new(function);
    let mut changed = false;
    for block in function.blocks.iter_mut().filter(|block| block.instructions.len() > 1) {
        changed |= forward(block, &mut substitution);
    }
    if changed {
        substitution.apply(function.blocks.iter_mut().flat_map(Block::operands_mut));
    }
}

fn forward(block: &mut Block, substitution: &mut Substitution) -> bool {
    let mut known: FxHashMap<Kind, Known> = FxHashMap::default();
    let mut needless = Vec::new();
    for (index, instruction) in block.instructions.iter().enumerate() {
        let kind = match instruction.operation {
            Operation::Read(place) | Operation::Write { place, .. } | Operation::Unset(place) => {
                Kind::Place(place)
            }
            Operation::Load { offset } | Operation::Store { offset } => Kind::Offset(offset),
            _ => {
                if instruction.operation.is_call() && !known.is_empty() {
                    known = FxHashMap::default();
                }
                continue;
            }
        };
        let operand = |at: usize| substitution.resolve(instruction.operands[at]);
        let base = (!matches!(kind, Kind::Place(Place::Var(_)))).then(|| operand(0));
        let earlier = known.get(&kind).filter(|earlier| earlier.base == base);
        match (&instruction.operation, earlier) {
            (Operation::Unset(_), _) => _ = known.remove(&kind),
            (Operation::Read(_) | Operation::Load { .. }, Some(earlier)) => {
                substitution.set(instruction.results[0], earlier.value);
                needless.push(index);
            }
            (Operation::Read(_) | Operation::Load { .. }, None) => {
                known.insert(
                    kind,
                    Known { base, value: instruction.results[0].into(), unread_store: None },
                );
            }
            _ => {
                needless.extend(earlier.and_then(|earlier| earlier.unread_store));
                // An error's message may show a record, so updates of places all stay.
                let unread_store = matches!(kind, Kind::Offset(_)).then_some(index);
                known.insert(
                    kind,
                    Known { base, value: operand(instruction.operands.len() - 1), unread_store },
                );
            }
        }
    }
    needless.sort_unstable();
    let mut indices = 0..;
    block
        .instructions
        .retain(|_| indices.next().is_some_and(|index| needless.binary_search(&index).is_err()));
    !needless.is_empty()
}
