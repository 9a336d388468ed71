//! Finds and reads the `.t` and `.b` files.

use super::may_be_classic;
use crate::check::model::Program;
use crate::diagnostics::{Diagnostic, list};
use crate::grammar::{self, TokenKind};
use crate::source::SourceFile;
use std::io::ErrorKind;
use std::path::PathBuf;

const BLOCKS: [&str; 9] = [
    "YYSTYPE", "SETPOS", "LITBLOCK", "LEXDEF", "COMMENTS", "LAYOUT", "ILLEGAL", "LEXFUNC", "YYWRAP",
];

#[derive(Debug, Default)]
pub struct Files {
    /// In the order of the tokens' declarations.
    pub(super) tokens: Vec<Part>,
    blocks: Vec<(&'static str, Part)>,
    /// Whether a literal that holds a blank matches only before something other than a letter.
    pub(super) word_boundary: bool,
}

#[derive(Debug)]
pub(super) struct Part {
    pub path: PathBuf,
    /// Each line ends in a LF alone, the last too.
    pub text: Vec<u8>,
}

impl Files {
    /// A scanner with all the default blocks.
    pub fn of_literals(word_boundary: bool) -> Self {
        Self { word_boundary, ..Self::default() }
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.parts().map(|part| &part.path)
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &Part> {
        self.tokens.iter().chain(self.blocks.iter().map(|(_, part)| part))
    }

    pub(super) fn block(&self, name: &str) -> Option<&Part> {
        self.blocks.iter().find(|(each, _)| *each == name).map(|(_, part)| part)
    }
}

/// Seeks each file in the folders in turn. There is no classic scanner if there is no file.
pub fn find(
    model: &Program,
    folders: &[PathBuf],
    word_boundary: bool,
    errors: &mut Vec<Diagnostic>,
) -> Option<Files> {
    let mut files = Files::of_literals(word_boundary);
    for name in BLOCKS {
        files.blocks.extend(read(folders, &format!("{name}.b"), errors).map(|part| (name, part)));
    }
    let needs_files = may_be_classic(model);
    for token in grammar::tokens(model) {
        let TokenKind::Declared { name, .. } = token.kind else { break };
        let file = format!("{name}.t");
        match read(folders, &file, errors) {
            Some(part) => files.tokens.push(part),
            None if needs_files => {
                let places =
                    folders.iter().map(|folder| format!("`{}`", folder.join(&file).display()));
                let error = Diagnostic::error(format!(
                    "token `{name}` has no pattern, and no file `{file}`"
                ))
                .label(token.span, "nothing says what this token looks like")
                .note(format!("there is no {}", list(places, "or")))
                .help("give it a pattern, as in = `[a-z]+`, or put its flex rules in that file");
                errors.push(error);
            }
            None => {}
        }
    }
    (files.parts().count() > 0).then_some(files)
}

/// A file that cannot be read is an error, and counts as empty.
fn read(folders: &[PathBuf], name: &str, errors: &mut Vec<Diagnostic>) -> Option<Part> {
    let (path, saved) = folders.iter().map(|folder| folder.join(name)).find_map(|path| {
        let saved = std::fs::read(&path);
        (!saved.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound))
            .then_some((path, saved))
    })?;
    let file =
        saved.map(|bytes| SourceFile::new(String::new(), bytes)).map_err(|error| error.to_string());
    let file = file.and_then(|file| match file.unreadable {
        Some(_) => Err("it is not text".to_owned()),
        None => Ok(file),
    });
    let mut text = Vec::new();
    match file {
        Ok(file) => {
            for line in file.bytes.split_inclusive(|&byte| byte == b'\n') {
                let line = line.strip_suffix(b"\n").unwrap_or(line);
                text.extend(line.strip_suffix(b"\r").unwrap_or(line));
                text.push(b'\n');
            }
        }
        Err(reason) => {
            errors.push(Diagnostic::error(format!("cannot read `{}`: {reason}", path.display())))
        }
    }
    Some(Part { path, text })
}
