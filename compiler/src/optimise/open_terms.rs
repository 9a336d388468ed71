//! Tail calls under constructors, so that building a list takes no stack.
//!
//! In `Map(list(X, Xs) -> list(Y, Ys)): … Map(Xs -> Ys)` nothing follows the recursive call but
//! making a term of its result. That term is made first instead, with its slot left *open*, and
//! handed to a *filling* version of the callee, which stores its result there and does not return
//! it. Within that version the same call fills the open slot with the new term and passes the new
//! term on, which makes it a tail call. (Bour, Clément and Scherer, "Tail modulo cons".)
//!
//! Trees are built so only by small functions: most are shallow, and a second version costs code.

use super::call_graph::CallGraph;
use super::{tail_calls, tidy};
use crate::ir::{
    Block, BlockId, Class, Exit, ExitKind, Function, FunctionId, Instruction, Operand, Operands,
    Operation, Program, ShapeId, SiteId, Value,
};
use gently_runtime::abi::description::{Description, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// In blocks and instructions.
const LARGEST_FOR_TREES: usize = 48;

/// A version of `function` that stores one of its outputs in a slot of its first parameter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Filling {
    function: FunctionId,
    output: usize,
    slot: u32,
}

/// A call whose results are all returned, one of them perhaps inside new terms.
struct LastCall {
    callee: FunctionId,
    arguments: Operands,
    results: Vec<Value>,
    site: SiteId,
    /// Where a failure goes, if the callee can fail.
    failure: Option<BlockId>,
    /// What follows the call, none of which has an effect.
    after: Vec<Instruction>,
    returned: Operands,
}

/// The one output that a [`LastCall`] wraps.
struct Opening {
    output: usize,
    /// The index in [`LastCall::after`] of the term that holds it.
    holder: usize,
    slot: u32,
}

struct Rewriter {
    graph: CallGraph,
    list_shapes: FxHashSet<ShapeId>,
    originals: usize,
    fillings: Vec<Filling>,
    ids: FxHashMap<Filling, FunctionId>,
}

pub fn run(program: &mut Program) {
    let originals = program.functions.len();
    let mut rewriter = Rewriter {
        graph: CallGraph::of(program),
        list_shapes: list_shapes(&program.description),
        originals,
        fillings: Vec::new(),
        ids: FxHashMap::default(),
    };
    // Filling versions are copied from the functions as they were, so these are replaced last.
    let rewritten: Vec<(FunctionId, Function)> = (program.functions.indices())
        .filter_map(|id| Some((id, rewriter.rewrite(program, id, None)?)))
        .collect();
    while let Some(&filling) = rewriter.fillings.get(program.functions.len() - originals) {
        let function = rewriter.rewrite(program, filling.function, Some(filling));
        program.functions.extend(function);
    }
    for (id, function) in rewritten {
        program.functions[id] = function;
    }
}

impl Rewriter {
    fn version(&mut self, filling: Filling) -> FunctionId {
        *self.ids.entry(filling).or_insert_with(|| {
            self.fillings.push(filling);
            FunctionId::new(self.originals + self.fillings.len() - 1)
        })
    }

    /// Nothing if the function itself stays as it is.
    fn rewrite(
        &mut self,
        program: &Program,
        id: FunctionId,
        filling: Option<Filling>,
    ) -> Option<Function> {
        let original = &program.functions[id];
        let is_wanted = |callee: FunctionId| {
            self.graph.is_recursive_call(id, callee)
                && program.functions[callee].can_fail == original.can_fail
        };
        let is_small = original.blocks.len() + original.instructions().count() <= LARGEST_FOR_TREES;
        let calls: Vec<(BlockId, LastCall, Option<Opening>)> = (original.blocks.indices())
            .filter_map(|block| {
                let call = last_call(original, block, is_wanted)?;
                let opening = opening(&call, |shape| is_small || self.list_shapes.contains(&shape));
                let is_tail_call = call.after.is_empty() && call.changed_outputs().next().is_none();
                (opening.is_some() || is_tail_call && filling.is_some())
                    .then_some((block, call, opening))
            })
            .collect();
        if calls.is_empty() && filling.is_none() {
            return None;
        }
        let mut function = original.clone();
        let open = filling.map(|filling| (filling, function.classes.push(Class::Reference)));
        let mut finished = FxHashSet::default();
        for (block, call, opening) in calls {
            let (instructions, length) = (
                &mut function.blocks[block].instructions,
                original.blocks[block].instructions.len(),
            );
            if call.failure.is_none() {
                instructions.truncate(length - call.after.len() - 1);
            }
            finished.extend(self.call_first(&mut function, block, call, opening, open));
        }
        if let Some((filling, term)) = open {
            function.name.push_str(".fill");
            function.results.remove(filling.output);
            function.blocks[Function::ENTRY].parameters.insert(0, term);
            for (id, block) in function.blocks.iter_mut_enumerated() {
                if block.exit.kind == ExitKind::Return && !finished.contains(&id) {
                    let output = block.exit.operands.remove(filling.output);
                    block.instructions.push(fill(filling, term, output, block.exit.site));
                }
            }
        }
        tidy::run(&mut function);
        Some(function)
    }

