//! Reading and updating vars, fields and open slots, and the write barrier.

use super::emitter::{Symbol, WORD};
use super::translate::Translator;
use crate::ir::{Describe, Operand, Place};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use gently_runtime::abi::image::State;
use gently_runtime::abi::object::{HEADER_OFFSET, REMEMBERED, UNDEFINED_IN_C};
use gently_runtime::abi::service::Service;
use std::mem::offset_of;

impl Translator<'_, '_> {
    /// The record, or the state for a var.
    fn base(&mut self, place: Place, operands: &[Operand]) -> clif::Value {
        match place {
            Place::Var(_) => self.emitter.address(Symbol::State),
            Place::Field { .. } => self.get(operands[0]),
        }
    }

    fn value_offset(&self, place: Place) -> i32 {
        match place {
            Place::Var(var) => self.emitter.context.state.var(var) as i32,
            Place::Field { table, field } => {
                self.description().fields(table)[field as usize].slot as i32 * WORD
            }
        }
    }

    fn defined_bit(&self, place: Place) -> (i32, u8) {
        match place {
            Place::Var(var) => (self.emitter.context.state.var_defined(var) as i32, 1),
            Place::Field { table, field } => {
                self.description().record_layout(table).defined_bit(field)
            }
        }
    }

    /// A byte that is 0 if the place has no value.
    fn defined_flag(&mut self, place: Place, operands: &[Operand]) -> clif::Value {
        let (base, (byte, mask)) = (self.base(place, operands), self.defined_bit(place));
        let bits = self.emitter.ins().load(I8, MemFlagsData::trusted(), base, byte);
        if self.description().is_shared_with_c(place) {
            let word = self.emitter.load(base, self.value_offset(place));
            let was_set_by_c = self.emitter.ins().icmp_imm_s(IntCC::NotEqual, word, UNDEFINED_IN_C);
            return self.emitter.ins().bor(bits, was_set_by_c);
        }
        self.emitter.ins().band_imm_u(bits, i64::from(mask))
    }

    fn set_defined(&mut self, place: Place, base: clif::Value, defined: bool) {
        let (byte, mask) = self.defined_bit(place);
        let bits = if let Place::Var(_) = place {
            self.emitter.ins().iconst(I8, i64::from(defined))
        } else {
            let bits = self.emitter.ins().load(I8, MemFlagsData::trusted(), base, byte);
            match defined {
                true => self.emitter.ins().bor_imm_u(bits, i64::from(mask)),
                false => self.emitter.ins().band_imm_u(bits, i64::from(!mask)),
            }
        };
        self.emitter.ins().store(MemFlagsData::trusted(), bits, base, byte);
    }

    pub fn is_defined(&mut self, place: Place, operands: &[Operand]) -> clif::Value {
        let flag = self.defined_flag(place, operands);
        self.emitter.ins().uextend(I64, flag)
    }

    pub fn require_defined(&mut self, place: Place, operands: &[Operand]) {
        let flag = self.defined_flag(place, operands);
        match place {
            Place::Var(var) => {
                self.require(flag, Service::UndefinedVar, &[Operand::Int(var.0.into())])
            }
            Place::Field { field, .. } => {
                self.require(
                    flag,
                    Service::UndefinedField,
                    &[operands[0], Operand::Int(field.into())],
                );
            }
        }
    }

    pub fn read(&mut self, place: Place, operands: &[Operand]) -> clif::Value {
        let base = self.base(place, operands);
        self.emitter.load(base, self.value_offset(place))
    }

    pub fn write(&mut self, place: Place, operands: &[Operand], define: bool, barrier: bool) {
        let (value, base) = (self.get(operands[operands.len() - 1]), self.base(place, operands));
        self.emitter.store(value, base, self.value_offset(place));
        if define {
            self.set_defined(place, base, true);
        }
        if barrier {
            let done = self.guard_old_to_young(base, value);
            let header = self.emitter.load(base, HEADER_OFFSET);
            let is_remembered = self.emitter.ins().band_imm_u(header, REMEMBERED as i64);
            let remember = self.emitter.cold_block();
            self.emitter.branch(is_remembered, done, remember);
            self.emitter.enter(remember);
            self.emitter.call_service(Service::Remember, &[base]);
            self.emitter.jump(done, &[]);
            self.emitter.enter(done);
        }
    }

    pub fn unset(&mut self, place: Place, operands: &[Operand]) {
        let base = self.base(place, operands);
        let nothing = self.emitter.int(if self.description().is_shared_with_c(place) {
            UNDEFINED_IN_C
        } else {
            0
        });
        self.emitter.store(nothing, base, self.value_offset(place));
        self.set_defined(place, base, false);
    }

    pub fn fill(&mut self, slot: u32, operands: &[Operand]) {
        let (term, value, offset) =
            (self.get(operands[0]), self.get(operands[1]), slot as i32 * WORD);
        self.emitter.store(value, term, offset);
        if operands[1].is_constant() {
            return;
        }
        let done = self.guard_old_to_young(term, value);
        let address = self.emitter.ins().iadd_imm_s(term, i64::from(offset));
        self.emitter.call_service(Service::RememberSlot, &[address]);
        self.emitter.jump(done, &[]);
        self.emitter.enter(done);
    }

    /// Goes on, in cold code, if an old object has been given a young one. Yields the block for
    /// all other cases.
    fn guard_old_to_young(&mut self, object: clif::Value, value: clif::Value) -> clif::Block {
        let emitter = &mut *self.emitter;
        let (old, both, done) = (emitter.cold_block(), emitter.cold_block(), emitter.block());
        for (pointer, code, next) in [
            (object, IntCC::UnsignedLessThan, old),
            (value, IntCC::UnsignedGreaterThanOrEqual, both),
        ] {
            let young_start = emitter.load_state(offset_of!(State, young_start));
            let holds = emitter.ins().icmp(code, pointer, young_start);
            emitter.branch(holds, next, done);
            emitter.enter(next);
        }
        done
    }
}
