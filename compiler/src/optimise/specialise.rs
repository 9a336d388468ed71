//! Gives a function a version for each functor that its callers have just built.
//!
//! In `Fold(add(X, Y) -> E)` the callee at once asks for the functor and takes the term apart
//! again. Its version for `add` takes `X` and `Y`, has only the rules for `add`, and makes the
//! term itself where it needs it. (Peyton Jones, "Call-pattern specialisation".)

use super::tidy;
use crate::ir::{
    Class, Describe, Exit, ExitKind, Function, FunctionId, Instruction, Operand, Operands,
    Operation, Program, ShapeId, Value,
};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

/// All of a version's arguments travel in registers.
const MOST_PARAMETERS: usize = 6;
/// Each version starts as a copy of the whole function.
const MOST_BLOCKS: usize = 600;

struct Specialiser {
    /// For each original function, the parameter that it first asks for its functor.
    subjects: IndexVec<FunctionId, Option<usize>>,
    ids: FxHashMap<(FunctionId, ShapeId), FunctionId>,

    versions: Vec<(FunctionId, ShapeId)>,
}

pub fn run(program: &mut Program) {
    let subjects = program.functions.iter().map(subject).collect();
    let mut specialiser = Specialiser { subjects, ids: FxHashMap::default(), versions: Vec::new() };
    let parameters: Vec<usize> =
        program.functions.iter().map(|function| function.parameters().len()).collect();
    // Versions are copied afterwards, so they call versions too.
    for function in &mut program.functions {
        let _task = super::working_on(function);
        specialiser.redirect_calls(function, &parameters, |shape| {
            program.facts.may_share(&program.description, shape)
        });
    }
    for (original, shape) in specialiser.versions {
        let subject = specialiser.subjects[original].expect("only such functions get versions");
        let version = version(program, original, subject, shape);
        program.functions.push(version);
    }
}

fn subject(function: &Function) -> Option<usize> {
    let exit = &function.blocks[Function::ENTRY].exit;
    let ExitKind::Switch { ty: Some(_), .. } = exit.kind else { return None };
    let position = function.parameters().iter().position(|&each| exit.operands[0] == each.into());
    position.filter(|_| function.blocks.len() <= MOST_BLOCKS)
}

impl Specialiser {
    fn redirect_calls(
        &mut self,
        function: &mut Function,
        parameters: &[usize],
        may_rebuild: impl Fn(ShapeId) -> bool,
    ) {
        for block in &mut function.blocks {
            let mut built: FxHashMap<Operand, (ShapeId, Operands)> = FxHashMap::default();
            for instruction in &mut block.instructions {
                match &mut instruction.operation {
                    Operation::Construct(shape) if may_rebuild(*shape) => {
                        built.insert(
                            instruction.results[0].into(),
                            (*shape, instruction.operands.clone()),
                        );
                    }
                    Operation::Call(callee) => {
                        self.redirect(callee, &mut instruction.operands, &built, parameters)
                    }
                    _ => {}
                }
            }
            if let ExitKind::Invoke(callee) = &mut block.exit.kind {
                self.redirect(callee, &mut block.exit.operands, &built, parameters);
            }
        }
    }

    fn redirect(
        &mut self,
        callee: &mut FunctionId,
        arguments: &mut Operands,
        built: &FxHashMap<Operand, (ShapeId, Operands)>,
        parameters: &[usize],
    ) {
        let Some(subject) = self.subjects[*callee] else { return };
        let Some((shape, slots)) = built.get(&arguments[subject]) else { return };
        if parameters[callee.index()] - 1 + slots.len() <= MOST_PARAMETERS {
            arguments.remove(subject);
            arguments.insert_from_slice(subject, slots);
            *callee = *self.ids.entry((*callee, *shape)).or_insert_with_key(|&version| {
                self.versions.push(version);
                FunctionId::new(self.subjects.len() + self.versions.len() - 1)
            });
        }
    }
}

fn version(program: &Program, original: FunctionId, subject: usize, shape: ShapeId) -> Function {
    let mut function = program.functions[original].clone();
    function.name = format!("{}.{}", function.name, program.shape_name(shape));
    let layout = program.description.shapes[shape.index()];
    let class = |slot: u32| if slot < layout.references { Class::Reference } else { Class::Plain };
    let slots: Vec<Value> =
        (0..layout.slots).map(|slot| function.classes.push(class(slot))).collect();
    let operands: Operands = slots.iter().map(|&slot| slot.into()).collect();
    let entry = &mut function.blocks[Function::ENTRY];
    let term: Vec<Value> = entry.parameters.splice(subject..=subject, slots).collect();
    entry.instructions.insert(
        0,
        Instruction::new(Operation::Construct(shape), &operands, &term, entry.exit.site),
    );
    let tag = program.description.tag_of(shape).and_then(|tag| entry.exit.target_of_tag(tag));
    entry.exit =
        Exit::jump(tag.expect("a switch has a target for each functor"), &[], entry.exit.site);
    tidy::run(&mut function);
    function
}
