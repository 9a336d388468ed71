//! Where each live value is: in a register, in a slot of the frame, or in both.
//!
//! No value is in a register across a call. It is stored before the first call that it outlives,
//! on that path only, and loaded again when it is next used. The slots that hold references
//! during a call are that call's roots. So a function saves none of its caller's registers, and a
//! path without calls touches no slot.

use crate::ir::Value;
use cranelift_codegen::ir as clif;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Home {
    pub register: Option<clif::Value>,
    pub slot: Option<u32>,
}

/// In rising order of values.
#[derive(Clone, Debug, Default)]
pub struct Homes(Vec<(Value, Home)>);

impl Homes {
    fn position(&self, value: Value) -> Result<usize, usize> {
        self.0.binary_search_by_key(&value, |&(each, _)| each)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, value: Value) -> Home {
        self.0[self.position(value).expect("a value that is used is live")].1
    }

    pub fn set(&mut self, value: Value, home: Home) {
        match self.position(value) {
            Ok(index) => self.0[index].1 = home,
            Err(index) => self.0.insert(index, (value, home)),
        }
    }

    pub fn remove(&mut self, value: Value) {
        if let Ok(index) = self.position(value) {
            self.0.remove(index);
        }
    }

    /// Keeps only these values, which are in rising order.
    pub fn keep(&mut self, live: &[Value]) {
        self.0.retain(|(value, _)| live.binary_search(value).is_ok());
    }

    pub fn iter(&self) -> impl Iterator<Item = (Value, Home)> {
        self.0.iter().copied()
    }

    pub fn homes_mut(&mut self) -> impl Iterator<Item = &mut Home> {
        self.0.iter_mut().map(|(_, home)| home)
    }

    /// Gives the lowest free slot to each value that has none, and yields those homes.
    pub fn assign_slots(&mut self) -> Vec<Home> {
        let mut taken = vec![false; self.0.len()];
        for slot in self.0.iter().filter_map(|(_, home)| home.slot) {
            taken.get_mut(slot as usize).into_iter().for_each(|taken| *taken = true);
        }
        let mut free = (0..).zip(taken).filter(|&(_, taken)| !taken).map(|(slot, _)| slot);
        let homeless = self.homes_mut().filter(|home| home.slot.is_none());
        let assigned = homeless.map(|home| {
            home.slot = free.next();
            *home
        });
        assigned.collect()
    }
}
