//! Objects that give parts of the library their classic names.
//!
//! A function jumps to the runtime's. A variable is a new one, which the runtime then uses in
//! place of its own.

use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::library::{FIRST_POSITION, Item, Kind, MAIN_SYMBOL};
use object::write::{Object, Relocation, StandardSection, Symbol, SymbolId, SymbolSection};
use object::{
    Architecture, BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind,
    SymbolScope, elf,
};

/// A jump instruction, and how its target is filled in.
struct Jump {
    architecture: Architecture,
    code: &'static [u8],
    offset: u64,
    addend: i64,
    relocation: u32,
}

const JUMP: Jump = if cfg!(target_arch = "aarch64") {
    Jump {
        architecture: Architecture::Aarch64,
        code: &[0, 0, 0, 0x14],
        offset: 0,
        addend: 0,
        relocation: elf::R_AARCH64_JUMP26,
    }
} else {
    Jump {
        architecture: Architecture::X86_64,
        code: &[0xE9, 0, 0, 0, 0],
        offset: 1,
        addend: -4,
        relocation: elf::R_X86_64_PLT32,
    }
};

pub fn for_items(items: &[Item]) -> Vec<u8> {
    let mut stubs = Stubs::new();
    for &item in items {
        match item.kind() {
            Kind::Variable => {
                stubs.variable(item.name(), if item == Item::Yypos { FIRST_POSITION } else { 0 })
            }
            _ => stubs.function(item.name(), item.symbol()),
        }
    }
    stubs.finish()
}

pub fn for_main() -> Vec<u8> {
    let mut stubs = Stubs::new();
    stubs.function("main", MAIN_SYMBOL);
    stubs.finish()
}

struct Stubs(Object<'static>);

impl Stubs {
    fn new() -> Self {
        let mut object = Object::new(BinaryFormat::Elf, JUMP.architecture, Endianness::Little);
        // Without this section, linkers make the stack executable.
        object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
        Self(object)
    }

    fn symbol(&mut self, name: &str, kind: SymbolKind) -> SymbolId {
        self.0.add_symbol(Symbol {
            name: name.into(),
            value: 0,
            size: 0,
            kind,
            scope: SymbolScope::Dynamic,
            weak: false,
            section: SymbolSection::Undefined,
            flags: SymbolFlags::None,
        })
    }

    fn function(&mut self, name: &str, target: &str) {
        let (own, symbol) =
            (self.symbol(name, SymbolKind::Text), self.symbol(target, SymbolKind::Text));
        let section = self.0.section_id(StandardSection::Text);
        let start = self.0.add_symbol_data(own, section, JUMP.code, 8);
        // By this second name the runtime tells a stub from a replacement.
        let mark = self.symbol(&format!("gently_stub_{name}"), SymbolKind::Text);
        self.0.set_symbol_data(mark, section, start, JUMP.code.len() as u64);
        let offset = start + JUMP.offset;
        let flags = RelocationFlags::Elf { r_type: JUMP.relocation };
        let relocation = Relocation { offset, symbol, addend: JUMP.addend, flags };
        self.0.add_relocation(section, relocation).expect("the relocation is one of ELF");
    }

    fn variable(&mut self, name: &str, value: i64) {
        let (symbol, section) =
            (self.symbol(name, SymbolKind::Data), self.0.section_id(StandardSection::Data));
        self.0.add_symbol_data(symbol, section, &value.to_le_bytes(), WORD_BYTES as u64);
    }

    fn finish(self) -> Vec<u8> {
        self.0.write().expect("the object is small and well formed")
    }
}
