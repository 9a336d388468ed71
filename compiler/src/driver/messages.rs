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
    let write = |diagnostics: &[Diagnostic]| print(sources, diagnostics, options.message_format);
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

pub fn print(sources: &Sources, diagnostics: &[Diagnostic], format: MessageFormat) {
    let colour = std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let format = match format {
        MessageFormat::Human => Format::Human { colour },
        MessageFormat::Short => Format::Short,
        MessageFormat::Json => Format::Json,
    };
    write(&diagnostics::render(sources, diagnostics, format));
}

/// An error that has no place in the source. Its later lines are details.
pub fn report_failure(message: &str, format: MessageFormat) {
    match format {
        MessageFormat::Human => write(&format!("error: {message}\n")),
        MessageFormat::Short => write_placeless(Diagnostic::error(message), Format::Short),
        MessageFormat::Json => {
            let mut lines = message.lines();
            let title = lines.next().unwrap_or_default().trim_end_matches(':');
            write_placeless(lines.fold(Diagnostic::error(title), Diagnostic::note), Format::Json);
        }
    }
}

/// Keeps the JSON whole when the C compiler, flex or the linker has something to say.
pub fn wrap_in_json(messages: &[u8]) {
    let warning = Diagnostic::warning("tool-output", "the C compiler, flex or the linker says");
    let text = String::from_utf8_lossy(messages);
    write_placeless(text.lines().fold(warning, Diagnostic::note), Format::Json);
}

fn write_placeless(diagnostic: Diagnostic, format: Format) {
    write(&diagnostics::render(&Sources::default(), &[diagnostic], format));
}

fn write(text: &str) {
    // If standard error is gone, the status is all that can be said.
    let _ = std::io::stderr().write_all(text.as_bytes());
}
