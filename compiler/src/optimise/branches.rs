//! Decides the tests whose outcome follows from earlier ones.
//!
//! A walk down the dominator tree gathers what each test has shown about its operands. An exit
//! that this decides becomes a jump; an edge to a block that is nothing but such a test is led
//! past it. A switch whose last resort is another switch on the same term takes over its cases.

use crate::ir::{
    self, BlockId, Comparison, Describe, Dominators, Exit, ExitKind, Function, Operand, Operation,
    Program, Static, Value,
};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// So that a long chain of tests does not take quadratic time.
const MOST_STEPS: usize = 16;

const ANY_ORDERING: u8 = 0b111;

/// What an edge shows.
#[derive(Clone, Copy)]
enum Fact {
    /// The orderings that remain possible, for operands in rising order.
    Orderings((Operand, Operand), u8),
    Tag(Operand, u32),
}

struct Knowledge<'a> {
    program: &'a Program,
    orderings: FxHashMap<(Operand, Operand), u8>,
    tags: FxHashMap<Operand, u32>,
    /// For each fact learnt: the depth, the fact, and the one that it replaced.
    history: Vec<(usize, Fact, Option<Fact>)>,
}

/// Whether anything has changed.
pub fn run(function: &mut Function, program: &Program) -> bool {
    let mut knowledge = Knowledge {
        program,
        orderings: FxHashMap::default(),
        tags: FxHashMap::default(),
        history: Vec::new(),
    };
    for instruction in function.instructions() {
        if let Operation::Construct(shape) = instruction.operation {
            knowledge.tags.extend(
                program.description.tag_of(shape).map(|tag| (instruction.results[0].into(), tag)),
            );
        }
    }
    let sources = ir::predecessors(function);
    let is_loop_head = |block: BlockId| sources[block].last().is_some_and(|&last| last >= block);
    let uses = function.use_counts();
    let mut on_entry: IndexVec<BlockId, Option<Fact>> =
        index_vec::index_vec![None; function.blocks.len()];
    for block in &function.blocks {
        let mut times: FxHashMap<BlockId, u32> = FxHashMap::default();
        block.exit.targets.iter().for_each(|&target| *times.entry(target).or_default() += 1);
        for (index, &target) in block.exit.targets.iter().enumerate() {
            if sources[target].len() == 1 && times[&target] == 1 {
                on_entry[target] = fact_of(&block.exit, index);
            }
        }
    }
    let mut changed = false;
    for (id, depth) in Dominators::of(function).walk() {
        knowledge.forget_from(depth);
        on_entry[id].inspect(|&fact| knowledge.learn(depth, fact));
        let mut exit = function.blocks[id].exit.clone();
        if let Some(target) = knowledge.decide(&exit, &exit.operands) {
            exit = Exit::jump(target, &[], exit.site);
            changed = true;
        }
        for index in 0..exit.targets.len() {
            fact_of(&exit, index).inspect(|&fact| knowledge.learn(depth + 1, fact));
            for _ in 0..MOST_STEPS {
                let target = exit.targets[index];
                let Some(next) = knowledge
                    .pass(function, &exit, target, &uses)
                    .filter(|_| !is_loop_head(target))
                else {
                    break;
                };
                exit.targets[index] = next;
                if exit.kind == ExitKind::Jump {
                    exit.operands.clear();
                }
                changed = true;
            }
            knowledge.forget_from(depth + 1);
        }
        for _ in 0..MOST_STEPS {
            if exit.targets.last().is_none_or(|&last| is_loop_head(last))
                || !absorb_switch(function, &mut exit, program)
            {
                break;
            }
            changed = true;
        }
        function.blocks[id].exit = exit;
    }
    changed
}

fn fact_of(exit: &Exit, index: usize) -> Option<Fact> {
    match &exit.kind {
        ExitKind::Branch(comparison) => {
            let (pair, holds) = normalise(*comparison, exit.operands[0], exit.operands[1]);
            Some(Fact::Orderings(pair, if index == 0 { holds } else { ANY_ORDERING ^ holds }))
        }
        ExitKind::Switch { tags, .. } => {
            tags.get(index).map(|&tag| Fact::Tag(exit.operands[0], tag))
        }
        _ => None,
    }
}

fn normalise(comparison: Comparison, left: Operand, right: Operand) -> ((Operand, Operand), u8) {
    let holds = comparison as u8;
    if left <= right { ((left, right), holds) } else { ((right, left), holds.reverse_bits() >> 5) }
}

