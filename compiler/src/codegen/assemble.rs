//! Places code and data in a Cranelift module: an object file, or this process's memory.

use super::data::{self, Constants};
use super::emitter::Symbol;
use super::{Code, Error, Target, debug};
use cranelift_codegen::ir::Signature;
use cranelift_module::{
    DataDescription, DataId, FuncId, Linkage, Module, ModuleError, ModuleReloc, ModuleRelocTarget,
};
use cranelift_object::{ObjectBuilder, ObjectModule};
use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::image::{Hook, Image};
use gently_runtime::abi::wire::Wire;
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::offset_of;
use std::path::Path;

/// Aligned entries are fetched and predicted better.
const FUNCTION_ALIGNMENT: u64 = 16;

pub struct Assembled {
    pub image: DataId,
    state: DataId,
    /// Of the code's functions, in order.
    functions: Vec<FuncId>,
}

impl From<ModuleError> for Error {
    fn from(error: ModuleError) -> Self {
        Self(error.to_string())
    }
}

/// `attribute_words` is the size of `yylval`, which is defined if the scanner is a classic one.
/// A debugger will seek the source files from `folder`.
pub fn write_object(
    code: &Code<'_>,
    target: &Target,
    attribute_words: usize,
    folder: &Path,
) -> Result<Vec<u8>, Error> {
    let builder = ObjectBuilder::new(
        target.isa.clone(),
        "gently",
        cranelift_module::default_libcall_names(),
    )?;
    let mut module = ObjectModule::new(builder);
    let assembled = code.assemble(&mut module)?;
    let mut product = module.finish();
    let state = product.object.symbol(product.data_symbol(assembled.state));
    let (start, section) = (state.value, state.section);
    for (name, offset) in data::shared_vars(code.program) {
        product.object.add_symbol(object::write::Symbol {
            name: format!("yyglov_{name}").into_bytes(),
            value: start + offset as u64,
            size: WORD_BYTES as u64,
            kind: object::SymbolKind::Data,
            scope: object::SymbolScope::Dynamic,
            weak: false,
            section,
            flags: object::SymbolFlags::None,
        });
    }
    if let Some(id) = product.object.symbol_id(Hook::Yylval.symbol().as_bytes()) {
        // As a common symbol it merges with any that the user's C has.
        let yylval = product.object.symbol_mut(id);
        yylval.kind = object::SymbolKind::Data;
        yylval.scope = object::SymbolScope::Dynamic;
        yylval.section = object::write::SymbolSection::Common;
        (yylval.value, yylval.size) = (WORD_BYTES as u64, (attribute_words * WORD_BYTES) as u64);
    }
    let symbols = Vec::from_iter(assembled.functions.iter().map(|&id| product.function_symbol(id)));
    debug::add(&mut product.object, code, target, &symbols, folder)?;
    product.emit().map_err(|error| Error(error.to_string()))
}

struct Assembler<'a, M> {
    code: &'a Code<'a>,
    module: &'a mut M,
    /// We hand over finished code, so the module need not know the true signatures.
    signature: Signature,
    functions: FxHashMap<Symbol, FuncId>,
}

impl Code<'_> {
    pub fn assemble(&self, module: &mut impl Module) -> Result<Assembled, Error> {
        let signature = module.make_signature();
        let mut assembler =
            Assembler { code: self, module, signature, functions: FxHashMap::default() };
        let module = &mut *assembler.module;
        let state =
            module.declare_data(&Symbol::State.name(self.program), Linkage::Local, true, false)?;
        let image = module.declare_data(
            &Symbol::Image.name(self.program),
            Linkage::Hidden,
            false,
            false,
        )?;
        let constants_id = module.declare_data("gently.constants", Linkage::Local, false, false)?;
        assembler.declare_functions()?;
        let constants = Constants::of(self.program);
        for (symbol, machine_code) in &self.functions {
            let relocations = machine_code.relocations.iter().map(|relocation| {
                let (name, offset) = match relocation.symbol {
                    Symbol::State => (state.into(), 0),
                    Symbol::Image => (image.into(), 0),
                    Symbol::Static(id) => (constants_id.into(), constants.offsets[id] as i64),
                    function => (assembler.functions[&function].into(), 0),
                };
                ModuleReloc {
                    offset: relocation.offset,
                    kind: relocation.kind,
                    name,
                    addend: relocation.addend + offset,
                }
            });
            let relocations: Vec<ModuleReloc> = relocations.collect();
            let alignment = machine_code.alignment.max(FUNCTION_ALIGNMENT);
            assembler.module.define_function_bytes(
                assembler.functions[symbol],
                alignment,
                &machine_code.bytes,
                &relocations,
            )?;
        }
        let pointers = constants
            .pointers
            .iter()
            .map(|&(at, id)| (at, constants_id.into(), constants.offsets[id]));
        let block = (constants_id, constants.bytes.len());
        assembler.define_data(constants_id, constants.bytes, pointers.collect())?;
        assembler.define_data(state, data::initial_state(self.program), Vec::new())?;
        assembler.define_image(image, state, block)?;
        let functions = self.functions.iter().map(|(symbol, _)| assembler.functions[symbol]);
        Ok(Assembled { image, state, functions: functions.collect() })
    }

    /// An upper bound on the memory that [`Self::assemble`] needs.
    pub fn size_bound(&self) -> usize {
        let code = self.functions.iter().map(|(_, code)| {
            let roots: usize =
                code.calls.iter().map(|call| 16 + size_of_val(call.roots.bitmap())).sum();
            // A far call may need a veneer.
            code.bytes.len() + 24 * code.relocations.len() + roots + 64
        });
        let constants = Constants::of(self.program).bytes.len();
        code.sum::<usize>()
            + constants
            + self.description().len()
            + data::initial_state(self.program).len()
    }

    fn description(&self) -> Vec<u8> {
        let mut description = self.program.description.clone();
        description.sites.clone_from(&self.sites.all);
        description.to_bytes()
    }
}

