//! Call frame information: how to find a function's caller from any of its instructions.

use super::address_of;
use super::sections::Section;
use crate::codegen::{Code, Error, Target};
use cranelift_codegen::CompiledCode;
use cranelift_codegen::isa::unwind::{UnwindInfo, systemv};
use gimli::write::{CallFrameInstruction, EhFrame, FrameTable};
use gimli::{AArch64, X86_64};
use target_lexicon::Architecture;

/// Cranelift's description of one function's prologue.
pub struct Unwind(systemv::UnwindInfo);

impl Unwind {
    pub fn of(code: &CompiledCode, target: &Target) -> Option<Self> {
        match code.create_unwind_info(&*target.isa) {
            Ok(Some(UnwindInfo::SystemV(info))) => Some(Self(info)),
            _ => None,
        }
    }
}

/// Cranelift says nothing of epilogues, in which a debugger would take the caller's frame for the
/// function's. All end alike, so they are found by their bytes; a constant with the same bytes
/// gives a rule for an address at which no instruction starts, and AArch64 has none among its code.
struct Epilogue {
    /// Takes the frame down; one instruction follows, which returns or makes a tail call.
    bytes: &'static [u8],
    /// How much of that instruction the rules are to cover.
    unit: usize,
    rules: Vec<CallFrameInstruction>,
}

impl Epilogue {
    fn of(target: &Target) -> Self {
        use CallFrameInstruction::{Cfa, Restore};
        match target.isa.triple().architecture {
            Architecture::X86_64 => Self {
                // mov rsp, rbp; pop rbp
                bytes: &[0x48, 0x89, 0xEC, 0x5D],
                unit: 1,
                rules: vec![Cfa(X86_64::RSP, 8), Restore(X86_64::RBP)],
            },
            _ => Self {
                // ldp x29, x30, [sp], #16
                bytes: &[0xFD, 0x7B, 0xC1, 0xA8],
                unit: 4,
                rules: vec![Cfa(AArch64::SP, 0), Restore(AArch64::X29), Restore(AArch64::X30)],
            },
        }
    }

    /// The offsets of the instructions that leave the function.
    fn ends<'a>(&'a self, code: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
        let windows = code.windows(self.bytes.len()).enumerate().step_by(self.unit);
        windows.filter(|&(_, window)| window == self.bytes).map(|(at, _)| at + self.bytes.len())
    }
}

/// The symbol after those of the functions is to be the personality routine.
pub fn table(code: &Code<'_>, target: &Target) -> Result<Section, Error> {
    let mut common = target.isa.create_systemv_cie().expect("both targets unwind in this way");
    // Relative addresses need no relocation when the program is loaded.
    common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
    common.personality = Some((common.fde_address_encoding, address_of(code.functions.len())));
    let mut table = FrameTable::default();
    let (common, epilogue) = (table.add_cie(common), Epilogue::of(target));
    for (index, (_, function)) in code.functions.iter().enumerate() {
        let Some(Unwind(prologue)) = &function.unwind else { continue };
        let mut entry = prologue.to_fde(address_of(index));
        for end in epilogue.ends(&function.bytes).filter(|&end| end < function.bytes.len()) {
            entry.add_instruction(end as u32, CallFrameInstruction::RememberState);
            epilogue.rules.iter().for_each(|rule| entry.add_instruction(end as u32, rule.clone()));
            entry.add_instruction((end + epilogue.unit) as u32, CallFrameInstruction::RestoreState);
        }
        table.add_fde(common, entry);
    }
    let mut section = EhFrame(Section::default());
    table.write_eh_frame(&mut section)?;
    Ok(section.0)
}
