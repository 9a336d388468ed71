//! Translates one function block by block, keeping track of where its values are.

use super::edges::{Edge, Entrance};
use super::emitter::{Emitter, Symbol, Values};
use super::homes::{Home, Homes};
use super::liveness::live_on_entry;
use super::slots::Slots;
use crate::ir::{
    Block, BlockId, Convention, Exit, ExitKind, Function, FunctionId, Instruction, Operand, SiteId,
    Value,
};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder, StackSlotData, StackSlotKind};
use gently_runtime::abi::service::Service;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

// Cranelift's register allocator takes quadratic time on very many or very long live ranges, so
// we cut them: where more values than this are live, and after each so many blocks.
const MOST_LIVE: usize = 40;
const LONGEST_STRETCH: usize = 400;

pub struct Translator<'a, 'b> {
    pub emitter: &'b mut Emitter<'a>,
    id: FunctionId,
    pub function: &'a Function,
    pub live: IndexVec<BlockId, Vec<Value>>,
    pub homes: Homes,
    /// The edges that wait for each block to be translated.
    pub waiting: IndexVec<BlockId, Vec<Edge>>,
    /// What each loop's head expects of the edges back to it.
    pub loop_heads: FxHashMap<BlockId, Entrance>,
    /// The block being translated.
    pub block: BlockId,
    /// The position in it of each value's last use; for one that outlives it, past its end.
    last_uses: IndexVec<Value, (BlockId, usize)>,
    position: usize,
    pub site: SiteId,
    /// The end of the last reservation, and how much of it is unused.
    pub reserved: Option<(clif::Value, u32)>,
    /// Where an entry keeps its caller's value of the allocation pointer's register.
    saved_register: Option<clif::StackSlot>,
}

pub fn function(emitter: &mut Emitter<'_>, id: FunctionId) {
    let function = &emitter.context.program.functions[id];
    let mut translator = Translator {
        emitter,
        id,
        function,
        live: live_on_entry(function),
        homes: Homes::default(),
        waiting: function.blocks.iter().map(|_| Vec::new()).collect(),
        loop_heads: FxHashMap::default(),
        block: Function::ENTRY,
        last_uses: index_vec![(BlockId::new(function.blocks.len()), 0); function.classes.len()],
        position: 0,
        site: SiteId::NONE,
        reserved: None,
        saved_register: None,
    };
    let loop_ends = super::edges::loop_ends(function);
    translator.move_to(function.site.unwrap_or(SiteId::NONE));
    translator.prologue();
    for (id, block) in function.blocks.iter_enumerated() {
        translator.block = id;
        if id != Function::ENTRY {
            translator.join_edges(loop_ends.get(&id).copied());
        }
        translator.block(block);
    }
}

/// With the flag.
pub fn result_count(function: &Function) -> usize {
    function.results.len() + usize::from(function.can_fail)
}

