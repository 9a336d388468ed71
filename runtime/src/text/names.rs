//! Finds a type's functors and fields by name.

use std::collections::HashMap;

use crate::abi::description::TypeId;

/// Up to this many names are simply compared in turn; so are more, this many times in a text.
const FEW: usize = 16;

#[derive(Default)]
pub struct Names {
    long_searches: usize,
    indices: HashMap<TypeId, HashMap<&'static [u8], usize>>,
}

impl Names {
    /// The index of `name` among the `count` names of a type.
    #[inline]
    pub fn find(
        &mut self,
        ty: TypeId,
        name: &[u8],
        count: usize,
        name_at: impl Fn(usize) -> &'static str,
    ) -> Option<usize> {
        self.long_searches += usize::from(count > FEW);
        if count <= FEW || self.long_searches <= FEW {
            return (0..count).find(|&index| is_same(name_at(index).as_bytes(), name));
        }
        let index = || (0..count).map(|index| (name_at(index).as_bytes(), index)).collect();
        self.indices.entry(ty).or_insert_with(index).get(name).copied()
    }
}

/// Names are too short for a call of `memcmp` to pay.
#[inline]
fn is_same(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && left.iter().eq(right)
}
