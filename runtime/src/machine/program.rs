//! The running program's description and mutable data.

use super::machine;
use crate::abi::Word;
use crate::abi::description::{Description, Place, Shape, TypeId, VarId};
use crate::abi::image::{Image, State, StateLayout};
use crate::abi::wire::Wire;
use crate::heap::Object;

pub(super) struct Program {
    pub image: &'static Image,
    pub description: Description,
    layout: StateLayout,
    /// The words of the vars that are roots.
    pub root_vars: Vec<*mut Word>,
}

impl Program {
    /// # Safety
    /// The image is one that the compiler made.
    pub unsafe fn new(image: &'static Image) -> Self {
        // SAFETY: the image holds the address and size of its description.
        let mut bytes =
            unsafe { std::slice::from_raw_parts(image.description, image.description_bytes) };
        let description = Description::decode(&mut bytes);
        let layout = StateLayout::of(&description);
        let root_vars = (0..)
            .zip(&description.vars)
            .filter(|(_, var)| !var.shared_with_c)
            .filter(|(_, var)| description.types[var.ty.index()].kind.is_reference())
            .map(|(index, _)| image.state.wrapping_byte_add(layout.var(VarId(index))).cast())
            .collect();
        Self { image, description, layout, root_vars }
    }

    fn address<T>(&self, offset: usize) -> *mut T {
        self.image.state.wrapping_byte_add(offset).cast()
    }

    pub fn var_address(&self, var: VarId) -> *mut Word {
        assert!(var.index() < self.description.vars.len());
        self.address(self.layout.var(var))
    }

    pub fn record_count_address(&self, table: TypeId) -> *mut Word {
        assert!(table.index() < self.description.types.len());
        self.address(self.layout.record_count(table))
    }
}

#[inline]
pub fn description() -> &'static Description {
    &machine().program.description
}

/// Generated code writes it too, so no Rust reference to it may live across a call.
#[inline]
pub fn state() -> *mut State {
    machine().program.image.state
}

#[inline]
pub fn shape(object: Object) -> &'static Shape {
    &description().shapes[object.shape().index()]
}

/// The var's word. The collector reads it whether or not the var has a value, so whoever unsets
/// the var stores 0; see also `Var::shared_with_c`.
pub fn var_address(var: VarId) -> *mut Word {
    machine().program.var_address(var)
}

/// The byte that is 1 while the var has a value.
pub fn var_defined_address(var: VarId) -> *mut u8 {
    let program = &machine().program;
    assert!(var.index() < program.description.vars.len());
    program.address(program.layout.var_defined(var))
}

/// How many records of a table were ever made.
pub fn record_count(table: TypeId) -> u64 {
    // SAFETY: the state has a count for each type.
    unsafe { *machine().program.record_count_address(table) }
}

/// `FILE:LINE:COLUMN`.
pub fn place_text(place: Place) -> String {
    format!("{}:{}:{}", description().files[place.file as usize], place.line, place.column)
}
