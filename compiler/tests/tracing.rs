//! `--trace` with names, and that it changes nothing. The lines themselves are in `tests/traces`.

mod support;

use support::{Folder, GENTLY, repository};

fn program(name: &str) -> Folder {
    Folder::with_main(std::fs::read(repository().join("tests/traces").join(name)).unwrap())
}

fn trace(name: &str, option: &str) -> String {
    let ran = program(name).gently(&["run", option, "main.g"]);
    ran.success();
    ran.stderr
}

#[test]
fn only_the_named_predicates_show_and_count_as_depth() {
    let expected = "\
IsPositive(1)
  rule at main.g:13
IsPositive succeeds
IsPositive(-2)
  rule at main.g:13
  rule fails at main.g:13
IsPositive fails
Divide(7, 2)
  rule at main.g:16
Divide -> 3, 1
";
    assert_eq!(trace("rules.g", "--trace=Divide,IsPositive"), expected);
}

#[test]
fn a_predicate_shows_its_own_updates() {
    let expected = "Drop(NODE#1{Value: 2, Next: ?})\n  rule at main.g:10\n  Count <- 0  -- main.g:10\nDrop succeeds\n";
    assert_eq!(trace("updates.g", "--trace=Drop"), expected);
}

#[test]
fn a_table_or_var_shows_all_its_updates_also_through_links() {
    let expected = "Count <- 3  -- main.g:7\nCount <- 0  -- main.g:10\n";
    assert_eq!(trace("updates.g", "--trace=Count"), expected);
    let expected = "\
NODE#1'Value <- 1  -- main.g:14
NODE#1'Next <- NODE#1{Value: 1, Next: NODE#1}  -- main.g:15
'unset' NODE#1'Next  -- main.g:16
NODE#1'Value <- 2  -- main.g:7
";
    assert_eq!(trace("updates.g", "--trace=NODE"), expected);
}

#[test]
fn an_unknown_name_is_a_wrong_command_line() {
    let folder = program("rules.g");
    for command in ["run", "build"] {
        let ran = folder.gently(&[command, "main.g", "--trace=Divide,Positiv"]);
        ran.assert_error(2, "cannot trace `Positiv`");
        ran.assert_error(2, "did you mean `Positive`?");
        assert_eq!((ran.text().as_str(), folder.names()), ("", vec!["main.g".to_owned()]));
    }
    folder.gently(&["run", "main.g", "--trace=LIST"]).assert_error(2, "cannot trace `LIST`");
    folder.gently(&["run", "main.g", "--trace="]).assert_error(2, "cannot trace ``");
}

#[test]
fn without_the_flag_there_is_no_code_for_it() {
    let folder = program("updates.g");
    let code = |extra| folder.gently(&["build", "main.g", "--emit", "asm", extra]).success();
    assert!(code("--trace").contains("gate.trace_"));
    assert!(!code("-O0").contains("trace"));
}

#[test]
fn an_input_dies_during_its_call_as_it_does_untraced() {
    let folder = Folder::with_main(
        "'table' BOX(Content: INT)
         'action' Open(BOX -> INT)
            'rule' Open(B -> N): B'Content -> _ collect(-> N)
         'root' B :: BOX B'Content <- 1 Open(B -> N) writeln(N)",
    );
    for option in ["-O1", "--trace"] {
        assert_eq!(folder.gently(&["run", "main.g", option]).success(), "1\n");
    }
}

#[test]
fn a_deep_recursion_has_short_lines() {
    let folder = Folder::with_main(
        "'action' Down(INT) 'rule' Down(N): [| gt(N, 0) Down(N - 1) |]\n'root' Down(5000)",
    );
    let text = folder.gently(&["run", "main.g", "--trace"]).stderr;
    assert!(text.contains("\n[+5000] Down(0)\n") && text.ends_with("\nDown succeeds\n"));
    assert!(text.lines().all(|line| line.len() < 70));
}

#[test]
fn the_tiny_compiler_writes_the_same_when_traced() {
    let folder = Folder::copy_of(&repository().join("examples/tiny-compiler"));
    let mut command = folder.command(GENTLY);
    let ran = support::run(command.args(["run", "main.g", "--trace"]), &folder.read("input"));
    assert_eq!(ran.success().as_bytes(), folder.read("stdout"));
    assert!(ran.stderr.contains("  rule at select.g:") && ran.stderr.ends_with("root succeeds\n"));
}
