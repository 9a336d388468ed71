//! References into the heap from outside it.

use std::cell::Cell;

use crate::abi::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    /// Only young objects move, and none is young afterwards. So a source may leave out every
    /// root that has not changed since the previous minor collection.
    Minor,
    /// All roots are needed. A major collection follows a minor one, and asks more than once.
    Major,
}

/// Something that holds references across collections.
pub trait RootSource {
    /// Calls `visit` exactly once for each root, and keeps what it leaves there. A root is a value
    /// of a reference type or 0, never an `INT` or another raw word.
    fn scan(&self, collection: Collection, visit: &mut dyn FnMut(&mut Word));

    /// About how many words a full scan reads; major collections are spaced by it.
    fn words(&self) -> usize {
        0
    }
}

impl RootSource for &[Cell<Word>] {
    fn scan(&self, _: Collection, visit: &mut dyn FnMut(&mut Word)) {
        for cell in *self {
            let mut value = cell.get();
            visit(&mut value);
            cell.set(value);
        }
    }
}

/// A slot of a [`RootTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RootId(pub(super) u32);

/// Permanent roots, of which a minor collection visits only those that changed.
#[derive(Default)]
pub struct RootTable {
    values: Vec<Word>,
    is_changed: Vec<bool>,
    changed: Vec<RootId>,
}

impl RootTable {
    pub fn add(&mut self, value: Word) -> RootId {
        let id = RootId(u32::try_from(self.values.len()).expect("memory ends first"));
        self.values.push(value);
        self.is_changed.push(true);
        self.changed.push(id);
        id
    }

    #[inline]
    pub fn get(&self, id: RootId) -> Word {
        self.values[id.0 as usize]
    }

    #[inline]
    pub fn set(&mut self, id: RootId, value: Word) {
        self.values[id.0 as usize] = value;
        if !std::mem::replace(&mut self.is_changed[id.0 as usize], true) {
            self.changed.push(id);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn scan(&mut self, collection: Collection, visit: &mut dyn FnMut(&mut Word)) {
        match collection {
            Collection::Major => self.values.iter_mut().for_each(visit),
            Collection::Minor => {
                for RootId(index) in self.changed.drain(..) {
                    self.is_changed[index as usize] = false;
                    visit(&mut self.values[index as usize]);
                }
            }
        }
    }
}
