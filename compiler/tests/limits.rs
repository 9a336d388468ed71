//! The limits in `docs/limits.md`: all works below one, and past it comes a clear refusal.

mod support;

use support::{Folder, Ran, entries, has_program, repository, run};

/// As on a machine with many cores.
const SMALL_MACHINE: &str = "ulimit -s 1024; ulimit -v 524288; export RAYON_NUM_THREADS=256;";
const LIST: &str = "'type' L nil list(INT, L)\n";

fn on_a_small_machine(folder: &Folder, script: &str) -> Ran {
    folder.shell(&format!("{SMALL_MACHINE} {script}"))
}

/// The program is run in memory, and then built and run.
fn both_ways(folder: &Folder, files: &str) -> [Ran; 2] {
    [format!("\"$0\" run {files}"), format!("\"$0\" build {files} && ./main")]
        .map(|script| on_a_small_machine(folder, &script))
}

#[test]
fn every_command_works_on_a_small_machine() {
    let folder = Folder::copy_of(&repository().join("examples/tiny-compiler"));
    let script = r#""$0" fmt . && "$0" check main.g && "$0" build main.g &&
        ./main < input && "$0" run main.g < input"#;
    let output = on_a_small_machine(&folder, script).success();
    assert_eq!(output.as_bytes(), folder.read("stdout").repeat(2));
}

#[test]
fn the_deepest_nesting_works_on_a_small_machine() {
    let nest = |open: &str, core, close: &str| open.repeat(24_990) + core + &close.repeat(24_990);
    for members in [
        format!("print({})", nest("(", "1", ")")),
        format!("print({})", nest("", "1", " * 1")),
        format!("where({} -> list(N, _)) print(N)", nest("list(1, ", "nil", ")")),
        format!("(| where(L'nil -> {}) || print(1) |)", nest("list(_, ", "_", ")")),
        format!("{} print(X)", nest("(| eq(1, 2) X :- 2 || ", "X :- 1", " |)")),
    ] {
        let folder = Folder::with_main(format!("{LIST}'root' {members}"));
        // Under the lower limit, the compiler's stack has its least size.
        let script =
            r#""$0" run main.g && ulimit -v 262144 && "$0" fmt main.g && "$0" check main.g"#;
        assert_eq!(on_a_small_machine(&folder, script).success(), "1\n");
    }
}

