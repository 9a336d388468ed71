//! Handles the leaves of a tree where they are met, without a call.
//!
//! Half the calls of a recursion over a tree end at once. So a function that starts by asking for a
//! functor gets a *head*: that switch, its short cases that do not recurse, and a call of the whole
//! function for all others. The head is inlined in place of recursive calls.

use super::call_graph::CallGraph;
use super::{inline, tidy};
use crate::ir::{
    Block, BlockId, Exit, ExitKind, Function, FunctionId, Instruction, Operand, Operation, Program,
    SiteId, Value,
};
use rustc_hash::FxHashMap;

/// In the measure of [`inline::block_size`].
const LARGEST_CASE: usize = 14;
const LARGEST_HEAD: usize = 28;

/// Yields the functions of the component that have changed.
pub fn run(program: &mut Program, graph: &CallGraph, component: &[FunctionId]) -> Vec<FunctionId> {
    let heads: FxHashMap<FunctionId, Function> = (component.iter())
        .filter_map(|&id| {
            let is_recursive = |callee| graph.is_recursive_call(id, callee);
            Some((id, head(&program.functions[id], id, is_recursive)?))
        })
        .collect();
    let changed = component
        .iter()
        .copied()
        .filter(|&id| !heads.is_empty() && inline_heads(&mut program.functions[id], &heads));
    changed.collect()
}

fn inline_heads(function: &mut Function, heads: &FxHashMap<FunctionId, Function>) -> bool {
    let before = inline::size(function, usize::MAX);
    let mut grown = before;
    for id in function.blocks.indices() {
        // What may yet become a tail call, also under a constructor, must stay recognisable.
        let block = &function.blocks[id];
        let end = match block.exit.kind {
            ExitKind::Jump if block.exit.targets[0] <= id => block.instructions.len(),
            ExitKind::Jump | ExitKind::Return => {
                let mut instructions = block.instructions.iter();
                instructions.rposition(|each| !each.operation.may_precede_call()).unwrap_or(0)
            }
            _ => block.instructions.len(),
        };
        for index in (0..end).rev() {
            if let Operation::Call(callee) = function.blocks[id].instructions[index].operation
                && let Some(head) = heads.get(&callee).filter(|_| grown < inline::LARGEST_CALLER)
            {
                grown += inline::size(head, usize::MAX);
                inline::replace_call(function, id, index, head);
            }
        }
    }
    if grown > before {
        tidy::run(function);
    }
    grown > before
}

fn head(
    function: &Function,
    id: FunctionId,
    is_recursive: impl Fn(FunctionId) -> bool,
) -> Option<Function> {
    if function.can_fail || !function.callees().any(&is_recursive) {
        return None;
    }
    let switch = first_switch(function)?;
    let mut room = LARGEST_HEAD;
    let mut is_kept: FxHashMap<BlockId, bool> = FxHashMap::default();
    for &target in &function.blocks[switch].exit.targets {
        is_kept.entry(target).or_insert_with(|| {
            let size = case_size(function, switch, target, room.min(LARGEST_CASE));
            size.inspect(|size| room -= size).is_some()
        });
    }
    if room == LARGEST_HEAD {
        return None;
    }
    let mut head = function.clone();
    let arguments: Vec<Operand> = head.parameters().iter().map(|&each| each.into()).collect();
    let results: Vec<Value> =
        function.results.iter().map(|&each| head.classes.push(each)).collect();
    let returned: Vec<Operand> = results.iter().map(|&each| each.into()).collect();
    let whole = head.blocks.push(Block {
        parameters: Vec::new(),
        instructions: vec![Instruction::new(
            Operation::Call(id),
            &arguments,
            &results,
            SiteId::NONE,
        )],
        exit: Exit::new(ExitKind::Return, &returned, &[], SiteId::NONE),
    });
    let targets = head.blocks[switch].exit.targets.iter_mut();
    targets.filter(|target| !is_kept[target]).for_each(|target| *target = whole);
    // A leaf has nothing ahead of it, and the whole function fetches for itself.
    head.blocks[switch].instructions.retain(|each| each.operation.is_removable());
    tidy::run(&mut head);
    Some(head)
}

/// The block of the switch that the function comes to before it does anything that shows.
fn first_switch(function: &Function) -> Option<BlockId> {
    let is_quiet = |block: &Block| {
        let mut operations = block.instructions.iter().map(|each| &each.operation);
        operations.all(|it| it.is_removable() || matches!(it, Operation::Prefetch { .. }))
    };
    let entry = Some(&function.blocks[Function::ENTRY]).filter(|entry| is_quiet(entry))?;
    let id =
        if entry.exit.kind == ExitKind::Jump { entry.exit.targets[0] } else { Function::ENTRY };
    let block = &function.blocks[id];
    (is_quiet(block) && matches!(block.exit.kind, ExitKind::Switch { ty: Some(_), .. }))
        .then_some(id)
}

/// Nothing if the case is larger than `limit`, is an error, calls, or leads back to the switch.
fn case_size(function: &Function, switch: BlockId, first: BlockId, limit: usize) -> Option<usize> {
    let (mut blocks, mut next, mut size) = (vec![first], 0, 0);
    while let Some(&id) = blocks.get(next) {
        let block = &function.blocks[id];
        size += inline::block_size(block);
        if id == switch || size > limit || !block.is_cold() && block.has_call() {
            return None;
        }
        for &target in &block.exit.targets {
            if !blocks.contains(&target) {
                blocks.push(target);
            }
        }
        next += 1;
    }
    (size > 0).then_some(size)
}
