//! Allocation: of terms, records and labels.

use super::emitter::{Symbol, Values, WORD};

use super::translate::Translator;
use crate::ir::{Describe, Operand, ShapeId, TypeId};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder};
use gently_runtime::abi::description::Description;
use gently_runtime::abi::image::State;
use gently_runtime::abi::object::HEADER_OFFSET;
use gently_runtime::abi::service::Service;
use std::mem::offset_of;

impl<'a> Translator<'a, '_> {
    pub fn description(&self) -> &'a Description {
        &self.emitter.context.program.description
    }

    /// Only the slow path saves values, so the fast one keeps them in registers.
    pub fn reserve(&mut self, bytes: u32) {
        let start = self.emitter.ins().get_pinned_reg(I64);
        let end = self.emitter.ins().iadd_imm_u(start, i64::from(bytes));
        self.emitter.ins().set_pinned_reg(end);
        let limit = self.emitter.load_state(offset_of!(State, limit));
        let fits = self.emitter.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, limit);
        let (slow, done) = (self.emitter.cold_block(), self.emitter.block());
        let before = self.homes.clone();
        let held = || before.iter().filter_map(|(value, home)| Some((value, home.register?)));
        let arguments: Vec<clif::BlockArg> =
            held().map(|(_, register)| register).chain([end]).map(Into::into).collect();
        self.emitter.ins().brif(fits, done, &arguments, slow, &[]);

        self.emitter.enter(slow);
        self.save_all();
        let bytes_operand = self.emitter.int(bytes.into());
        self.emitter.call_service(Service::CollectFor, &[bytes_operand]);
        let mut arguments: Values = held().map(|(value, ..)| self.get(value.into())).collect();
        arguments.push(self.emitter.ins().get_pinned_reg(I64));
        self.emitter.jump(done, &arguments);

        self.emitter.enter(done);
        self.homes = before.clone();
        for (value, _) in held() {
            self.homes.set_register(value, self.emitter.parameter(done));
        }
        self.reserved = Some((self.emitter.parameter(done), bytes));
    }

    /// Takes an object from the reservation, and stores the words that are given, header first.
    fn initialise(
        &mut self,
        words: impl ExactSizeIterator<Item = Option<Operand>>,
    ) -> (clif::Value, i32) {
        let (end, unused) = self.reserved.expect("a heap check precedes each object");
        self.reserved = Some((end, unused - words.len() as u32 * WORD as u32));
        let start = -(unused as i32);
        for (index, word) in (0..).zip(words) {
            if let Some(word) = word {
                let word = self.get(word);
                self.emitter.store(word, end, start + index * WORD);
            }
        }
        (end, start - HEADER_OFFSET)
    }

    pub fn construct(&mut self, shape: ShapeId, slots: &[Operand]) -> clif::Value {
        let words = [&[Operand::Int(shape.0.into())], slots].concat();
        let (end, offset) = self.initialise(words.into_iter().map(Some));
        self.emitter.ins().iadd_imm_s(end, i64::from(offset))
    }

    pub fn new_record(
        &mut self,
        shape: ShapeId,
        table: TypeId,
        fields: &[u32],
        values: &[Operand],
    ) -> clif::Value {
        let description = self.description();
        let (layout, references) =
            (description.record_layout(table), description.shapes[shape.index()].references);
        let mut bits = vec![0i64; layout.slots() as usize + 1];
        bits[0] = shape.0.into();
        for (byte, mask) in fields.iter().map(|&field| layout.defined_bit(field)) {
            let byte = byte - HEADER_OFFSET;
            bits[(byte / WORD) as usize] |= i64::from(mask) << (byte % WORD * 8);
        }
        // Word 0 is the header. An undefined field that holds no reference may hold anything.
        let is_blank = |word: u32| word > references && word <= layout.number_slot() + 1;
        let mut words: Vec<Option<Operand>> = (0..)
            .zip(bits)
            .map(|(word, bits)| (!is_blank(word)).then_some(Operand::Int(bits)))
            .collect();
        for (&field, &value) in fields.iter().zip(values) {
            words[description.fields(table)[field as usize].slot as usize + 1] = Some(value);
        }
        let (end, offset) = self.initialise(words.into_iter());
        let (state, counter) = (
            self.emitter.address(Symbol::State),
            self.emitter.context.state.record_count(table) as i32,
        );
        let previous = self.emitter.load(state, counter);
        let number = self.emitter.ins().iadd_imm_u(previous, 1);
        self.emitter.store(number, state, counter);
        self.emitter.store(number, end, offset + layout.number_slot() as i32 * WORD);
        self.emitter.ins().iadd_imm_s(end, i64::from(offset))
    }

    pub fn new_label(&mut self, bytes: u32) -> clif::Value {
        let emitter = &mut *self.emitter;
        let (attempt, grow) = (emitter.block(), emitter.cold_block());
        emitter.jump(attempt, &[]);
        emitter.enter(grow);
        let size = emitter.int(bytes.into());
        emitter.call_service(Service::LabelsGrow, &[size]);
        emitter.jump(attempt, &[]);
        emitter.enter(attempt);
        let state = emitter.address(Symbol::State);
        let label = emitter.load(state, offset_of!(State, labels_next) as i32);
        let end = emitter.ins().iadd_imm_u(label, i64::from(bytes));
        let limit = emitter.load(state, offset_of!(State, labels_limit) as i32);
        let fits = emitter.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, limit);
        emitter.guard(fits, grow);
        emitter.store(end, state, offset_of!(State, labels_next) as i32);
        label
    }
}
