//! Writes what a command makes: whole or not at all, and never over a source.

use super::Failure;
use crate::native::uninterrupted;
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

/// A file that outgrows `ulimit -f` is to be a failed write like any other, not a signal.
pub fn survive_size_limit() {
    // SAFETY: to ignore a signal needs no handler.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

pub fn to_standard_output(bytes: &[u8]) -> Result<(), Failure> {
    checked(io::stdout().write_all(bytes))
}

/// Completes a write to standard output. That its reader has gone is no failure.
pub fn checked(written: io::Result<()>) -> Result<(), Failure> {
    match written.and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn refuse_overwriting<'a>(
    output: &Path,
    mut sources: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let identity = |path: &Path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    let Some(existing) = identity(output) else { return Ok(()) };
    if sources.any(|source| identity(source) == Some(existing))
        || output
            .extension()
            .is_some_and(|ending| ["g", "t", "b"].iter().any(|each| ending == *each))
    {
        return Err(Failure::Usage(format!(
            "the output `{}` would overwrite a source file",
            output.display()
        )));
    }
    Ok(())
}

/// `mode` is reduced by the umask.
pub fn to_file(path: &Path, bytes: &[u8], mode: u32) -> Result<(), Failure> {
    replace(path, bytes, mode).map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    // The message of a temporary file's error would name that file.
    let reason =
        error.raw_os_error().map_or_else(|| error.kind().into(), io::Error::from_raw_os_error);
    Failure::Other(format!("cannot write `{}`: {reason}", path.display()))
}

fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    // A device or pipe, such as `/dev/null`, is written to and stays what it is.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    uninterrupted(|_| {
        let mut file = tempfile::Builder::new()
            .prefix(".gently")
            .permissions(Permissions::from_mode(mode))
            .tempfile_in(folder)?;
        file.as_file_mut().write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    })
}
