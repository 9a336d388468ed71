//! From the IR to machine code, through Cranelift.
//!
//! Cranelift selects instructions and allocates registers. Its own optimiser stays off, as it
//! would double the time for little gain over ours, and so do its stack maps: `homes` decides
//! what is saved where.

mod assemble;
mod calls;
mod data;
mod debug;
mod edges;
mod emitter;
mod gates;
mod homes;
mod instructions;
mod liveness;
mod machine_code;
mod objects;
mod places;
mod prefetch;
mod sites;
mod slots;
mod switches;
mod target;
mod translate;
mod wrappers;

pub use assemble::write_object;
pub use machine_code::Listing;
pub use target::{Target, TargetError};

use crate::diagnostics::Task;
use crate::ir::Program;
use emitter::{Context, Symbol};
use gently_runtime::abi::image::StateLayout;
use machine_code::{Compiler, MachineCode};
use rayon::prelude::*;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether to define `ROOT` and the exported predicates, for C.
    pub for_linking: bool,
    /// Whether to define `main`, weakly.
    pub with_main: bool,
    pub listing: Option<Listing>,
}

/// A program's code, not yet placed anywhere.
pub struct Code<'a> {
    program: &'a Program,
    sites: sites::Sites,
    /// The program's functions, in order; then gates and wrappers.
    functions: Vec<(Symbol, MachineCode)>,
}

/// Something that Cranelift or the object format cannot hold.
#[derive(Debug)]
pub struct Error(pub String);

pub fn generate<'a>(
    program: &'a Program,
    target: &Target,
    options: Options,
) -> Result<Code<'a>, Error> {
    let sites = sites::Sites::of(program);
    let context = Context {
        program,
        target,
        sites: &sites,
        state: StateLayout::of(&program.description),
        options,
    };
    let own: Vec<Symbol> = program.functions.indices().map(Symbol::Function).collect();
    let mut functions = compile_all(&context, &own)?;
    let called = functions
        .iter()
        .flat_map(|(_, code)| &code.relocations)
        .map(|relocation| relocation.symbol);
    let mut helpers: BTreeSet<Symbol> =
        called.filter(|symbol| matches!(symbol, Symbol::Gate(_))).collect();
    if options.for_linking {
        helpers.insert(Symbol::Root);
        helpers.extend((0..program.exports.len()).map(Symbol::Export));
    }
    helpers.extend(options.with_main.then_some(Symbol::Main));
    functions.extend(compile_all(&context, &Vec::from_iter(helpers))?);
    Ok(Code { program, sites, functions })
}

fn compile_all(
    context: &Context<'_>,
    symbols: &[Symbol],
) -> Result<Vec<(Symbol, MachineCode)>, Error> {
    let compile = |compiler: &mut Compiler, &symbol: &Symbol| {
        let _task = Task::start("generating code for", &symbol.name(context.program));
        let code = compiler.compile(context, symbol, |emitter| match symbol {
            Symbol::Function(id) => translate::function(emitter, id),
            Symbol::Gate(callee) => gates::gate(emitter, callee),
            Symbol::Export(index) => wrappers::export(emitter, &context.program.exports[index]),
            Symbol::Root => wrappers::root(emitter),
            Symbol::Main => wrappers::main(emitter),
            _ => unreachable!("{symbol:?} is no code of ours"),
        });
        Ok((symbol, code?))
    };
    symbols.par_iter().with_min_len(4).map_init(Compiler::new, compile).collect()
}

impl Code<'_> {
    /// What [`Options::listing`] asked for.
    pub fn listing(&self) -> String {
        let parts: Vec<&str> =
            self.functions.iter().map(|(_, code)| code.listing.as_str()).collect();
        parts.join("\n")
    }
}
