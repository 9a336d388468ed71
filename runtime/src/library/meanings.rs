//! The meanings of identifiers. An identifier's spare word is 0, or points to its [`Meaning`].

use std::ffi::c_int;

use crate::abi::Word;
use crate::heap::RootId;
use crate::identifiers::Identifier;
use crate::machine;

#[derive(Default)]
struct Meaning {
    value: Value,
    /// Made when the meaning is first a reference, and used again from then on.
    root: Option<RootId>,
}

#[derive(Clone, Copy, Default)]
enum Value {
    #[default]
    Undefined,
    /// A word that the collector need not know of.
    Plain(Word),
    Rooted(RootId),
}

/// Runs `change` on the meaning, after letting go of the reference that it held.
fn replace(identifier: Identifier, change: impl FnOnce(&mut Meaning) -> Value) {
    // SAFETY: the spare word belongs to this module, which keeps no other reference to a meaning.
    let meaning = unsafe { &mut *identifier.meaning().cast::<Option<&mut Meaning>>() };
    let meaning = meaning.get_or_insert_with(|| Box::leak(Box::default()));
    if let Value::Rooted(root) = meaning.value {
        machine::set_root(root, 0);
    }
    meaning.value = change(meaning);
}

pub fn define_plain(identifier: Identifier, value: Word) {
    replace(identifier, |_| Value::Plain(value));
}

pub fn define_reference(identifier: Identifier, value: Word) {
    replace(identifier, |meaning| {
        let root = *meaning.root.get_or_insert_with(|| machine::add_root(0));
        machine::set_root(root, value);
        Value::Rooted(root)
    });
}

pub fn undefine(identifier: Identifier) {
    replace(identifier, |_| Value::Undefined);
}

#[inline]
pub fn get(identifier: Identifier) -> Option<Word> {
    // SAFETY: as in `replace`.
    match unsafe { *identifier.meaning().cast::<Option<&Meaning>>() }?.value {
        Value::Undefined => None,
        Value::Plain(value) => Some(value),
        Value::Rooted(root) => Some(machine::root(root)),
    }
}

/// What C is given never moves or dies, so the word is all there is to keep.
#[unsafe(export_name = "gently_library_DefMeaning")]
pub(super) unsafe extern "C" fn DefMeaning(identifier: Word, value: Word) {
    // SAFETY: the input is an identifier.
    define_plain(unsafe { Identifier::from_word(identifier) }, value);
}

#[unsafe(export_name = "gently_library_UndefMeaning")]
pub(super) unsafe extern "C" fn UndefMeaning(identifier: Word) {
    // SAFETY: the input is an identifier.
    undefine(unsafe { Identifier::from_word(identifier) });
}

#[unsafe(export_name = "gently_library_HasMeaning")]
pub(super) unsafe extern "C" fn HasMeaning(identifier: Word, result: *mut Word) -> c_int {
    // SAFETY: the input is an identifier, and the output points to a word.
    unsafe { get(Identifier::from_word(identifier)).map(|value| *result = value).is_some().into() }
}
