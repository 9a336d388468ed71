//! The prefetch instruction, which Cranelift lacks.
//!
//! On x86-64 a load of one byte stands in for it, marked by a trap code. The two differ only in
//! their opcode and register field, so the finished code is patched in place. Other processors go
//! without.

use super::emitter::Emitter;
use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, TrapCode};
use target_lexicon::Architecture;

const MARK: TrapCode = TrapCode::unwrap_user(2);

impl Emitter<'_> {
    pub fn prefetch(&mut self, base: clif::Value, offset: i32) {
        if self.context.target.isa.triple().architecture == Architecture::X86_64 {
            self.ins().uload8(I64, MemFlagsData::new().with_trap_code(Some(MARK)), base, offset);
        }
    }
}

/// The function's bytes, with `prefetcht0` for each marked `movzx`.
pub fn patched(code: &CompiledCode) -> Vec<u8> {
    let mut bytes = code.code_buffer().to_vec();
    for trap in code.buffer.traps().iter().filter(|trap| trap.code == MARK) {
        let [rex @ 0x40..=0x4F, 0x0F, opcode @ 0xB6, operands, ..] =
            &mut bytes[trap.offset as usize..]
        else {
            unreachable!("a byte is widened to a word by `movzx`, with a REX prefix")
        };
        // The width and the destination go, and the address stays.
        *rex &= 0b0100_0011;
        *opcode = 0x18;
        *operands = *operands & 0b11_000_111 | 0b00_001_000;
    }
    bytes
}
