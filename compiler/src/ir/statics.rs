//! Constant terms and strings, each stored once.

use super::{Operand, ShapeId, StaticId};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Static {
    String(Box<[u8]>),
    /// The slots are constants, and refer only to earlier statics.
    Object {
        shape: ShapeId,
        slots: Box<[Operand]>,
    },
}

#[derive(Debug, Default)]
pub struct Statics {
    items: IndexVec<StaticId, Static>,
    known: FxHashMap<Static, StaticId>,
}

impl Statics {
    pub fn add(&mut self, item: Static) -> Operand {
        let items = &mut self.items;
        Operand::Static(*self.known.entry(item).or_insert_with_key(|item| items.push(item.clone())))
    }

    pub fn all(&self) -> &IndexVec<StaticId, Static> {
        &self.items
    }
}

impl std::ops::Index<StaticId> for Statics {
    type Output = Static;

    fn index(&self, id: StaticId) -> &Static {
        &self.items[id]
    }
}
