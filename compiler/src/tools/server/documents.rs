//! The text that is open in the editor, and the protocol's names for files and places.

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Position,
    Uri,
};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

pub struct Document {
    uri: Uri,
    pub version: i32,
    /// Differs for every text that any document has had; a version may recur after a close.
    pub stamp: u64,
    pub text: String,
}

#[derive(Default)]
pub struct Documents {
    open: BTreeMap<PathBuf, Document>,
    changes: u64,
}

impl Documents {
    pub fn open(&mut self, parameters: DidOpenTextDocumentParams) {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = parameters.text_document;
        self.changes += 1;
        self.open.insert(path_of(&uri), Document { uri, version, stamp: self.changes, text });
    }

    pub fn change(&mut self, parameters: DidChangeTextDocumentParams) {
        let Some(document) = self.open.get_mut(&path_of(&parameters.text_document.uri)) else {
            return;
        };
        self.changes += 1;
        (document.version, document.stamp) = (parameters.text_document.version, self.changes);
        for change in parameters.content_changes {
            let Some(range) = change.range else {
                document.text = change.text;
                continue;
            };
            let [start, end] = [range.start, range.end].map(|at| offset_in(&document.text, at));
            document.text.replace_range(start..end.max(start), &change.text);
        }
    }

    pub fn close(&mut self, parameters: &DidCloseTextDocumentParams) {
        self.open.remove(&path_of(&parameters.text_document.uri));
    }

    pub fn get(&self, path: &Path) -> Option<&Document> {
        self.open.get(path)
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.open.keys().cloned().collect()
    }

    /// For an open file, in the client's own spelling.
    pub fn uri_of(&self, path: &Path) -> Uri {
        if let Some(document) = self.get(path) {
            return document.uri.clone();
        }
        let mut text = String::from(if path.has_root() { "file://" } else { "file:///" });
        for &byte in path.as_os_str().as_encoded_bytes() {
            if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
                text.push(byte.into());
            } else {
                text += &format!("%{byte:02X}");
            }
        }
        text.parse().expect("all that is special in a URI has been escaped")
    }
}

/// A document that is no file gets a relative path, which the disk is never asked for.
pub fn path_of(uri: &Uri) -> PathBuf {
    if !uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file")) {
        return uri.as_str().into();
    }
    OsString::from_vec(uri.path().as_estr().decode().into_bytes().into_owned()).into()
}

/// The byte at which lines end: as for the compiler, CR does only in a text without LF.
pub fn line_end_of(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

fn offset_in(text: &str, position: Position) -> usize {
    let mut lines = text.split_inclusive(line_end_of(text));
    let start: usize = lines.by_ref().take(position.line as usize).map(str::len).sum();
    let line = lines.next().unwrap_or_default().trim_end_matches(['\r', '\n']);
    start + offset_of_column(line.as_bytes(), position.character)
}

/// Where in a line a column of UTF-16 units is. A byte that is not UTF-8 counts as one.
pub fn offset_of_column(line: &[u8], column: u32) -> usize {
    let sizes = line.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|each| (each.len_utf8(), each.len_utf16()));
        valid.chain(chunk.invalid().iter().map(|_| (1, 1)))
    });
    let mut units = 0;
    let before = sizes.take_while(|(_, size)| {
        units += size;
        units <= column as usize
    });
    before.map(|(bytes, _)| bytes).sum()
}
