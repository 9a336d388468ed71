//! `gently fmt`.

use super::command_line::{Fmt, MessageFormat};
use super::{Failure, messages, output};

use crate::tools::format;
use std::io::{self, Read, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

const STANDARD_INPUT: &str = "<stdin>";

pub fn run(options: &Fmt) -> Result<(), Failure> {
    let is_dash = |path: &PathBuf| path.as_os_str() == "-";
    if options.paths.iter().all(is_dash) {
        return standard_input(options.check);
    }
    if options.paths.iter().any(is_dash) {
        return Err(Failure::Usage("`-`, for standard input, must be the only path".to_owned()));
    }
    // One bad file does not keep the others from being formatted.
    let mut outcome = Ok(());
    let mut pending: Vec<PathBuf> = options.paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        let result = if path.is_dir() {
            entries(&path).map(|found| pending.extend(found)).map_err(unreadable(&path))
        } else {
            file(&path, options.check)
        };
        if let Err(failure) = result {
            failure.report(MessageFormat::Human);
            outcome = Err(Failure::Reported);
        }
    }
    outcome
}

/// A folder's `.g` files and folders, last first. Hidden ones and links are passed over.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (kind, path) = (entry.file_type()?, entry.path());
        let is_source = kind.is_file() && path.extension().is_some_and(|ending| ending == "g");
        if (is_source || kind.is_dir()) && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            found.push(path);
        }
    }
    found.sort_by(|first, second| second.cmp(first));
    Ok(found)
}

fn unreadable(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| Failure::Other(format!("cannot read `{}`: {error}", path.display()))
}

fn standard_input(check: bool) -> Result<(), Failure> {
    let mut saved = Vec::new();
    io::stdin().read_to_end(&mut saved).map_err(unreadable(Path::new(STANDARD_INPUT)))?;
    let formatted = formatted(STANDARD_INPUT, &saved)?;
    if check {
        return compare(STANDARD_INPUT, &saved, &formatted);
    }
    output::to_standard_output(&formatted)
}

fn file(path: &Path, check: bool) -> Result<(), Failure> {
    let name = path.display().to_string();
    let saved = super::input::read_source(path).map_err(unreadable(path))?;
    let formatted = formatted(&name, &saved)?;
    if check || formatted == saved {
        return compare(&name, &saved, &formatted);
    }
    replace(path, &formatted).map_err(|error| output::unwritable(path, &error))
}

fn formatted(name: &str, saved: &[u8]) -> Result<Vec<u8>, Failure> {
    format::format(name, saved).map_err(|refusal| {
        messages::print(&refusal.sources, &refusal.errors, MessageFormat::Human);
        Failure::Reported
    })
}

fn compare(name: &str, saved: &[u8], formatted: &[u8]) -> Result<(), Failure> {
    if saved == formatted {
        return Ok(());
    }
    let line = format::first_changed_line(saved, formatted);
    Err(Failure::Other(format!(
        "{name}:{line}: not formatted; `gently fmt` would change this line"
    )))
}

/// Replaces the file, or the one that a link leads to, in one step and with its mode.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let old = path.metadata()?;
    if !old.is_file() {
        return Err(io::ErrorKind::Unsupported.into());
    }
    if old.permissions().readonly() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = path.parent().unwrap_or(&path);
    let mut new = tempfile::Builder::new().prefix(".gently").tempfile_in(folder)?;
    new.as_file_mut().write_all(bytes)?;
    // Not everyone may give a file away; it then belongs to who formatted it.
    let _ = std::os::unix::fs::fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}
