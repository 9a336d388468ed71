//! Descends a search tree without a branch.
//!
//! Whether a search goes left or right cannot be predicted. So where a loop's two ways round differ
//! only in the argument that they go on with, both arguments are read and one is selected. Of a
//! test with three outcomes, the one that ends the search is first made a test of its own.

use super::tidy;
use crate::ir::{
    self, Block, BlockId, Class, Comparison, ExitKind, Function, Instruction, Operand, Operation,
};

/// The subtree, and the site of the call that the jump stands for.
const MOST_SELECTS: usize = 2;

pub fn run(function: &mut Function) {
    let goes_round = |(id, block): (BlockId, &Block)| block.exit.targets.iter().any(|&to| to <= id);
    if function.blocks.iter_enumerated().filter(|&each| goes_round(each)).count() < 2 {
        return;
    }
    let sources = ir::predecessors(function);
    let mut changed = false;
    for id in function.blocks.indices() {
        let is_owned = |block: BlockId| block > id && sources[block].len() == 1;
        if compares_numbers(function, id)
            && function.blocks[id].exit.targets.iter().all(|&target| is_owned(target))
        {
            let test = test_equality_first(function, id, is_owned).unwrap_or(id);
            changed |= select_descent(function, test);
        }
    }
    if changed {
        tidy::run(function);
    }
}

/// Such a test shows nothing about a functor, so the arguments read after it can be read before.
fn compares_numbers(function: &Function, id: BlockId) -> bool {
    let exit = &function.blocks[id].exit;
    let mut values = exit.operands.iter().filter_map(|operand| operand.value());
    matches!(exit.kind, ExitKind::Branch(_))
        && values.all(|it| function.classes[it] == Class::Plain)
}

fn only_reads(block: &Block) -> bool {
    block.instructions.iter().all(|each| matches!(each.operation, Operation::Argument { .. }))
}

/// Whether both blocks only read arguments and go round one loop, with different subtrees.
fn are_descents(function: &Function, pair: [BlockId; 2]) -> bool {
    let is_descent = |id: BlockId| {
        let block = &function.blocks[id];
        block.exit.kind == ExitKind::Jump && block.exit.targets[0] < id && only_reads(block)
    };
    let [first, second] = pair.map(|id| &function.blocks[id].exit);
    if pair[0] == pair[1] || !pair.into_iter().all(is_descent) || first.targets != second.targets {
        return false;
    }
    let parameters = function.blocks[first.targets[0]].parameters.iter().enumerate();
    let differing = parameters.filter(|&(at, _)| first.operands[at] != second.operands[at]);
    let subtrees =
        differing.clone().filter(|&(_, &each)| function.classes[each] == Class::Reference);
    subtrees.count() == 1 && differing.count() <= MOST_SELECTS
}

/// Makes `a < b`, else `a > b`, else found into `a = b`, else `a < b`; and the like. Yields the
/// block of the second test.
fn test_equality_first(
    function: &mut Function,
    id: BlockId,
    is_owned: impl Fn(BlockId) -> bool,
) -> Option<BlockId> {
    let outer = function.blocks[id].exit.clone();
    let (ExitKind::Branch(Comparison::Less | Comparison::Greater), &[descent, second]) =
        (&outer.kind, &outer.targets[..])
    else {
        return None;
    };
    let inner = &function.blocks[second].exit;
    let is_swapped = inner.operands.iter().rev().eq(&outer.operands);
    let ExitKind::Branch(comparison) = inner.kind else { return None };
    if !(only_reads(&function.blocks[second]) && (is_swapped || inner.operands == outer.operands)) {
        return None;
    }
    // The orderings that the first test leaves: equality, and the opposite of its own.
    let sign =
        if (outer.kind == ExitKind::Branch(Comparison::Less)) != is_swapped { 1 } else { -1 };
    let [found, other] =
        [0, sign].map(|left| inner.targets[usize::from(!comparison.holds(left, 0))]);
    if found == other || !is_owned(other) || !are_descents(function, [descent, other]) {
        return None;
    }
    let reads = std::mem::take(&mut function.blocks[second].instructions);
    function.blocks[second].exit = outer;
    function.blocks[second].exit.targets[1] = other;
    let block = &mut function.blocks[id];
    block.instructions.extend(reads);
    block.exit.kind = ExitKind::Branch(Comparison::NotEqual);
    block.exit.targets = [second, found].into();
    Some(second)
}

fn select_descent(function: &mut Function, id: BlockId) -> bool {
    let test = function.blocks[id].exit.clone();
    let (ExitKind::Branch(comparison), &[then, otherwise]) = (&test.kind, &test.targets[..]) else {
        return false;
    };
    if matches!(comparison, Comparison::Equal | Comparison::NotEqual)
        || !are_descents(function, [then, otherwise])
    {
        return false;
    }
    let [first, second] = [then, otherwise].map(|arm| std::mem::take(&mut function.blocks[arm]));
    let mut instructions = [first.instructions, second.instructions].concat();
    let mut exit = first.exit;
    for (at, (operand, &other)) in exit.operands.iter_mut().zip(&second.exit.operands).enumerate() {
        if *operand != other {
            let chosen = function.twin(function.blocks[exit.targets[0]].parameters[at]);
            let operands: [Operand; 4] = [test.operands[0], test.operands[1], *operand, other];
            let select = Operation::Select(*comparison);
            instructions.push(Instruction::new(select, &operands, &[chosen], test.site));
            *operand = chosen.into();
        }
    }
    function.blocks[id].instructions.extend(instructions);
    function.blocks[id].exit = exit;
    true
}
