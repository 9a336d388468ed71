//! The library's `main`, and `ROOT`.

use std::ffi::{CStr, c_char, c_int};

use crate::abi::image::Image;
use crate::{arguments, input, library, machine, output, parser};

/// # Safety
/// The image is one that the compiler made, and stays for ever.
unsafe fn start(image: *const Image) {
    output::start();
    // SAFETY: by this function's contract.
    unsafe {
        library::hooks::set_image(&*image);
        machine::start(image);
    }
}

/// # Safety
/// The image is one that the compiler made, and stays for ever. `values` points to `count`
/// C strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_main(
    image: *const Image,
    count: c_int,
    values: *const *const c_char,
) -> c_int {
    // SAFETY: by this function's contract.
    unsafe {
        arguments::set(count, values);
        start(image);
    }
    let description = machine::description();
    match arguments::all() {
        [_, _, _, ..] if !description.reads_arguments => {
            output::write(b"too many arguments\n");
            output::exit(1)
        }
        [_, name, ..] if description.grammar.is_some() || !description.reads_arguments => {
            open_input(name);
        }
        _ => {}
    }
    // SAFETY: by this function's contract.
    unsafe { gently_root(image) };
    output::flush();
    output::failure_noted().into()
}

/// # Safety
/// `values` points to `count` C strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_library_main(count: c_int, values: *const *const c_char) -> c_int {
    let Some(image) = library::hooks::image() else {
        output::write_error(b"error: the runtime was linked without a Gentle program\n");
        return 1;
    };
    // SAFETY: the image is the linked one, and the rest is this function's contract.
    unsafe { gently_main(image, count, values) }
}

fn open_input(name: &CStr) {
    match input::open(name) {
        Ok(stream) => library::input_stream().set(stream),
        Err(error) => {
            output::write(&[b"cannot open '", name.to_bytes(), b"'\n"].concat());
            let (name, reason) = (name.to_string_lossy(), output::reason(&error));
            output::write_error(format!("error: cannot read '{name}': {reason}\n").as_bytes());
            output::exit(1)
        }
    }
}

/// # Safety
/// The image is one that the compiler made, and stays for ever.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_root(image: *const Image) {
    // SAFETY: by this function's contract.
    unsafe { start(image) };
    let description = machine::description();
    machine::on_stack(|| {
        if let Some(grammar) = &description.grammar {
            let accepted = parser::parse(grammar);
            library::parse_status().set((!accepted).into());
        } else if let Some(root) = description.root {
            // SAFETY: the root has no inputs or outputs, and stops the program if it fails.
            unsafe { machine::call(root, [0].as_mut_ptr()) };
        }
    });
}
