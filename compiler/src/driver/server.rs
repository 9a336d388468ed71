//! `gently lsp`.

use super::Failure;
use crate::source::Loader;
use crate::tools::server::{self, Disk};
use std::path::{Path, PathBuf};
use std::{fs, io};

struct SavedFiles;

impl Loader for SavedFiles {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        // A pipe with the name of a module would hold up the server for ever.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("it is not a plain file"));
        }
        fs::read(path)
    }
}

impl Disk for SavedFiles {
    fn files_in(&mut self, folder: &Path) -> Vec<PathBuf> {
        folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect()
    }
}

pub fn run() -> Result<(), Failure> {
    let (connection, threads) = lsp_server::Connection::stdio();
    let outcome = server::serve(&connection, &mut SavedFiles);
    drop(connection);
    // What went wrong with the streams is the cause of whatever the server noticed.
    threads.join().map_err(|error| error.to_string()).and(outcome).map_err(Failure::Other)
}
