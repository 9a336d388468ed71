//! The temporary folder of one build.

use super::{Error, uninterrupted};
use std::path::{Path, PathBuf};

/// It is removed when dropped, or when a signal ends the process.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> Result<Self, Error> {
        uninterrupted(|leftovers| {
            let folder = tempfile::Builder::new().prefix("gently").tempdir();
            // The message of the error would name the folder that was never made.
            let path = folder.map_err(|error| Error::Scratch(error.kind().into()))?.keep();
            leftovers.folders.push(path.clone());
            Ok(Self(path))
        })
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
        let path = self.0.join(name);
        uninterrupted(|_| std::fs::write(&path, bytes)).map_err(Error::Scratch)?;
        Ok(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        uninterrupted(|leftovers| {
            leftovers.folders.retain(|folder| *folder != self.0);
            // Nothing more can be done about a folder that will not go.
            let _ = std::fs::remove_dir_all(&self.0);
        });
    }
}
