//! The command line. Only this folder, `native` and `link` touch files and processes.

mod build;
mod c_side;
mod command_line;
mod completions;
mod depfile;
mod externals;
mod failure;
mod format;
mod graph;
mod input;
mod messages;
mod output;
mod pipeline;
mod run;
mod server;
mod threads;
mod timings;

use clap::Parser;
use command_line::{CodeOptions, Command, CommandLine, MessageFormat};
use failure::Failure;
use pipeline::Pipeline;
use std::process::ExitCode;

/// Runs the `gently` command with this process's arguments.
pub fn main() -> ExitCode {
    failure::explain_panics();
    output::survive_size_limit();
    let command = match CommandLine::try_parse() {
        Ok(line) => line.command,
        Err(wrong) if wrong.use_stderr() => wrong.exit(),
        // Clap by itself would pass over a failure to write the help or the version.
        Err(text) => return finish(output::checked(text.print()), MessageFormat::Human),
    };
    let format = command.message_format();
    if format == MessageFormat::Json {
        crate::native::divert_messages(messages::wrap_in_json);
    }
    let outcome = match command {
        Command::Run(options) => run::run(&options),
        Command::Build(options) => threads::with_large_stack(|| build::build(&options)),
        Command::Check(options) => threads::with_large_stack(|| {
            Pipeline::check(&options, &CodeOptions::default(), false).map(Pipeline::finish)
        }),
        Command::Fmt(options) => threads::with_large_stack(|| format::run(&options)),
        Command::Lsp { .. } => threads::with_large_stack(server::run),
        Command::Graph(options) => threads::with_large_stack(|| graph::draw(&options)),
        Command::Runtime(options) => {
            output::refuse_overwriting(&options.output, std::iter::empty()).and_then(|()| {
                output::to_file(&options.output, &crate::link::runtime_archive(), 0o666)
            })
        }
        Command::Completions { shell } => output::to_standard_output(&completions::script(shell)),
    };
    finish(outcome, format)
}

fn finish(outcome: Result<(), Failure>, format: MessageFormat) -> ExitCode {
    outcome.map_or_else(|failure| failure.report(format), |()| ExitCode::SUCCESS)
}
