//! Built programs under the real gdb, valgrind and readelf.

mod support;

use support::{Folder, has_program, repository};

const MAIN: &str = "\
'module' main
'use' lists
'root'
   Make(3 -> List)
   Length(List -> Count)
   writeln(Count)
   Total(List, 0 -> Sum)
   writeln(Sum)
";

const LISTS: &str = "\
'module' lists
'export' LIST, Make, Length, Total
'type' LIST list(INT, LIST) nil
'action' Make(INT -> LIST)
   'rule' Make(N -> list(N, Rest)):
      gt(N, 0)
      Make(N - 1 -> Rest)
   'rule' Make(_ -> nil)
'action' Length(LIST -> INT)
   'rule' Length(nil -> 0)
   'rule' Length(list(_, Rest) -> N + 1):
      Length(Rest -> N)
'sweep' Total(ANY, INT -> INT)
   'rule' Total(list(N, Rest), Before -> After):
      Total(Rest, Before + N -> After)
";

/// Makes enough garbage at the bottom of a deep stack for many collections.
const DEEP: &str = "\
'type' LIST list(INT, LIST) nil
'var' Kept: LIST
'action' Down(INT -> INT)
   'rule' Down(N -> M + 1): gt(N, 0) Down(N - 1 -> M)
   'rule' Down(_ -> 0): Churn(2000000) Bottom
'action' Churn(INT)
   'rule' Churn(N): [| gt(N, 0) Kept <- list(N, nil) Churn(N - 1) |]
'action' Bottom
   'rule' Bottom: Kept -> List writeln(List)
'root' Down(300 -> Depth) writeln(Depth)
";

fn modules() -> Folder {
    let folder = Folder::with_main(MAIN);
    folder.write("lists.g", LISTS);
    folder
}

fn built(folder: Folder, options: &[&str]) -> Folder {
    folder.gently(&[&["build", "main.g"], options].concat()).success();
    folder
}

/// What gdb writes. It runs in another folder, as it must find the sources from anywhere.
fn gdb(folder: &Folder, commands: &[&str]) -> String {
    let elsewhere = Folder::new();
    let mut command = elsewhere.command("gdb");
    command.env("DEBUGINFOD_URLS", "").args(["-q", "-nx", "-batch"]);
    command.args(commands.iter().flat_map(|&each| ["-ex", each])).arg(folder.path().join("main"));
    let ran = support::run(&mut command, b"");
    ran.text() + &ran.stderr
}

/// The numbers of the source lines that gdb has shown.
fn lines(session: &str) -> Vec<u32> {
    session.lines().filter_map(|line| line.split_once('\t')?.0.parse().ok()).collect()
}

/// Each frame of a backtrace as `NAME FILE:LINE`, or as `NAME`.
fn frames(session: &str) -> Vec<String> {
    let frames = session.lines().filter(|line| line.starts_with('#')).map(|line| {
        let (before, after) = line.split_once(" (").unwrap();
        let place = after.split_once(") at ").map(|(_, place)| format!(" {place}"));
        format!("{}{}", before.rsplit(' ').next().unwrap(), place.unwrap_or_default())
    });
    frames.collect()
}

#[test]
fn next_goes_from_member_to_member() {
    if has_program("gdb") {
        let commands = ["break main.g:4", "run", "next", "next", "next", "next", "continue"];
        let session = gdb(&built(modules(), &["-g"]), &commands);
        assert_eq!(lines(&session), [4, 5, 6, 7, 8], "{session}");
        assert!(session.contains("5\t   Length(List -> Count)\n"), "{session}");
        assert!(session.contains("exited normally"), "{session}");
    }
}

#[test]
fn step_enters_another_module_and_finish_comes_back() {
    if has_program("gdb") {
        let commands = ["break main.g:5", "run", "step", "next", "next", "finish", "next"];
        let session = gdb(&built(modules(), &["-g"]), &commands);
        assert_eq!(lines(&session), [5, 9, 11, 12, 6, 7], "{session}");
        assert!(session.contains("Length () at lists.g:9"), "{session}");
    }
}

#[test]
fn a_backtrace_has_names_and_lines_and_reaches_main() {
    if has_program("gdb") {
        let session = gdb(&built(modules(), &["-g"]), &["break lists.g:10", "run", "bt"]);
        let (frames, inner) = (frames(&session), "Length lists.g:12");
        assert_eq!(frames[..5], ["Length lists.g:10", inner, inner, inner, "root main.g:5"]);
        assert_eq!(frames.last().unwrap(), "main", "{session}");
    }
}

#[test]
fn a_name_catches_every_call_in_every_version_of_a_predicate() {
    if has_program("gdb") {
        let folder = built(modules(), &["-g"]);
        for name in ["Make", "Length", "Total"] {
            let commands = [&format!("break {name}"), "ignore 1 99", "run", "info breakpoints"];
            let session = gdb(&folder, &commands);
            assert!(session.contains("already hit 4 times"), "{session}");
        }
    }
}

