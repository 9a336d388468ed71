//! Makes the homes of values agree where paths meet.
//!
//! Blocks are translated in reverse postorder, and each edge waits in an unfinished block of its
//! own until its target's turn. The target then takes what its edges have in common: a slot that
//! all have, a register that all have, or else a parameter, which the edges load if they must.
//! Edges back to the head of a loop do as the head has decided.

use super::emitter::Values;
use super::homes::{Home, Homes};
use super::translate::Translator;
use crate::ir::{Block, BlockId, Function, Operand, Operands, Value};
use cranelift_codegen::ir as clif;
use rustc_hash::FxHashMap;

pub struct Edge {
    block: clif::Block,
    homes: Homes,
    arguments: Operands,
}

/// What a block expects of an edge, beside its own arguments.
#[derive(Clone)]
pub struct Entrance {
    block: clif::Block,
    passed: Vec<Value>,
    slots: Vec<(Value, u32)>,
}

/// For the head of each loop, the last block that leads back to it.
pub fn loop_ends(function: &Function) -> FxHashMap<BlockId, BlockId> {
    let edges = function
        .blocks
        .iter_enumerated()
        .flat_map(|(from, block)| block.exit.targets.iter().map(move |&to| (to, from)));
    edges.filter(|(to, from)| to <= from).collect()
}

impl Translator<'_, '_> {
    /// Ends the current block with an edge.
    pub fn follow(&mut self, target: BlockId, arguments: &[Operand]) {
        let edge = Edge {
            block: self.emitter.current(),
            homes: self.homes.clone(),
            arguments: arguments.into(),
        };
        match self.loop_heads.get(&target).cloned() {
            Some(entrance) => {
                let homes = std::mem::take(&mut self.homes);
                self.connect(edge, &entrance);
                self.homes = homes;
            }
            None => self.waiting[target].push(edge),
        }
    }

    /// A block for a test to branch to.
    pub fn edge_to(&mut self, target: BlockId) -> clif::Block {
        let current = self.emitter.current();
        let is_cold = self.function.blocks[target].is_cold();
        let block = if is_cold { self.emitter.cold_block() } else { self.emitter.block() };
        self.emitter.enter(block);
        self.follow(target, &[]);
        self.emitter.enter(current);
        block
    }

    /// Enters the block whose turn it is.
    pub fn join_edges(&mut self, loop_end: Option<BlockId>) {
        let block = &self.function.blocks[self.block];
        let mut edges = std::mem::take(&mut self.waiting[self.block]);
        if edges.len() == 1 && loop_end.is_none() {
            let edge = edges.remove(0);
            self.emitter.enter(edge.block);
            self.homes = edge.homes;
            let arguments = self.get_all(&edge.arguments);
            self.homes.keep(&self.live[self.block]);
            return self.define(&block.parameters, &arguments);
        }
        let joined = if block.is_cold() { self.emitter.cold_block() } else { self.emitter.block() };
        let parameters: Values =
            block.parameters.iter().map(|_| self.emitter.parameter(joined)).collect();
        let mut homes = Homes::default();
        let mut passed = Vec::new();
        // What a loop with calls does not change is saved once, before it.
        let stays_saved = loop_end.is_some_and(|end| self.has_calls(end));
        for &value in &self.live[self.block] {
            let first = edges[0].homes.get(value);
            let all = || edges.iter().map(|edge| edge.homes.get(value));
            let slot = first.slot.filter(|_| all().all(|home| home.slot == first.slot));
            let register = if stays_saved {
                None
            } else if loop_end.is_none()
                && first.register.is_some()
                && all().all(|home| home.register == first.register)
            {
                first.register
            } else if slot.is_none() || all().all(|home| home.register.is_some()) {
                passed.push(value);
                Some(self.emitter.parameter(joined))
            } else {
                None
            };
            homes.define(value, self.function.classes[value], Home { register, slot });
        }
        if stays_saved {
            homes.empty_registers();
        }
        let slots = homes.iter().filter_map(|(value, home)| Some((value, home.slot?))).collect();
        let entrance = Entrance { block: joined, passed, slots };
        edges.into_iter().for_each(|edge| self.connect(edge, &entrance));
        if loop_end.is_some() {
            self.loop_heads.insert(self.block, entrance);
        }
        self.emitter.enter(joined);
        self.homes = homes;
        self.define(&block.parameters, &parameters);
    }

    /// Whether a path that may go round the loop from the current block to `end` makes a call.
    fn has_calls(&self, end: BlockId) -> bool {
        let blocks = self.function.blocks.raw[self.block.index()..=end.index()].iter();
        blocks.filter(|block| !block.exit.targets.is_empty()).any(Block::has_call)
    }

    fn connect(&mut self, edge: Edge, entrance: &Entrance) {
        self.emitter.enter(edge.block);
        self.homes = edge.homes;
        let mut arguments = self.get_all(&edge.arguments);
        arguments.extend(entrance.passed.iter().map(|&value| self.get(value.into())));
        // All are loaded before any is stored, as one may go where another was.
        let mut stores = Vec::new();
        for &(value, slot) in &entrance.slots {
            if self.homes.get(value).slot != Some(slot) {
                stores.push((self.get(value.into()), slot));
            }
        }
        stores.into_iter().for_each(|(register, slot)| self.emitter.store_slot(register, slot));
        self.emitter.jump(entrance.block, &arguments);
    }
}
