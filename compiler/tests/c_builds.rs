//! Builds with C files, archives, flex and make: what no single case folder can show.

mod support;

use object::{Object, ObjectSegment, ObjectSymbol, SegmentFlags};
use std::os::unix::process::ExitStatusExt;
use std::time::Duration;
use support::{Folder, GENTLY, has_program, repository};

const CALLS_C: &str = "'action' Twice(INT -> INT)\n'root' Twice(21 -> N) print(N)\n";
const TWICE: &str = "void Twice(long n, long *result) { *result = 2 * n; }\n";
const EXAMPLE_OUTPUT: &str = "width = 14\nheight = 7\narea = 98\n";

/// Nothing without flex.
fn example() -> Option<Folder> {
    has_program("flex").then(|| Folder::copy_of(&repository().join("examples/classic-scanner")))
}

fn calling_c() -> Folder {
    let folder = Folder::with_main(CALLS_C);
    folder.write("twice.c", TWICE);
    folder
}

#[test]
fn c_comes_as_an_object_an_archive_or_a_library() {
    let folder = calling_c();
    let script = "cc -c -fPIC twice.c && mkdir lib so && ar rc lib/libtwice.a twice.o \
        && ar rcT thin.a twice.o && cc -shared twice.o -o so/libtwice.so";
    folder.shell(script).success();
    for arguments in [
        "twice.o",
        "lib/libtwice.a",
        "thin.a",
        "-L lib -ltwice",
        "-L so -ltwice",
        "so/libtwice.so",
        "--link-arg -Wl,--whole-archive,lib/libtwice.a,--no-whole-archive",
    ] {
        assert_eq!(folder.shell(&format!("\"$0\" run main.g {arguments}")).success(), "42\n");
    }
    let script = "LDFLAGS='-L lib -l twice' \"$0\" build main.g && ./main";
    assert_eq!(folder.shell(script).success(), "42\n");
}

#[test]
fn an_archive_replaces_only_what_is_needed() {
    let folder = Folder::with_main("'nonterm' A\n'rule' A: \"a\"\n'root' A\n");
    folder.write("main.c", "int main(void) { puts(\"own main\"); ROOT(); return 3; }");
    folder.write("error.c", "void Error(char *text, long place) { printf(\"own %s\\n\", text); }");
    folder.write("unused.c", "void Put(char *text) { Missing(); }");
    let script = "cc -std=gnu89 -w -c *.c && ar rc own.a *.o && \"$0\" run main.g own.a";
    let ran = folder.shell(script);
    assert_eq!((ran.status, ran.text().as_str()), (Some(3), "own main\nown syntax error\n"));
}

#[test]
fn only_what_c_uses_is_exported() {
    let folder = Folder::with_main(
        "'action' Used 'rule' Used\n'action' Unused 'rule' Unused\n'action' Go\n'root' Go Unused",
    );
    folder.write("go.c", "void Used(void); void Go(void) { Used(); }");
    let exports = |arguments: &[&str]| {
        folder.gently(&[&["build", "main.g", "--emit", "obj"], arguments].concat()).success();
        let bytes = folder.read("main.o");
        let file = object::File::parse(&*bytes).unwrap();
        ["Used", "Unused"]
            .map(|name| file.symbols().any(|it| it.is_global() && it.name() == Ok(name)))
    };
    assert_eq!(exports(&["go.c"]), [true, false]);
    assert_eq!(exports(&[]), [true, true]);
}

#[test]
fn code_for_link_time_optimisation_may_use_anything() {
    let folder = Folder::with_main("'action' Back 'rule' Back: print(1)\n'action' Go\n'root' Go");
    folder.write("go.c", "void Back(void); void Go(void) { Back(); }");
    let script = "cc -flto -c go.c && \"$0\" run main.g go.o --link-arg -flto";
    assert_eq!(folder.shell(script).success(), "1\n");
}

#[test]
fn flags_reach_both_compilers() {
    if !has_program("c++") {
        return;
    }
    let folder = Folder::with_main("'action' One\n'action' Two\n'root' One Two\n");
    folder.write("my headers/say.h", "#include <stdio.h>\n#define SAY(a) puts(a \" \" BOTH)\n");
    folder.write("-one.c", "#include <say.h>\nvoid One(void) { SAY(OWN); }\n");
    let two = "#include <say.h>\n#include <string>\nextern \"C\" void Two() {\n\
        try { throw std::string(OWN); } catch (std::string &s) { puts(s.c_str()); SAY(\"\"); } }\n";
    folder.write("two.cpp", two);
    let script = r#"CC="cc -DOWN='\"in C\"'" CXXFLAGS="'-DOWN=\"in C++\"'" "$0" run main.g \
        ./-one.c two.cpp -I 'my headers' -D 'BOTH="too"' --cflag -std=c++11"#;
    assert_eq!(folder.shell(script).success(), "in C too\nin C++\n too\n");
}

