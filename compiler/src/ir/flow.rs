//! The shape of a function's control flow: order, predecessors and dominators.

use super::{BlockId, Function};
use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

/// The reachable blocks, each before those that it dominates, and first targets first.
pub fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    let mut seen: IndexVec<BlockId, bool> = index_vec![false; function.blocks.len()];
    let mut order = Vec::with_capacity(function.blocks.len());
    let targets = |block: BlockId| function.blocks[block].exit.targets.iter().rev();
    let mut stack = vec![(Function::ENTRY, targets(Function::ENTRY))];
    while let Some((block, rest)) = stack.last_mut() {
        match rest.find(|&&target| !seen[target]) {
            Some(&target) => {
                seen[target] = true;
                stack.push((target, targets(target)));
            }
            None => {
                order.push(*block);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}

/// For each block, the blocks that lead to it, each once and in rising order.
pub fn predecessors(function: &Function) -> IndexVec<BlockId, SmallVec<[BlockId; 4]>> {
    let mut all: IndexVec<BlockId, SmallVec<[BlockId; 4]>> =
        index_vec![SmallVec::new(); function.blocks.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        for &target in &block.exit.targets {
            if all[target].last() != Some(&id) {
                all[target].push(id);
            }
        }
    }
    all
}

/// The dominator tree of a function whose blocks are numbered in reverse postorder.
///
/// All our loops are entered at their head, so one pass of Cooper, Harvey and Kennedy's
/// algorithm over the forward edges is enough.
pub struct Dominators {
    parents: IndexVec<BlockId, BlockId>,
}

impl Dominators {
    pub fn of(function: &Function) -> Self {
        let mut tree = Self { parents: index_vec![Function::ENTRY; function.blocks.len()] };
        for (block, sources) in predecessors(function).iter_enumerated() {
            // Latest first: the many edges from a chain of tests to one failure then cost one climb.
            let forward = sources.iter().rev().copied().filter(|&source| source < block);
            if let Some(parent) = forward.reduce(|left, right| tree.common(left, right)) {
                tree.parents[block] = parent;
            }
        }
        tree
    }

    /// The nearest block that dominates both.
    pub fn common(&self, mut left: BlockId, mut right: BlockId) -> BlockId {
        while left != right {
            if left > right {
                left = self.parents[left];
            } else {
                right = self.parents[right];
            }
        }
        left
    }

    pub fn parent(&self, block: BlockId) -> BlockId {
        self.parents[block]
    }

    /// Each block with its depth, depth first: what was learnt at smaller depths holds in it.
    pub fn walk(&self) -> Vec<(BlockId, usize)> {
        let mut children: IndexVec<BlockId, SmallVec<[BlockId; 4]>> =
            index_vec![SmallVec::new(); self.parents.len()];
        for (block, &parent) in self.parents.iter_enumerated().skip(1) {
            children[parent].push(block);
        }
        let mut order = Vec::with_capacity(self.parents.len());
        let mut stack = vec![(Function::ENTRY, 0)];
        while let Some((block, depth)) = stack.pop() {
            order.push((block, depth));
            stack.extend(children[block].iter().rev().map(|&child| (child, depth + 1)));
        }
        order
    }
}
