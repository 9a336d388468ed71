//! Which values are still needed where.

use crate::ir::{self, BlockId, Function, Value};
use index_vec::{IndexVec, index_vec};

/// For each block, the values from other blocks that are live on entry, in rising order.
///
/// Each value is followed backwards from its uses to its definition, so the time is that of
/// writing the answer down.
pub fn live_on_entry(function: &Function) -> IndexVec<BlockId, Vec<Value>> {
    let sources = ir::predecessors(function);
    let mut homes: IndexVec<Value, BlockId> = index_vec![Function::ENTRY; function.classes.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        block.definitions().for_each(|value| homes[value] = id);
    }
    let mut uses: Vec<(Value, BlockId)> = Vec::new();
    for (id, block) in function.blocks.iter_enumerated() {
        uses.extend(block.uses().filter(|&value| homes[value] != id).map(|value| (value, id)));
    }
    uses.sort_unstable();
    let mut live: IndexVec<BlockId, Vec<Value>> = index_vec![Vec::new(); function.blocks.len()];
    let mut waiting = Vec::new();
    for (value, user) in uses {
        waiting.push(user);
        while let Some(block) = waiting.pop() {
            if block != homes[value] && live[block].last() != Some(&value) {
                live[block].push(value);
                waiting.extend_from_slice(&sources[block]);
            }
        }
    }
    live
}
