//! The lines of `--trace`. The compiler words them; values and indentation are added here.

use std::cell::RefCell;

use crate::abi::Word;
use crate::abi::description::{TypeId, VarId};
use crate::graphs::places::{self, Place};
use crate::graphs::{Record, Value, string_bytes, type_name};
use crate::heap::Object;
use crate::machine::Global;
use crate::{output, text};

const VALUE_WIDTH: usize = 60;

/// Deeper lines start at the margin again, behind the number of levels that are left out.
const INDENTED_LEVELS: usize = 20;

struct Tracer {
    depth: usize,
    line: Vec<u8>,
}

static TRACER: Global<RefCell<Tracer>> =
    Global::new(RefCell::new(Tracer { depth: 0, line: Vec::new() }));

fn append(text: &[u8]) {
    TRACER.borrow_mut().line.extend_from_slice(text);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_trace_value(before: Word, value: Word, ty: Word) {
    // SAFETY: these are a string, and a value of this type.
    let (before, value) = unsafe { (string_bytes(before), Value::new(value, TypeId(ty as u32))) };
    append(before);
    append(text::brief(value, VALUE_WIDTH).as_bytes());
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_trace_line(end: Word, step: Word) {
    // SAFETY: this is a string.
    append(unsafe { string_bytes(end) });
    let mut tracer = TRACER.borrow_mut();
    let before = tracer.depth;
    tracer.depth = before.saturating_add_signed(step as isize);
    let (depth, line) = (before.min(tracer.depth), std::mem::take(&mut tracer.line));
    drop(tracer);
    if !line.is_empty() {
        let levels = depth % INDENTED_LEVELS;
        let margin = if depth > levels { format!("[+{}] ", depth - levels) } else { String::new() };
        output::write_error(&[margin.as_bytes(), &b"  ".repeat(levels), &line, b"\n"].concat());
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_trace_update(record: Word, place: Word, only: Word, end: Word) {
    let (place, owner, name, ty) = if record == 0 {
        let var = VarId(place as u32);
        let declared = places::declaration(var);
        (Place::Var(var), declared.name.as_str(), declared.name.clone(), declared.ty)
    } else {
        // SAFETY: this is a key.
        let object = unsafe { Object::new(record) };
        let record = Record::from_object(object);
        let field = &record.fields[place as usize];
        let name = format!("{}'{}", text::key_name(record), field.name);
        (Place::Field(object, place as usize), type_name(record.table), name, field.ty)
    };
    // SAFETY: this is a string, or 0.
    let only = unsafe { string_bytes(only) };
    if !only.is_empty() && !only.split(|&byte| byte == b',').any(|each| each == owner.as_bytes()) {
        return;
    }
    // SAFETY: the place has this type.
    let line = match place.get().map(|word| unsafe { Value::new(word, ty) }) {
        Some(value) => format!("{name} <- {}", text::brief(value, VALUE_WIDTH)),
        None => format!("'unset' {name}"),
    };
    append(line.as_bytes());
    // SAFETY: this is a string.
    unsafe { gently_trace_line(end, 0) };
}