/// An offset in some data, and the address to be stored there.
type Pointer = (usize, ModuleRelocTarget, usize);

impl<M: Module> Assembler<'_, M> {
    fn declare_functions(&mut self) -> Result<(), Error> {
        let (code, program) = (self.code, self.code.program);
        let called = code
            .functions
            .iter()
            .flat_map(|(_, each)| &each.relocations)
            .map(|relocation| relocation.symbol);
        let own = code.functions.iter().map(|&(symbol, _)| symbol);
        let (public, private): (Vec<Symbol>, Vec<Symbol>) = own
            .partition(|symbol| matches!(symbol, Symbol::Export(_) | Symbol::Root | Symbol::Main));
        let mut taken: FxHashSet<String> =
            program.hooks.iter().map(|hook| hook.symbol().to_owned()).collect();
        taken.insert(Symbol::Image.name(program));
        // Names that others must see go first; a private function gives way to them.
        for symbol in called.filter(|symbol| symbol.is_import()).chain(public).chain(private) {
            if self.functions.contains_key(&symbol) {
                continue;
            }
            let linkage = match symbol {
                Symbol::Main | Symbol::Export(_) => Linkage::Preemptible,
                Symbol::Root => Linkage::Export,
                _ if symbol.is_import() => Linkage::Import,
                _ => Linkage::Local,
            };
            let mut name = symbol.name(program);
            if !taken.insert(name.clone()) && linkage == Linkage::Local {
                name = format!("{name}.{}", self.functions.len());
            }
            self.functions
                .insert(symbol, self.module.declare_function(&name, linkage, &self.signature)?);
        }
        Ok(())
    }

    /// The image is followed by the tables that it points to.
    fn define_image(
        &mut self,
        image: DataId,
        state: DataId,
        (constants, constants_bytes): (DataId, usize),
    ) -> Result<(), Error> {
        let (code, program) = (self.code, self.code.program);
        let mut bytes = vec![0; size_of::<Image>()];
        let mut pointers: Vec<Pointer> = vec![
            (offset_of!(Image, state), state.into(), 0),
            (offset_of!(Image, constants), constants.into(), 0),
        ];
        bytes[offset_of!(Image, constants_bytes)..][..WORD_BYTES]
            .copy_from_slice(&(constants_bytes as u64).to_le_bytes());
        let functions: Vec<Symbol> = code.functions.iter().map(|&(symbol, _)| symbol).collect();
        let entries: Vec<Symbol> = program.entries.iter().map(|&id| Symbol::Function(id)).collect();
        for (member, symbols) in
            [(offset_of!(Image, functions), functions), (offset_of!(Image, entries), entries)]
        {
            pointers.push((member, image.into(), bytes.len()));
            for symbol in symbols {
                pointers.push((bytes.len(), self.functions[&symbol].into(), 0));
                bytes.extend([0; WORD_BYTES]);
            }
        }
        for (member, size_member, content) in [
            (
                offset_of!(Image, description),
                offset_of!(Image, description_bytes),
                code.description(),
            ),
            (
                offset_of!(Image, frames),
                offset_of!(Image, frames_bytes),
                data::frame_table(code).to_bytes(),
            ),
        ] {
            pointers.push((member, image.into(), bytes.len()));
            bytes[size_member..][..WORD_BYTES]
                .copy_from_slice(&(content.len() as u64).to_le_bytes());
            bytes.extend(content);
        }
        for (index, hook) in
            Hook::ALL.iter().enumerate().filter(|(_, hook)| program.hooks.contains(hook))
        {
            // Only the address matters, so a variable may be declared as a function too.
            let import =
                self.module.declare_function(hook.symbol(), Linkage::Import, &self.signature)?;
            pointers.push((offset_of!(Image, hooks) + index * WORD_BYTES, import.into(), 0));
        }
        self.define_data(image, bytes, pointers)
    }

    fn define_data(
        &mut self,
        id: DataId,
        bytes: Vec<u8>,
        pointers: Vec<Pointer>,
    ) -> Result<(), Error> {
        let mut description = DataDescription::new();
        description.set_align(WORD_BYTES as u64);
        description.define(bytes.into());
        for (at, target, offset) in pointers {
            let target = description.import_global_value(target);
            description.write_data_addr(at as u32, target, offset as i64);
        }
        Ok(self.module.define_data(id, &description)?)
    }
}
