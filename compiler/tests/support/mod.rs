//! What the tests of the `gently` command share.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

pub const GENTLY: &str = env!("CARGO_BIN_EXE_gently");

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The entries of a folder, in order.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| endings.iter().any(|wanted| ending == *wanted))
}

/// Whether an outside program is there. In CI it has to be.
pub fn has_program(name: &str) -> bool {
    // Else the gap would only show on a machine that happens to lack the program.
    let script = fs::read_to_string(repository().join(".ci/run")).unwrap();
    assert!(script.contains(&format!("[{name}]=")), "`.ci/run` does not install `{name}`");
    let found = Command::new(name).arg("--version").output().is_ok();
    assert!(found || std::env::var_os("CI").is_none(), "`{name}` must be installed in CI");
    if !found {
        // Past the harness's capture, so that it is seen although the test passes.
        let note = format!("left out: what needs `{name}`, which is not installed\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found
}

/// A temporary folder to run commands in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with_main(source: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("main.g", source);
        folder
    }

    pub fn copy_of(original: &Path) -> Self {
        let folder = Self::new();
        copy(original, folder.path());
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Empty if there is no such file.
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap_or_default()
    }

    pub fn names(&self) -> Vec<String> {
        entries(self.path())
            .iter()
            .map(|path| path.file_name().unwrap().to_string_lossy().into_owned())
            .collect()
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path()).env("NO_COLOR", "1");
        command
    }

    pub fn gently(&self, arguments: &[&str]) -> Ran {
        run(self.command(GENTLY).args(arguments), b"")
    }

    /// `$0` in the script is `gently`.
    pub fn shell(&self, script: &str) -> Ran {
        run(self.command("sh").args(["-c", script, GENTLY]), b"")
    }
}

fn copy(from: &Path, to: &Path) {
    for path in entries(from) {
        let target = to.join(path.file_name().unwrap());
        if path.is_dir() {
            fs::create_dir(&target).unwrap();
            copy(&path, &target);
        } else {
            fs::copy(&path, &target).unwrap();
        }
    }
}

/// What a command did.
#[derive(Debug, PartialEq)]
pub struct Ran {
    /// Nothing after a signal.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Ran {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub fn success(&self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.text()
    }

    #[track_caller]
    pub fn assert_error(&self, status: i32, message: &str) {
        assert!(
            self.status == Some(status) && self.stderr.contains(message),
            "status {:?}:\n{}",
            self.status,
            self.stderr
        );
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Ran {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input).unwrap();
    file.rewind().unwrap();
    let Output { status, stdout, stderr } = command.stdin(file).output().unwrap();
    Ran { status: status.code(), stdout, stderr: String::from_utf8_lossy(&stderr).into_owned() }
}