#[test]
fn a_missing_external_is_an_error_at_its_declaration() {
    let folder = Folder::with_main(CALLS_C);
    folder.write("near.c", TWICE.replace("Twice", "twice"));
    let ran = folder.gently(&["build", "main.g", "near.c"]);
    ran.assert_error(1, "main.g:1:10");
    ran.assert_error(1, "the C code defines `twice`");
    // What a library of the system holds, only the linker knows.
    let ran = folder.gently(&["build", "main.g", "-lm"]);
    ran.assert_error(1, "main.g:1:10");
    assert!(!ran.stderr.contains("undefined reference"), "{}", ran.stderr);
    if has_program("c++") {
        folder.write("twice.cc", TWICE);
        folder.gently(&["build", "main.g", "twice.cc"]).assert_error(1, "extern \"C\"");
    }
}

#[test]
fn other_link_errors_name_the_users_file() {
    let folder = calling_c();
    folder.write("calls.c", "void Twice(long n, long *result) { Absent(); }");
    let ran = folder.gently(&["build", "main.g", "calls.c"]);
    ran.assert_error(1, "calls.c uses `Absent`, which nothing defines");
    folder.write("again.c", TWICE);
    let ran = folder.gently(&["build", "main.g", "twice.c", "again.c"]);
    ran.assert_error(1, "`Twice`");
    ran.assert_error(1, "twice.c and again.c");
}

#[test]
fn wrong_files_are_named() {
    let folder = calling_c();
    folder.write("empty.o", "");
    folder.write("broken.c", "\nint f( {\n");
    folder.gently(&["build", "main.g", "absent.c"]).assert_error(1, "cannot read `absent.c`");
    folder.gently(&["build", "main.g", "absent.a"]).assert_error(1, "cannot read `absent.a`");
    folder.gently(&["build", "main.g", "empty.o"]).assert_error(1, "cannot read `empty.o`");
    folder.gently(&["build", "main.g", "broken.c"]).assert_error(1, "broken.c:2");
    folder.gently(&["run", "main.g", "input.txt"]).assert_error(2, "follow `--`");
    folder.gently(&["build", "main.g", "twice.c", "-o", "no/such"]).assert_error(1, "`no/such`");
    folder.shell("CFLAGS=\"'\" \"$0\" build main.g twice.c").assert_error(1, "`CFLAGS`");
}

#[test]
fn a_missing_tool_is_explained() {
    let ran = calling_c().shell("CC=absent-cc \"$0\" build main.g twice.c");
    ran.assert_error(1, "`absent-cc`, which is needed to compile `twice.c`");
    let folder = Folder::copy_of(&repository().join("examples/classic-scanner"));
    folder.shell("LEX=absent-flex \"$0\" run main.g store.c").assert_error(1, "apt install flex");
    folder.shell("LEX=absent-flex CC=absent-cc \"$0\" check main.g").success();
}

#[test]
fn check_finds_missing_token_files_and_mixing() {
    let folder = Folder::with_main("'token' Word\n'root' Word\n");
    folder.gently(&["check", "main.g"]).assert_error(1, "no file `Word.t`");
    folder.write("elsewhere/Word.t", "");
    folder.gently(&["check", "main.g", "--module-path", "elsewhere"]).success();
    folder.write("main.g", "'token' Word = `[a-z]+`\n'root' Word\n");
    folder.write("COMMENTS.b", "");
    folder.gently(&["check", "main.g"]).assert_error(1, "mixed with classic scanner files");
}

