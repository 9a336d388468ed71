//! The command `gently graph`.

mod support;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

fn graph(folder: &TempDir, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gently"));
    command.arg("graph").args(arguments).current_dir(folder).env("PATH", "").output().unwrap()
}

fn repository_file(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap()
}

fn folder_with(name: &str, content: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    folder
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let folder = folder_with("in.graph", &repository_file("docs/pictures/basic-blocks.graph"));
    let expected = repository_file("docs/pictures/basic-blocks.svg");
    assert_eq!(String::from_utf8(graph(&folder, &["in.graph"]).stdout).unwrap(), expected);
    assert!(graph(&folder, &["in.graph", "-o", "out.svg"]).status.success());
    assert_eq!(fs::read_to_string(folder.path().join("out.svg")).unwrap(), expected);
}

#[test]
fn graphviz_takes_strings_as_text() {
    if !support::has_program("dot") {
        return;
    }
    let folder =
        folder_with("in.graph", "-- gently graph 1\n#1=A{S: \"<b>&amp; \\\\N\", Next: #1, U: ?}");
    assert!(graph(&folder, &["in.graph", "-o", "out.dot"]).status.success());
    let drawn =
        Command::new("dot").args(["-Tsvg", "out.dot"]).current_dir(&folder).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&drawn.stderr), "");
    assert!(String::from_utf8_lossy(&drawn.stdout).contains(r"&quot;&lt;b&gt;&amp;amp; \\N&quot;"));
}

#[test]
fn faults_are_told_and_nothing_is_written() {
    let folder = folder_with("cut.graph", "-- gently graph 1\nA{Next: ");
    fs::write(folder.path().join("saved.svg"), "-- gently graph 1\nA{}").unwrap();
    for (input, output, status, message) in [
        ("cut.graph", "out.svg", 1, "cut.graph:2:9: expected a value, found the end of the text"),
        ("absent.graph", "out.svg", 1, "cannot read `absent.graph`"),
        ("cut.graph", "out.png", 2, "must end in .svg or .dot"),
        ("saved.svg", "saved.svg", 2, "would overwrite"),
    ] {
        let result = graph(&folder, &[input, "-o", output]);
        assert_eq!(result.status.code(), Some(status));
        assert!(String::from_utf8_lossy(&result.stderr).contains(message), "{result:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
