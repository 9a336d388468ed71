//! Sets of a frame's slots. One is copied at every edge, so a small one stays off the heap.

use smallvec::SmallVec;

#[derive(Clone, Debug, Default)]
pub struct Slots(SmallVec<[u32; 4]>);

impl Slots {
    pub fn insert(&mut self, slot: u32) {
        let index = (slot / u32::BITS) as usize;
        self.0.resize(self.0.len().max(index + 1), 0);
        self.0[index] |= 1 << (slot % u32::BITS);
    }

    pub fn remove(&mut self, slot: u32) {
        if let Some(bits) = self.0.get_mut((slot / u32::BITS) as usize) {
            *bits &= !(1 << (slot % u32::BITS));
        }
    }

    pub fn lowest_absent(&self) -> u32 {
        let full = self.0.iter().take_while(|&&bits| bits == u32::MAX).count();
        full as u32 * u32::BITS + self.0.get(full).map_or(0, |bits| bits.trailing_ones())
    }

    /// A bit for each slot, the lowest first, up to the last that is in the set.
    pub fn bitmap(&self) -> &[u32] {
        &self.0[..self.0.iter().rposition(|&bits| bits != 0).map_or(0, |last| last + 1)]
    }
}
