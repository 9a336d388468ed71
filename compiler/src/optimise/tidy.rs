//! Removes what the other passes leave behind, and numbers the blocks in reverse postorder,
//! which every pass counts on.

use crate::ir::{self, BlockId, Exit, ExitKind, Function, Operand, Value};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

/// What each value is to be replaced with.
pub struct Substitution(IndexVec<Value, Option<Operand>>);

impl Substitution {
    pub fn new(function: &Function) -> Self {
        Self(index_vec![None; function.classes.len()])
    }

    pub fn set(&mut self, value: Value, replacement: Operand) {
        self.0[value] = Some(replacement);
    }

    pub fn resolve(&self, mut operand: Operand) -> Operand {
        while let Some(next) = operand.value().and_then(|value| self.0[value]) {
            operand = next;
        }
        operand
    }

    pub fn apply<'a>(&self, operands: impl IntoIterator<Item = &'a mut Operand>) {
        operands.into_iter().for_each(|operand| *operand = self.resolve(*operand));
    }
}

pub fn run(function: &mut Function) {
    renumber(function);
    replace_fixed_parameters(function);
    remove_dead_values(function);
    bypass_empty_blocks(function);
    renumber(function);
    if merge_blocks(function) {
        renumber(function);
    }
}

/// Also drops the blocks that nothing reaches.
fn renumber(function: &mut Function) {
    let order = ir::reverse_postorder(function);
    if order.iter().copied().eq(function.blocks.indices()) {
        return;
    }
    let mut numbers: IndexVec<BlockId, BlockId> =
        index_vec![Function::ENTRY; function.blocks.len()];
    for (new, &old) in order.iter().enumerate() {
        numbers[old] = BlockId::new(new);
    }
    let mut old = std::mem::take(&mut function.blocks);
    function.blocks = order.into_iter().map(|id| std::mem::take(&mut old[id])).collect();
    for target in function.blocks.iter_mut().flat_map(|block| &mut block.exit.targets) {
        *target = numbers[*target];
    }
}

/// For each block with parameters, the blocks that jump to it.
fn jumps(function: &Function) -> FxHashMap<BlockId, Vec<BlockId>> {
    let mut jumps: FxHashMap<BlockId, Vec<BlockId>> = FxHashMap::default();
    for (id, block) in function.blocks.iter_enumerated() {
        if block.exit.kind == ExitKind::Jump && !block.exit.operands.is_empty() {
            jumps.entry(block.exit.targets[0]).or_default().push(id);
        }
    }
    jumps
}

/// A parameter that is always given one operand, or itself, is that operand.
fn replace_fixed_parameters(function: &mut Function) {
    let jumps = jumps(function);
    if jumps.is_empty() {
        return;
    }
    let mut substitution = Substitution::new(function);
    let mut changed = false;
    for (id, block) in function.blocks.iter_enumerated() {
        let Some(sources) = jumps.get(&id) else { continue };
        for (index, &parameter) in block.parameters.iter().enumerate() {
            let arguments =
                sources.iter().map(|&source| function.blocks[source].exit.operands[index]);
            let mut others = arguments
                .map(|each| substitution.resolve(each))
                .filter(|&each| each != parameter.into());
            if let Some(only) = others.next().filter(|&first| others.all(|other| other == first)) {
                substitution.set(parameter, only);
                changed = true;
            }
        }
    }
    if changed {
        substitution.apply(function.blocks.iter_mut().flat_map(ir::Block::operands_mut));
    }
}

