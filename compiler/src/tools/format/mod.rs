//! The formatter. It changes nothing but the blanks between tokens and comments.
//!
//! Where lines end is mostly the author's choice, since it says which members belong together.
//! Indentation and spacing are not. [`pieces`] notes how the text was laid out, [`joints`] says
//! what may stand between each two tokens, [`layout`] decides where lines end, and [`page`] writes
//! them. No step recurses, and each takes time linear in the text.

mod joints;
mod layout;
mod page;
mod pieces;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostic;
use crate::source::{FileId, SourceFile, Sources};
use crate::syntax::{self, Names, ast};
use pieces::Pieces;

/// The columns that code may fill.
const WIDTH: usize = 100;
/// One level of indentation.
const STEP: usize = 3;

/// Why a file is left as it is.
#[derive(Debug)]
pub struct Refusal {
    pub sources: Sources,
    pub errors: Vec<Diagnostic>,
}

/// From the bytes of a file to those of the formatted file. `name` is for messages only.
pub fn format(name: &str, saved: &[u8]) -> Result<Vec<u8>, Refusal> {
    let mut sources = Sources::default();
    let id = sources.add(name.to_owned(), saved.to_vec());
    format_file(id, sources.file(id)).map_err(|errors| Refusal { sources, errors })
}

fn format_file(id: FileId, source: &SourceFile) -> Result<Vec<u8>, Vec<Diagnostic>> {
    let file = parse(id, source)?;
    let pieces = Pieces::new(&file, &source.bytes);
    let formatted = source.encode(&layout::lay_out(&pieces, &joints::find(&file, &pieces)));
    let result = SourceFile::new(String::new(), formatted.clone());
    if parse(id, &result).is_ok_and(|new| says_the_same((&file, source), (&new, &result))) {
        return Ok(formatted);
    }
    let title = format!("formatting would change the tokens or comments of `{}`", source.name);
    Err(vec![Diagnostic::error(title).note("this is a bug in gently; please report it")])
}

fn parse(id: FileId, source: &SourceFile) -> Result<ast::File, Vec<Diagnostic>> {
    if let Some(reason) = source.unreadable {
        return Err(vec![Diagnostic::error(format!("`{}` {reason}", source.name))]);
    }
    let mut errors = Vec::new();
    let file = syntax::parse(id, &source.bytes, &mut Names::default(), &mut errors);
    if file.has_errors { Err(errors) } else { Ok(file) }
}

type Parsed<'a> = (&'a ast::File, &'a SourceFile);

/// Whether two files have the same tokens and comments, in the same order.
fn says_the_same((old, old_source): Parsed, (new, new_source): Parsed) -> bool {
    let mut new_tokens = new.tokens_and_comments();
    let all_are_kept = old.tokens_and_comments().all(|old| {
        new_tokens.next().is_some_and(|new| {
            let old_text = pieces::text_of(old, &old_source.bytes);
            let new_text = pieces::text_of(new, &new_source.bytes);
            old.kind == new.kind && (old_text == new_text || lines(old_text).eq(lines(new_text)))
        })
    });
    all_are_kept && new_tokens.next().is_none()
}

/// In a file with line ends of both kinds, those within a comment may change.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let returns = |line: &[u8]| line.iter().rev().take_while(|&&byte| byte == b'\r').count();
    text.split(|&byte| byte == b'\n').map(move |line| &line[..line.len() - returns(line)])
}

/// The first line, counted from 1, in which two saved files differ.
pub fn first_changed_line(old: &[u8], new: &[u8]) -> usize {
    let [old, new] = [old, new].map(|saved| SourceFile::new(String::new(), saved.to_vec()));
    let common = old.bytes.iter().zip(&new.bytes).take_while(|(old, new)| old == new).count();
    old.line_of(common as u32) + 1
}
