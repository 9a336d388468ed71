//! Copies small functions, and those with one caller, into their callers.
//!
//! Each copied site remembers the call that it replaced, so traces stay whole.

use super::call_graph::CallGraph;
use super::{caller_sites, tidy};
use crate::ir::{
    Block, BlockId, Convention, Exit, ExitKind, Function, FunctionId, Operand, Operation, Program,
    SiteId, Value,
};
use gently_runtime::abi::description::Site;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

/// No larger than the call, so copied everywhere.
const TINY: usize = 5;
/// Copied to wherever it may run often.
const SMALL: usize = 30;
/// Copied to its only call, if that may run often.
const SINGLE: usize = 120;
/// Register allocation takes more than linear time, so callers stop growing here.
pub const LARGEST_CALLER: usize = 800;

pub struct Inliner<'a> {
    graph: &'a CallGraph,
    calls: IndexVec<FunctionId, u32>,
    /// Whether a function may run more often than the program has calls.
    repeats: IndexVec<FunctionId, bool>,
}

impl<'a> Inliner<'a> {
    pub fn new(program: &Program, graph: &'a CallGraph) -> Self {
        let mut calls: IndexVec<FunctionId, u32> = index_vec![0; program.functions.len()];
        let mut repeats: IndexVec<FunctionId, bool> = index_vec![false; program.functions.len()];
        let root = program.description.root.map(|entry| program.entries[entry.index()]);
        for &id in graph.components().iter().rev().flatten() {
            let function = &program.functions[id];
            repeats[id] |= function.convention == Convention::Entry && Some(id) != root
                || graph.callees[id].iter().any(|&callee| graph.is_recursive_call(id, callee))
                || function
                    .blocks
                    .iter_enumerated()
                    .any(|(from, block)| block.exit.targets.iter().any(|&to| to <= from));
            for &callee in &graph.callees[id] {
                calls[callee] += 1;
                repeats[callee] |= repeats[id];
            }
        }
        Self { graph, calls, repeats }
    }

    /// Inlines callees that cannot call the function back.
    pub fn inline_from_below(&self, program: &mut Program, caller: FunctionId) {
        self.inline_calls(program, caller, |callee| !self.graph.is_recursive_call(caller, callee));
    }

    /// Inlines the helpers that call the function back; whether there were any.
    pub fn inline_within_component(&self, program: &mut Program, caller: FunctionId) -> bool {
        self.inline_calls(program, caller, |callee| {
            callee != caller && self.graph.is_recursive_call(caller, callee)
        })
    }

    fn inline_calls(
        &self,
        program: &mut Program,
        caller: FunctionId,
        is_candidate: impl Fn(FunctionId) -> bool,
    ) -> bool {
        let mut function = std::mem::take(&mut program.functions[caller]);
        let before = size(&function, usize::MAX);
        let mut grown = before;
        let mut accepts = |id: FunctionId| {
            let limit = match (self.repeats[caller] && grown < LARGEST_CALLER, self.calls[id]) {
                (false, _) if self.repeats[caller] => 2 * TINY,
                (false, _) => TINY,
                (true, 1) => SINGLE,
                (true, _) => SMALL,
            };
            let callee = &program.functions[id];
            let size = if is_candidate(id) { size(callee, limit) } else { usize::MAX };
            let accepted = size <= limit && callee.callees().all(|inner| inner != id);
            grown += if accepted { size } else { 0 };
            accepted
        };
        for block in function.blocks.indices() {
            if let ExitKind::Invoke(callee) = function.blocks[block].exit.kind
                && accepts(callee)
            {
                let call = std::mem::take(&mut function.blocks[block].exit);
                function.blocks[block].exit =
                    copy(&mut function, &program.functions[callee], &call);
            }
            // From the end, so that each instruction is moved once.
            for index in (0..function.blocks[block].instructions.len()).rev() {
                if let Operation::Call(callee) =
                    function.blocks[block].instructions[index].operation
                    && accepts(callee)
                {
                    replace_call(&mut function, block, index, &program.functions[callee]);
                }
            }
        }
        if grown > before {
            tidy::run(&mut function);
        }
        program.functions[caller] = function;
        grown > before
    }
}

