//! Where each live value is: in a register, in a slot of the frame, or in both.
//!
//! No value is in a register across a call. It is stored before the first call that it outlives,
//! on that path only, and loaded again when it is next used. The slots that hold references
//! during a call are that call's roots. So a function saves none of its caller's registers, and a
//! path without calls touches no slot.

use super::slots::Slots;
use crate::ir::{Class, Value};
use cranelift_codegen::ir as clif;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Home {
    pub register: Option<clif::Value>,
    pub slot: Option<u32>,
}

/// A call costs time for the values in registers only, however many more are live.
#[derive(Clone, Debug, Default)]
pub struct Homes {
    /// In rising order of values.
    all: Vec<(Value, Class, Home)>,
    /// Those that have been without a slot, or in a register, since registers were last emptied.
    unsettled: SmallVec<[Value; 8]>,
    taken: Slots,
    references: Slots,
}

impl Homes {
    fn position(&self, value: Value) -> Result<usize, usize> {
        self.all.binary_search_by_key(&value, |&(each, ..)| each)
    }

    fn position_of_live(&self, value: Value) -> usize {
        self.position(value).expect("a value that is used is live")
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, value: Value) -> Home {
        self.all[self.position_of_live(value)].2
    }

    pub fn define(&mut self, value: Value, class: Class, home: Home) {
        self.remove(value);
        let index = self.all.partition_point(|&(each, ..)| each < value);
        self.all.insert(index, (value, class, home));
        home.slot.inspect(|&slot| self.take_slot(index, slot));
        if home.register.is_some() || home.slot.is_none() {
            self.unsettled.push(value);
        }
    }

    /// Its slot stays.
    pub fn set_register(&mut self, value: Value, register: clif::Value) {
        let index = self.position_of_live(value);
        if self.all[index].2.register.replace(register).is_none() {
            self.unsettled.push(value);
        }
    }

    pub fn remove(&mut self, value: Value) {
        if let Ok(index) = self.position(value)
            && let Some(slot) = self.all.remove(index).2.slot
        {
            self.taken.remove(slot);
            self.references.remove(slot);
        }
    }

    /// Keeps only these values, which are in rising order.
    pub fn keep(&mut self, live: &[Value]) {
        let dead = self.all.extract_if(.., |(value, ..)| live.binary_search(value).is_err());
        for slot in dead.filter_map(|(.., home)| home.slot) {
            self.taken.remove(slot);
            self.references.remove(slot);
        }
        self.unsettled.retain(|value| live.binary_search(value).is_ok());
    }

    pub fn iter(&self) -> impl Iterator<Item = (Value, Home)> {
        self.all.iter().map(|&(value, _, home)| (value, home))
    }

    /// The slots that hold references.
    pub fn roots(&self) -> Slots {
        self.references.clone()
    }

    /// Leaves every value in a slot alone, the lowest free one if it had none. Yields the registers
    /// that must be stored for that.
    pub fn empty_registers(&mut self) -> Vec<(clif::Value, u32)> {
        let mut unsettled = std::mem::take(&mut self.unsettled);
        unsettled.sort_unstable();
        let mut stores = Vec::new();
        for value in unsettled {
            let Ok(index) = self.position(value) else { continue };
            let register = self.all[index].2.register.take();
            if self.all[index].2.slot.is_none() {
                let slot = self.taken.lowest_absent();
                self.take_slot(index, slot);
                stores.extend(register.map(|register| (register, slot)));
            }
        }
        stores
    }

    fn take_slot(&mut self, index: usize, slot: u32) {
        let (_, class, home) = &mut self.all[index];
        home.slot = Some(slot);
        self.taken.insert(slot);
        if *class == Class::Reference {
            self.references.insert(slot);
        }
    }
}
