//! Reading values and files, saving graphs, and the program's arguments and exit.

use std::io::{self, Write};

use super::printing::plan;
use super::results::{with_safepoint, with_typed_safepoint};
use crate::abi::Word;
use crate::abi::description::TypeId;
use crate::abi::service::Outcome;
use crate::graphs::{Value, string_bytes};
use crate::prelude::{self, reading, replacing};
use crate::text::syntax::HEADER;
use crate::text::{Audience, Plan};
use crate::{arguments, machine, output};

#[unsafe(no_mangle)]
pub extern "C" fn gently_argument(index: Word) -> Outcome {
    let argument = arguments::all().get(index as usize).filter(|_| index > 0);
    argument.map(|argument| argument.as_ptr() as Word).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_exit(status: Word) -> ! {
    // Only the low byte reaches the parent.
    output::exit((status as u8).into())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_read_file(path: Word) -> Outcome {
    // SAFETY: it is a string.
    let path = prelude::path(unsafe { string_bytes(path) });
    let bytes = reading::noting_error(reading::read_file(path));
    bytes.map(|bytes| machine::allocate_string(&bytes)).map(with_safepoint).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_read_error() -> Word {
    with_safepoint(machine::allocate_string(reading::last_error().as_bytes()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_from_text(text: Word, ty: Word) -> Outcome {
    let ty = TypeId(ty as u32);
    // SAFETY: it is a string, and reading moves nothing.
    finish_reading(reading::from_text(unsafe { string_bytes(text) }, ty), ty)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_load(path: Word, ty: Word) -> Outcome {
    let ty = TypeId(ty as u32);
    // SAFETY: it is a string, and reading moves nothing.
    finish_reading(reading::load(prelude::path(unsafe { string_bytes(path) }), ty), ty)
}

/// A failure too has allocated, and so must let the collector run.
fn finish_reading(result: Result<Word, String>, ty: TypeId) -> Outcome {
    let value = reading::noting_error(result);
    let moved = with_typed_safepoint(value.unwrap_or(0), ty);
    value.and(Some(moved)).into()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_save(path: Word, value: Word, ty: Word) {
    // SAFETY: these are a string, and a value of this type.
    let (path, value) = unsafe { (string_bytes(path), Value::new(value, TypeId(ty as u32))) };
    let path = prelude::path(path);
    let plan = plan("save", value, Audience::Program);
    output::start();
    // A standard stream may lead to a file, which holds other output and must not be replaced.
    let result = match path.to_str() {
        Some("/dev/stdout" | "/dev/fd/1" | "/proc/self/fd/1") => write_graph(plan, |piece| {
            output::write(piece);
            Ok(())
        }),
        Some("/dev/stderr" | "/dev/fd/2" | "/proc/self/fd/2") => {
            output::flush();
            write_graph(plan, |piece| io::stderr().write_all(piece))
        }
        _ => replacing::replace(path, |mut file| write_graph(plan, |piece| file.write_all(piece))),
    };
    if let Err(error) = result {
        machine::fail(&format!("cannot save '{}': {}", path.display(), output::reason(&error)), &[])
    }
}

fn write_graph(plan: Plan, mut write: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
    let mut result = write(format!("{HEADER}\n").as_bytes());
    plan.write(&mut |piece| {
        if result.is_ok() {
            result = write(piece);
        }
    });
    result.and_then(|()| write(b"\n"))
}
