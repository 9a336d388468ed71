//! Reading whole files, and the reason for the last failure.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::abi::Word;
use crate::abi::description::TypeId;
use crate::abi::object::MAXIMUM_BYTES;
use crate::machine::Global;
use crate::output;
use crate::text;
use crate::text::syntax::{self, ReadError, Scanner};

static LAST_ERROR: Global<RefCell<String>> = Global::new(RefCell::new(String::new()));

/// No text has this many zero bytes in a row, in any encoding.
const NOT_TEXT: [u8; 8] = [0; 8];

/// Room for the longest text with all its labels, in UTF-16.
const MAXIMUM_GRAPH_FILE_BYTES: usize = 8 << 30;

/// Keeps the reason of a failure for [`last_error`].
pub fn noting_error<T>(result: Result<T, String>) -> Option<T> {
    result.map_err(|reason| LAST_ERROR.replace(reason)).ok()
}

pub fn last_error() -> String {
    LAST_ERROR.borrow().clone()
}

/// The bytes of a file that is fit to be a `STRING`.
pub fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let bytes = read_bytes(path, MAXIMUM_BYTES)?;
    if !bytes.contains(&0) {
        return Ok(bytes);
    }
    let message = match syntax::wide_encoding(&bytes) {
        Some(name) => format!("the file is in {name}, so it holds NUL bytes; save it as UTF-8"),
        None => "the file holds a NUL byte, which a string cannot".into(),
    };
    let offset = bytes.iter().take_while(|&&byte| byte != 0).count();
    Err(in_file(path, &ReadError::at(&bytes, offset, message)))
}

pub fn load(path: &Path, ty: TypeId) -> Result<Word, String> {
    let bytes = read_bytes(path, MAXIMUM_GRAPH_FILE_BYTES)?;
    from_file(&bytes, ty).map_err(|error| in_file(path, &error))
}

pub fn from_file(bytes: &[u8], ty: TypeId) -> syntax::Result<Word> {
    let text = syntax::decode(bytes)?;
    syntax::check_header(&text)?;
    text::read(Scanner::for_file(&text), ty)
}

pub fn from_text(bytes: &[u8], ty: TypeId) -> Result<Word, String> {
    let read = || {
        let text = syntax::decode(bytes)?;
        syntax::check_version(&text)?;
        text::read(Scanner::new(&text), ty)
    };
    read()
        .map_err(|error| format!("line {}, column {}: {}", error.line, error.column, error.message))
}

fn in_file(path: &Path, error: &ReadError) -> String {
    format!("{}:{}:{}: {}", path.display(), error.line, error.column, error.message)
}

/// Gives only the start of a file that is plainly no text, which may have no end.
fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    let read = || {
        let too_large = || io::Error::other(format!("it has more than {limit} bytes"));
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        (&file).take(4096).read_to_end(&mut bytes)?;
        if bytes.starts_with(&NOT_TEXT) {
            return Ok(bytes);
        }
        let size = file.metadata()?.len() as usize;
        if size > limit {
            return Err(too_large());
        }
        bytes.try_reserve_exact((size + 1).saturating_sub(bytes.len()))?;
        (&file).take(limit as u64).read_to_end(&mut bytes)?;
        if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
    };
    read().map_err(|error| format!("cannot read '{}': {}", path.display(), output::reason(&error)))
}
