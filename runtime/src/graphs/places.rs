//! The vars and fields that links stand for.

use super::Record;
use crate::abi::Word;
use crate::abi::description::{TypeId, TypeKind, Var, VarId};
use crate::abi::object::{LINK_PLACE_SLOT, LINK_RECORD_SLOT, UNDEFINED_IN_C};
use crate::heap::Object;
use crate::machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Var(VarId),
    /// A record, and the index of the field in the declaration.
    Field(Object, usize),
}

impl Place {
    pub fn of(link: Object) -> Self {
        let place = link.slot(LINK_PLACE_SLOT);
        match link.slot(LINK_RECORD_SLOT) {
            0 => Self::Var(VarId(place as u32)),
            // SAFETY: this slot of a link holds 0 or a key.
            key => Self::Field(unsafe { Object::new(key) }, place as usize),
        }
    }

    pub fn is_defined(self) -> bool {
        match self {
            // SAFETY: both addresses lie in the program's state.
            Self::Var(var) => unsafe {
                *machine::var_defined_address(var) != 0
                    || declaration(var).shared_with_c
                        && *machine::var_address(var) != UNDEFINED_IN_C as Word
            },
            Self::Field(object, field) => Record::from_object(object).field(field).is_some(),
        }
    }

    pub fn get(self) -> Option<Word> {
        match self {
            Self::Var(var) => self.is_defined().then(|| {
                // SAFETY: the address lies in the program's state.
                let word = unsafe { *machine::var_address(var) };
                let Var { ty, shared_with_c, .. } = *declaration(var);
                let has_handle = kind(ty).is_reference() && !matches!(kind(ty), TypeKind::String);
                if shared_with_c && has_handle { machine::value_from_c(word) } else { word }
            }),
            Self::Field(object, field) => {
                Record::from_object(object).field(field).map(|value| value.word())
            }
        }
    }

    /// Gives the place a value of its type, or takes its value away.
    pub fn set(self, value: Option<Word>) {
        match self {
            Self::Var(var) => {
                let Var { ty, shared_with_c, .. } = *declaration(var);
                let word = match (value, kind(ty)) {
                    _ if !shared_with_c => value.unwrap_or(0),
                    (None, _) => UNDEFINED_IN_C as Word,
                    (Some(word), TypeKind::String) => machine::string_to_c(word),
                    (Some(word), kind) if kind.is_reference() => machine::value_to_c(word),
                    (Some(word), _) => word,
                };
                // SAFETY: both addresses lie in the program's state.
                unsafe {
                    *machine::var_address(var) = word;
                    *machine::var_defined_address(var) = value.is_some().into();
                }
            }
            Self::Field(object, index) => {
                let record = Record::from_object(object);
                let field = &record.fields[index];
                match value {
                    Some(word) if kind(field.ty).is_reference() => {
                        machine::update_slot(object, field.slot, word);
                    }
                    _ => object.set_slot(field.slot, value.unwrap_or(0)),
                }
                object.set_defined(record.layout(), index as u32, value.is_some());
            }
        }
    }
}

pub fn declaration(var: VarId) -> &'static Var {
    &machine::description().vars[var.index()]
}

fn kind(ty: TypeId) -> &'static TypeKind {
    &machine::description().types[ty.index()].kind
}
