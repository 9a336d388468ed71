//! What debuggers and profilers read in an object file.
//!
//! Every object has unwind tables; one for debugging also has DWARF lines and functions. Cranelift's
//! module is handed finished bytes, so both are written here, with gimli.

mod lines;
mod sections;
mod unit;
mod unwind;

pub use lines::{Row, rows};
pub use unwind::Unwind;

use super::{Code, Error, Target};
use object::write::{Object, SymbolId};
use std::path::Path;

impl From<gimli::write::Error> for Error {
    fn from(error: gimli::write::Error) -> Self {
        Self(format!("cannot write the debugging information: {error}"))
    }
}

/// `symbols` are those of the code's functions, in order. The names of source files are relative
/// to `folder`.
pub fn add(
    object: &mut Object<'_>,
    code: &Code<'_>,
    target: &Target,
    symbols: &[SymbolId],
    folder: &Path,
) -> Result<(), Error> {
    sections::add_frames(object, unwind::table(code, target)?, symbols)?;
    if code.program.description.is_debuggable {
        sections::add_dwarf(object, &unit::write(code, folder)?, symbols)?;
    }
    Ok(())
}

/// The start of the code's function with this index.
fn address_of(function: usize) -> gimli::write::Address {
    gimli::write::Address::Symbol { symbol: function, addend: 0 }
}
