//! Values to standard output, and to strings.

use super::results::with_safepoint;
use crate::abi::Word;
use crate::abi::description::TypeId;
use crate::graphs::{Record, Value, View, nicknames, string_bytes, type_name};
use crate::text::{self, Audience, Plan, TooLarge};
use crate::{machine, output};

/// Stops the program if the text would be too large; `predicate` is the one to blame.
pub(super) fn plan(predicate: &str, value: Value, audience: Audience) -> Plan {
    Plan::new(value, audience).unwrap_or_else(|TooLarge| {
        let (ty, limit) = (type_name(value.ty()), text::MAXIMUM_TEXT_BYTES);
        let title = format!("the text of this {ty} is too large for '{predicate}'");
        let details = [
            format!("it would exceed the limit of {limit} bytes"),
            "a shared term is written in full at each use; a record is written only once".into(),
        ];
        machine::fail(&title, &details)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_print(value: Word, ty: Word) {
    // SAFETY: the value has this type.
    text::print(unsafe { Value::new(value, TypeId(ty as u32)) }, &mut output::write);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_write(value: Word, ty: Word) {
    // SAFETY: the value has this type.
    let value = unsafe { Value::new(value, TypeId(ty as u32)) };
    match value.view() {
        View::Text(string) => output::write(string.text()),
        View::Number(number) => output::write(text::decimal(number, &mut [0; 20])),
        View::Constant(name) => output::write(name.as_bytes()),
        _ => plan("write", value, Audience::Program).write(&mut output::write),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_writeln(value: Word, ty: Word) {
    // SAFETY: the contract is the same.
    unsafe { gently_write(value, ty) };
    output::write(b"\n");
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_show(value: Word, ty: Word) {
    // SAFETY: the value has this type.
    let value = unsafe { Value::new(value, TypeId(ty as u32)) };
    text::show(plan("show", value, Audience::Person), &mut output::write);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_to_text(value: Word, ty: Word) -> Word {
    // SAFETY: the value has this type.
    let value = unsafe { Value::new(value, TypeId(ty as u32)) };
    let mut text = Vec::new();
    plan("to_text", value, Audience::Program).write(&mut |piece| text.extend_from_slice(piece));
    let string = machine::allocate_string(&text);
    drop(text);
    with_safepoint(string)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_nickname(record: Word, name: Word) {
    // SAFETY: these are a key and a string.
    unsafe { nicknames::set(Record::from_key(record), string_bytes(name)) }
}
