//! The bytes of a program's data: constants, the frame table and the mutable state.

use super::Code;
use super::emitter::Symbol;
use crate::ir::{Operand, Program, Static, StaticId, VarId};
use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::frames::{Call, FrameTable, FunctionFrames};
use gently_runtime::abi::image::StateLayout;
use gently_runtime::abi::object::UNDEFINED_IN_C;
use index_vec::IndexVec;

/// All constant terms and strings, in one block.
pub struct Constants {
    pub bytes: Vec<u8>,
    pub offsets: IndexVec<StaticId, usize>,
    /// The words that are to point to another constant.
    pub pointers: Vec<(usize, StaticId)>,
}

impl Constants {
    pub fn of(program: &Program) -> Self {
        let mut constants =
            Self { bytes: vec![0; WORD_BYTES], offsets: IndexVec::new(), pointers: Vec::new() };
        let bytes = &mut constants.bytes;
        for item in program.statics.all() {
            match item {
                Static::String(text) => {
                    constants.offsets.push(bytes.len());
                    bytes.extend_from_slice(text);
                    bytes.resize((bytes.len() + 1).next_multiple_of(WORD_BYTES), 0);
                }
                Static::Object { shape, slots } => {
                    bytes.extend(u64::from(shape.0).to_le_bytes());
                    constants.offsets.push(bytes.len());
                    for slot in slots {
                        if let Operand::Static(id) = *slot {
                            constants.pointers.push((bytes.len(), id));
                        }
                        bytes.extend(
                            if let Operand::Int(number) = *slot { number } else { 0 }.to_le_bytes(),
                        );
                    }
                }
            }
        }
        constants
    }
}

pub fn frame_table(code: &Code<'_>) -> FrameTable {
    let mut table = FrameTable::default();
    for (symbol, machine_code) in &code.functions {
        let mut frames = FunctionFrames {
            code_bytes: machine_code.bytes.len() as u32,
            first_slot: machine_code.first_slot,
            calls: Vec::new(),
        };
        if let Symbol::Function(id) = *symbol {
            for call in &machine_code.calls {
                let bitmap = call.roots.bitmap();
                if !table.bitmaps.ends_with(bitmap) {
                    table.bitmaps.extend_from_slice(bitmap);
                }
                frames.calls.push(Call {
                    offset: call.return_offset,
                    site: code.sites.number(id, call.site),
                    bitmap_start: (table.bitmaps.len() - bitmap.len()) as u32,
                    bitmap_length: bitmap.len() as u32,
                });
            }
        }
        table.functions.push(frames);
    }
    table
}

/// The vars that C can reach, each with its offset in the state.
pub fn shared_vars(program: &Program) -> impl Iterator<Item = (&str, usize)> {
    let layout = StateLayout::of(&program.description);
    let shared = (0..).zip(&program.description.vars).filter(|(_, var)| var.shared_with_c);
    shared.map(move |(index, var)| (var.name.as_str(), layout.var(VarId(index))))
}

pub fn initial_state(program: &Program) -> Vec<u8> {
    let blocks = program.functions.iter().flat_map(|function| &function.blocks);
    let own = blocks.map(|block| block.parameters.len().max(block.exit.operands.len()));
    let results = program.functions.iter().map(|function| function.results.len());
    let externals = program.externals.iter().map(|external| external.inputs.max(external.outputs));
    // One more, for a flag.
    let transferred = own.chain(results).chain(externals).max().unwrap_or(0) + 1;
    let mut state =
        vec![0; StateLayout::of(&program.description).transfer() + transferred * WORD_BYTES];
    for (_, offset) in shared_vars(program) {
        state[offset..][..WORD_BYTES].copy_from_slice(&UNDEFINED_IN_C.to_le_bytes());
    }
    state
}
