//! The classic library, as [`crate::abi::library`] lists it.

// The functions bear their classic names, and have the contract of external predicates: strings
// are C strings, identifiers come from the library, and outputs point to words.
#![allow(non_snake_case, non_upper_case_globals)]

pub mod hooks;
pub mod identifiers;
pub mod meanings;
pub mod messages;
mod output_file;
pub mod positions;
mod strings;

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int};

use crate::abi::image::Hook;
use crate::abi::library::{Item, with_library};
use crate::input::CFile;
use crate::machine::Global;
use identifiers::{ErrorI, id_to_string, slice_to_id, string_to_id};
use meanings::{DefMeaning, HasMeaning, UndefMeaning};
use messages::{Error, yyerror};
use output_file::{CloseOutput, Nl, OpenOutput, Put, PutI};
use positions::{yyGetPos, yyPosToNextFile, yyPosToNextLine, yypos};
use strings::{AppendToString, GetStringRef};

/// What the built-in scanner reads; a classic scanner has its own.
#[unsafe(export_name = "gently_library_yyin")]
static yyin: Global<Cell<*mut CFile>> = Global::new(Cell::new(std::ptr::null_mut()));

#[unsafe(export_name = "gently_library_yyparse_rc")]
static yyparse_rc: Global<Cell<c_int>> = Global::new(Cell::new(0));

/// The heap prepares itself when it is first needed.
#[unsafe(export_name = "gently_library_yyExtend")]
extern "C" fn yyExtend() {}

/// The program's `yyin`.
pub fn input_stream() -> &'static Cell<*mut CFile> {
    // SAFETY: `yyin` is a `FILE *`.
    unsafe { hooks::variable(Hook::Yyin, &yyin) }
}

/// The program's `yyparse_rc`.
pub fn parse_status() -> &'static Cell<c_int> {
    // SAFETY: `yyparse_rc` is an `int`.
    unsafe { hooks::variable(Hook::YyparseRc, &yyparse_rc) }
}

/// The bytes of a C string. A null pointer, which only C can supply, counts as empty.
///
/// # Safety
/// The string stays as it is while the result is used.
unsafe fn text<'a>(string: *const c_char) -> &'a [u8] {
    // SAFETY: the caller's promise.
    if string.is_null() { b"" } else { unsafe { CStr::from_ptr(string) }.to_bytes() }
}

macro_rules! address {
    (Variable $name:ident) => {
        $name.as_ptr().cast_const().cast()
    };
    ($function:ident $name:ident) => {
        $name as *const u8
    };
}

macro_rules! define_addresses {
    ($($variant:ident $name:ident: $kind:ident $(($inputs:literal, $outputs:literal))?;)*) => {
        impl Item {
            /// For code that is compiled into this process.
            #[doc(hidden)]
            pub fn address(self) -> *const u8 {
                match self { $(Self::$variant => address!($kind $name)),* }
            }
        }
    };
}

with_library!(define_addresses);
