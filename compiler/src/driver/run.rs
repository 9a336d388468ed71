//! `gently run`.

use super::command_line::Run;
use super::pipeline::Pipeline;
use super::{Failure, threads};
use crate::codegen::{self, Target};
use crate::native::{Resolution, Scratch};
use crate::run::{self, Loaded};
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::CommandExt;
use std::process::Command;

enum Ready {
    InMemory(Loaded),
    Executable(Vec<u8>),
}

pub fn run(options: &Run) -> Result<(), Failure> {
    match threads::with_large_stack(|| prepare(options))? {
        Ready::InMemory(loaded) => {
            let name = options.source.root.clone().into_os_string();
            loaded.run(std::iter::once(name).chain(options.arguments.iter().cloned()).collect())
        }
        Ready::Executable(bytes) => become_program(&bytes, options)
            .map_err(|error| Failure::Other(format!("cannot start the program: {error}"))),
    }
}

fn prepare(options: &Run) -> Result<Ready, Failure> {
    let mut pipeline = Pipeline::check(&options.source, &options.code, options.c.names_code())?;
    let ready = if options.c.names_code() || pipeline.scanner.is_some() {
        let scratch = Scratch::new()?;
        let c_side = pipeline.gather(&options.c, &options.code, &scratch)?;
        let program = pipeline.translate(&options.code, &c_side.resolution)?;
        let object = pipeline.object(&program, &Target::for_object(None)?, &c_side.resolution)?;
        Ready::Executable(pipeline.link(&object, &c_side, true, &scratch)?)
    } else {
        let target = Target::for_memory()?;
        let program = pipeline.translate(&options.code, &Resolution::without_c())?;
        let code = pipeline.timings.time("codegen", || {
            codegen::generate(&program, &target, codegen::Options::default())
        })?;
        Ready::InMemory(pipeline.timings.time("load", || run::load(&code, &target))?)
    };
    pipeline.finish();
    Ok(ready)
}

/// The executable is a file in memory, so nothing is left behind however the program ends, and
/// its status and signals are this process's own.
fn become_program(executable: &[u8], options: &Run) -> io::Result<()> {
    // SAFETY: the name is a C string.
    let descriptor = unsafe { libc::memfd_create(c"gently".as_ptr(), libc::MFD_CLOEXEC) };
    if descriptor < 0 {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the descriptor is new, and nothing else owns it.
    let mut writer = unsafe { File::from_raw_fd(descriptor) };
    writer.write_all(executable)?;
    let path_of = |file: &File| format!("/proc/self/fd/{}", file.as_raw_fd());
    // A file that is open for writing may be refused as busy.
    let reader = File::open(path_of(&writer))?;
    drop(writer);
    Err(Command::new(path_of(&reader)).arg0(&options.source.root).args(&options.arguments).exec())
}
