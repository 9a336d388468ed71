//! Writes one Cranelift function: its blocks, symbols, frame and the calls that the runtime
//! must know.

use super::sites::Sites;
use super::slots::Slots;
use super::{Options, Target};
use crate::ir::{ExternalId, FunctionId, Program, SiteId, StaticId};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self as clif, AbiParam, InsertBuilder, InstBuilder, MemFlagsData, Signature, StackSlotData,
    StackSlotKind,
};
use cranelift_codegen::isa::CallConv;
use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::image::StateLayout;
use gently_runtime::abi::service::{self, Service};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub const WORD: i32 = WORD_BYTES as i32;

pub type Values = SmallVec<[clif::Value; 8]>;

/// What all functions are compiled with.
pub struct Context<'a> {
    pub program: &'a Program,
    pub target: &'a Target,
    pub sites: &'a Sites,
    pub state: StateLayout,
    pub options: Options,
}

/// A function of the runtime or of C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Foreign {
    Service(Service),
    External(ExternalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Function(FunctionId),
    Gate(Foreign),
    /// An index into the program's exports.
    Export(usize),
    Root,
    Main,
    Foreign(Foreign),
    /// One of the runtime's own ways in.
    Runtime(&'static str),
    State,
    Image,
    Static(StaticId),
}

impl Symbol {
    pub fn name(self, program: &Program) -> String {
        match self {
            Self::Function(id) => program.functions[id].name.clone(),
            Self::Gate(Foreign::Service(service)) => format!("gate.{}", service.name()),
            Self::Gate(Foreign::External(id)) => format!("gate.{}", program.externals[id].symbol),
            Self::Export(index) => program.exports[index].signature.symbol.clone(),
            Self::Root => "ROOT".to_owned(),
            Self::Main => "main".to_owned(),
            Self::Foreign(Foreign::Service(service)) => service.symbol().to_owned(),
            Self::Foreign(Foreign::External(id)) => program.externals[id].symbol.clone(),
            Self::Runtime(name) => name.to_owned(),
            Self::State => "gently.state".to_owned(),
            Self::Image => service::IMAGE_SYMBOL.to_owned(),
            Self::Static(id) => format!("static{}", id.index()),
        }
    }

    pub fn is_import(self) -> bool {
        matches!(self, Self::Foreign(_) | Self::Runtime(_))
    }
}

/// What a Cranelift source location stands for.
pub struct Mark {
    pub site: SiteId,
    /// The slots that hold references, if this is a call.
    pub roots: Slots,
    pub is_statement: bool,
}

pub struct Emitter<'a> {
    pub context: &'a Context<'a>,
    cursor: FuncCursor<'a>,
    /// What the function's external names stand for.
    pub symbols: Vec<Symbol>,
    functions: FxHashMap<Symbol, clif::FuncRef>,
    addresses: FxHashMap<Symbol, clif::GlobalValue>,
    pub marks: Vec<Mark>,
    /// All slots, as one array that grows as they are used.
    pub frame: clif::StackSlot,
    /// Written by statements, and never read.
    statement_slot: Option<clif::StackSlot>,
}

