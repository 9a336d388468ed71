//! Computes what is constant, reads arguments from the terms that were just made, and finds
//! what a dominating block has computed already.

use super::tidy::Substitution;
use crate::ir::{
    Arithmetic, Dominators, Function, Instruction, Operand, Operands, Operation, Program, Static,
    Value,
};
use rustc_hash::FxHashMap;

pub fn run(function: &mut Function, program: &mut Program) {
    let mut substitution = Substitution::new(function);
    let mut constructed: FxHashMap<Value, Operands> = FxHashMap::default();
    let mut available: FxHashMap<(Operation, Operands), Option<Value>> = FxHashMap::default();
    let mut learnt: Vec<(usize, (Operation, Operands))> = Vec::new();
    for (id, depth) in Dominators::of(function).walk() {
        while let Some((_, key)) = learnt.pop_if(|(at, _)| *at >= depth) {
            available.remove(&key);
        }
        let block = &mut function.blocks[id];
        block.instructions.retain_mut(|instruction| {
            substitution.apply(&mut instruction.operands);
            if is_needless(instruction) {
                return false;
            }
            if let Some(result) = fold(instruction, &constructed, program) {
                substitution.set(instruction.results[0], result);
                return false;
            }
            let operation = &instruction.operation;
            if let Operation::Construct(_) = operation {
                constructed.insert(instruction.results[0], instruction.operands.clone());
            } else if operation.is_pure() || *operation == Operation::RequireDivisor {
                let key = (operation.clone(), instruction.operands.clone());
                if let Some(&earlier) = available.get(&key) {
                    earlier.inspect(|&earlier| {
                        substitution.set(instruction.results[0], earlier.into())
                    });
                    return false;
                }
                available.insert(key.clone(), instruction.results.first().copied());
                learnt.push((depth, key));
            }
            true
        });
        substitution.apply(&mut block.exit.operands);
    }
}

fn is_needless(instruction: &Instruction) -> bool {
    match (&instruction.operation, &instruction.operands[..]) {
        (Operation::RequireDivisor, [Operand::Int(divisor)]) => *divisor != 0,
        (Operation::Keep | Operation::Prefetch { .. }, [term]) => term.is_constant(),
        _ => false,
    }
}

fn fold(
    instruction: &Instruction,
    constructed: &FxHashMap<Value, Operands>,
    program: &mut Program,
) -> Option<Operand> {
    use Operand::Int;
    match (&instruction.operation, &instruction.operands[..]) {
        (Operation::Arithmetic(arithmetic), &[left, right]) => match (arithmetic, left, right) {
            (_, Int(left), Int(right)) => arithmetic.apply(left, right).map(Int),
            (Arithmetic::Add | Arithmetic::Subtract, same, Int(0))
            | (Arithmetic::Add, Int(0), same)
            | (Arithmetic::Multiply | Arithmetic::Divide, same, Int(1))
            | (Arithmetic::Multiply, Int(1), same) => Some(same),
            (Arithmetic::Multiply, _, Int(0)) | (Arithmetic::Multiply, Int(0), _) => Some(Int(0)),
            _ => None,
        },
        (Operation::Select(comparison), &[Int(left), Int(right), then, otherwise]) => {
            Some(if comparison.holds(left, right) { then } else { otherwise })
        }
        // The term may be of another functor, in a block that is yet to be found unreachable.
        (Operation::Argument { slot }, [Operand::Value(term)]) => {
            constructed.get(term)?.get(*slot as usize).copied()
        }
        (Operation::Argument { slot }, [Operand::Static(term)]) => match &program.statics[*term] {
            Static::Object { slots, .. } => slots.get(*slot as usize).copied(),
            Static::String(_) => None,
        },
        (&Operation::Construct(shape), slots)
            if slots.iter().all(|slot| slot.is_constant())
                && program.facts.may_share(&program.description, shape) =>
        {
            Some(program.statics.add(Static::Object { shape, slots: slots.into() }))
        }
        _ => None,
    }
}
