//! The files and options that make up the C side, and the search for libraries.

use super::symbols::Unseen;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

#[derive(Debug, Default)]
pub struct Options {
    pub files: Vec<(PathBuf, FileKind)>,
    /// `-I`, `-D` and each `--cflag`.
    pub compiler_arguments: Vec<OsString>,
    /// The folders of the Gentle source, in which headers are sought last.
    pub source_folders: Vec<PathBuf>,
    pub library_folders: Vec<PathBuf>,
    pub library_names: Vec<OsString>,
    pub link_arguments: Vec<OsString>,
    pub optimise: bool,
    pub word_boundary: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    C,
    Cxx,
    Object,
    /// An archive or a shared object.
    Library,
}

impl FileKind {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "c" => Some(Self::C),
            "cc" | "cpp" | "cxx" | "c++" | "C" => Some(Self::Cxx),
            "o" => Some(Self::Object),
            "a" | "so" => Some(Self::Library),
            version if version.bytes().all(|byte| byte.is_ascii_digit()) => {
                Self::of(Path::new(path.file_stem()?)).filter(|&kind| kind == Self::Library)
            }
            _ => None,
        }
    }

    pub fn is_source(self) -> bool {
        matches!(self, Self::C | Self::Cxx)
    }
}

impl Options {
    /// As arguments of the linker.
    pub(super) fn libraries(&self) -> Vec<OsString> {
        let option = |name: &str, value: &OsStr| OsString::from_iter([name.as_ref(), value]);
        let files = self.files.iter().filter(|(_, kind)| *kind == FileKind::Library);
        (self.library_folders.iter().map(|folder| option("-L", folder.as_os_str())))
            .chain(files.map(|(path, _)| path.into()))
            .chain(self.library_names.iter().map(|name| option("-l", name)))
            .collect()
    }
}

/// The user's objects and libraries that these arguments of the linker lead to. The system's own
/// libraries are left unread: the `main` of `-lfl` is not meant to replace ours.
pub(super) fn found_through<'a>(
    arguments: impl Iterator<Item = &'a OsString>,
    unseen: &mut Unseen,
) -> Vec<PathBuf> {
    let mut words =
        arguments.flat_map(|argument| match argument.as_bytes().strip_prefix(b"-Wl,") {
            Some(list) => list.split(|&byte| byte == b',').collect(),
            None => vec![argument.as_bytes()],
        });
    let (mut folders, mut names, mut found) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_static = false;
    while let Some(word) = words.next() {
        let path = Path::new(OsStr::from_bytes(word));
        let mut value = |joined: &'a [u8]| match joined {
            [] => OsStr::from_bytes(words.next().unwrap_or_default()),
            _ => OsStr::from_bytes(joined),
        };
        match word {
            b"-static" | b"-static-pie" | b"-Bstatic" => is_static = true,
            b"-Bdynamic" => is_static = false,
            b"--whole-archive" => unseen.takes_whole_archives = true,
            [b'-', b'L', joined @ ..] => folders.push(PathBuf::from(value(joined))),
            [b'-', b'l', joined @ ..] => names.push((value(joined), is_static)),
            [b'@', ..] => unseen.has_own_code = true,
            [b'-', ..] => unseen.has_libraries = true,
            _ => match FileKind::of(path).filter(|_| path.is_file()) {
                Some(kind) if kind.is_source() => unseen.has_own_code = true,
                Some(_) => found.push(path.to_owned()),
                None => {}
            },
        }
    }
    folders.extend(std::env::var_os("LIBRARY_PATH").iter().flat_map(std::env::split_paths));
    for (name, is_static) in names {
        let with = |ending: &str| OsString::from_iter(["lib".as_ref(), name, ending.as_ref()]);
        let files = match name.as_bytes() {
            [b':', file @ ..] => vec![OsStr::from_bytes(file).to_owned()],
            _ if is_static => vec![with(".a")],
            _ => vec![with(".so"), with(".a")],
        };
        let mut paths =
            folders.iter().flat_map(|folder| files.iter().map(|file| folder.join(file)));
        match paths.find(|path| path.is_file()) {
            Some(path) if !is_of_the_system(&path) => found.push(path),
            _ => unseen.has_libraries = true,
        }
    }
    found
}

fn is_of_the_system(library: &Path) -> bool {
    let folders = ["/lib", "/lib64", "/usr/lib", "/usr/lib64"];
    library.canonicalize().is_ok_and(|path| folders.iter().any(|folder| path.starts_with(folder)))
}
