//! Starts the outside programs: the C and C++ compilers, and flex.

use super::{Error, Scratch, uninterrupted};
use std::ffi::OsString;
use std::io::Write;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Output, Stdio};
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    C,
    Cxx,
    Flex,
}

impl Tool {
    /// The environment variable that names it, as for make.
    pub(super) fn variable(self) -> &'static str {
        match self {
            Self::C => "CC",
            Self::Cxx => "CXX",
            Self::Flex => "LEX",
        }
    }

    pub fn command(self) -> Result<Command, Error> {
        let whole =
            std::env::var_os(self.variable()).filter(|path| std::path::Path::new(path).is_file());
        let mut words = match whole {
            Some(path) => vec![path],
            None => flags_from(self.variable())?,
        }
        .into_iter();
        let usual = match self {
            Self::C => "cc",
            Self::Cxx => "c++",
            Self::Flex => "flex",
        };
        let mut command = Command::new(words.next().unwrap_or_else(|| usual.into()));
        command.args(words);
        Ok(command)
    }

    /// Runs a [`Self::command`] to its end. `purpose` goes on from "needed to".
    pub fn run(
        self,
        command: &mut Command,
        purpose: &str,
        scratch: &Scratch,
    ) -> Result<Output, Error> {
        // In a group of its own, it can be stopped with all that it has started.
        command.process_group(0).env("TMPDIR", scratch.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = uninterrupted(|leftovers| {
            command.spawn().inspect(|child| leftovers.process_groups.push(child.id() as i32))
        });
        let output = child.and_then(|child| {
            let group = child.id() as i32;
            let output = child.wait_with_output();
            uninterrupted(|leftovers| leftovers.process_groups.retain(|&each| each != group));
            output
        });
        output.map_err(|error| Error::CannotStart {
            tool: self,
            program: command.get_program().display().to_string(),
            purpose: purpose.to_owned(),
            error,
        })
    }
}

/// The words of an environment variable, split as a shell would.
pub fn flags_from(variable: &'static str) -> Result<Vec<OsString>, Error> {
    let text = std::env::var_os(variable).unwrap_or_default();
    let words = shlex::bytes::split(text.as_bytes()).ok_or(Error::BadVariable(variable))?;
    Ok(words.into_iter().map(OsString::from_vec).collect())
}

/// Passes on what a tool had to say.
pub fn show(messages: &[u8]) {
    match RECEIVER.get() {
        _ if messages.is_empty() => {}
        Some(receive) => receive(messages),
        // If standard error is gone, the status is all that can be said.
        None => drop(std::io::stderr().write_all(messages)),
    }
}

static RECEIVER: OnceLock<fn(&[u8])> = OnceLock::new();

/// From now on, what tools have to say goes to this function and not to standard error.
pub fn divert_messages(receive: fn(&[u8])) {
    RECEIVER.get_or_init(|| receive);
}