impl Knowledge<'_> {
    fn learn(&mut self, depth: usize, fact: Fact) {
        let before = match fact {
            Fact::Orderings(pair, possible) => {
                let known = self.orderings.entry(pair).or_insert(ANY_ORDERING);
                Some(Fact::Orderings(pair, std::mem::replace(known, *known & possible)))
            }
            Fact::Tag(term, tag) => self.tags.insert(term, tag).map(|tag| Fact::Tag(term, tag)),
        };
        self.history.push((depth, fact, before));
    }

    fn forget_from(&mut self, depth: usize) {
        while let Some((_, fact, before)) = self.history.pop_if(|(at, ..)| *at >= depth) {
            match (fact, before) {
                (_, Some(Fact::Orderings(pair, possible))) => {
                    _ = self.orderings.insert(pair, possible)
                }
                (_, Some(Fact::Tag(term, tag))) => _ = self.tags.insert(term, tag),
                (Fact::Tag(term, _), None) => _ = self.tags.remove(&term),
                (Fact::Orderings(..), None) => {}
            }
        }
    }

    /// The target that a test takes with these operands, if that is known.
    fn decide(&self, exit: &Exit, operands: &[Operand]) -> Option<BlockId> {
        match (&exit.kind, operands) {
            (ExitKind::Branch(comparison), &[left, right]) => {
                Some(exit.targets[usize::from(!self.holds(*comparison, left, right)?)])
            }
            (ExitKind::Switch { ty, .. }, &[subject]) => {
                let tag = match (subject, ty) {
                    (Operand::Int(number), None) => u32::try_from(number).ok()?,
                    (Operand::Int(number), Some(_)) => {
                        u32::try_from(number.checked_sub(1)?).ok()?
                    }
                    (Operand::Static(id), Some(_)) => match &self.program.statics[id] {
                        Static::Object { shape, .. } => self.program.description.tag_of(*shape)?,
                        Static::String(_) => return None,
                    },
                    _ => *self.tags.get(&subject)?,
                };
                exit.target_of_tag(tag)
            }
            _ => None,
        }
    }

    fn holds(&self, comparison: Comparison, left: Operand, right: Operand) -> Option<bool> {
        if let (Operand::Int(left), Operand::Int(right)) = (left, right) {
            return Some(comparison.holds(left, right));
        }
        let (pair, holds) = normalise(comparison, left, right);
        let possible =
            if left == right { Comparison::Equal as u8 } else { *self.orderings.get(&pair)? };
        (possible & holds == 0 || possible & !holds == 0).then_some(possible & holds != 0)
    }

    /// Where an edge of `exit` ends up if its target does nothing but a test that is decided.
    fn pass(
        &self,
        function: &Function,
        exit: &Exit,
        target: BlockId,
        uses: &IndexVec<Value, u32>,
    ) -> Option<BlockId> {
        let block = &function.blocks[target];
        if !block.instructions.is_empty() {
            return None;
        }
        let mut operands: SmallVec<[Operand; 2]> = block.exit.operands.clone();
        for (index, &parameter) in block.parameters.iter().enumerate() {
            let here = operands.iter_mut().filter(|operand| **operand == parameter.into());
            let argument = *exit.operands.get(index).filter(|_| exit.kind == ExitKind::Jump)?;
            // Whatever else uses the parameter could not be reached without it.
            if here.map(|operand| *operand = argument).count() != uses[parameter] as usize {
                return None;
            }
        }
        self.decide(&block.exit, &operands)
    }
}

fn absorb_switch(function: &Function, exit: &mut Exit, program: &Program) -> bool {
    let ExitKind::Switch { ty: Some(ty), tags } = &mut exit.kind else { return false };
    let Some(&last) = exit.targets.get(tags.len()) else { return false };
    let next = &function.blocks[last];
    let ExitKind::Switch { tags: more, .. } = &next.exit.kind else { return false };
    if !next.instructions.is_empty() || next.exit.operands != exit.operands {
        return false;
    }
    let own = tags.iter().copied().zip(exit.targets.iter().copied());
    let mut cases: Vec<(u32, BlockId)> =
        own.chain(more.iter().copied().zip(next.exit.targets.iter().copied())).collect();
    cases.sort_by_key(|&(tag, _)| tag);
    cases.dedup_by_key(|&mut (tag, _)| tag);
    *tags = cases.iter().map(|&(tag, _)| tag).collect();
    exit.targets = cases.iter().map(|&(_, target)| target).collect();
    if cases.len() < program.description.tags(*ty).count as usize {
        exit.targets.extend(next.exit.targets.get(more.len()).copied());
    }
    true
}
