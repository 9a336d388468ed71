//! Makes jumps of the recursive calls in tail position.
//!
//! A call that cannot lead back to its caller takes a bounded stack anyway; it stays a call, so
//! that traces show it.

use super::call_graph::CallGraph;
use super::tidy;
use crate::ir::{
    Block, BlockId, Exit, ExitKind, Function, FunctionId, Operand, Operands, Operation, Program,
    SiteId, Value,
};

pub struct TailCall {
    pub callee: FunctionId,
    pub arguments: Operands,
    pub site: SiteId,
}

pub fn run(program: &mut Program) {
    let graph = CallGraph::of(program);
    let signatures: Vec<_> =
        program.functions.iter().map(|each| (each.can_fail, each.results.len())).collect();
    for (id, function) in program.functions.iter_mut_enumerated() {
        let _task = super::working_on(function);
        let is_wanted = |callee: FunctionId| {
            graph.is_recursive_call(id, callee)
                && signatures[callee.index()] == signatures[id.index()]
        };
        let mut changed = false;
        for block in function.blocks.indices() {
            if let Some(call) = take(function, block, is_wanted) {
                function.blocks[block].exit =
                    Exit::new(ExitKind::TailCall(call.callee), &call.arguments, &[], call.site);
                changed = true;
            }
        }
        if changed {
            tidy::run(function);
        }
    }
}

/// Removes the block's tail call, if it has one to a wanted callee; its exit is then to be set.
pub fn take(
    function: &mut Function,
    id: BlockId,
    is_wanted: impl Fn(FunctionId) -> bool,
) -> Option<TailCall> {
    let block = &function.blocks[id];
    let callee = match block.exit.kind {
        ExitKind::TailCall(callee) => callee,
        ExitKind::Invoke(callee) => {
            let success = &function.blocks[block.exit.targets[0]];
            let passes_on = success.instructions.is_empty()
                && returns(success, &success.parameters)
                && only_fails(&function.blocks[block.exit.targets[1]]);
            passes_on.then_some(callee)?
        }
        _ => {
            let call = block.instructions.last()?;
            let Operation::Call(callee) = call.operation else { return None };
            if !returns(block, &call.results) || !is_wanted(callee) {
                return None;
            }
            let call = function.blocks[id].instructions.pop()?;
            return Some(TailCall { callee, arguments: call.operands, site: call.site });
        }
    };
    is_wanted(callee).then(|| TailCall {
        callee,
        arguments: block.exit.operands.clone(),
        site: block.exit.site,
    })
}

fn returns(block: &Block, values: &[Value]) -> bool {
    block.exit.kind == ExitKind::Return
        && block.exit.operands.iter().copied().eq(values.iter().map(|&value| Operand::from(value)))
}

pub fn only_fails(block: &Block) -> bool {
    block.instructions.is_empty() && block.exit.kind == ExitKind::Fail
}