impl<'a> Emitter<'a> {
    pub fn new(context: &'a Context<'a>, function: &'a mut clif::Function) -> Self {
        let frame =
            function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3));
        Self {
            context,
            cursor: FuncCursor::new(function),
            symbols: Vec::new(),
            functions: FxHashMap::default(),
            addresses: FxHashMap::default(),
            marks: Vec::new(),
            frame,
            statement_slot: None,
        }
    }

    /// Sets the signature, enters the first block and yields its parameters.
    pub fn start(&mut self, signature: Signature) -> Values {
        let entry = self.block();
        self.enter(entry);
        let dfg = &mut self.cursor.func.dfg;
        let parameters = signature
            .params
            .iter()
            .map(|each| dfg.append_block_param(entry, each.value_type))
            .collect();
        self.cursor.func.signature = signature;
        parameters
    }

    pub fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    pub fn function(&mut self) -> &mut clif::Function {
        self.cursor.func
    }

    pub fn block(&mut self) -> clif::Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        block
    }

    pub fn cold_block(&mut self) -> clif::Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub fn parameter(&mut self, block: clif::Block) -> clif::Value {
        self.cursor.func.dfg.append_block_param(block, I64)
    }

    /// Goes on at the end of a block.
    pub fn enter(&mut self, block: clif::Block) {
        self.cursor.goto_bottom(block);
    }

    pub fn current(&self) -> clif::Block {
        self.cursor.current_block().expect("a block has been entered")
    }

    pub fn jump(&mut self, target: clif::Block, arguments: &[clif::Value]) {
        let arguments: SmallVec<[clif::BlockArg; 8]> =
            arguments.iter().map(|&each| each.into()).collect();
        self.ins().jump(target, &arguments);
    }

    pub fn branch(&mut self, condition: clif::Value, then: clif::Block, otherwise: clif::Block) {
        self.ins().brif(condition, then, &[], otherwise, &[]);
    }

    /// Goes on in a new block if the condition holds.
    pub fn guard(&mut self, condition: clif::Value, otherwise: clif::Block) {
        let next = self.block();
        self.branch(condition, next, otherwise);
        self.enter(next);
    }

    /// Puts what follows down to a site.
    pub fn mark(&mut self, site: SiteId, roots: Slots) {
        self.cursor.set_srcloc(clif::SourceLoc::new(self.marks.len() as u32));
        self.marks.push(Mark { site, roots, is_statement: false });
    }

    /// Makes an instruction for a debugger to stop at; Cranelift would drop a `nop`.
    pub fn statement(&mut self, site: SiteId) {
        let function = &mut self.cursor.func;
        let slot = *self.statement_slot.get_or_insert_with(|| {
            function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3))
        });
        self.cursor.set_srcloc(clif::SourceLoc::new(self.marks.len() as u32));
        self.marks.push(Mark { site, roots: Slots::default(), is_statement: true });
        let zero = self.int(0);
        self.ins().stack_store(I64, zero, slot, 0);
        self.mark(site, Slots::default());
    }

    pub fn int(&mut self, number: i64) -> clif::Value {
        self.ins().iconst(I64, number)
    }

    pub fn load(&mut self, base: clif::Value, offset: i32) -> clif::Value {
        self.ins().load(I64, MemFlagsData::trusted(), base, offset)
    }

    pub fn store(&mut self, value: clif::Value, base: clif::Value, offset: i32) {
        self.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    /// The address is made anew each time, as that is cheaper than a register.
    pub fn load_state(&mut self, offset: usize) -> clif::Value {
        let state = self.address(Symbol::State);
        self.load(state, offset as i32)
    }

    pub fn store_state(&mut self, value: clif::Value, offset: usize) {
        let state = self.address(Symbol::State);
        self.store(value, state, offset as i32);
    }

    pub fn slot_address(&mut self, slot: u32) -> clif::Value {
        let frame = self.frame;
        let size = &mut self.cursor.func.sized_stack_slots[frame].size;
        *size = (*size).max((slot + 1) * WORD as u32);
        self.ins().stack_addr(I64, frame, slot as i32 * WORD)
    }

    pub fn load_slot(&mut self, slot: u32) -> clif::Value {
        let address = self.slot_address(slot);
        self.load(address, 0)
    }

    pub fn store_slot(&mut self, value: clif::Value, slot: u32) {
        let address = self.slot_address(slot);
        self.store(value, address, 0);
    }

    fn external_name(&mut self, symbol: Symbol) -> clif::ExternalName {
        self.symbols.push(symbol);
        let name = clif::UserExternalName::new(0, self.symbols.len() as u32 - 1);
        clif::ExternalName::User(self.cursor.func.declare_imported_user_function(name))
    }

    pub fn address(&mut self, symbol: Symbol) -> clif::Value {
        let global = self.addresses.get(&symbol).copied().unwrap_or_else(|| {
            let name = self.external_name(symbol);
            let data = clif::GlobalValueData::Symbol {
                name,
                offset: 0.into(),
                colocated: true,
                tls: false,
            };
            let global = self.cursor.func.create_global_value(data);
            self.addresses.insert(symbol, global);
            global
        });
        self.ins().symbol_value(I64, global)
    }

    pub fn callee(
        &mut self,
        symbol: Symbol,
        signature: impl FnOnce() -> Signature,
    ) -> clif::FuncRef {
        self.functions.get(&symbol).copied().unwrap_or_else(|| {
            let name = self.external_name(symbol);
            let signature = self.cursor.func.import_signature(signature());
            let colocated = !symbol.is_import() || self.context.target.imports_are_near;
            let callee = self.cursor.func.import_function(clif::ExtFuncData {
                name,
                signature,
                colocated,
                patchable: false,
            });
            self.functions.insert(symbol, callee);
            callee
        })
    }

    pub fn call(
        &mut self,
        symbol: Symbol,
        signature: impl FnOnce() -> Signature,
        arguments: &[clif::Value],
    ) -> Values {
        let callee = self.callee(symbol, signature);
        let call = self.ins().call(callee, arguments);
        self.cursor.func.dfg.inst_results(call).into()
    }

    pub fn unreachable(&mut self) {
        self.ins().trap(clif::TrapCode::unwrap_user(1));
    }

    /// The signature of a C function of words.
    pub fn c_signature(&self, parameters: usize, results: usize) -> Signature {
        signature(self.context.target.isa.default_call_conv(), parameters, results)
    }
}

pub fn signature(convention: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv: convention }
}