impl Translator<'_, '_> {
    fn prologue(&mut self) {
        let parameters = self.function.parameters();
        let registers = match self.function.convention {
            Convention::Gentle => {
                self.emitter.start_own(parameters.len(), result_count(self.function))
            }
            Convention::Entry => {
                let registers = self.emitter.start(self.emitter.c_signature(1, 1));
                let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3);
                let slot = self.emitter.function().create_sized_stack_slot(slot);
                let callers = self.emitter.ins().get_pinned_reg(I64);
                self.emitter.ins().stack_store(I64, callers, slot, 0);
                self.emitter.take_allocation_pointer();
                self.saved_register = Some(slot);
                registers
            }
        };
        self.define(parameters, &registers);
    }

    fn block(&mut self, block: &Block) {
        let end = block.instructions.len();
        let uses =
            block.instructions.iter().map(|each| &each.operands).chain([&block.exit.operands]);
        for (position, operands) in uses.enumerate() {
            operands
                .iter()
                .filter_map(|each| each.value())
                .for_each(|value| self.last_uses[value] = (self.block, position));
        }
        for &value in block.exit.targets.iter().flat_map(|&target| &self.live[target]) {
            self.last_uses[value] = (self.block, end + 1);
        }
        for &parameter in
            block.parameters.iter().filter(|&&each| self.last_uses[each].0 != self.block)
        {
            self.homes.remove(parameter);
        }
        for (position, instruction) in block.instructions.iter().enumerate() {
            self.position = position;
            if position % MOST_LIVE == MOST_LIVE - 1 && self.homes.len() > MOST_LIVE {
                self.empty_registers();
            }
            self.move_to(instruction.site);
            let results = self.instruction(instruction);
            self.define(&instruction.results, &results);
            self.release(&instruction.operands);
            self.release_results(instruction);
        }
        self.position = end;
        self.move_to(block.exit.site);
        if self.block.index() % LONGEST_STRETCH == LONGEST_STRETCH - 1
            || self.homes.len() > MOST_LIVE
        {
            self.empty_registers();
        }
        self.exit(&block.exit);
    }

    fn move_to(&mut self, site: SiteId) {
        if site != self.site || self.emitter.marks.is_empty() {
            self.site = site;
            self.emitter.mark(site, Slots::default());
        }
    }

    pub fn define(&mut self, values: &[Value], registers: &[clif::Value]) {
        for (&value, &register) in values.iter().zip(registers) {
            self.homes.define(
                value,
                self.function.classes[value],
                Home { register: Some(register), slot: None },
            );
        }
    }

    /// Forgets the operands whose last use this is.
    fn release(&mut self, operands: &[Operand]) {
        for value in operands.iter().filter_map(|operand| operand.value()) {
            if self.last_uses[value] == (self.block, self.position) {
                self.homes.remove(value);
            }
        }
    }

    fn release_results(&mut self, instruction: &Instruction) {
        for &result in
            instruction.results.iter().filter(|&&each| self.last_uses[each].0 != self.block)
        {
            self.homes.remove(result);
        }
    }

    /// The operand, in a register.
    pub fn get(&mut self, operand: Operand) -> clif::Value {
        match operand {
            Operand::Int(number) => self.emitter.int(number),
            Operand::Static(id) => self.emitter.address(Symbol::Static(id)),
            Operand::Site(site) => {
                self.emitter.int(self.emitter.context.sites.number(self.id, site).0.into())
            }
            Operand::Value(value) => {
                let home = self.homes.get(value);
                home.register.unwrap_or_else(|| {
                    let register =
                        self.emitter.load_slot(home.slot.expect("a live value is somewhere"));
                    self.homes.set_register(value, register);
                    register
                })
            }
        }
    }

    pub fn get_all(&mut self, operands: &[Operand]) -> Values {
        operands.iter().map(|&operand| self.get(operand)).collect()
    }

    /// Moves every live value to a slot.
    fn empty_registers(&mut self) {
        for (register, slot) in self.homes.empty_registers() {
            self.emitter.store_slot(register, slot);
        }
    }

    /// Moves every live value to a slot, and marks the next call with the roots among them.
    pub fn save_all(&mut self) {
        self.empty_registers();
        self.emitter.mark(self.site, self.homes.roots());
    }

    /// Yields the arguments of a call that is made next.
    pub fn prepare_call(&mut self, operands: &[Operand]) -> Values {
        let arguments = self.get_all(operands);
        self.release(operands);
        self.save_all();
        arguments
    }

    /// Ends the block with a service that does not return, and so needs no roots.
    pub fn stop(&mut self, service: Service, arguments: &[clif::Value]) {
        self.emitter.mark(self.site, Slots::default());
        self.emitter.call_service(service, arguments);
        self.emitter.unreachable();
    }

    fn exit(&mut self, exit: &Exit) {
        match &exit.kind {
            ExitKind::Jump => self.follow(exit.targets[0], &exit.operands),
            ExitKind::Branch(comparison) => {
                let condition = self.compare(*comparison, &exit.operands);
                let [then, otherwise] = [0, 1].map(|index| self.edge_to(exit.targets[index]));
                self.emitter.branch(condition, then, otherwise);
            }
            ExitKind::Switch { ty, tags } => self.switch(*ty, tags, exit),
            ExitKind::Invoke(callee) => {
                let arguments = self.prepare_call(&exit.operands);
                let count = result_count(&self.emitter.context.program.functions[*callee]);
                let results = self.emitter.call_own(Symbol::Function(*callee), &arguments, count);
                let failure = self.edge_to(exit.targets[1]);
                self.emitter.guard(results[0], failure);
                let parameters = &self.function.blocks[exit.targets[0]].parameters;
                self.define(parameters, &results[1..]);
                self.follow(
                    exit.targets[0],
                    &parameters.iter().map(|&each| each.into()).collect::<Vec<_>>(),
                );
            }
            ExitKind::Return | ExitKind::Fail => self.leave(exit),
            ExitKind::TailCall(callee) => {
                let arguments = self.get_all(&exit.operands);
                self.emitter.tail_call_own(
                    Symbol::Function(*callee),
                    &arguments,
                    result_count(self.function),
                );
            }
            ExitKind::Stop(Service::NoRule) => self.no_rule(&exit.operands),
            ExitKind::Stop(service) => {
                let arguments = self.get_all(&exit.operands);
                self.stop(*service, &arguments);
            }
            ExitKind::Unreachable => self.emitter.unreachable(),
        }
    }

    fn leave(&mut self, exit: &Exit) {
        let succeeded = exit.kind == ExitKind::Return;
        if let Some(slot) = self.saved_register {
            self.emitter.publish_allocation_pointer();
            let callers = self.emitter.ins().stack_load(I64, I64, slot, 0);
            self.emitter.ins().set_pinned_reg(callers);
            let flag = self.emitter.int(succeeded.into());
            self.emitter.ins().return_(&[flag]);
        } else if succeeded {
            let mut results = self.get_all(&exit.operands);
            if self.function.can_fail {
                results.insert(0, self.emitter.int(1));
            }
            self.emitter.return_own(&results);
        } else {
            self.emitter.fail_own(result_count(self.function));
        }
    }

    fn no_rule(&mut self, operands: &[Operand]) {
        for (index, &input) in operands[1..].iter().enumerate() {
            let input = self.get(input);
            self.emitter.store_state(input, self.emitter.transfer_offset(index));
        }
        let inputs = if operands.len() > 1 {
            let (state, offset) =
                (self.emitter.address(Symbol::State), self.emitter.transfer_offset(0));
            self.emitter.ins().iadd_imm_s(state, offset as i64)
        } else {
            self.emitter.int(0)
        };
        let caller = self.get(operands[0]);
        self.stop(Service::NoRule, &[inputs, caller]);
    }
}
