//! Makes a loop of a function's tail calls to itself. It then keeps its frame, and can be inlined.

use super::{caller_sites, tail_calls, tidy};
use crate::ir::{Block, Exit, Function, FunctionId, Operand, Operands, SiteId};

pub fn run(function: &mut Function, id: FunctionId) {
    let calls: Vec<_> = (function.blocks.indices())
        .filter_map(|block| {
            Some((block, tail_calls::take(function, block, |callee| callee == id)?))
        })
        .collect();
    if calls.is_empty() {
        return;
    }
    // The entry moves to the head of the loop; the site of the call goes round it as a parameter.
    let head = function.blocks.next_idx();
    let caller_site = caller_sites::take(&mut function.blocks[Function::ENTRY]);
    for (block, mut call) in calls {
        call.arguments.extend(caller_site.iter().map(|_| caller_sites::operand(call.site)));
        function.blocks[block].exit = Exit::jump(head, &call.arguments, call.site);
    }
    let mut body = std::mem::take(&mut function.blocks[Function::ENTRY]);
    let mut entry = Block {
        parameters: body.parameters.iter().map(|&each| function.twin(each)).collect(),
        ..Block::default()
    };
    let mut arguments: Operands =
        entry.parameters.iter().map(|&each| Operand::from(each)).collect();
    if let Some(mut instruction) = caller_site {
        body.parameters.push(instruction.results[0]);
        instruction.results[0] = function.twin(instruction.results[0]);
        arguments.push(instruction.results[0].into());
        entry.instructions.push(instruction);
    }
    entry.exit = Exit::jump(head, &arguments, function.site.unwrap_or(SiteId::NONE));
    function.blocks[Function::ENTRY] = entry;
    function.blocks.push(body);
    tidy::run(function);
}
