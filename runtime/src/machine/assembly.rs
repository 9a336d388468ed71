//! The two pieces of machine code that Rust cannot express.

use std::arch::global_asm;

use super::markers::{Marker, TOP};

#[cfg(not(all(
    target_os = "linux",
    target_env = "gnu",
    target_pointer_width = "64",
    any(target_arch = "x86_64", target_arch = "aarch64")
)))]
compile_error!("gently runs on Linux with glibc, on x86-64 and AArch64");

unsafe extern "C" {
    /// Calls `function(data)` with the stack pointer at `top`.
    pub fn gently_switch_stack(data: *mut u8, function: unsafe extern "C" fn(*mut u8), top: usize);

    /// Where a marked frame returns to: pops its marker, and goes on at the real return address
    /// with every register as it was. A debugger's backtrace ends here.
    pub fn gently_marked_return();
}

#[cfg(target_arch = "x86_64")]
global_asm!(
    ".pushsection .text.gently_assembly, \"ax\", @progbits",
    ".globl gently_switch_stack, gently_marked_return",
    ".hidden gently_switch_stack, gently_marked_return",
    ".type gently_switch_stack, @function",
    ".p2align 4",
    "gently_switch_stack:",
    ".cfi_startproc",
    "push rbp",
    ".cfi_def_cfa_offset 16",
    ".cfi_offset rbp, -16",
    "mov rbp, rsp",
    ".cfi_def_cfa_register rbp",
    "mov rsp, rdx",
    "call rsi",
    "leave",
    ".cfi_def_cfa rsp, 8",
    "ret",
    ".cfi_endproc",
    ".size gently_switch_stack, . - gently_switch_stack",
    ".cfi_startproc",
    ".cfi_undefined rip",
    // An unwinder looks up the byte before a return address.
    "nop",
    "gently_marked_return:",
    // Signal handlers leave the 128 bytes below the stack pointer alone.
    "mov [rsp - 16], rax",
    "sub qword ptr [rip + {top}], {size}",
    "mov rax, [rip + {top}]",
    "mov rax, [rax]",
    "mov [rsp - 8], rax",
    "mov rax, [rsp - 16]",
    "jmp [rsp - 8]",
    ".cfi_endproc",
    ".popsection",
    top = sym TOP,
    size = const size_of::<Marker>(),
);

#[cfg(target_arch = "aarch64")]
global_asm!(
    ".pushsection .text.gently_assembly, \"ax\", @progbits",
    ".globl gently_switch_stack, gently_marked_return",
    ".hidden gently_switch_stack, gently_marked_return",
    ".type gently_switch_stack, @function",
    ".p2align 4",
    "gently_switch_stack:",
    ".cfi_startproc",
    "stp x29, x30, [sp, #-16]!",
    ".cfi_def_cfa_offset 16",
    ".cfi_offset x29, -16",
    ".cfi_offset x30, -8",
    "mov x29, sp",
    ".cfi_def_cfa_register x29",
    "mov sp, x2",
    "blr x1",
    "mov sp, x29",
    "ldp x29, x30, [sp], #16",
    ".cfi_def_cfa sp, 0",
    ".cfi_restore x29",
    ".cfi_restore x30",
    "ret",
    ".cfi_endproc",
    ".size gently_switch_stack, . - gently_switch_stack",
    ".cfi_startproc",
    ".cfi_undefined x30",
    // An unwinder looks up the instruction before a return address.
    "nop",
    "gently_marked_return:",
    // No value is ever kept in x16 or x17 across a call.
    "adrp x16, {top}",
    "ldr x17, [x16, :lo12:{top}]",
    "sub x17, x17, #{size}",
    "str x17, [x16, :lo12:{top}]",
    "ldr x30, [x17]",
    "ret",
    ".cfi_endproc",
    ".popsection",
    top = sym TOP,
    size = const size_of::<Marker>(),
);
