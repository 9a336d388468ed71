//! Keeps C++ exceptions from unwinding generated code, which would leave the runtime with frames
//! and a stack that are gone.

use std::ffi::c_int;

use crate::machine;

/// `pthread_exit` unwinds too, and nothing runs after it.
const FORCED_UNWIND: c_int = 8;
const CONTINUE_UNWIND: c_int = 8;

/// The personality routine of all generated code. The unwinder calls it while it still seeks a
/// handler, so the stack is whole. It passes further arguments, which are not needed.
#[unsafe(no_mangle)]
pub extern "C" fn gently_personality(_version: c_int, actions: c_int) -> c_int {
    if actions & FORCED_UNWIND != 0 {
        return CONTINUE_UNWIND;
    }
    let advice = "catch it before it leaves the function that Gentle called".to_owned();
    machine::fail("a C++ exception cannot pass through Gentle code", &[advice])
}