#[test]
fn mistakes_in_scanner_files_have_their_own_places() {
    for (file, text, place) in [
        ("Number.t", "\"a\" { }\n\n[0-9 { return Number; }\n", "Number.t:3"),
        ("Number.t", "\"a\" { }\n{UNDEFINED} { return Number; }\n", "Number.t:2"),
        ("Number.t", "\"a\" {\n}\n\n[0-9]+ {\n\n  return absent;\n}\n", "Number.t:6"),
        ("Name.t", "[a-z]+ { return absent; }", "Name.t:1"),
        ("COMMENTS.b", "\n\"#\" { absent++; }\n", "COMMENTS.b:2"),
        ("LEXDEF.b", "DIGIT [0-9]\n%{\nint broken = absent;\n%}\n", "LEXDEF.b:3"),
        ("LEXDEF.b", "\n%option absent\n", "LEXDEF.b:2"),
        ("LITBLOCK.b", "\n\nint broken = absent;\n", "LITBLOCK.b:3"),
        ("LEXFUNC.b", "\nint broken = absent;\n", "LEXFUNC.b:2"),
        ("YYWRAP.b", "int yywrap(void) { return absent; }\n", "YYWRAP.b:1"),
    ] {
        let Some(folder) = example() else { return };
        folder.write(file, text);
        folder.gently(&["build", "main.g", "store.c"]).assert_error(1, &format!("{place}:"));
    }
}

#[test]
fn odd_and_long_paths_work() {
    let Some(folder) = example() else { return };
    let script = r#"long=$(printf '%0200d' 0); from="[[é \"%\" \\ ]] \$x/$long/$long"
        mkdir -p "$from" 'out put' 'temporary files' && mv *.? "$from" &&
        TMPDIR='temporary files' "$0" build "$from/main.g" "$from/store.c" -o 'out put/my program' &&
        'out put/my program' input && rmdir 'temporary files'"#;
    assert_eq!(folder.shell(script).success(), EXAMPLE_OUTPUT);
}

#[test]
fn a_line_is_scanned_as_soon_as_it_is_typed() {
    let Some(folder) = example() else { return };
    let uses_full_tables = || {
        folder.gently(&["build", "main.g", "--emit", "obj"]).success();
        !String::from_utf8_lossy(&folder.read("lex.yy.c")).contains("yy_chk")
    };
    assert!(uses_full_tables());
    folder.write("COMMENTS.b", "\\n { return Number; }\n");
    assert!(!uses_full_tables());
}

#[test]
fn make_can_drive_the_build() {
    let Some(folder) = example().filter(|_| has_program("make")) else { return };
    let makefile = "program: out/main.o out/lex.yy.o store.o libgently.a\n\t$(CC) $^ -o $@\n\
        out/main.o out/lex.yy.c &:\n\t$(GENTLY) build main.g --emit obj -o out/main.o --depfile main.d\n\
        libgently.a:\n\t$(GENTLY) runtime -o $@\n\
        -include main.d\n";
    folder.write("Makefile", makefile);
    let script = "mkdir out && make -s GENTLY=\"$0\" && ./program input";
    assert_eq!(folder.shell(script).success(), EXAMPLE_OUTPUT);
    assert_eq!(folder.shell("make -q out/main.o").status, Some(0));
    assert_eq!(folder.shell("make -q -W Name.t out/main.o").status, Some(1));
    folder.write("wrong", "a = 1;\nb = ;\n");
    let ran = folder.shell("./program wrong");
    assert_eq!(ran.text(), "line 2, col 5: syntax error\n");
    ran.assert_error(1, "b = ;");

    folder.write("own.c", "#include <stdio.h>\nvoid Error(char *text, long place) { puts(text); }");
    let script = "cc out/*.o store.o own.c libgently.a && ./a.out wrong";
    assert_eq!(folder.shell(script).success(), "syntax error\n");
}

#[test]
fn a_depfile_lists_headers_too() {
    let folder = Folder::with_main(CALLS_C);
    folder.write("a b#$.h", TWICE);
    folder.write("twice.c", "#include <stdio.h>\n#include \"a b#$.h\"\n");
    folder.gently(&["build", "main.g", "twice.c", "--depfile", "main.d"]).success();
    let text = String::from_utf8(folder.read("main.d")).unwrap();
    let rule = "main: \\\n  a\\ b\\#$$.h \\\n  main.g \\\n  twice.c\n\n";
    assert!(text.starts_with(rule), "{text}");
}

#[test]
fn no_output_overwrites_a_source() {
    let Some(folder) = example() else { return };
    folder.write("other.h", "");
    folder.shell("cc -c store.c && ln Name.t alias").success();
    for output in ["main.g", "Name.t", "COMMENTS.b", "store.c", "store.o", "other.h", "alias"] {
        let before = folder.read(output);
        folder.gently(&["build", "main.g", "store.o", "-o", output]).assert_error(2, "overwrite");
        assert_eq!(folder.read(output), before);
    }
    let ran = folder.gently(&["build", "main.g", "store.c", "--scanner", "store.c"]);
    ran.assert_error(2, "overwrite");
}