#[test]
fn a_source_past_a_limit_gets_a_short_refusal() {
    let functors: String = (0..65_536).map(|number| format!(" f{number}")).collect();
    let parentheses = format!("'root' print({}1{})", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let refusal = |source: &str, command: &str, message| {
        let ran =
            on_a_small_machine(&Folder::with_main(source), &format!("\"$0\" {command} main.g"));
        ran.assert_error(1, message);
        assert!(ran.stderr.len() < 1000, "{}", ran.stderr);
    };
    for command in ["check", "run", "build", "fmt"] {
        refusal(&parentheses, command, "nested too deeply");
    }
    refusal(&format!("'root' 'type' T{functors}"), "run", "more than 65535 functors");
    refusal("'token' T = `((\\w{100}){100}){100}` 'root' T", "run", "the scanner is too large");
    refusal("'root' print(9223372036854775808)", "run", "too large");
}

#[test]
fn the_compiler_says_when_its_own_memory_runs_out() {
    let folder = Folder::with_main(format!("'root' {}", "print(1) ".repeat(3_000_000)));
    for command in ["check", "run", "build", "fmt"] {
        let ran = folder.shell(&format!("ulimit -v 262144; TMPDIR=. \"$0\" {command} main.g"));
        ran.assert_error(1, "error: out of memory\n");
        assert_eq!(folder.names(), ["main.g"]);
    }
}

#[test]
fn running_out_of_memory_in_mid_build_leaves_no_files() {
    let members: String = (0..60_000).map(|number| format!("[| P({number}) P(1) |]\n")).collect();
    let source = "'condition' P(INT) 'rule' P(N): argument(N -> A) write(A) print(N)\n'root' ";
    let folder = Folder::with_main(source.to_owned() + &members);
    let limited = |command| folder.shell(&format!("ulimit -v 300000; TMPDIR=. \"$0\" {command}"));
    limited("check main.g").success();
    limited("build -O0 main.g").assert_error(1, "error: out of memory\n");
    assert_eq!(folder.names(), ["main.g"]);
}

#[test]
fn a_program_recurses_deeply_on_a_small_machine() {
    let folder = Folder::with_main(format!(
        "{LIST}'action' Count(INT -> L)
           'rule' Count(N -> nil): eq(N, 0)
           'rule' Count(N -> list(N, L)): Count(N - 1 -> L)
        'action' Fold(L -> INT)
           'rule' Fold(nil -> 0)
           'rule' Fold(list(X, Xs) -> X - S): Fold(Xs -> S)
        'root' Count(1000000 -> A) Count(1000000 -> B) eq(A, B) Fold(A -> S) print(S)"
    ));
    for ran in both_ways(&folder, "main.g") {
        assert_eq!(ran.success(), "500000\n");
    }
}

#[test]
fn a_program_past_a_limit_stops_and_keeps_its_output() {
    for (rules, message) in [
        ("'action' P(INT) 'rule' P(N): P(N + 1) print(N) 'root' print(1) P(0)", "stack overflow"),
        (
            "'action' P(INT, L) 'rule' P(N, L): (| lt(N, 0) print(L) || P(N + 1, list(N, L)) |)
            'root' print(1) P(0, nil)",
            "out of memory",
        ),
        (
            "'action' P(STRING) 'rule' P(S): concat(S, S -> T) P(T) 'root' print(1) P(\"a\")",
            "out of memory",
        ),
        // Identifiers lie outside the heap.
        (
            "'action' P(STRING) 'rule' P(S): concat(S, \"a\" -> T) string_to_id(T -> _) P(T)
            'root' print(1) P(\"\")",
            "out of memory",
        ),
        (
            "'type' T leaf pair(T, T)
            'action' P(INT, T) 'rule' P(N, T): (| eq(N, 0) write(T) || P(N - 1, pair(T, T)) |)
            'root' print(1) P(40, leaf)",
            "2147483647",
        ),
    ] {
        for ran in both_ways(&Folder::with_main(format!("{LIST}{rules}")), "main.g") {
            ran.assert_error(1, message);
            ran.assert_error(1, "in P at main.g:");
            assert_eq!(ran.text(), "1\n");
            assert!(ran.stderr.lines().count() < 12, "{}", ran.stderr);
        }
    }
}

#[test]
fn limits_hold_in_and_through_c() {
    let declarations = "'action' InC(INT) 'action' Back(INT)";
    for (rule, c, message) in [
        (
            "print(N)",
            "void InC(long n) { volatile char frame[200]; InC(n + (frame[0] = 1)); frame[1] = 0; }",
            "stack overflow",
        ),
        ("InC(N + 1) print(N)", "void Back(long); void InC(long n) { Back(n); }", "stack overflow"),
        // C uses up what `malloc` has, and the runtime then needs some.
        (
            "int_to_string(N -> S) string_to_id(S -> _) Back(N + 1)",
            "#include <stdlib.h>\nvoid Back(long); void *volatile kept;
            void InC(long n) { while ((kept = malloc(4096))) {} Back(n); }",
            "out of memory",
        ),
    ] {
        let source = format!("{declarations} 'rule' Back(N): {rule} 'root' print(1) InC(0)");
        let folder = Folder::with_main(source);
        folder.write("side.c", c);
        for ran in both_ways(&folder, "main.g side.c") {
            ran.assert_error(1, message);
            assert_eq!(ran.text(), "1\n");
            assert!(ran.stderr.lines().count() < 60, "{}", ran.stderr);
        }
    }
}

#[test]
fn programs_of_ten_times_the_usual_size_work() {
    if !has_program("python3") {
        return;
    }
    let folder = Folder::new();
    let generator = repository().join("benches/scaling.py");
    run(folder.command("python3").arg(generator).args(["write", "."]), b"").success();
    let shapes = entries(folder.path());
    assert!(shapes.len() > 10);
    for shape in shapes {
        let ran = folder.gently(&["run", shape.join("main.g").to_str().unwrap()]);
        let expected = std::fs::read_to_string(shape.join("stdout")).unwrap();
        assert_eq!(ran.text(), expected, "{}: {}", shape.display(), ran.stderr);
    }
}

/// This would take many minutes if each step measured the string.
#[test]
fn a_loop_over_a_literal_or_an_identifier_is_linear() {
    let folder = Folder::with_main(format!(
        "'action' Sum(STRING, INT, INT)
           'rule' Sum(S, I, T): length(S -> N) lt(I, N) substring(S, I, I + 1 -> _)
              byte_at(S, I -> B) Sum(S, I + 1, T + B)
           'rule' Sum(_, _, T): print(T)
        'root' S :- \"{}\" Sum(S, 0, 0) string_to_id(S -> I) id_to_string(I -> T) Sum(T, 0, 0)",
        "d".repeat(4_000_000)
    ));
    for ran in both_ways(&folder, "main.g") {
        assert_eq!(ran.success(), "400000000\n400000000\n");
    }
}
