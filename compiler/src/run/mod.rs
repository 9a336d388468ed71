//! Runs a program inside the compiler's process, with the runtime that is linked into it.

use crate::codegen::{self, Code, Target};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use gently_runtime::abi::image::Image;
use gently_runtime::abi::library::Item;
use gently_runtime::abi::service::Service;
use std::ffi::{CString, OsString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;

/// Each kind of segment is rounded up to pages.
const ARENA_SLACK: usize = 1 << 20;

/// A program in executable memory, where it stays for ever.
pub struct Loaded(*const Image);

// SAFETY: the image is constant, and the program that it describes has not started.
unsafe impl Send for Loaded {}

pub fn load(code: &Code<'_>, target: &Target) -> Result<Loaded, codegen::Error> {
    let mut builder =
        JITBuilder::with_isa(target.isa.clone(), cranelift_module::default_libcall_names());
    builder.symbols(Service::ALL.iter().map(|service| (service.symbol(), service.address())));
    builder.symbols(Item::ALL.iter().map(|item| (item.symbol(), item.address())));
    // One arena keeps all code and data within reach of each other's relative addresses.
    let arena = ArenaMemoryProvider::new_with_size(2 * code.size_bound() + ARENA_SLACK)
        .map_err(|error| codegen::Error(format!("no memory for the program's code: {error}")))?;
    builder.memory_provider(Box::new(arena));
    let mut module = JITModule::new(builder);
    let image = code.assemble(&mut module)?.image;
    module.finalize_definitions()?;
    let loaded = Loaded(module.get_finalized_data(image).0.cast());
    std::mem::forget(module);
    Ok(loaded)
}

impl Loaded {
    /// Ends the process with the program's status. The first argument is the program's name.
    pub fn run(self, arguments: Vec<OsString>) -> ! {
        let text = |argument: OsString| {
            CString::new(argument.into_vec()).expect("an argument came from a C string")
        };
        let mut pointers: Vec<*const c_char> =
            arguments.into_iter().map(|each| text(each).into_raw().cast_const()).collect();
        let count = pointers.len() as c_int;
        pointers.push(std::ptr::null());
        // SAFETY: the image is the code generator's, and it and the arguments are never freed.
        let status = unsafe { gently_runtime::gently_main(self.0, count, pointers.as_ptr()) };
        std::process::exit(status)
    }
}
