//! Writes diagnostics to standard error, and decides whether they end the command.

use super::Failure;
use super::command_line::{MessageFormat, Source};
use crate::diagnostics::{self, Diagnostic, Format};
use crate::source::Sources;
use std::io::{IsTerminal, Write};

pub fn report(
    sources: &Sources,
    diagnostics: &[Diagnostic],
    options: &Source,
) -> Result<(), Failure> {
    let colour = std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let format = match options.message_format {
        MessageFormat::Human => Format::Human { colour },
        MessageFormat::Short => Format::Short,
        MessageFormat::Json => Format::Json,
    };
    let write = |diagnostics: &[Diagnostic]| {
        // If standard error is gone, the status is all that can be said.
        let _ = std::io::stderr()
            .write_all(diagnostics::render(sources, diagnostics, format).as_bytes());
    };
    write(diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Failure::Reported);
    }
    if options.deny_warnings && !diagnostics.is_empty() {
        write(&[Diagnostic::error("there are warnings, and `--deny-warnings` was given")]);
        return Err(Failure::Reported);
    }
    Ok(())
}
