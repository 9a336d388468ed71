//! What can go wrong outside the Gentle source.

use super::Tool;
use std::path::PathBuf;
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    Scratch(io::Error),
    Unreadable {
        path: PathBuf,
        reason: String,
    },
    /// An environment variable whose quotes do not pair up.
    BadVariable(&'static str),
    CannotStart {
        tool: Tool,
        program: String,
        purpose: String,
        error: io::Error,
    },
    /// A tool gave up, and its messages have been written.
    Failed {
        task: String,
    },
}

impl Error {
    pub(super) fn unreadable(path: impl Into<PathBuf>, reason: impl fmt::Display) -> Self {
        Self::Unreadable { path: path.into(), reason: reason.to_string() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scratch(error) => write!(
                out,
                "cannot write a temporary file in `{}`: {error}\nhelp: name another folder in `TMPDIR`",
                std::env::temp_dir().display()
            ),
            Self::Unreadable { path, reason } => {
                write!(out, "cannot read `{}`: {reason}", path.display())
            }
            Self::BadVariable(name) => write!(out, "`{name}` holds a quote that is not closed"),
            Self::CannotStart { tool, program, purpose, error } => {
                let (kind, package) = match tool {
                    Tool::C => ("a C compiler", "gcc"),
                    Tool::Cxx => ("a C++ compiler", "g++"),
                    Tool::Flex => ("flex", "flex"),
                };
                write!(
                    out,
                    "cannot start `{program}`, which is needed to {purpose}: {error}\n\
                     help: install {kind} (on Debian or Ubuntu, `apt install {package}`), \
                     or give its path in `{}`",
                    tool.variable()
                )
            }
            Self::Failed { task } => write!(out, "could not {task}"),
        }
    }
}
