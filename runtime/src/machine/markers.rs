//! Stack markers, which spare a minor collection the frames that an earlier one has scanned.
//!
//! A marker replaces a return address by that of `gently_marked_return`, and keeps the real one on
//! a side stack. While it stands, the caller has not run again, so its frame and all older ones
//! still hold no young reference. Returning through it pops it, which costs a program nothing
//! between collections but one jump for each marker.

use std::cell::{Cell, RefCell};

use super::Global;
use super::assembly::gently_marked_return;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Marker {
    /// First, for the assembly code.
    return_address: usize,
    /// Where on the stack it was.
    slot: usize,
}

/// The end of the markers that still stand.
pub static TOP: Global<Cell<*const Marker>> = Global::new(Cell::new(std::ptr::null()));

/// The oldest first. Those from [`TOP`] on have been popped.
static MARKERS: Global<RefCell<Vec<Marker>>> = Global::new(RefCell::new(Vec::new()));

#[inline]
pub fn is_marker(return_address: usize) -> bool {
    return_address == gently_marked_return as *const () as usize
}

fn standing(markers: &[Marker]) -> usize {
    (TOP.get() as usize).saturating_sub(markers.as_ptr() as usize) / size_of::<Marker>()
}

/// Marks the return addresses in these slots, the oldest last.
///
/// # Safety
/// Each slot holds a return address into generated code, in a frame newer than all marked ones.
pub unsafe fn add(slots: &[usize]) {
    let mut markers = MARKERS.borrow_mut();
    let count = standing(&markers);
    markers.truncate(count);
    markers.reserve(slots.len());
    for &slot in slots.iter().rev() {
        let marked = gently_marked_return as *const () as usize;
        // SAFETY: by this function's contract.
        let return_address = unsafe { (slot as *mut usize).replace(marked) };
        markers.push(Marker { return_address, slot });
    }
    TOP.set(markers.as_ptr_range().end);
}

/// The real return address of a marked slot.
pub fn return_address(slot: usize) -> Option<usize> {
    // An error that interrupts `add` gets a shorter trace.
    let markers = MARKERS.try_borrow().ok()?;
    let markers = &markers[..standing(&markers)];
    let index = markers.binary_search_by(|marker| slot.cmp(&marker.slot)).ok()?;
    Some(markers[index].return_address)
}
