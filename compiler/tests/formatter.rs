//! `gently fmt` as a command. The style is tested beside the formatter.

mod support;

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use support::{Folder, GENTLY, repository, run};

const ROUGH: &str = "'root' print( 1 )";
const NEAT: &str = "'root'\n   print(1)\n";

#[test]
fn a_folder_is_searched_for_sources_that_are_not_hidden_or_linked() {
    let folder = Folder::new();
    let names = ["a.g", "deep/er/b.g", ".hidden/c.g", "d.txt"];
    names.iter().for_each(|name| folder.write(name, ROUGH));
    symlink(".", folder.path().join("loop")).unwrap();
    assert_eq!(folder.gently(&["fmt", "."]).success(), "");
    assert_eq!(names.map(|name| folder.read(name)), [NEAT, NEAT, ROUGH, ROUGH].map(str::as_bytes));
    assert_eq!(folder.names(), [".hidden", "a.g", "d.txt", "deep", "loop"]);
}

#[test]
fn check_names_the_first_line_that_would_change_and_writes_nothing() {
    let text = "-- Fine.\n'root'\n print(1)\n";
    let folder = Folder::with_main(text);
    folder.gently(&["fmt", "--check", "main.g"]).assert_error(1, "main.g:3: not formatted");
    assert_eq!(folder.read("main.g"), text.as_bytes());
    folder.shell("\"$0\" fmt main.g && \"$0\" fmt --check main.g").success();
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = Folder::new();
    let fmt = |more: &[&str], text: &str| {
        run(folder.command(GENTLY).arg("fmt").args(more), text.as_bytes())
    };
    assert_eq!(fmt(&[], ROUGH).success(), NEAT);
    assert_eq!(fmt(&["-"], ROUGH).success(), NEAT);
    assert_eq!(fmt(&["--check"], NEAT).success(), "");
    fmt(&["--check"], ROUGH).assert_error(1, "<stdin>:1: not formatted");
    fmt(&["-", "a.g"], ROUGH).assert_error(2, "must be the only path");
    let broken = fmt(&[], "'root' print(1 2)");
    broken.assert_error(1, "<stdin>:1:");
    assert_eq!(broken.text(), "");
}

#[test]
fn a_bad_file_is_left_alone_and_the_others_are_formatted() {
    let folder = Folder::new();
    folder.write("a.g", "'root'   print(1 2)");
    folder.write("b.g", b"\x7FELF\x02\x01\x01\0\0\0\0\0");
    folder.write("d.g", ROUGH);
    let ran = folder.gently(&["fmt", "a.g", "b.g", "c.g", "d.g"]);
    for message in ["a.g:1:", "`b.g` is a binary file", "cannot read `c.g`"] {
        ran.assert_error(1, message);
    }
    assert_eq!(folder.read("a.g"), b"'root'   print(1 2)");
    assert_eq!(folder.read("d.g"), NEAT.as_bytes());
}

#[test]
fn modes_and_links_are_kept() {
    let folder = Folder::with_main(ROUGH);
    let (file, link) = (folder.path().join("main.g"), folder.path().join("link.g"));
    symlink("main.g", &link).unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o444)).unwrap();
    folder.gently(&["fmt", "link.g"]).assert_error(1, "cannot write `link.g`");
    fs::set_permissions(&file, Permissions::from_mode(0o767)).unwrap();
    folder.gently(&["fmt", "link.g"]).success();
    assert!(link.is_symlink());
    assert_eq!(folder.read("main.g"), NEAT.as_bytes());
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o7777, 0o767);
}

#[test]
fn the_manual_shows_what_the_formatter_does() {
    let page = fs::read_to_string(repository().join("docs/formatter.md")).unwrap();
    let blocks = page.split("```gentle-fragment\n").skip(1);
    let blocks: Vec<&str> = blocks.map(|rest| rest.split("```").next().unwrap()).collect();
    let ran = run(Folder::new().command(GENTLY).arg("fmt"), blocks[0].as_bytes());
    assert_eq!(ran.success(), blocks[1]);
}
