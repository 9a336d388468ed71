//! What the collector needs of each shape.

use crate::abi::Word;
use crate::abi::description::{Description, ShapeId, ShapeKind, TypeId, TypeKind};
use crate::abi::object::{RecordLayout, bytes_length, bytes_slots, shape_of};

use super::Object;

#[derive(Clone, Copy)]
pub struct Layout {
    pub slots: u32,
    pub references: u32,
}

impl Layout {
    /// The layout of the object with this header.
    ///
    /// # Safety
    /// The header is that of an object of the program whose layouts these are.
    #[inline(always)]
    pub unsafe fn of(header: Word, layouts: &[Layout]) -> Self {
        if shape_of(header) == ShapeId::BYTES {
            return Self { slots: bytes_slots(bytes_length(header)) as u32, references: 0 };
        }
        // SAFETY: by this function's contract, the header names a shape.
        unsafe { *layouts.get_unchecked(shape_of(header).index()) }
    }
}

/// Both lists are indexed by shape.
pub struct Layouts {
    pub all: Vec<Layout>,
    records: Vec<Option<(TypeId, RecordLayout)>>,
}

impl Layouts {
    pub fn of(description: &Description) -> Self {
        let record = |kind: ShapeKind| {
            let ShapeKind::Record { ty, .. } = kind else { return None };
            let TypeKind::Table { fields, .. } = &description.types[ty.index()].kind else {
                unreachable!("only tables have records")
            };
            Some((ty, RecordLayout { fields: fields.len() as u32 }))
        };
        let shapes = description.shapes.iter();
        Self {
            records: shapes.clone().map(|shape| record(shape.kind)).collect(),
            all: shapes
                .map(|shape| Layout { slots: shape.slots, references: shape.references })
                .collect(),
        }
    }

    #[inline]
    pub fn slots(&self, shape: ShapeId) -> usize {
        self.all[shape.index()].slots as usize
    }

    /// The table and number of an object that is a record.
    #[inline]
    pub fn identity(&self, object: Object) -> Option<(TypeId, u64)> {
        self.records[object.shape().index()].map(|(table, layout)| (table, object.number(layout)))
    }
}
