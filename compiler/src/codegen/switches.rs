//! Choosing by functor: first whether the term is an object at all, then by its value or shape.

use super::translate::Translator;
use crate::ir::{BlockId, Describe, Exit, TypeId};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self as clif, InstBuilder, JumpTableData, MemFlagsData};
use gently_runtime::abi::object::HEADER_OFFSET;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Up to here a tree of comparisons is faster than an indirect jump, which is found to be
/// mispredicted much later.
const MOST_RUNS_COMPARED: usize = 12;
/// Up to here, keys are picked out one by one.
const MOST_EXCEPTIONS: usize = 3;
/// A table has at most this many entries for each run, so that its size stays linear.
const SPARSEST_TABLE: usize = 16;

/// The keys from `start` up to the next run go to one block.
#[derive(Clone, Copy)]
struct Run {
    start: u32,
    target: clif::Block,
}

impl Translator<'_, '_> {
    pub fn switch(&mut self, ty: Option<TypeId>, tags: &[u32], exit: &Exit) {
        let subject = self.get(exit.operands[0]);
        let mut edges: FxHashMap<BlockId, clif::Block> = FxHashMap::default();
        let targets: Vec<clif::Block> = exit
            .targets
            .iter()
            .map(|&target| *edges.entry(target).or_insert_with(|| self.edge_to(target)))
            .collect();
        let Some(ty) = ty else {
            let end = tags.last().map_or(0, |last| last + 1);
            let key = self.emitter.ins().ireduce(I32, subject);
            return self.dispatch(key, &runs(tags, &targets, 0..end, 0), end);
        };
        let all = self.emitter.context.program.description.tags(ty);
        let bare = runs(tags, &targets, 0..all.constants, 1);
        let boxed = runs(tags, &targets, all.constants..all.count, all.first_shape);
        let blocks = [&bare, &boxed].map(|runs| match runs[..] {
            [] => None,
            [only] => Some(only.target),
            _ => Some(self.emitter.block()),
        });
        match blocks {
            [Some(bare), Some(boxed)] => {
                let is_object = self.emitter.ins().icmp_imm_u(
                    IntCC::UnsignedGreaterThan,
                    subject,
                    i64::from(all.constants),
                );
                self.emitter.branch(is_object, boxed, bare);
            }
            [Some(only), None] | [None, Some(only)] => self.emitter.jump(only, &[]),
            [None, None] => unreachable!("a term type has functors"),
        }
        if let (Some(block), [_, _, ..]) = (blocks[0], &bare[..]) {
            self.emitter.enter(block);
            let key = self.emitter.ins().ireduce(I32, subject);
            self.dispatch(key, &bare, all.constants + 1);
        }
        if let (Some(block), [_, _, ..]) = (blocks[1], &boxed[..]) {
            self.emitter.enter(block);
            let shape =
                self.emitter.ins().load(I32, MemFlagsData::trusted(), subject, HEADER_OFFSET);
            self.dispatch(shape, &boxed, all.first_shape + all.count - all.constants);
        }
    }

    /// The key is known to lie between the first run's start and `end`.
    fn dispatch(&mut self, key: clif::Value, runs: &[Run], end: u32) {
        if let Some((usual, exceptions)) = few_exceptions(runs, end) {
            for (index, exception) in exceptions.iter().enumerate() {
                let next = if index + 1 == exceptions.len() { usual } else { self.emitter.block() };
                let is_it =
                    self.emitter.ins().icmp_imm_u(IntCC::Equal, key, i64::from(exception.start));
                self.emitter.branch(is_it, exception.target, next);
                self.emitter.enter(next);
            }
            return;
        }
        let span = (end - runs[0].start) as usize;
        if runs.len() > MOST_RUNS_COMPARED && span <= SPARSEST_TABLE * runs.len() {
            return self.jump_table(key, runs, end);
        }
        let (lower, upper) = runs.split_at(runs.len() / 2);
        let [low, high] = [lower, upper]
            .map(|half| if let [only] = half { only.target } else { self.emitter.block() });
        let is_low =
            self.emitter.ins().icmp_imm_u(IntCC::UnsignedLessThan, key, i64::from(upper[0].start));
        self.emitter.branch(is_low, low, high);
        for (block, half, end) in [(low, lower, upper[0].start), (high, upper, end)] {
            if half.len() > 1 {
                self.emitter.enter(block);
                self.dispatch(key, half, end);
            }
        }
    }

    fn jump_table(&mut self, key: clif::Value, runs: &[Run], end: u32) {
        let function = self.emitter.function();
        let ends = runs[1..].iter().map(|run| run.start).chain([end]);
        let targets =
            runs.iter().zip(ends).flat_map(|(run, end)| (run.start..end).map(|_| run.target));
        let calls: Vec<clif::BlockCall> =
            targets.map(|target| function.dfg.block_call(target, &[])).collect();
        let (&last, rest) = calls.split_last().expect("there are runs");
        let table = function.create_jump_table(JumpTableData::new(last, rest));
        let first = self.emitter.ins().iconst(I32, i64::from(runs[0].start));
        let index = self.emitter.ins().isub(key, first);
        self.emitter.ins().br_table(index, table);
    }
}

/// The target of all but a few keys, and those keys; there are at least two runs.
fn few_exceptions(runs: &[Run], end: u32) -> Option<(clif::Block, Vec<Run>)> {
    if runs.len() > 2 * MOST_EXCEPTIONS + 1 {
        return None;
    }
    let ends = || runs[1..].iter().map(|run| run.start).chain([end]);
    runs.iter().rev().find_map(|usual| {
        let others = || runs.iter().zip(ends()).filter(|(run, _)| run.target != usual.target);
        let are_few =
            others().count() <= MOST_EXCEPTIONS && others().all(|(run, end)| end == run.start + 1);
        are_few.then(|| (usual.target, others().map(|(run, _)| *run).collect()))
    })
}

/// The runs of a range of tags, the first of which has the key `first_key`.
fn runs(tags: &[u32], targets: &[clif::Block], range: Range<u32>, first_key: u32) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut add = |tag: u32, target: clif::Block| {
        if runs.last().is_none_or(|last| last.target != target) {
            runs.push(Run { start: tag - range.start + first_key, target });
        }
    };
    let mut next = range.start;
    for (&tag, &target) in tags.iter().zip(targets).filter(|(tag, _)| range.contains(tag)) {
        if tag > next {
            add(next, targets[tags.len()]);
        }
        add(tag, target);
        next = tag + 1;
    }
    if next < range.end {
        add(next, targets[tags.len()]);
    }
    runs
}