#[test]
fn the_caller_is_known_at_every_instruction() {
    if has_program("gdb") {
        let mut commands = vec!["break *Make", "run", "delete"];
        commands.extend(["stepi", "bt -1"].repeat(300));
        let frames = frames(&gdb(&built(modules(), &["-g"]), &commands));
        assert_eq!(frames, ["main"; 300]);
    }
}

#[test]
fn a_deep_stack_is_whole_after_collections() {
    if has_program("gdb") {
        let commands = ["break Bottom", "run", "bt", "frame 140", "finish", "continue"];
        let session = gdb(&built(Folder::with_main(DEEP), &["-g"]), &commands);
        let (backtrace, rest) = session.split_once(" in main ()").expect(&session);
        let recursive = frames(&format!("{backtrace} in main ()"));
        assert_eq!(recursive.iter().filter(|&frame| frame == "Down main.g:4").count(), 300);
        assert_eq!(lines(rest), [4, 4], "{rest}");
        assert!(rest.contains("\n300\n"), "{rest}");
    }
}

#[test]
fn a_backtrace_passes_through_c_and_back() {
    if has_program("gdb") {
        let folder = Folder::with_main(
            "'action' Outside\n'action' Inside\n'rule' Inside: writeln(1)\n'root' Outside\n",
        );
        folder.write("side.c", "void Inside(void);\nvoid Outside(void) { Inside(); }\n");
        let session = gdb(&built(folder, &["-g", "side.c"]), &["break main.g:3", "run", "bt"]);
        let mut frames = frames(&session);
        frames.retain(|frame| frame.contains(".g:") || frame.contains(".c:"));
        assert_eq!(frames, ["Inside main.g:3", "Outside side.c:2", "root main.g:4"], "{session}");
    }
}

#[test]
fn the_unwind_tables_let_no_exception_through() {
    if has_program("c++") {
        let folder = Folder::with_main("'action' Caught\n'action' Throw\n'root' Caught Throw\n");
        folder.write(
            "side.cc",
            r#"#include <cstdio>
               extern "C" void ROOT();
               extern "C" void Throw() { throw 1; }
               extern "C" void Caught() { try { Throw(); } catch (int) { puts("inside"); } }
               int main() { try { ROOT(); } catch (int) { puts("outside"); } }"#,
        );
        let ran = built(folder, &["side.cc"]).shell("./main");
        ran.assert_error(1, "a C++ exception cannot pass through Gentle code\n  --> main.g:3:15");
        assert_eq!(ran.text(), "inside\n");
    }
}

#[test]
fn any_build_has_names_in_a_backtrace() {
    if has_program("gdb") {
        let session = gdb(&built(modules(), &[]), &["break Length", "run", "bt"]);
        let frames = frames(&session);
        assert_eq!([frames[0].as_str(), frames.last().unwrap()], ["Length", "main"], "{session}");
    }
}

#[test]
fn both_targets_get_the_same_valid_bytes_each_time() {
    let folder = modules();
    for target in ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu"] {
        let [first, second] = [(); 2].map(|()| {
            let arguments = ["build", "main.g", "-g", "--emit", "obj", "--target", target];
            folder.gently(&arguments).success();
            folder.read("main.o")
        });
        assert!(first == second);
        if has_program("readelf") {
            let ran = folder.shell("readelf --debug-dump=info,decodedline,frames main.o");
            let dump = ran.success();
            assert_eq!(ran.stderr, "");
            let has_row = |line: &str| line.split_whitespace().take(2).eq(["lists.g", "12"]);
            assert!(dump.lines().any(has_row), "{dump}");
            assert!(dump.contains(": Length\n") && dump.contains("DW_CFA_restore_state"), "{dump}");
        }
    }
}

#[test]
fn memcheck_has_no_complaint() {
    if has_program("valgrind") {
        let tiny = Folder::copy_of(&repository().join("examples/tiny-compiler"));
        let deep = Folder::with_main(DEEP);
        deep.write("input", "");
        deep.write("stdout", "list(1, nil)\n300\n");
        for folder in [built(tiny, &[]), built(deep, &[])] {
            let ran = folder.shell("valgrind --error-exitcode=9 ./main < input");
            assert_eq!(ran.success().as_bytes(), folder.read("stdout"));
            assert!(!ran.stderr.contains("switching stacks"), "{}", ran.stderr);
        }
    }
}

#[test]
fn callgrind_names_the_predicates() {
    if has_program("valgrind") {
        let folder = built(Folder::with_main(DEEP), &[]);
        folder.shell("valgrind -q --tool=callgrind --callgrind-out-file=profile ./main").success();
        assert!(String::from_utf8_lossy(&folder.read("profile")).contains(") Down\n"));
    }
}
