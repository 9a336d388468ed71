//! Replaces division by a constant with a multiplication and shifts.
//!
//! The method is Granlund and Montgomery's, "Division by invariant integers using
//! multiplication", section 5.

use crate::ir::{Arithmetic, Class, Function, Instruction, Operand, Operation, Value};
use index_vec::IndexVec;

pub fn run(function: &mut Function) {
    for block in &mut function.blocks {
        if !block.instructions.iter().any(|each| constant_divisor(each).is_some()) {
            continue;
        }
        for instruction in std::mem::take(&mut block.instructions) {
            let Some(divisor) = constant_divisor(&instruction) else {
                block.instructions.push(instruction);
                continue;
            };
            let mut steps = Steps {
                into: &mut block.instructions,
                classes: &mut function.classes,
                original: &instruction,
            };
            let dividend = instruction.operands[0];
            let quotient = quotient(dividend, divisor, |arithmetic, left, right| {
                steps.add(arithmetic, left, right)
            });
            if instruction.operation == Operation::Arithmetic(Arithmetic::Remainder) {
                let product = steps.add(Arithmetic::Multiply, quotient, Operand::Int(divisor));
                steps.add(Arithmetic::Subtract, dividend, product);
            }
            let last = block.instructions.last_mut().expect("a quotient takes a step");
            last.results = instruction.results;
        }
    }
}

fn constant_divisor(instruction: &Instruction) -> Option<i64> {
    match (&instruction.operation, &instruction.operands[..]) {
        (
            Operation::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder),
            &[_, Operand::Int(divisor)],
        ) => (divisor.unsigned_abs() > 1).then_some(divisor),
        _ => None,
    }
}

struct Steps<'a> {
    into: &'a mut Vec<Instruction>,
    classes: &'a mut IndexVec<Value, Class>,
    original: &'a Instruction,
}

impl Steps<'_> {
    fn add(&mut self, arithmetic: Arithmetic, left: Operand, right: Operand) -> Operand {
        let result = self.classes.push(Class::Plain);
        self.into.push(Instruction::new(
            Operation::Arithmetic(arithmetic),
            &[left, right],
            &[result],
            self.original.site,
        ));
        result.into()
    }
}

/// The result of the last step is the quotient.
fn quotient(
    dividend: Operand,
    divisor: i64,
    mut step: impl FnMut(Arithmetic, Operand, Operand) -> Operand,
) -> Operand {
    use Arithmetic::{Add, MultiplyHigh, ShiftRight, ShiftRightUnsigned, Subtract};
    let magnitude = divisor.unsigned_abs();
    let sign = step(ShiftRight, dividend, Operand::Int(63));
    let positive = if magnitude.is_power_of_two() {
        let shift = i64::from(magnitude.trailing_zeros());
        let bias = step(ShiftRightUnsigned, sign, Operand::Int(64 - shift));
        let biased = step(Add, dividend, bias);
        step(ShiftRight, biased, Operand::Int(shift))
    } else {
        let (multiplier, shift) = magic(magnitude);
        let mut product = step(MultiplyHigh, dividend, Operand::Int(multiplier as i64));
        if (multiplier as i64) < 0 {
            product = step(Add, product, dividend);
        }
        let floor = step(ShiftRight, product, Operand::Int(shift));
        step(Subtract, floor, sign)
    };
    if divisor < 0 { step(Subtract, Operand::Int(0), positive) } else { positive }
}

/// The least `shift` at which `2^(64 + shift) / divisor`, rounded up, errs too little to show
/// in the quotient of any dividend; and that multiplier.
fn magic(divisor: u64) -> (u64, i64) {
    let divisor = u128::from(divisor);
    let candidates = (0..63).map(|shift| ((1u128 << (64 + shift)) / divisor + 1, shift));
    let mut exact = candidates
        .filter(|&(multiplier, shift)| multiplier * divisor - (1 << (64 + shift)) <= 2 << shift);
    let (multiplier, shift) =
        exact.next().expect("the error is at most the divisor, which is below 2^63");
    (multiplier as u64, shift)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotients_are_exact() {
        let around = |middle: i64| (-3..=3).map(move |step| middle.wrapping_add(step));
        let powers = (0..64).flat_map(|bit| around(1 << bit));
        let numbers: Vec<i64> = powers
            .chain(0..300)
            .chain([1_000_000_007])
            .flat_map(|each| [each, each.wrapping_neg()])
            .collect();
        for &divisor in numbers.iter().filter(|divisor| divisor.unsigned_abs() > 1) {
            let multiples = [i64::MAX, i64::MIN].map(|limit| limit / divisor * divisor);
            for dividend in numbers.iter().copied().chain(multiples.into_iter().flat_map(around)) {
                let computed =
                    quotient(Operand::Int(dividend), divisor, |arithmetic, left, right| {
                        let (Operand::Int(left), Operand::Int(right)) = (left, right) else {
                            unreachable!()
                        };
                        Operand::Int(arithmetic.apply(left, right).unwrap())
                    });
                assert_eq!(computed, Operand::Int(dividend / divisor), "{dividend} / {divisor}");
            }
        }
    }
}
