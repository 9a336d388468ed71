//! `Error` and `yyerror`.

use std::cell::Cell;
use std::ffi::{CStr, c_char};

use super::{hooks, positions, text};
use crate::abi::image::Hook;
use crate::input::{self, Fault};
use crate::machine::Global;
use crate::output;

/// Tells what the running parser knows of an error in the input.
type Witness<'a> = &'a dyn Fn() -> Fault;

static WITNESS: Global<Cell<Option<Witness<'static>>>> = Global::new(Cell::new(None));

/// Whether the library's `yyerror` is at work, so that the error is one in the input.
static BLAMES_INPUT: Global<Cell<bool>> = Global::new(Cell::new(false));

/// Runs `body` while `witness` explains the errors that reach the library's `yyerror`.
pub fn with_witness<R>(witness: Witness, body: impl FnOnce() -> R) -> R {
    // SAFETY: the reference is taken back before its lifetime ends.
    let lasting = unsafe { std::mem::transmute::<Witness, Witness<'static>>(witness) };
    let outer = WITNESS.replace(Some(lasting));
    let result = body();
    WITNESS.set(outer);
    result
}

/// Calls the program's `yyerror`, which may return.
pub fn input_error(message: &CStr) {
    // SAFETY: this is the type of `yyerror`, and the message is a C string.
    unsafe {
        let own: unsafe extern "C" fn(*const c_char) = yyerror;
        hooks::function(Hook::Yyerror).unwrap_or(own)(message.as_ptr());
    }
}

/// Calls the program's `Error`, which may return.
///
/// # Safety
/// The message is a C string.
pub(super) unsafe fn error(message: *const c_char, position: i64) {
    // SAFETY: this is the type of `Error`.
    unsafe {
        let own: unsafe extern "C" fn(*const c_char, i64) = Error;
        hooks::function(Hook::Error).unwrap_or(own)(message, position);
    }
}

#[unsafe(export_name = "gently_library_Error")]
pub(super) unsafe extern "C" fn Error(message: *const c_char, position: i64) {
    // SAFETY: an input of type `STRING` is a C string.
    let message = unsafe { text(message) };
    let location = positions::locate(position);
    output::write(format!("line {}, col {}: ", location.line, location.column).as_bytes());
    output::write(message);
    output::write(b"\n");
    if let Some(witness) = WITNESS.get().filter(|_| BLAMES_INPUT.get())
        && positions::are_the_librarys()
    {
        output::write_error(input::explain(message, location, &witness()).as_bytes());
    }
    output::exit(1)
}

#[unsafe(export_name = "gently_library_yyerror")]
pub(super) unsafe extern "C" fn yyerror(message: *const c_char) {
    // SAFETY: an input of type `STRING` is a C string. It is copied, since a program's own
    // `yyGetPos` and `Error` may cause a collection or keep it.
    let message = unsafe { super::strings::permanent(text(message)) };
    let position = positions::last_read();
    BLAMES_INPUT.set(true);
    // SAFETY: the copy is a C string.
    unsafe { error(message, position) };
    BLAMES_INPUT.set(false);
}
