//! Generates the parser, and passes on the path of the runtime archive.

fn main() {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .set_out_dir(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"))
        .process()
        .expect("the grammar of Gentle is LALR(1)");
    let archive =
        std::env::var("DEP_GENTLY_RUNTIME_ARCHIVE").expect("the runtime names its archive");
    println!("cargo::rustc-env=GENTLY_RUNTIME_ARCHIVE={archive}");
}
