//! Compiles this crate a second time, as the object that compiled programs link with.
//!
//! The path reaches the compiler's build script through `links` metadata, which also works
//! between packaged crates.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(archive)");
    if env::var_os("CARGO_FEATURE_ARCHIVE").is_none() {
        println!("cargo::rerun-if-changed=build.rs");
        return;
    }
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=merge-sections.ld");
    let variable = |name: &str| env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"));
    let archive = PathBuf::from(variable("OUT_DIR")).join("libgently_runtime.a");
    let object = archive.with_file_name("runtime.o");
    println!("cargo::metadata=object={}", object.display());
    if cfg!(clippy) {
        // Clippy builds no executable and has a folder of its own, so it is spared the wait.
        return std::fs::write(&object, []).expect("OUT_DIR is writable");
    }
    // Link-time optimisation leaves one small object, which keeps the link of every program short.
    let status = Command::new(variable("RUSTC"))
        .args(["src/lib.rs", "--crate-name=gently_runtime", "--edition=2024"])
        .args(["--crate-type=staticlib", "--cfg=archive", "--cap-lints=allow"])
        .args(["-Copt-level=3", "-Cpanic=abort", "-Clto=fat", "-Cstrip=debuginfo"])
        .args(["-Cforce-frame-pointers=yes", "--target", &variable("TARGET"), "-o"])
        .arg(&archive)
        .status()
        .expect("rustc can be started");
    assert!(status.success(), "the runtime archive did not compile");
    // Most of the archive is members that nothing needs, and the debugging information of `std`.
    let status = Command::new(env::var("RUSTC_LINKER").unwrap_or_else(|_| "cc".to_owned()))
        .args(["-r", "-nostdlib", "-Wl,-S", "-Wl,-u,gently_main", "-Wl,-T,merge-sections.ld", "-o"])
        .args([&object, &archive])
        .status()
        .expect("the linker can be started");
    assert!(status.success(), "the runtime's object could not be taken from its archive");
}