#[test]
fn run_passes_on_the_status_and_leaves_no_files() {
    let folder = Folder::with_main("'action' Leave\n'root' print(1) Leave\n");
    folder.write("leave.c", "void Leave(void) { exit(7); }");
    let ran = folder.shell("mkdir tmp && TMPDIR=tmp \"$0\" run main.g leave.c");
    assert_eq!((ran.status, ran.text().as_str()), (Some(7), "1\n"));
    folder.shell("rmdir tmp").success();
    assert_eq!(folder.names(), ["leave.c", "main.g"]);
}

#[test]
fn a_failed_or_interrupted_build_changes_nothing() {
    let folder = calling_c();
    folder.write("main", "old");
    folder.write("slow-cc", "#!/bin/sh\ntouch \"$TMPDIR/half-done\" started\nsleep 600\n");
    folder.shell("chmod +x slow-cc && mkdir tmp").success();
    assert_eq!(folder.shell("TMPDIR=tmp \"$0\" build main.g twice.c -labsent").status, Some(1));
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let mut command = folder.command(GENTLY);
        command.args(["build", "main.g", "twice.c"]).env("CC", "./slow-cc").env("TMPDIR", "tmp");
        // SAFETY: `signal` may be called after a fork. A shell's background job ignores SIGINT.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, move || {
                libc::signal(signal, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut build = command.spawn().unwrap();
        while std::fs::remove_file(folder.path().join("started")).is_err() {
            assert!(build.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(20));
        }
        // SAFETY: the process is our child, and has not been waited for.
        unsafe { libc::kill(build.id() as i32, signal) };
        assert_eq!(build.wait().unwrap().signal(), Some(signal));
    }
    folder.shell("rmdir tmp").success();
    assert_eq!(folder.names(), ["main", "main.g", "slow-cc", "twice.c"]);
    assert_eq!(folder.read("main"), b"old");
}

#[test]
fn executables_are_reproducible_and_hardened() {
    let build = |temporary: &str| {
        let folder = example()?;
        let script = format!("mkdir {temporary} && TMPDIR={temporary} \"$0\" build main.g store.c");
        folder.shell(&script).success();
        Some(folder.read("main"))
    };
    let (Some(first), Some(second)) = (build("one"), build("another")) else { return };
    assert!(first == second);

    use object::elf::{PF_W, PF_X, PT_GNU_STACK};
    let file = object::read::elf::ElfFile64::<object::LittleEndian>::parse(&*first).unwrap();
    for segment in file.segments() {
        let SegmentFlags::Elf { p_flags } = segment.flags() else { unreachable!() };
        assert_ne!(p_flags & (PF_W | PF_X), PF_W | PF_X);
    }
    let mut headers = file.elf_program_headers().iter();
    let stack = headers.find(|it| it.p_type.get(object::LittleEndian) == PT_GNU_STACK).unwrap();
    assert_eq!(stack.p_flags.get(object::LittleEndian) & PF_X, 0);
    for import in file.imports().unwrap() {
        let library = String::from_utf8_lossy(import.library());
        assert!(
            ["libc.", "ld-"].iter().any(|it| library.starts_with(it)) || library.is_empty(),
            "{library}"
        );
    }
}

#[test]
fn clang_takes_old_c_too() {
    if let Some(folder) = example().filter(|_| has_program("clang")) {
        folder.write("LEXFUNC.b", "void yyerror(const char *text) { puts(text); exit(0); }");
        let ran = folder.shell("echo '?' | CC=clang \"$0\" run main.g store.c");
        assert_eq!(ran.success(), "illegal token\n");
    }
    if has_program("clang") {
        let folder =
            Folder::copy_of(&repository().join("tests/cases/externals/c-of-the-32-bit-era"));
        let ran = folder.shell("CC=clang \"$0\" run main.g *.c --link-arg -no-pie");
        assert_eq!(ran.success(), "text name\n");
    }
}

#[test]
fn an_object_for_unknown_c_reclaims_what_its_vars_have_held() {
    let folder = Folder::with_main(
        "'table' CELL(Size: INT) 'var' Kept: CELL \
         'root' C :: CELL  Kept <- C  'unset' Kept  collect(-> N) print(N)",
    );
    let script = "\"$0\" build main.g --emit obj && \"$0\" runtime -o libgently.a \
        && cc main.o libgently.a -lm -o tool && ./tool";
    assert_eq!(folder.shell(script).success(), "1\n");
}
