//! Passes over the IR. Each file is one pass; this one gives their order.

mod allocation;
mod branches;
mod call_graph;
mod caller_sites;
mod definedness;
mod division;
mod failure;
mod initialisers;
mod inline;
mod late_terms;
mod leaves;
mod loops;
mod open_terms;
mod prefetches;
mod returns;
mod searches;
mod selects;
mod sink;
mod specialise;
mod stores;
mod tail_calls;
mod tidy;
mod unused;
mod values;

use crate::diagnostics::Task;
use crate::ir::{Function, FunctionId, Program};
use call_graph::CallGraph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Only what the language promises: tail calls.
    None,
    /// All but inlining, so that a debugger sees every call.
    Debuggable,
    Full,
}

pub fn optimise(program: &mut Program, level: Level) {
    for function in &mut program.functions {
        let _task = working_on(function);
        tidy::run(function);
    }
    if level != Level::None {
        failure::run(program);
        if level == Level::Full {
            specialise::run(program);
            unused::run(program);
        }
        program.functions.iter_mut().for_each(prefetches::run);
        simplify_callees_first(program, level);
        unused::run(program);
    }
    returns::run(program);
    open_terms::run(program);
    tail_calls::run(program);
    if level != Level::None {
        for (id, function) in program.functions.iter_mut_enumerated() {
            let _task = working_on(function);
            loops::run(function, id);
        }
        unused::run(program);
        definedness::run(program);
        for function in &mut program.functions {
            let _task = working_on(function);
            searches::run(function);
            initialisers::run(function);
            late_terms::run(function, &program.facts, &program.description);
            division::run(function);
            sink::run(function, &program.facts);
        }
    }
    caller_sites::run(program);
    for function in &mut program.functions {
        let _task = working_on(function);
        allocation::run(function, &program.description, level != Level::None);
    }
}

fn working_on(function: &Function) -> Task {
    Task::start("optimising", &function.name)
}

/// A callee is inlined in its simplest form, and judged by the size that it then has.
fn simplify_callees_first(program: &mut Program, level: Level) {
    let graph = CallGraph::of(program);
    let inliner = inline::Inliner::new(program, &graph);
    for component in graph.components() {
        for &id in component {
            let _task = working_on(&program.functions[id]);
            if level == Level::Full {
                inliner.inline_from_below(program, id);
            }
            simplify(program, id);
        }
        for &id in component {
            let _task = working_on(&program.functions[id]);
            if level == Level::Full && inliner.inline_within_component(program, id) {
                simplify(program, id);
            }
        }
        if level == Level::Full {
            for id in leaves::run(program, &graph, component) {
                let _task = working_on(&program.functions[id]);
                simplify(program, id);
            }
        }
    }
}

fn simplify(program: &mut Program, id: FunctionId) {
    let mut function: Function = std::mem::take(&mut program.functions[id]);
    // Each round may open the way for another; few programs gain from more than this.
    for _ in 0..4 {
        stores::run(&mut function);
        values::run(&mut function, program);
        tidy::run(&mut function);
        if !branches::run(&mut function, program) {
            break;
        }
        tidy::run(&mut function);
    }
    if selects::run(&mut function) {
        tidy::run(&mut function);
    }
    loops::run(&mut function, id);
    program.functions[id] = function;
}
