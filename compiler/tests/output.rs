//! Output is never lost silently. `saving.rs` has saved graphs, and `c_builds.rs` executables.

mod support;

use support::{Folder, repository};

const FULL: &str = "No space left on device";

fn built(source: &str, c: &str) -> Folder {
    let folder = Folder::with_main(source);
    folder.write("side.c", c);
    folder.gently(&["build", "main.g", "side.c"]).success();
    folder
}

/// What `command` says when its reader has gone, and then its status.
fn into_closed_pipe(folder: &Folder, command: &str) -> String {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let script = format!("{command}; echo $? >&2");
    let ran = folder.command("sh").args(["-c", &script, support::GENTLY]).stdout(writer).output();
    String::from_utf8(ran.unwrap().stderr).unwrap()
}

#[test]
fn a_failed_write_is_noticed_whoever_wrote_and_however_the_program_ends() {
    for (source, c) in [
        ("'root' write(1)", ""),
        ("'root' show(1) exit(0)", ""),
        ("'action' Say 'root' Say", "#include <stdio.h>\nvoid Say(void) { puts(\"a\"); }"),
        ("'action' Quit 'root' print(1) Quit", "#include <stdlib.h>\nvoid Quit(void) { exit(0); }"),
        ("'root' print(1)", "void ROOT(void); int main(void) { ROOT(); return 0; }"),
    ] {
        let folder = built(source, c);
        folder.shell("./main > /dev/full").assert_error(1, FULL);
        folder.shell("./main >&-").assert_error(1, "Bad file descriptor");
        assert_eq!(into_closed_pipe(&folder, "./main"), "141\n", "{source}");
    }
}

#[test]
fn a_disk_that_fills_up_on_the_way_is_noticed() {
    for members in ["<* print(1) eq(1, 1) *>", "OpenOutput(\"file\") <* Put(\"a\") eq(1, 1) *>"] {
        let folder = built(&format!("'root' {members}"), "");
        for command in ["./main", "\"$0\" run main.g"] {
            let ran = folder.shell(&format!("ulimit -f 100; {command} > printed"));
            ran.assert_error(1, "File too large");
        }
    }
}

#[test]
fn the_librarys_output_file_is_checked_however_it_is_closed() {
    for ending in ["", "CloseOutput", "OpenOutput(\"other\")", "exit(0)", "print(1 / 0)"] {
        let folder =
            Folder::with_main(format!("'root' OpenOutput(\"/dev/full\") PutI(1) Nl {ending}"));
        let ran = folder.gently(&["run", "main.g"]);
        ran.assert_error(1, if ending.contains('/') { "division by zero" } else { "'/dev/full'" });
        assert!(ending.contains('/') || ran.stderr.contains(FULL), "{}", ran.stderr);
    }
    let folder = Folder::with_main("'root' OpenOutput(\"missing/file\")");
    folder.gently(&["run", "main.g"]).assert_error(1, "cannot create 'missing/file'");
    folder.write("main.g", "'root' OpenOutput(\"/dev/stdout\") <* Put(\"a\") eq(1, 1) *>");
    assert_eq!(folder.shell("\"$0\" run main.g | head -c 2").stderr, "");
}

#[test]
fn a_report_decides_the_status_under_a_users_own_main_too() {
    let source = "'nonterm' N 'rule' N: 'root' N @(-> P) report(P, \"wrong\") print(1)";
    for (ending, status) in [("return 0;", 1), ("exit(0);", 1), ("return 3;", 3)] {
        let c = format!(
            "#include <stdio.h>\n#include <stdlib.h>\nvoid ROOT(void);
            static void last(void) {{ puts(\"last\"); }}
            int main(void) {{ atexit(last); ROOT(); {ending} }}"
        );
        let ran = built(source, &c).shell("./main");
        ran.assert_error(status, "error: wrong");
        assert_eq!(ran.text(), "1\nlast\n");
    }
}

#[test]
fn the_compilers_standard_output_is_checked() {
    let folder = Folder::with_main("'root' print(1)");
    folder
        .write("a.graph", std::fs::read(repository().join("tests/stored/v1/saved.graph")).unwrap());
    for arguments in [
        "build --emit ir main.g",
        "build --emit obj -o - main.g",
        "fmt - < main.g",
        "graph a.graph",
        "completions bash",
        "--help",
        "--version",
    ] {
        folder.shell(&format!("\"$0\" {arguments} > /dev/full")).assert_error(1, FULL);
        assert_eq!(into_closed_pipe(&folder, &format!("\"$0\" {arguments}")), "0\n", "{arguments}");
    }
}

#[test]
fn a_failed_write_of_the_compilers_leaves_the_old_file_and_no_other() {
    let source = format!("'root' {}", "print( 1 )\n".repeat(1000));
    let folder = Folder::with_main(&source);
    folder.write("old", "old");
    for arguments in
        ["build -o old main.g", "build --emit obj -o old main.g", "runtime -o old", "fmt main.g"]
    {
        let ran = folder.shell(&format!("ulimit -f 4; TMPDIR=. \"$0\" {arguments}"));
        ran.assert_error(1, "File too large");
        assert_eq!(folder.names(), ["main.g", "old"]);
        assert_eq!([folder.read("main.g"), folder.read("old")], [source.as_bytes(), b"old"]);
    }
    folder.gently(&["build", "-o", "/dev/full", "main.g"]).assert_error(1, FULL);
}

#[test]
fn a_lost_message_still_leaves_its_status() {
    for source in ["'root' Unknown", "'root' print(1 / 0)"] {
        let ran = Folder::with_main(source).shell("\"$0\" run main.g 2> /dev/full");
        assert_eq!(ran.status, Some(1));
    }
}
