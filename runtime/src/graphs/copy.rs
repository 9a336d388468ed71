//! Copies a value with fresh records, which are numbered in the order of its text.
//!
//! A shared term is copied once, and its copy is shared. A term whose type cannot hold a key is
//! not copied at all.

use super::sparse::{Sparse, WordMap, address_key};
use super::{Value, View};
use crate::abi::Word;
use crate::abi::description::{TypeId, TypeKind};
use crate::machine;

pub fn copy(value: Value) -> Word {
    let mut copies = Sparse::<Word>::default();
    let mut holders = KeyHolders::default();
    let mut result: Word = 0;
    let mut pending = vec![(value, &raw mut result)];
    while let Some((value, destination)) = pending.pop() {
        let word = match value.view() {
            View::Term(term) if holders.includes(value.ty()) => {
                let copy = copies.entry(address_key(term.object));
                if *copy == 0 {
                    let new = machine::allocate_term(term.functor.shape);
                    let slots = term.functor.arguments.iter().map(|it| new.slot_address(it.slot));
                    pending.extend(term.arguments().zip(slots).rev());
                    *copy = new.word();
                }
                *copy
            }
            View::Record(record) => {
                let copy = copies.entry(address_key(record.object));
                if *copy == 0 {
                    let new = machine::allocate_record(record.table);
                    for (index, field) in record.fields.iter().enumerate().rev() {
                        if let Some(value) = record.field(index) {
                            new.set_defined(record.layout(), index as u32, true);
                            pending.push((value, new.slot_address(field.slot)));
                        }
                    }
                    *copy = new.word();
                }
                *copy
            }
            _ => value.word(),
        };
        // SAFETY: this is `result`, or a slot of a new object, which needs no barrier.
        unsafe { destination.write(word) };
    }
    result
}

/// The types whose terms can hold a key, worked out as they are met.
#[derive(Default)]
struct KeyHolders(WordMap<u64, bool>);

impl KeyHolders {
    fn includes(&mut self, ty: TypeId) -> bool {
        *self.0.entry(ty.0.into()).or_insert_with(|| reaches_table(ty))
    }
}

fn reaches_table(ty: TypeId) -> bool {
    let mut seen = WordMap::<u64, ()>::default();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match &machine::description().types[ty.index()].kind {
            TypeKind::Table { .. } => return true,
            TypeKind::Term { functors, .. } if seen.insert(ty.0.into(), ()).is_none() => {
                let arguments = functors.iter().flat_map(|functor| &functor.arguments);
                pending.extend(arguments.map(|argument| argument.ty));
            }
            _ => {}
        }
    }
    false
}
