//! The functions that C calls: `main`, `ROOT` and the exported predicates. Each hands over to
//! the runtime, which starts itself and switches to the program's stack if need be.

use super::emitter::{Emitter, Symbol};
use crate::ir::Export;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{AbiParam, InstBuilder};
use gently_runtime::abi::service::{ENTER_SYMBOL, MAIN_SYMBOL, ROOT_SYMBOL};

pub fn main(emitter: &mut Emitter<'_>) {
    let mut signature = emitter.c_signature(2, 1);
    signature.params[0] = AbiParam::new(I32);
    signature.returns[0] = AbiParam::new(I32);
    let mut arguments = emitter.start(signature.clone());
    arguments.insert(0, emitter.address(Symbol::Image));
    signature.params.insert(0, signature.params[1]);
    let status = emitter.call(Symbol::Runtime(MAIN_SYMBOL), || signature, &arguments);
    emitter.ins().return_(&status);
}

pub fn root(emitter: &mut Emitter<'_>) {
    emitter.start(emitter.c_signature(0, 0));
    let (image, signature) = (emitter.address(Symbol::Image), emitter.c_signature(1, 0));
    emitter.call(Symbol::Runtime(ROOT_SYMBOL), || signature, &[image]);
    emitter.ins().return_(&[]);
}

pub fn export(emitter: &mut Emitter<'_>, export: &Export) {
    let mut signature = emitter.c_signature(export.signature.inputs + export.signature.outputs, 0);
    signature.returns.push(AbiParam::new(I32));
    let parameters = emitter.start(signature);
    let (inputs, outputs) = parameters.split_at(export.signature.inputs);
    for (slot, &input) in (0..).zip(inputs) {
        emitter.store_slot(input, slot);
    }
    let arguments = [
        emitter.address(Symbol::Image),
        emitter.int(export.entry.0.into()),
        emitter.slot_address(0),
    ];
    let signature = emitter.c_signature(3, 1);
    let succeeded = emitter.call(Symbol::Runtime(ENTER_SYMBOL), || signature, &arguments)[0];
    let done = emitter.block();
    emitter.guard(succeeded, done);
    for (slot, &output) in (0..).zip(outputs) {
        let value = emitter.load_slot(slot);
        emitter.store(value, output, 0);
    }
    emitter.jump(done, &[]);
    emitter.enter(done);
    let status = emitter.ins().ireduce(I32, succeeded);
    emitter.ins().return_(&[status]);
}