    /// Ends the block with the new terms and a call of a filling version. Yields the block that
    /// returns, if this function's own open slot has been seen to.
    fn call_first(
        &mut self,
        function: &mut Function,
        block: BlockId,
        mut call: LastCall,
        opening: Option<Opening>,
        open: Option<(Filling, Value)>,
    ) -> Option<BlockId> {
        let (output, slot, term) = match (opening, open) {
            (Some(Opening { output, holder, slot }), _) => {
                call.after[holder].operands[slot as usize] = Operand::Int(0);
                (output, slot, call.after[holder].results[0])
            }
            (None, Some((filling, term))) => (filling.output, filling.slot, term),
            (None, None) => {
                unreachable!("a plain tail call is left alone outside filling versions")
            }
        };
        let instructions = &mut function.blocks[block].instructions;
        instructions
            .extend(call.after.into_iter().filter(|each| each.operation != Operation::Keep));
        let filled = open.filter(|(filling, _)| filling.output == output);
        if let Some((filling, own)) = filled {
            let outermost = call.returned.remove(output);
            if own != term {
                instructions.push(fill(filling, own, outermost, call.site));
            }
        }
        let callee = self.version(Filling { function: call.callee, output, slot });
        call.arguments.insert(0, term.into());
        call.results.remove(output);
        let exit = Exit::new(ExitKind::Return, &call.returned, &[], call.site);
        let last = match call.failure {
            None => {
                instructions.push(Instruction::new(
                    Operation::Call(callee),
                    &call.arguments,
                    &call.results,
                    call.site,
                ));
                function.blocks[block].exit = exit;
                block
            }
            Some(failure) => {
                let success = function.blocks.push(Block {
                    parameters: call.results,
                    instructions: Vec::new(),
                    exit,
                });
                function.blocks[block].exit = Exit::new(
                    ExitKind::Invoke(callee),
                    &call.arguments,
                    &[success, failure],
                    call.site,
                );
                success
            }
        };
        filled.map(|_| last)
    }
}

fn fill(filling: Filling, term: Value, value: Operand, site: SiteId) -> Instruction {
    Instruction::new(Operation::Fill { slot: filling.slot }, &[term.into(), value], &[], site)
}

fn last_call(
    function: &Function,
    id: BlockId,
    is_wanted: impl Fn(FunctionId) -> bool,
) -> Option<LastCall> {
    let is_movable = |each: &Instruction| each.operation.may_precede_call();
    let block = &function.blocks[id];
    let (callee, arguments, results, site, failure, after, exit) = match block.exit.kind {
        ExitKind::Invoke(callee) => {
            let (success, failure) =
                (&function.blocks[block.exit.targets[0]], block.exit.targets[1]);
            let failure = Some(
                Some(failure)
                    .filter(|&failure| tail_calls::only_fails(&function.blocks[failure]))?,
            );
            (
                callee,
                &block.exit.operands,
                &success.parameters[..],
                block.exit.site,
                failure,
                &success.instructions[..],
                &success.exit,
            )
        }
        _ => {
            let index = block.instructions.iter().rposition(|each| !is_movable(each))?;
            let call = &block.instructions[index];
            let Operation::Call(callee) = call.operation else { return None };
            (
                callee,
                &call.operands,
                &call.results[..],
                call.site,
                None,
                &block.instructions[index + 1..],
                &block.exit,
            )
        }
    };
    let fits = exit.kind == ExitKind::Return
        && exit.operands.len() == results.len()
        && after.iter().all(is_movable);
    (fits && !results.is_empty() && is_wanted(callee)).then(|| LastCall {
        callee,
        arguments: arguments.clone(),
        results: results.to_vec(),
        site,
        failure,
        after: after.to_vec(),
        returned: exit.operands.clone(),
    })
}

impl LastCall {
    fn changed_outputs(&self) -> impl Iterator<Item = usize> {
        (0..self.results.len())
            .filter(|&output| self.returned[output] != self.results[output].into())
    }
}

fn opening(call: &LastCall, is_worthwhile: impl Fn(ShapeId) -> bool) -> Option<Opening> {
    let mut changed = call.changed_outputs();
    let output = changed.next().filter(|_| changed.next().is_none())?;
    // The result, and then each term around it, must be used once, by the next term alone.
    let mut inner = Operand::from(call.results[output]);
    let mut opening = None;
    let mut is_wanted = false;
    let mut enclosed = Vec::new();
    for (index, instruction) in call.after.iter().enumerate() {
        for (slot, operand) in instruction.operands.iter().enumerate() {
            match instruction.operation {
                Operation::Construct(shape) if *operand == inner => {
                    opening.get_or_insert(Opening { output, holder: index, slot: slot as u32 });
                    is_wanted |= is_worthwhile(shape);
                    enclosed.push(std::mem::replace(&mut inner, instruction.results[0].into()));
                }
                _ if *operand == inner || enclosed.contains(operand) => return None,
                _ if operand.value().is_some_and(|value| call.results.contains(&value)) => {
                    return None;
                }
                _ => {}
            }
        }
    }
    // A value that is only kept alive across the call needs the frame.
    let is_stored = |kept| {
        call.after.iter().any(|each| {
            matches!(each.operation, Operation::Construct(_)) && each.operands.contains(kept)
        })
    };
    let mut kept = call.after.iter().filter(|each| each.operation == Operation::Keep);
    opening.filter(|_| {
        is_wanted && call.returned[output] == inner && kept.all(|each| is_stored(&each.operands[0]))
    })
}

/// The shapes of the types in which no functor has two arguments of that type.
fn list_shapes(description: &Description) -> FxHashSet<ShapeId> {
    let mut shapes = FxHashSet::default();
    for (index, ty) in description.types.iter().enumerate() {
        let TypeKind::Term { functors, .. } = &ty.kind else { continue };
        let mut arguments = functors.iter().map(|functor| functor.arguments.iter());
        if arguments.all(|all| all.filter(|argument| argument.ty.index() == index).count() < 2) {
            shapes.extend(functors.iter().map(|functor| functor.shape));
        }
    }
    shapes
}
