//! Replaces a file whole or not at all.
//!
//! The content goes to a new file in the same folder, which is synced and then renamed. Where the
//! file system allows, that file has no name until it is complete, so that not even a kill leaves
//! anything behind.

use std::ffi::{CString, c_char, c_int};
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

const O_DIRECTORY: c_int = if cfg!(target_arch = "aarch64") { 0o40_000 } else { 0o200_000 };
const O_TMPFILE: c_int = 0o20_000_000 | O_DIRECTORY;
const AT_FDCWD: c_int = -100;
const AT_SYMLINK_FOLLOW: c_int = 0x400;

/// The kernel's own limit for a chain of symbolic links.
const MAXIMUM_LINKS: usize = 40;

unsafe extern "C" {
    fn linkat(
        old_folder: c_int,
        old: *const c_char,
        new_folder: c_int,
        new: *const c_char,
        flags: c_int,
    ) -> c_int;
}

/// The new file has the mode and owner of the old one. A symbolic link stays, and its target is
/// replaced. A device or pipe is simply written to.
pub fn replace(path: &Path, write: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old),
        Ok(_) => return write(&OpenOptions::new().write(true).open(path)?),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = follow_links(path);
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = Draft::create(folder)?;
    if let Some(old) = old {
        draft.inherit(&old)?;
    }
    write(&draft.file)?;
    draft.file.sync_all()?;
    draft.rename(folder, &path)?;
    // The file is whole either way; this only makes the renaming outlast a power cut.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAXIMUM_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// The new file, which is removed unless it is renamed.
struct Draft {
    file: File,
    name: Option<PathBuf>,
}

impl Draft {
    fn create(folder: &Path) -> io::Result<Self> {
        let nameless = OpenOptions::new().write(true).custom_flags(O_TMPFILE).open(folder);
        match nameless {
            Ok(file) if descriptor_path(&file).exists() => Ok(Self { file, name: None }),
            _ => with_free_name(folder, |name| File::create_new(name))
                .map(|(name, file)| Self { file, name: Some(name) }),
        }
    }

    fn inherit(&self, old: &Metadata) -> io::Result<()> {
        // Only root may give a file away, and others only to their own groups.
        let _ = fchown(&self.file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(&self.file, None, Some(old.gid())));
        if self.file.metadata()?.mode() == old.mode() {
            return Ok(());
        }
        self.file.set_permissions(old.permissions())
    }

    fn rename(&mut self, folder: &Path, path: &Path) -> io::Result<()> {
        let name = match self.name.take() {
            Some(name) => name,
            None => with_free_name(folder, |name| link(&descriptor_path(&self.file), name))?.0,
        };
        fs::rename(self.name.insert(name), path)?;
        self.name = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some(name) = &self.name {
            // The error that led here is the one to tell.
            let _ = fs::remove_file(name);
        }
    }
}

fn descriptor_path(file: &File) -> PathBuf {
    format!("/proc/self/fd/{}", file.as_raw_fd()).into()
}

fn with_free_name<T>(
    folder: &Path,
    create: impl Fn(&Path) -> io::Result<T>,
) -> io::Result<(PathBuf, T)> {
    let mut attempt: u64 = 0;
    loop {
        let name = folder.join(format!(".gently-{}-{attempt}.tmp", std::process::id()));
        match create(&name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            result => return result.map(|created| (name, created)),
        }
    }
}

fn link(old: &Path, new: &Path) -> io::Result<()> {
    let old = CString::new(old.as_os_str().as_bytes())?;
    let new = CString::new(new.as_os_str().as_bytes())?;
    // SAFETY: both names are C strings.
    match unsafe { linkat(AT_FDCWD, old.as_ptr(), AT_FDCWD, new.as_ptr(), AT_SYMLINK_FOLLOW) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}
