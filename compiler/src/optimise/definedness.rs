//! Drops the checks, and the setting of defined bits, for places that are known to have a value.
//!
//! Only a place that is never unset is considered, so once it has a value it keeps one.
//!
//! - A field has a value *always* if every `::` of its table gives it one before anything can
//!   ask for it. A var has if the root gives it one before that.
//! - Any other place has a value below a check or update of it in the dominator tree.
//!
//! The update that gives a place its first value still sets the bit, because the runtime reads it.

use crate::ir::{
    Block, Describe, Dominators, ExitKind, Function, Instruction, Operand, Operation, Place,
    Program, TypeId, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// How far past a `::` its first updates are sought.
const FARTHEST_UPDATE: usize = 1000;

pub fn run(program: &mut Program) {
    let always = always_defined(program);
    let root = root_function(program);

    let keeps_value = |place: &Place| {
        !program.facts.unsettable.contains(place) && !program.description.is_shared_with_c(*place)
    };
    for (id, function) in program.functions.iter_mut_enumerated() {
        let _task = super::working_on(function);
        drop_checks(function, &always, keeps_value, root == Some(id));
    }
}

/// The function that runs first, if that is known.
fn root_function(program: &Program) -> Option<crate::ir::FunctionId> {
    let entry =
        program.entries[program.description.root.filter(|_| program.exports.is_empty())?.index()];
    let first = &program.functions[entry].blocks[Function::ENTRY];
    match first.instructions.first() {
        Some(Instruction { operation: Operation::Call(root), .. })
            if first.instructions.len() == 1 && first.exit.kind == ExitKind::Return =>
        {
            // The entry may have become the root's own code, whose callee others call too.
            let calls = program
                .functions
                .iter()
                .flat_map(Function::callees)
                .filter(|callee| callee == root);
            Some(if calls.count() == 1 { *root } else { entry })
        }
        _ => Some(entry),
    }
}

fn always_defined(program: &Program) -> FxHashSet<Place> {
    let mut prompt: FxHashMap<TypeId, FxHashSet<Place>> = FxHashMap::default();
    for block in program.functions.iter().flat_map(|function| &function.blocks) {
        for (index, instruction) in block.instructions.iter().enumerate() {
            if let Operation::NewRecord { table, .. } = instruction.operation {
                let fields = prompt_fields(
                    &block.instructions[index + 1..],
                    instruction.results[0],
                    program.description.fields(table).len(),
                );
                prompt
                    .entry(table)
                    .and_modify(|all| all.retain(|field| fields.contains(field)))
                    .or_insert(fields);
            }
        }
    }
    prompt.retain(|table, _| !program.facts.open_tables.contains(table));
    let vars = root_function(program)
        .map(|root| prompt_vars(&program.functions[root].blocks[Function::ENTRY]));
    prompt.into_values().flatten().chain(vars.into_iter().flatten()).collect()
}

/// The fields of a new record that these instructions set before anything can query them.
fn prompt_fields(following: &[Instruction], key: Value, count: usize) -> FxHashSet<Place> {
    let (mut set, mut asked) = (FxHashSet::default(), FxHashSet::default());
    let mut has_escaped = false;
    for instruction in following.iter().take(FARTHEST_UPDATE + count) {
        let mut operands = &instruction.operands[..];
        let is_own = operands.first() == Some(&key.into());
        match instruction.operation {
            Operation::Write { place: place @ Place::Field { .. }, .. } if is_own => {
                if !asked.contains(&place) {
                    set.insert(place);
                }
                operands = &operands[1..];
            }
            Operation::Require(place) | Operation::IsDefined(place) if is_own || has_escaped => {
                asked.insert(place);
                operands = &[];
            }
            _ => {}
        }
        has_escaped |= operands.contains(&key.into());
        if has_escaped && instruction.operation.is_call() || set.len() == count {
            break;
        }
    }
    set
}

/// The vars that the program's first block sets before anything can query them.
fn prompt_vars(first: &Block) -> FxHashSet<Place> {
    let (mut set, mut asked) = (FxHashSet::default(), FxHashSet::default());
    for instruction in first.instructions.iter().take_while(|each| !each.operation.is_call()) {
        match instruction.operation {
            Operation::Write { place: place @ Place::Var(_), .. } if !asked.contains(&place) => {
                _ = set.insert(place)
            }
            Operation::Require(place) => _ = asked.insert(place),
            _ => {}
        }
    }
    set
}

fn drop_checks(
    function: &mut Function,
    always: &FxHashSet<Place>,
    keeps_value: impl Fn(&Place) -> bool,
    is_root: bool,
) {
    let is_new = |each: &&Instruction| matches!(each.operation, Operation::NewRecord { .. });
    let fresh: FxHashSet<Operand> =
        function.instructions().filter(is_new).map(|each| each.results[0].into()).collect();
    let mut known: FxHashSet<(Place, Option<Operand>)> = FxHashSet::default();
    let mut learnt = Vec::new();
    for (id, depth) in Dominators::of(function).walk() {
        while let Some((_, fact)) = learnt.pop_if(|(at, _)| *at >= depth) {
            known.remove(&fact);
        }
        function.blocks[id].instructions.retain_mut(|instruction| {
            let (Operation::Require(place) | Operation::Write { place, .. }) =
                instruction.operation
            else {
                return true;
            };
            if !keeps_value(&place) {
                return true;
            }
            let key = matches!(place, Place::Field { .. }).then(|| instruction.operands[0]);
            let was_known = !known.insert((place, key));
            if !was_known {
                learnt.push((depth, (place, key)));
            }
            let Operation::Write { define, .. } = &mut instruction.operation else {
                return !(was_known || always.contains(&place));
            };
            let may_be_first = key.map_or(is_root, |key| fresh.contains(&key));
            *define = !was_known && (may_be_first || !always.contains(&place));
            true
        });
    }
}
