//! The gates through which generated code leaves for the runtime or for C.
//!
//! A gate publishes its frame and the allocation pointer, so the runtime can walk the stack,
//! allocate and call back. It costs its callers no code of their own.

use super::emitter::{Emitter, Foreign, Symbol, Values, signature};
use crate::ir::ExternalId;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder};
use cranelift_codegen::isa::CallConv;
use gently_runtime::abi::image::State;
use gently_runtime::abi::service::{Returns, Service};
use std::mem::offset_of;

pub fn gate(emitter: &mut Emitter<'_>, callee: Foreign) {
    match callee {
        Foreign::Service(service) => service_gate(emitter, service),
        Foreign::External(id) => external_gate(emitter, id),
    }
}

/// The slow paths that move nothing keep all registers, so the fast paths around them save none.
fn keeps_registers(service: Service) -> bool {
    matches!(service, Service::Remember | Service::RememberSlot | Service::LabelsGrow)
}

pub fn result_count(service: Service) -> usize {
    match service.returns() {
        Returns::Nothing | Returns::Never => 0,
        Returns::Value => 1,
        Returns::Outcome => 2,
    }
}

impl Emitter<'_> {
    pub fn call_service(&mut self, service: Service, arguments: &[clif::Value]) -> Values {
        let gate = Symbol::Gate(Foreign::Service(service));
        if keeps_registers(service) {
            self.call(gate, || signature(CallConv::PreserveAll, arguments.len(), 0), arguments)
        } else {
            self.call_own(gate, arguments, result_count(service))
        }
    }

    pub fn call_service_without_gate(
        &mut self,
        service: Service,
        arguments: &[clif::Value],
    ) -> Values {
        let signature = self.c_signature(arguments.len(), result_count(service));
        self.call(Symbol::Foreign(Foreign::Service(service)), || signature, arguments)
    }

    pub fn publish_allocation_pointer(&mut self) {
        let next = self.ins().get_pinned_reg(I64);
        self.store_state(next, offset_of!(State, next));
    }

    pub fn take_allocation_pointer(&mut self) {
        let next = self.load_state(offset_of!(State, next));
        self.ins().set_pinned_reg(next);
    }

    fn leave(&mut self) {
        let frame = self.ins().get_frame_pointer(I64);
        self.store_state(frame, offset_of!(State, exit_frame));
        self.publish_allocation_pointer();
    }
}

fn service_gate(emitter: &mut Emitter<'_>, service: Service) {
    let count = service.parameters().len();
    let arguments = match keeps_registers(service) {
        true => emitter.start(signature(CallConv::PreserveAll, count, 0)),
        false => emitter.start_own(count, result_count(service)),
    };
    emitter.leave();
    let results = emitter.call_service_without_gate(service, &arguments);
    if !keeps_registers(service) {
        emitter.take_allocation_pointer();
    }
    emitter.ins().return_(&results);
}

fn external_gate(emitter: &mut Emitter<'_>, id: ExternalId) {
    let external = &emitter.context.program.externals[id];
    let mut arguments =
        emitter.start_own(external.inputs, external.outputs + usize::from(external.is_condition));
    for cell in 0..external.outputs as u32 {
        // Old C often stores only an `int` here.
        let zero = emitter.int(0);
        emitter.store_slot(zero, cell);
        arguments.push(emitter.slot_address(cell));
    }
    emitter.leave();
    let mut signature = emitter.c_signature(arguments.len(), 0);
    signature.returns.extend(external.is_condition.then(|| AbiParam::new(I32)));
    let status = emitter.call(Symbol::Foreign(Foreign::External(id)), || signature, &arguments);
    emitter.take_allocation_pointer();
    let mut results: Values =
        (0..external.outputs as u32).map(|cell| emitter.load_slot(cell)).collect();
    if let Some(&status) = status.first() {
        let succeeded = emitter.ins().icmp_imm_s(IntCC::NotEqual, status, 0);
        results.push(emitter.ins().uextend(I64, succeeded));
    }
    emitter.return_own(&results);
}
