//! The command line. Only this folder and `link` touch files and processes.

mod build;
mod command_line;
mod externals;
mod failure;
mod format;
mod graph;
mod messages;
mod output;
mod pipeline;
mod threads;
mod timings;

use crate::codegen::{self, Target};
use clap::{CommandFactory, Parser};
use command_line::{Command, CommandLine, Run};
use failure::Failure;
use pipeline::Pipeline;
use std::process::ExitCode;

/// Runs the `gently` command with this process's arguments.
pub fn main() -> ExitCode {
    failure::explain_panics();
    let outcome = match CommandLine::parse().command {
        Command::Run(options) => run(&options),
        Command::Build(options) => threads::with_large_stack(|| build::build(&options)),
        Command::Check(options) => {
            threads::with_large_stack(|| Pipeline::check(&options).map(Pipeline::finish))
        }
        Command::Fmt(options) => threads::with_large_stack(|| format::run(&options)),
        Command::Graph(options) => threads::with_large_stack(|| graph::draw(&options)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "gently", &mut script);
            output::to_standard_output(&script)
        }
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(options: &Run) -> Result<(), Failure> {
    let loaded = threads::with_large_stack(|| {
        let target = Target::for_memory()?;
        let mut pipeline = Pipeline::check(&options.source)?;
        let program = pipeline.translate(&options.code)?;
        let code = pipeline.timings.time("codegen", || {
            codegen::generate(&program, &target, codegen::Options::default())
        })?;
        let loaded = pipeline.timings.time("load", || crate::run::load(&code, &target))?;
        pipeline.finish();
        Ok(loaded)
    })?;
    let name = options.source.root.clone().into_os_string();
    loaded.run(std::iter::once(name).chain(options.arguments.iter().cloned()).collect())
}