fn remove_dead_values(function: &mut Function) {
    #[derive(Clone, Copy)]
    enum Origin {
        Unknown,
        Instruction(BlockId, u32),
        Parameter(BlockId, u32),
    }
    let jumps = jumps(function);
    let mut origins: IndexVec<Value, Origin> = index_vec![Origin::Unknown; function.classes.len()];
    let mut waiting: Vec<Operand> = Vec::new();
    for (id, block) in function.blocks.iter_enumerated() {
        if !block.parameters.is_empty() && jumps.contains_key(&id) {
            for (index, &parameter) in block.parameters.iter().enumerate() {
                origins[parameter] = Origin::Parameter(id, index as u32);
            }
        }
        for (index, instruction) in block.instructions.iter().enumerate() {
            if instruction.operation.is_removable() {
                origins[instruction.results[0]] = Origin::Instruction(id, index as u32);
            } else {
                waiting.extend_from_slice(&instruction.operands);
            }
        }
        if block.exit.kind != ExitKind::Jump {
            waiting.extend_from_slice(&block.exit.operands);
        }
    }
    let mut live: IndexVec<Value, bool> = index_vec![false; function.classes.len()];
    while let Some(operand) = waiting.pop() {
        let Some(value) = operand.value().filter(|&value| !live[value]) else { continue };
        live[value] = true;
        match origins[value] {
            Origin::Unknown => {}
            Origin::Instruction(block, index) => {
                waiting.extend_from_slice(
                    &function.blocks[block].instructions[index as usize].operands,
                );
            }
            Origin::Parameter(block, index) => {
                waiting.extend(
                    jumps[&block]
                        .iter()
                        .map(|&source| function.blocks[source].exit.operands[index as usize]),
                );
            }
        }
    }
    for block in &mut function.blocks {
        block.instructions.retain(|each| !each.operation.is_removable() || live[each.results[0]]);
    }
    for (&target, sources) in &jumps {
        let mut parameters = std::mem::take(&mut function.blocks[target].parameters);
        for &source in sources {
            let mut each = parameters.iter();
            function.blocks[source]
                .exit
                .operands
                .retain(|_| each.next().is_some_and(|&value| live[value]));
        }
        parameters.retain(|&value| live[value]);
        function.blocks[target].parameters = parameters;
    }
}

/// Leads edges past blocks that only jump, and lets a jump to a mere return do that itself.
fn bypass_empty_blocks(function: &mut Function) {
    // Backwards, so that a chain of empty blocks costs one step for each.
    for id in function.blocks.indices().rev() {
        for index in 0..function.blocks[id].exit.targets.len() {
            let target = &function.blocks[function.blocks[id].exit.targets[index]];
            if target.parameters.is_empty()
                && target.instructions.is_empty()
                && target.exit.kind == ExitKind::Jump
                && target.exit.operands.is_empty()
            {
                function.blocks[id].exit.targets[index] = target.exit.targets[0];
            }
        }
        let exit = &function.blocks[id].exit;
        if matches!(exit.kind, ExitKind::Branch(_) | ExitKind::Switch { .. })
            && exit.targets.iter().all(|&target| target == exit.targets[0])
        {
            function.blocks[id].exit = Exit::jump(exit.targets[0], &[], exit.site);
        }
        let exit = &function.blocks[id].exit;
        let ExitKind::Jump = exit.kind else { continue };
        let target = &function.blocks[exit.targets[0]];
        if target.instructions.is_empty()
            && matches!(target.exit.kind, ExitKind::Return | ExitKind::Fail)
        {
            let mut copy = target.exit.clone();
            for operand in &mut copy.operands {
                if let Some(index) =
                    target.parameters.iter().position(|&each| *operand == each.into())
                {
                    *operand = exit.operands[index];
                }
            }
            function.blocks[id].exit = copy;
        }
    }
}

/// Appends to a block the one that only it jumps to.
fn merge_blocks(function: &mut Function) -> bool {
    let mut entries: IndexVec<BlockId, u32> = index_vec![0; function.blocks.len()];
    for &target in function.blocks.iter().flat_map(|block| &block.exit.targets) {
        entries[target] += 1;
    }
    let mut substitution = None;
    for id in function.blocks.indices() {
        while let Exit { kind: ExitKind::Jump, targets, .. } = &function.blocks[id].exit
            && entries[targets[0]] == 1
        {
            let target = targets[0];
            let next = std::mem::take(&mut function.blocks[target]);
            let substitution = substitution.get_or_insert_with(|| Substitution::new(function));
            let block = &mut function.blocks[id];
            for (&parameter, &argument) in next.parameters.iter().zip(&block.exit.operands) {
                substitution.set(parameter, argument);
            }
            block.instructions.extend(next.instructions);
            block.exit = next.exit;
        }
    }
    let Some(substitution) = substitution else { return false };
    substitution.apply(function.blocks.iter_mut().flat_map(ir::Block::operands_mut));
    true
}
