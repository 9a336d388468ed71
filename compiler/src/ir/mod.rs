//! Our intermediate representation: functions in SSA form over untagged words.
//!
//! Rules, patterns and types are gone. What remains of types is the runtime's description of
//! them, and whether a value may be a reference.

mod builder;
mod flow;
mod function;
mod instruction;
mod print;
mod statics;

pub use builder::Builder;
pub use flow::{Dominators, predecessors, reverse_postorder};
pub use function::{Block, Class, Convention, Function};
pub use instruction::*;
pub use statics::{Static, Statics};

pub use gently_runtime::abi::description::{EntryId, ShapeId, SiteId, TypeId, VarId};

use gently_runtime::abi::description::{Description, Field, ShapeKind, TypeKind};
use gently_runtime::abi::image::Hook;
use gently_runtime::abi::object::RecordLayout;
use index_vec::{IndexVec, define_index_type};
use std::collections::BTreeSet;

define_index_type! { pub struct FunctionId = u32; }
define_index_type! { pub struct BlockId = u32; }
define_index_type! { pub struct Value = u32; }
define_index_type! { pub struct StaticId = u32; }
define_index_type! { pub struct ExternalId = u32; }

#[derive(Debug, Default)]
pub struct Program {
    /// Complete but for its sites, which each function keeps until code is generated.
    pub description: Description,
    pub functions: IndexVec<FunctionId, Function>,
    pub statics: Statics,
    pub externals: IndexVec<ExternalId, External>,
    /// The function of each [`EntryId`].
    pub entries: Vec<FunctionId>,
    pub exports: Vec<Export>,
    /// The C names that the linker is to find for the runtime.
    pub hooks: Vec<Hook>,
    pub facts: Facts,
}

/// What the runtime or C may do out of the sight of the functions.
#[derive(Debug, Default)]
pub struct Facts {
    /// Places that may lose their value.
    pub unsettable: BTreeSet<Place>,
    /// Tables whose records the runtime makes with any fields, or lists while they are being filled.
    pub open_tables: BTreeSet<TypeId>,
    /// Types whose values C can tell apart by address, so that no two may be made one.
    pub compared_by_address: BTreeSet<TypeId>,
    /// Whether the program can tell when a record dies.
    pub observes_lifetimes: bool,
}

/// A function in the C convention of external predicates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct External {
    pub symbol: String,
    pub inputs: usize,
    pub outputs: usize,
    pub is_condition: bool,
}

/// A predicate that C can call.
#[derive(Debug)]
pub struct Export {
    pub signature: External,
    pub entry: EntryId,
}

/// How the functors of a term type are numbered: those without arguments first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tags {
    pub constants: u32,
    pub count: u32,
    /// The shape of the tag `constants`.
    pub first_shape: u32,
}

/// Questions to a description that the stages after lowering share.
pub trait Describe {
    fn tags(&self, ty: TypeId) -> Tags;
    /// The tag of a term's shape.
    fn tag_of(&self, shape: ShapeId) -> Option<u32>;
    fn fields(&self, table: TypeId) -> &[Field];
    fn is_shared_with_c(&self, place: Place) -> bool;

    fn record_layout(&self, table: TypeId) -> RecordLayout {
        RecordLayout { fields: self.fields(table).len() as u32 }
    }
}

impl Describe for Description {
    fn tags(&self, ty: TypeId) -> Tags {
        let TypeKind::Term { constants, functors } = &self.types[ty.index()].kind else {
            unreachable!("only terms have tags")
        };
        Tags {
            constants: constants.len() as u32,
            count: (constants.len() + functors.len()) as u32,
            first_shape: functors.first().map_or(0, |functor| functor.shape.0),
        }
    }

    fn tag_of(&self, shape: ShapeId) -> Option<u32> {
        match self.shapes[shape.index()].kind {
            ShapeKind::Term { ty, functor } => Some(self.tags(ty).constants + functor),
            _ => None,
        }
    }

    fn is_shared_with_c(&self, place: Place) -> bool {
        matches!(place, Place::Var(var) if self.vars[var.index()].shared_with_c)
    }

    fn fields(&self, table: TypeId) -> &[Field] {
        match &self.types[table.index()].kind {
            TypeKind::Table { fields, .. } => fields,
            _ => unreachable!("only tables have fields"),
        }
    }
}

impl Facts {
    /// Whether all terms of a shape that have equal constant arguments may be one static object.
    pub fn may_share(&self, description: &Description, shape: ShapeId) -> bool {
        match description.shapes[shape.index()].kind {
            ShapeKind::Term { ty, .. } | ShapeKind::Link { ty } => {
                !self.compared_by_address.contains(&ty)
            }
            _ => false,
        }
    }
}
