//! Our calling convention.
//!
//! The first six arguments, and the first six results, travel in registers; the others in the
//! state's transfer words, which are read before anything else happens. So nothing is ever passed
//! on the stack, and a tail call never moves a return address. A function that can fail returns a
//! flag before its results.

use super::emitter::{Emitter, Symbol, Values, signature};
use cranelift_codegen::ir::{self as clif, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use gently_runtime::abi::WORD_BYTES;

const REGISTERS: usize = 6;

fn own_signature(parameters: usize, results: usize) -> Signature {
    signature(CallConv::Tail, parameters.min(REGISTERS), results.min(REGISTERS))
}

impl Emitter<'_> {
    pub fn transfer_offset(&self, index: usize) -> usize {
        self.context.state.transfer() + index * WORD_BYTES
    }

    /// Stores the words that do not fit into registers, and yields the others.
    fn send<'v>(&mut self, words: &'v [clif::Value]) -> &'v [clif::Value] {
        for (index, &word) in words.iter().enumerate().skip(REGISTERS) {
            self.store_state(word, self.transfer_offset(index));
        }
        &words[..words.len().min(REGISTERS)]
    }

    fn receive(&mut self, mut words: Values, count: usize) -> Values {
        words.extend((REGISTERS..count).map(|index| self.load_state(self.transfer_offset(index))));
        words
    }

    pub fn start_own(&mut self, parameters: usize, results: usize) -> Values {
        let registers = self.start(own_signature(parameters, results));
        self.receive(registers, parameters)
    }

    pub fn call_own(
        &mut self,
        callee: Symbol,
        arguments: &[clif::Value],
        results: usize,
    ) -> Values {
        let sent = self.send(arguments);
        let registers = self.call(callee, || own_signature(arguments.len(), results), sent);
        self.receive(registers, results)
    }

    pub fn tail_call_own(&mut self, callee: Symbol, arguments: &[clif::Value], results: usize) {
        let sent = self.send(arguments);
        let callee = self.callee(callee, || own_signature(arguments.len(), results));
        self.ins().return_call(callee, sent);
    }

    pub fn return_own(&mut self, results: &[clif::Value]) {
        let sent = self.send(results);
        self.ins().return_(sent);
    }

    /// Returns 0 as the flag; the results mean nothing.
    pub fn fail_own(&mut self, results: usize) {
        let zeros: Values = (0..results.min(REGISTERS)).map(|_| self.int(0)).collect();
        self.ins().return_(&zeros);
    }
}