/// Roughly the code that can run; counting stops past `limit`.
pub fn size(function: &Function, limit: usize) -> usize {
    let mut size = 0;
    for block in &function.blocks {
        size += block_size(block);
        if size > limit {
            break;
        }
    }
    size.max(1)
}

pub fn block_size(block: &Block) -> usize {
    let sizes = block.instructions.iter().map(|instruction| match instruction.operation {
        Operation::Construct(_) | Operation::NewRecord { .. } => 3 + instruction.operands.len() / 2,
        Operation::Write { barrier: true, .. } | Operation::Call(_) => 3,
        Operation::Prefetch { .. } => 0,
        _ => 1,
    });
    if block.is_cold() { 0 } else { block.exit.targets.len().max(1) + sizes.sum::<usize>() }
}

/// Puts a copy of `callee` in the place of an instruction. What follows that moves to a new block.
pub fn replace_call(function: &mut Function, block: BlockId, index: usize, callee: &Function) {
    let call = split(function, block, index);
    function.blocks[block].exit = copy(function, callee, &call);
}

/// Moves what follows a call into a new block, and yields the call as an exit to that block.
fn split(function: &mut Function, block: BlockId, index: usize) -> Exit {
    let before = &mut function.blocks[block];
    let instructions = before.instructions.split_off(index + 1);
    let call = before.instructions.remove(index);
    let after = Block {
        parameters: call.results.into_vec(),
        instructions,
        exit: std::mem::take(&mut before.exit),
    };
    Exit::jump(function.blocks.push(after), &call.operands, call.site)
}

/// Gives the callee's values and sites numbers in the caller, as they turn up. Most of those that
/// a simplified callee once had never do.
struct Importer<'a> {
    function: &'a mut Function,
    callee: &'a Function,
    call_site: SiteId,
    values: FxHashMap<Value, Value>,
    sites: FxHashMap<SiteId, SiteId>,
}

impl Importer<'_> {
    fn value(&mut self, value: &mut Value) {
        let class = self.callee.classes[*value];
        *value = *self.values.entry(*value).or_insert_with(|| self.function.classes.push(class));
    }

    fn site(&mut self, site: SiteId) -> SiteId {
        let Some(&inner) = self.callee.sites.get(site.index()) else { return self.call_site };
        if let Some(&known) = self.sites.get(&site) {
            return known;
        }
        let outer = self.site(inner.inlined_at.unwrap_or(SiteId::NONE));
        let number = SiteId(self.function.sites.len() as u32);
        let inlined_at = Some(outer).filter(|&outer| outer != SiteId::NONE);
        self.function.sites.push(Site { inlined_at, ..inner });
        self.sites.insert(site, number);
        number
    }
}

/// Appends the callee's blocks, which return to the call's first target and fail to its second,
/// and yields the jump into them.
fn copy(function: &mut Function, callee: &Function, call: &Exit) -> Exit {
    let first_block = function.blocks.len();
    let (values, sites) = Default::default();
    let mut importer = Importer { function, callee, call_site: call.site, values, sites };
    let mut arguments = call.operands.clone();
    for (id, original) in callee.blocks.iter_enumerated() {
        let mut block = original.clone();
        if id == Function::ENTRY
            && let Some(asked) = caller_sites::take(&mut block)
        {
            block.parameters.push(asked.results[0]);
            arguments.push(caller_sites::operand(call.site));
        }
        block.parameters.iter_mut().for_each(|value| importer.value(value));
        for instruction in &mut block.instructions {
            instruction.results.iter_mut().for_each(|value| importer.value(value));
            instruction.site = importer.site(instruction.site);
        }
        for operand in block.operands_mut() {
            match operand {
                Operand::Value(inner) => importer.value(inner),
                Operand::Site(inner) => *inner = importer.site(*inner),
                Operand::Int(_) | Operand::Static(_) => {}
            }
        }
        block.exit.site = importer.site(block.exit.site);
        block.exit.targets.iter_mut().for_each(|target| *target += first_block);
        match block.exit.kind {
            ExitKind::Return => {
                block.exit = Exit::jump(call.targets[0], &block.exit.operands, block.exit.site)
            }
            ExitKind::Fail => block.exit = Exit::jump(call.targets[1], &[], block.exit.site),
            _ => {}
        }
        importer.function.blocks.push(block);
    }
    Exit::jump(BlockId::new(first_block), &arguments, call.site)
}
