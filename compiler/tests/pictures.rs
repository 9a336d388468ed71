//! The command `gently graph`.

mod support;

use std::fs;
use support::{Folder, GENTLY, Ran, has_program, repository, run};

fn graph(folder: &Folder, arguments: &[&str]) -> Ran {
    run(folder.command(GENTLY).arg("graph").args(arguments).env("PATH", ""), b"")
}

fn repository_file(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

fn folder_with(name: &str, content: &str) -> Folder {
    let folder = Folder::new();
    folder.write(name, content);
    folder
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let folder = folder_with("in.graph", &repository_file("docs/pictures/basic-blocks.graph"));
    let expected = repository_file("docs/pictures/basic-blocks.svg");
    assert_eq!(String::from_utf8(graph(&folder, &["in.graph"]).stdout).unwrap(), expected);
    graph(&folder, &["in.graph", "-o", "out.svg"]).success();
    assert_eq!(fs::read_to_string(folder.path().join("out.svg")).unwrap(), expected);
}

#[test]
fn graphviz_takes_strings_as_text() {
    if !has_program("dot") {
        return;
    }
    let folder =
        folder_with("in.graph", "-- gently graph 1\n#1=A{S: \"<b>&amp; \\\\N\", Next: #1, U: ?}");
    graph(&folder, &["in.graph", "-o", "out.dot"]).success();
    let drawn = run(folder.command("dot").args(["-Tsvg", "out.dot"]), b"");
    assert_eq!(drawn.stderr, "");
    assert!(drawn.text().contains(r"&quot;&lt;b&gt;&amp;amp; \\N&quot;"));
}

#[test]
fn faults_are_told_and_nothing_is_written() {
    let folder = folder_with("cut.graph", "-- gently graph 1\nA{Next: ");
    folder.write("saved.svg", "-- gently graph 1\nA{}");
    for (input, output, status, message) in [
        ("cut.graph", "out.svg", 1, "cut.graph:2:9: expected a value, found the end of the text"),
        ("absent.graph", "out.svg", 1, "cannot read `absent.graph`"),
        ("cut.graph", "out.png", 2, "must end in .svg or .dot"),
        ("saved.svg", "saved.svg", 2, "would overwrite"),
    ] {
        graph(&folder, &[input, "-o", output]).assert_error(status, message);
    }
    assert_eq!(folder.names().len(), 2);
}
