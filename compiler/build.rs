//! Generates the parser, and passes on the path of the runtime's object.

fn main() {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .set_out_dir(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"))
        .process()
        .expect("the grammar of Gentle is LALR(1)");
    // Some unit tests read the repository's cases, which are not in the packaged crate.
    println!("cargo::rustc-check-cfg=cfg(packaged)");
    if std::path::Path::new("Cargo.toml.orig").exists() {
        println!("cargo::rustc-cfg=packaged");
    }
    let object = std::env::var("DEP_GENTLY_RUNTIME_OBJECT").expect("the runtime names its object");
    println!("cargo::rustc-env=GENTLY_RUNTIME_OBJECT={object}");
}
