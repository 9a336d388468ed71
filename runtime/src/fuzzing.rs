//! The runtime's side of the target `graph` in `fuzz/`.

use crate::abi::description::{Description, TypeId};
use crate::graphs::{Value, alike, copy};
use crate::machine::{self, testing};
use crate::prelude::reading::{from_file, from_text};
use crate::text::syntax::HEADER;
use crate::text::{self, Audience, Plan};

pub fn start(description: &Description) {
    testing::with_program(description, &[], || {});
}

/// Reads a file as `load` and as `from_text` do, and tells whether `load` took it at some type.
pub fn read_at_each_type(file: &[u8]) -> bool {
    let mut is_loaded = false;
    for ty in (0..machine::description().types.len() as u32).map(TypeId) {
        let loaded = from_file(file, ty).ok();
        is_loaded |= loaded.is_some();
        if let Some(word) = loaded.or(from_text(file, ty).ok()) {
            round_trip(word, ty);
        }
    }
    machine::safepoint(&mut []);
    is_loaded
}

fn round_trip(word: u64, ty: TypeId) {
    // SAFETY: each word was made at this type, and no safepoint has been passed since.
    let value = |word| unsafe { Value::new(word, ty) };
    let saved = |word| {
        let mut text = format!("{HEADER}\n").into_bytes();
        Plan::new(value(word), Audience::Program).unwrap().write(&mut |piece| text.extend(piece));
        text
    };
    let file = saved(word);
    assert!(str::from_utf8(&file).is_ok());
    let mut shown = Vec::new();
    text::show(Plan::new(value(word), Audience::Person).unwrap(), &mut |piece| shown.extend(piece));
    for again in [from_file(&file, ty).unwrap(), from_text(&shown, ty).unwrap(), copy(value(word))]
    {
        assert!(alike(value(word), value(again)) && saved(again) == file);
    }
    text::brief(value(word), 40);
}
