//! Joins a program's object with the runtime, through the system's C compiler.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs, io};

const RUNTIME_ARCHIVE: &[u8] = include_bytes!(env!("GENTLY_RUNTIME_ARCHIVE"));

#[derive(Debug)]
pub enum Error {
    Scratch(io::Error),
    CannotStart { program: OsString, error: io::Error },
    Failed { messages: String },
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scratch(error) => write!(out, "cannot write a temporary file: {error}"),
            Self::CannotStart { program, error } => write!(
                out,
                "cannot start `{}`, which links the executable: {error}\n\
                 Install a C compiler (`apt install gcc`) or name one in `CC`; `gently run` needs none.",
                program.display()
            ),
            Self::Failed { messages } => write!(out, "linking failed:\n{}", messages.trim_end()),
        }
    }
}

/// Makes the executable `output`, with its temporary files in the folder `scratch`.
pub fn link(object: &[u8], scratch: &Path, output: &Path) -> Result<(), Error> {
    let (program, runtime) = (scratch.join("program.o"), scratch.join("runtime.a"));
    fs::write(&program, object)
        .and_then(|()| fs::write(&runtime, RUNTIME_ARCHIVE))
        .map_err(Error::Scratch)?;
    let compiler = env::var_os("CC").filter(|name| !name.is_empty()).unwrap_or_else(|| "cc".into());
    let result = Command::new(&compiler)
        .arg("-o")
        .args([output, &program, &runtime])
        .args(["-static-libgcc", "-Wl,--gc-sections", "-Wl,-z,noexecstack"])
        .output()
        .map_err(|error| Error::CannotStart { program: compiler, error })?;
    match result.status.success() {
        true => Ok(()),
        false => {
            Err(Error::Failed { messages: String::from_utf8_lossy(&result.stderr).into_owned() })
        }
    }
}
