//! Why a command did not succeed, and its exit status.

use super::command_line::MessageFormat;
use super::messages;
use std::io::Write;
use std::process::ExitCode;

pub enum Failure {
    /// The messages have been written.
    Reported,
    /// The command line is wrong.
    Usage(String),
    Other(String),
}

impl Failure {
    pub fn report(self, format: MessageFormat) -> ExitCode {
        if let Self::Usage(message) | Self::Other(message) = &self {
            messages::report_failure(message, format);
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

impl From<crate::codegen::Error> for Failure {
    fn from(error: crate::codegen::Error) -> Self {
        Self::Other(error.0)
    }
}

impl From<crate::codegen::TargetError> for Failure {
    fn from(error: crate::codegen::TargetError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<crate::native::Error> for Failure {
    fn from(error: crate::native::Error) -> Self {
        Self::Other(error.to_string())
    }
}

pub fn explain_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let _ = writeln!(
            std::io::stderr(),
            "error: this is a bug in gently, not in your program; please report it"
        );
        usual(panic);
    }));
}
