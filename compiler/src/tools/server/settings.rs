//! What the client says at the start: what it can do, and the user's options.

use super::documents;
use crate::check::{self, Warning};
use serde_json::Value;
use std::path::{Component, Path, PathBuf};

#[derive(Default)]
pub struct Settings {
    pub check: check::Options,
    pub glr: bool,
    pub can_watch_files: bool,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
}

impl Settings {
    /// Also gives a message for each option that had to be passed over.
    pub fn new(parameters: &Value) -> (Self, Vec<String>) {
        let workspace = &parameters["capabilities"]["workspace"];
        let document = &parameters["capabilities"]["textDocument"];
        let formats = document["hover"]["contentFormat"].as_array();
        let mut settings = Self {
            can_watch_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            shows_markdown: formats.is_some_and(|all| all.iter().any(|each| each == "markdown")),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            ..Self::default()
        };
        let root = parameters["rootUri"].as_str().and_then(|uri| uri.parse().ok());
        let root = root.map(|uri| documents::path_of(&uri)).unwrap_or_default();
        let options = parameters["initializationOptions"].as_object().into_iter().flatten();
        let complaints = options.filter_map(|(name, value)| {
            let reason = settings.set(name, value, &root).err()?;
            Some(format!("the option `{name}` is passed over: {reason}"))
        });
        let complaints = complaints.collect();
        (settings, complaints)
    }

    fn set(&mut self, name: &str, value: &Value, root: &Path) -> Result<(), String> {
        match name {
            "modulePath" => {
                let folders = strings(value)?.into_iter();
                self.check.module_path = folders.map(|folder| resolve(root, &folder)).collect();
            }
            "warn" => self.check.warn = warnings(value)?,
            "allow" => self.check.allow = warnings(value)?,
            "glr" => self.glr = value.as_bool().ok_or("it must be true or false")?,
            _ => return Err("the options are modulePath, warn, allow and glr".to_owned()),
        }
        Ok(())
    }
}

fn strings(value: &Value) -> Result<Vec<String>, String> {
    serde_json::from_value(value.clone()).map_err(|_| "it must be a list of strings".to_owned())
}

fn warnings(value: &Value) -> Result<Vec<Warning>, String> {
    strings(value)?.iter().map(|name| name.parse()).collect()
}

/// Without `..`, as the editor will name the files in it.
fn resolve(root: &Path, folder: &str) -> PathBuf {
    let mut path = PathBuf::new();
    for component in root.join(folder).components() {
        if component != Component::ParentDir || !path.pop() {
            path.push(component);
        }
    }
    path
}
