//! Runs Cranelift on one function, and keeps what we need of the result.

use super::Error;
use super::debug::{self, Row, Unwind};
use super::emitter::{Context, Emitter, Mark, Symbol, WORD};
use super::slots::Slots;
use crate::ir::SiteId;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self as clif, ExternalName};
use cranelift_codegen::{CompiledCode, FinalizedRelocTarget};
use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Assembly,
}

pub struct MachineCode {
    pub bytes: Vec<u8>,
    pub alignment: u64,
    pub relocations: Vec<Relocation>,
    pub calls: Vec<CallSite>,
    /// In words below the frame pointer.
    pub first_slot: u32,
    /// Only for an object file.
    pub unwind: Option<Unwind>,
    /// Only for a debugger.
    pub rows: Vec<Row>,
    pub listing: String,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub symbol: Symbol,
    pub addend: i64,
}

pub struct CallSite {
    pub return_offset: u32,
    /// One of the function's own.
    pub site: SiteId,
    pub roots: Slots,
}

/// Keeps Cranelift's memory from one function to the next.
pub struct Compiler(cranelift_codegen::Context);

impl Compiler {
    pub fn new() -> Self {
        Self(cranelift_codegen::Context::new())
    }

    pub fn compile(
        &mut self,
        context: &Context<'_>,
        symbol: Symbol,
        emit: impl FnOnce(&mut Emitter<'_>),
    ) -> Result<MachineCode, Error> {
        self.0.clear();
        let mut emitter = Emitter::new(context, &mut self.0.func);
        emit(&mut emitter);
        let Emitter { symbols, marks, frame, .. } = emitter;
        let wanted = context.options.listing;
        let mut text = if wanted == Some(Listing::Clif) {
            self.0.func.display().to_string()
        } else {
            String::new()
        };
        self.0.set_disasm(wanted == Some(Listing::Assembly));
        if let Err(error) = self.0.compile(&*context.target.isa, &mut ControlPlane::default()) {
            return Err(Error(format!(
                "cannot compile `{}`: {:?}",
                symbol.name(context.program),
                error.inner
            )));
        }
        let code = self.0.compiled_code().expect("it was just compiled");
        text.extend(code.vcode.as_deref());
        let names = self.0.func.params.user_named_funcs();
        let relocations = code.buffer.relocs().iter().map(|relocation| {
            let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = relocation.target
            else {
                unreachable!("our code calls no library of Cranelift's")
            };
            let symbol = symbols[names[name].index as usize];
            Relocation {
                offset: relocation.offset,
                kind: relocation.kind,
                symbol,
                addend: relocation.addend,
            }
        });
        Ok(MachineCode {
            bytes: super::prefetch::patched(code),
            alignment: code.buffer.alignment.into(),
            relocations: relocations.collect(),
            calls: call_sites(code, &marks),
            first_slot: first_slot(code, frame),
            unwind: context.options.for_linking.then(|| Unwind::of(code, context.target)).flatten(),
            rows: match context.program.description.is_debuggable {
                true => debug::rows(code, &marks),
                false => Vec::new(),
            },
            listing: wanted.map_or_else(String::new, |_| listing(context, symbol, &symbols, &text)),
        })
    }
}

fn first_slot(code: &CompiledCode, frame: clif::StackSlot) -> u32 {
    let layout = code.buffer.frame_layout().expect("Cranelift lays out every frame");
    (layout.frame_to_fp_offset - layout.stackslots[frame].offset) / WORD as u32
}

fn call_sites(code: &CompiledCode, marks: &[Mark]) -> Vec<CallSite> {
    let ranges = code.buffer.get_srclocs_sorted();
    let calls = code.buffer.call_sites().filter_map(|call| {
        let range = ranges.get(ranges.partition_point(|range| range.end < call.ret_addr))?;
        let mark = marks.get(range.loc.bits() as usize)?;
        let roots = mark.roots.clone();
        Some(CallSite { return_offset: call.ret_addr, site: mark.site, roots })
    });
    calls.collect()
}

/// Cranelift knows symbols by number only, so their names go before its text.
fn listing(context: &Context<'_>, symbol: Symbol, symbols: &[Symbol], text: &str) -> String {
    let mut listing = format!("; {}\n", symbol.name(context.program));
    for (index, symbol) in symbols.iter().enumerate() {
        let _ = writeln!(
            listing,
            ";   u0:{index} and userextname{index} are {}",
            symbol.name(context.program)
        );
    }
    listing + text
}
