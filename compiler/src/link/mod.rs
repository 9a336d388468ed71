//! Joins a program's object with its C side and the runtime, through the system's C compiler.

mod archive;
mod complaints;
mod stubs;

pub use archive::runtime_archive;

use crate::native::{self, CSide, Scratch, Tool};
use std::collections::BTreeSet;

/// The whole runtime, as one object.
const RUNTIME: &[u8] = include_bytes!(env!("GENTLY_RUNTIME_OBJECT"));

#[derive(Debug)]
pub enum Error {
    Native(native::Error),
    Undefined(BTreeSet<String>),
    Failed { messages: String },
}

impl From<native::Error> for Error {
    fn from(error: native::Error) -> Self {
        Self::Native(error)
    }
}

/// Yields the executable. One that is `to_run_here` finds the user's shared objects where they are.
pub fn link(
    object: &[u8],
    c_side: &CSide,
    to_run_here: bool,
    scratch: &Scratch,
) -> Result<Vec<u8>, Error> {
    let resolution = &c_side.resolution;
    let tool = if resolution.has_cxx { Tool::Cxx } else { Tool::C };
    let executable = scratch.path().join("program");
    let mut command = tool.command()?;
    // The messages are read, so they must be in English.
    command.env("LC_ALL", "C").arg("-o").arg(&executable);
    // As in make's own rules: flags such as `-fsanitize` are needed at both steps.
    command.args(native::flags_from(if resolution.has_cxx { "CXXFLAGS" } else { "CFLAGS" })?);
    command.args(["-Wl,--gc-sections", "-Wl,-z,noexecstack"]);
    if !resolution.has_cxx {
        command.arg("-static-libgcc");
    }
    command.arg(scratch.write("program.o", object)?);
    if !resolution.borrowed.is_empty() {
        command.arg(scratch.write("library.o", &stubs::for_items(&resolution.borrowed))?);
    }
    command.args(&c_side.objects);
    let has_own_groups =
        c_side.link_arguments.iter().any(|each| each.to_string_lossy().contains("-group"));
    // In a group, the order of archives does not matter.
    command.arg("-Wl,--start-group").args(&c_side.libraries);
    match has_own_groups {
        true => command.arg("-Wl,--end-group").args(&c_side.link_arguments),
        false => command.args(&c_side.link_arguments).arg("-Wl,--end-group"),
    };
    command.arg(match resolution.is_open {
        true => scratch.write("runtime.a", &runtime_archive())?,
        false => scratch.write("runtime.o", RUNTIME)?,
    });
    command.args(["-Wl,--as-needed", "-lm", "-lpthread"]);
    for folder in c_side.shared_folders.iter().filter(|_| to_run_here) {
        command.args(["-Xlinker", "-rpath", "-Xlinker"]).arg(folder);
    }

    let output = tool.run(&mut command, "link the executable", scratch)?;
    let messages = complaints::without_folder(&output.stderr, scratch.path());
    if !output.status.success() {
        let undefined = complaints::undefined_symbols(&messages);
        return Err(if undefined.is_empty() {
            Error::Failed { messages }
        } else {
            Error::Undefined(undefined)
        });
    }
    native::show(messages.as_bytes());
    Ok(std::fs::read(executable).map_err(native::Error::Scratch)?)
}
