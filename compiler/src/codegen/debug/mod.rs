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
use gently_runtime::abi::service::PERSONALITY_SYMBOL;
use object::write::{Object, Symbol, SymbolId, SymbolSection};
use object::{SymbolFlags, SymbolKind, SymbolScope};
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
    let personality = object.add_symbol(Symbol {
        name: PERSONALITY_SYMBOL.into(),
        value: 0,
        size: 0,
        kind: SymbolKind::Text,
        scope: SymbolScope::Linkage,
        weak: false,
        section: SymbolSection::Undefined,
        flags: SymbolFlags::None,
    });
    sections::add_frames(
        object,
        unwind::table(code, target)?,
        &[symbols, &[personality]].concat(),
    )?;
    if code.program.description.is_debuggable {
        sections::add_dwarf(object, &unit::write(code, folder)?, symbols)?;
    }
    Ok(())
}

/// The start of the code's function with this index.
fn address_of(function: usize) -> gimli::write::Address {
    gimli::write::Address::Symbol { symbol: function, addend: 0 }
}
