//! The temporary folder of one build.

use super::{Deferral, Error};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// It is removed when dropped, also if a signal comes in between.
pub struct Scratch {
    folder: TempDir,
    /// After the folder, so that it is dropped after it.
    pub(super) deferral: Deferral,
}

impl Scratch {
    pub fn new() -> Result<Self, Error> {
        let deferral = Deferral::start();
        let folder = tempfile::Builder::new().prefix("gently").tempdir();
        // The message of the error would name the folder that was never made.
        let folder = folder.map_err(|error| Error::Scratch(error.kind().into()))?;
        Ok(Self { folder, deferral })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
        let path = self.path().join(name);
        std::fs::write(&path, bytes).map_err(Error::Scratch)?;
        Ok(path)
    }
}
