//! Arithmetic and calls, and the choice of code for every other instruction.

use super::emitter::{Foreign, Symbol, Values, WORD};
use super::translate::Translator;
use crate::ir::{Arithmetic, Comparison, Instruction, Operand, Operation};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use gently_runtime::abi::object::HEADER_OFFSET;
use gently_runtime::abi::service::{Effect, Service};
use smallvec::smallvec;

impl Translator<'_, '_> {
    /// Yields the results.
    pub fn instruction(&mut self, instruction: &Instruction) -> Values {
        let operands = &instruction.operands[..];
        let result = match instruction.operation {
            Operation::Arithmetic(arithmetic) => {
                self.arithmetic(arithmetic, operands[0], operands[1])
            }
            Operation::Select(comparison) => {
                let choices = self.get_all(&operands[2..]);
                let condition = self.compare(comparison, operands);
                self.emitter.ins().select(condition, choices[0], choices[1])
            }
            Operation::Argument { slot } => {
                let term = self.get(operands[0]);
                self.emitter.load(term, slot as i32 * WORD)
            }
            Operation::Shape => {
                let term = self.get(operands[0]);
                self.emitter.ins().uload32(MemFlagsData::trusted(), term, HEADER_OFFSET)
            }
            Operation::Load { offset } => {
                let base = self.get(operands[0]);
                self.emitter.load(base, offset as i32)
            }
            Operation::Construct(shape) => self.construct(shape, operands),
            Operation::NewRecord { shape, table, ref fields } => {
                self.new_record(shape, table, fields, operands)
            }
            Operation::IsDefined(place) => self.is_defined(place, operands),
            Operation::Read(place) => self.read(place, operands),
            Operation::NewLabel { bytes } => self.new_label(bytes),
            Operation::Call(_) | Operation::Service(_) | Operation::External(_) => {
                return self.call(instruction);
            }
            _ => {
                self.effect(&instruction.operation, operands);
                return Values::new();
            }
        };
        smallvec![result]
    }

    fn effect(&mut self, operation: &Operation, operands: &[Operand]) {
        match *operation {
            Operation::RequireDivisor => {
                let divisor = self.get(operands[0]);
                self.require(divisor, Service::DivisionByZero, &[]);
            }
            Operation::Reserve { bytes } => self.reserve(bytes),
            Operation::Fill { slot } => self.fill(slot, operands),
            Operation::Require(place) => self.require_defined(place, operands),
            Operation::Write { place, define, barrier } => {
                self.write(place, operands, define, barrier)
            }
            Operation::Unset(place) => self.unset(place, operands),
            Operation::Store { offset } => {
                let words = self.get_all(operands);
                self.emitter.store(words[1], words[0], offset as i32);
            }
            Operation::Prefetch { offset } => {
                let term = self.get(operands[0]);
                self.emitter.prefetch(term, offset as i32);
            }
            Operation::Keep => {}
            Operation::Statement => self.emitter.statement(self.site),
            _ => unreachable!("{operation:?} has a result, or was to be removed"),
        }
    }

    fn call(&mut self, call: &Instruction) -> Values {
        let arguments = self.prepare_call(&call.operands);
        match call.operation {
            Operation::Call(callee) => {
                self.emitter.call_own(Symbol::Function(callee), &arguments, call.results.len())
            }
            Operation::External(id) => self.emitter.call_own(
                Symbol::Gate(Foreign::External(id)),
                &arguments,
                call.results.len(),
            ),
            Operation::Service(service) if service.effect() == Effect::Leaf => {
                self.emitter.call_service_without_gate(service, &arguments)
            }
            Operation::Service(service) => self.emitter.call_service(service, &arguments),
            _ => unreachable!("not a call"),
        }
    }

    /// Stops the program if the condition is 0.
    pub fn require(&mut self, condition: clif::Value, error: Service, arguments: &[Operand]) {
        let (failed, next) = (self.emitter.cold_block(), self.emitter.block());
        self.emitter.branch(condition, next, failed);
        self.emitter.enter(failed);
        // The values among the arguments are in registers, so their homes do not change here.
        let arguments = self.get_all(arguments);
        self.stop(error, &arguments);
        self.emitter.enter(next);
    }

    /// Compares the first two operands.
    pub fn compare(&mut self, comparison: Comparison, operands: &[Operand]) -> clif::Value {
        let code = match comparison {
            Comparison::Less => IntCC::SignedLessThan,
            Comparison::Equal => IntCC::Equal,
            Comparison::LessOrEqual => IntCC::SignedLessThanOrEqual,
            Comparison::Greater => IntCC::SignedGreaterThan,
            Comparison::NotEqual => IntCC::NotEqual,
            Comparison::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
        };
        let (left, right) = (self.get(operands[0]), self.get(operands[1]));
        self.emitter.ins().icmp(code, left, right)
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, left: Operand, right: Operand) -> clif::Value {
        let (left, right) = (self.get(left), self.get(right));
        let ins = self.emitter.ins();
        match arithmetic {
            Arithmetic::Add => ins.iadd(left, right),
            Arithmetic::Subtract => ins.isub(left, right),
            Arithmetic::Multiply => ins.imul(left, right),
            Arithmetic::Divide => self.divide(left, right),
            Arithmetic::Remainder => ins.srem(left, right),
            Arithmetic::MultiplyHigh => ins.smulhi(left, right),
            Arithmetic::ShiftRight => ins.sshr(left, right),
            Arithmetic::ShiftRightUnsigned => ins.ushr(left, right),
        }
    }

    /// The machine traps on the smallest number divided by -1, so -1 never reaches it.
    fn divide(&mut self, dividend: clif::Value, divisor: clif::Value) -> clif::Value {
        let emitter = &mut *self.emitter;
        let (negating, done) = (emitter.cold_block(), emitter.block());
        let is_usual = emitter.ins().icmp_imm_s(IntCC::NotEqual, divisor, -1);
        emitter.guard(is_usual, negating);
        let quotient = emitter.ins().sdiv(dividend, divisor);
        emitter.jump(done, &[quotient]);
        emitter.enter(negating);
        let negated = emitter.ins().ineg(dividend);
        emitter.jump(done, &[negated]);
        emitter.enter(done);
        emitter.parameter(done)
    }
}
