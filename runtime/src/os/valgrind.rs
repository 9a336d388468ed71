//! Requests to valgrind. Each is a series of instructions that does nothing on a real processor.

use std::arch::asm;
use std::ops::Range;

const STACK_REGISTER: usize = 0x1501;

/// Lets valgrind tell a switch to this stack from a wild stack pointer, and walk its frames.
pub fn announce_stack(stack: Range<usize>) {
    request([STACK_REGISTER, stack.start, stack.end, 0, 0, 0]);
}

fn request(words: [usize; 6]) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the rotations add up to whole turns. Valgrind reads the words, and answers in `rdx`.
    unsafe {
        asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") &words, inout("rdx") 0_usize => _, options(nostack),
        );
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the rotations add up to whole turns. Valgrind reads the words, and answers in `x3`.
    unsafe {
        asm!(
            "ror x12, x12, #3", "ror x12, x12, #13", "ror x12, x12, #51", "ror x12, x12, #61",
            "orr x10, x10, x10",
            in("x4") &words, inout("x3") 0_usize => _, options(nostack),
        );
    }
}
