//! The command line: `check`, `run`, `build` and their options.

mod support;

use object::{Architecture, Object, ObjectSymbol};
use support::{Folder, GENTLY};

const HELLO: &str = "'root' writeln(\"hello\")\n";

#[test]
fn run_needs_no_other_program_and_leaves_no_file() {
    let folder = Folder::with_main(HELLO);
    let ran = support::run(folder.command(GENTLY).args(["run", "main.g"]).env("PATH", ""), b"");
    assert_eq!(ran.success(), "hello\n");
    assert_eq!(folder.names(), ["main.g"]);
}

#[test]
fn run_passes_on_arguments_and_status() {
    let folder = Folder::with_main("'root' argument(2 -> A) writeln(A) exit(7)");
    let ran = folder.gently(&["run", "main.g", "--", "one", "--two"]);
    assert_eq!((ran.status, ran.text().as_str()), (Some(7), "--two\n"));
}

#[test]
fn build_names_its_output_after_the_root() {
    let folder = Folder::new();
    folder.write("source/greet.g", HELLO);
    folder.gently(&["build", "source/greet.g"]).success();
    folder.gently(&["build", "source/greet.g", "--emit", "obj"]).success();
    assert_eq!(folder.names(), ["greet", "greet.o", "source"]);
    assert_eq!(folder.shell("./greet").success(), "hello\n");
}

#[test]
fn each_stage_can_be_shown() {
    let folder = Folder::with_main(HELLO);
    for (stage, sign) in
        [("ir", "service writeln"), ("clif", "symbol_value"), ("asm", "gate.writeln")]
    {
        let text = folder.gently(&["build", "main.g", "--emit", stage]).success();
        assert!(text.contains(sign), "{stage}:\n{text}");
    }
    assert_eq!(folder.names(), ["main.g"]);
}

#[test]
fn objects_are_written_for_both_architectures() {
    let folder = Folder::with_main(HELLO);
    for (triple, architecture) in [
        ("x86_64-unknown-linux-gnu", Architecture::X86_64),
        ("aarch64-unknown-linux-gnu", Architecture::Aarch64),
    ] {
        folder.gently(&["build", "main.g", "--emit", "obj", "--target", triple]).success();
        let bytes = folder.read("main.o");
        let file = object::File::parse(&*bytes).unwrap();
        assert_eq!(file.architecture(), architecture);
        assert!(file.symbol_by_name("ROOT").unwrap().is_definition());
    }
}

#[test]
fn other_targets_are_refused() {
    let folder = Folder::with_main(HELLO);
    for triple in [
        "riscv64gc-unknown-linux-gnu",
        "x86_64-pc-windows-msvc",
        "x86_64-unknown-linux-gnux32",
        "nonsense",
    ] {
        let ran = folder.gently(&["build", "main.g", "--emit", "obj", "--target", triple]);
        ran.assert_error(2, &format!("the target `{triple}` is not supported"));
    }
}

#[test]
fn a_wrong_command_line_has_status_2() {
    let folder = Folder::with_main(HELLO);
    folder.gently(&["build"]).assert_error(2, "FILE.g");
    folder.gently(&["check", "main.g", "--warn", "everything"]).assert_error(2, "missing-case");
    assert_eq!(
        folder.gently(&["--version"]).success(),
        format!("gently {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(folder.gently(&["--help"]).success().contains("Usage: gently"));
}

#[test]
fn modules_are_sought_on_the_module_path_in_order() {
    let folder = Folder::with_main("'module' main 'use' words 'root' Greet");
    for (place, word) in [("first", "hello"), ("second", "goodbye")] {
        let source = format!(
            "'module' words 'export' Greet 'action' Greet 'rule' Greet: writeln(\"{word}\")"
        );
        folder.write(&format!("{place}/words.g"), source);
    }
    folder.gently(&["run", "main.g"]).assert_error(1, "main.g:1:21");
    let ran = folder.gently(&[
        "run",
        "main.g",
        "--module-path",
        "absent",
        "--module-path",
        "first",
        "--module-path",
        "second",
    ]);
    assert_eq!(ran.success(), "hello\n");
}

#[test]
fn warnings_fail_the_build_only_when_denied() {
    let folder = Folder::with_main("'type' T a b 'action' P(T) 'rule' P(a) 'root' P(a)");
    folder.gently(&["check", "main.g"]).assert_error(0, "missing-case");
    folder.gently(&["build", "main.g", "--deny-warnings"]).assert_error(1, "missing-case");
    assert_eq!(folder.names(), ["main.g"]);
    assert_eq!(
        folder.gently(&["check", "main.g", "--deny-warnings", "--allow", "missing-case"]).stderr,
        ""
    );
}

#[test]
fn timings_and_statistics_go_to_standard_error() {
    let folder = Folder::with_main(HELLO);
    let ran = folder.shell("GENTLY_GC_STATS=1 \"$0\" run main.g --timings");
    assert_eq!(ran.success(), "hello\n");
    assert!(
        ["check", "codegen", "total", "minor"].iter().all(|word| ran.stderr.contains(word)),
        "{}",
        ran.stderr
    );
}

#[test]
fn tail_calls_take_no_stack_at_any_level() {
    let folder = Folder::copy_of(&support::repository().join("tests/cases/code/tail-calls"));
    for level in ["-O0", "-O1"] {
        let ran = folder.shell(&format!("GENTLY_STACK_LIMIT=512K \"$0\" run main.g {level}"));
        assert_eq!(ran.success().as_bytes(), folder.read("stdout"));
    }
}

#[test]
fn the_examples_are_formatted() {
    let examples = support::repository().join("examples");
    Folder::new().gently(&["fmt", "--check", examples.to_str().unwrap()]).success();
}
