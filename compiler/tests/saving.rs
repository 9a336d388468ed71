//! Saved graphs and other output, on a real file system: nothing is lost or misread.

mod support;

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Duration;
use support::{Folder, GENTLY, repository};

const OLD: &str = "-- gently graph 1\nleaf\n";
const PAIR: &str = "-- gently graph 1\npair(leaf, leaf)\n";

/// Saves a tree of the given depth, whose text doubles with each level.
const SAVER: &str = "
'type' TREE pair(TREE, TREE) leaf
'action' Grow(INT -> TREE)
   'rule' Grow(N -> leaf): eq(N, 0)
   'rule' Grow(N -> pair(T, T)): Grow(N - 1 -> T)
'root' argument(1 -> Path) argument(2 -> D) string_to_int(D -> N) Grow(N -> T) save(Path, T)
";

/// A built program, beside a folder `data` in which it runs.
struct Program(Folder);

impl Program {
    fn build(source: &str) -> Self {
        let program = Self(Folder::with_main(source));
        fs::create_dir(program.data("")).unwrap();
        program.0.gently(&["build", "main.g", "-o", "program"]).success();
        program
    }

    /// The saver, with the file `tree.graph` already there.
    fn saver() -> Self {
        let program = Self::build(SAVER);
        fs::write(program.data("tree.graph"), OLD).unwrap();
        program
    }

    fn data(&self, name: &str) -> PathBuf {
        self.0.path().join("data").join(name)
    }

    fn command(&self, executable: impl AsRef<Path>, arguments: &[&str]) -> Command {
        let mut command = Command::new(self.0.path().join(executable));
        command.args(arguments).current_dir(self.data(""));
        command
    }

    fn run(&self, arguments: &[&str]) -> Output {
        self.command("program", arguments).output().unwrap()
    }

    fn assert_only_file(&self, content: &str) {
        assert_eq!(fs::read_to_string(self.data("tree.graph")).unwrap(), content);
        assert_eq!(fs::read_dir(self.data("")).unwrap().count(), 1);
    }
}

fn assert_error(output: &Output, message: &str) {
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
}

fn stored(name: &str) -> PathBuf {
    repository().join("tests/stored/v1").join(name)
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let program = Program::saver();
    // A limit on the size of files stands in for a full disk, which takes privileges to make.
    let script = "ulimit -f 100 && exec ../program tree.graph 16";
    let output = program.command("/bin/sh", &["-c", script]).output().unwrap();
    assert_error(&output, "cannot save 'tree.graph': File too large");
    program.assert_only_file(OLD);
    assert_error(&program.run(&["/dev/full", "1"]), "No space left on device");
}

#[test]
fn an_unwritable_folder_leaves_the_old_file() {
    let program = Program::saver();
    let set_mode =
        |path: &Path, mode| fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
    set_mode(program.0.path(), 0o755);
    set_mode(&program.data("tree.graph"), 0o666);
    set_mode(&program.data(""), 0o555);
    let mut command = program.command("program", &["tree.graph", "1"]);
    // Modes do not bind root.
    if fs::metadata(program.data("")).unwrap().uid() == 0 {
        command.uid(65534).gid(65534);
    }
    let output = command.output().unwrap();
    set_mode(&program.data(""), 0o755);
    assert_error(&output, "cannot save 'tree.graph': Permission denied");
    program.assert_only_file(OLD);
}

#[test]
fn a_kill_in_mid_write_leaves_the_old_file() {
    let program = Program::saver();
    let folder = program.data("").canonicalize().unwrap();
    let mut child = program.command("program", &["tree.graph", "27"]).spawn().unwrap();
    let draft = loop {
        assert!(child.try_wait().unwrap().is_none(), "the program was to be still writing");
        let descriptors = fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap().flatten();
        let mut written = descriptors
            .filter(|entry| fs::metadata(entry.path()).is_ok_and(|file| file.len() > 0))
            .filter_map(|entry| fs::read_link(entry.path()).ok());
        if let Some(draft) = written.find(|path| path.starts_with(&folder)) {
            break draft;
        }
        std::thread::sleep(Duration::from_millis(2));
    };
    child.kill().unwrap();
    child.wait().unwrap();
    // Only on a file system without nameless files can the draft be left.
    if draft.extension().is_some_and(|extension| extension == "tmp") {
        fs::remove_file(draft).unwrap();
    }
    program.assert_only_file(OLD);
}

#[test]
fn a_text_past_the_limit_leaves_the_old_file() {
    let program = Program::saver();
    assert_error(&program.run(&["tree.graph", "200"]), "too large for 'save'");
    program.assert_only_file(OLD);
}

#[test]
fn modes_and_symbolic_links_stay() {
    let program = Program::saver();
    fs::set_permissions(program.data("tree.graph"), Permissions::from_mode(0o640)).unwrap();
    let link = program.0.path().join("link");
    symlink("data/tree.graph", &link).unwrap();
    assert!(program.run(&["../link", "1"]).status.success());
    program.assert_only_file(PAIR);
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(link).unwrap().mode() & 0o777, 0o640);
    assert_error(&program.run(&[".", "1"]), "cannot save '.': Is a directory");
}

#[test]
fn a_file_behind_a_standard_stream_is_not_replaced() {
    let program = Program::saver();
    let script = "(../program /dev/stdout 1 && ../program /dev/stderr 1) >> tree.graph 2>&1";
    assert!(program.command("/bin/sh", &["-c", script]).status().unwrap().success());
    program.assert_only_file(&[OLD, PAIR, PAIR].concat());
}

#[test]
fn version_1_loads_however_it_was_saved() {
    let program = Program::build(&fs::read_to_string(stored("main.g")).unwrap());
    let saved = fs::read_to_string(stored("saved.graph")).unwrap();
    for text in [&saved, &fs::read_to_string(stored("edited.graph")).unwrap()] {
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 7] = [
            text.as_bytes().into(),
            text.trim_end().into(),
            text.replace('\n', "\r").into(),
            marked.as_bytes().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for variant in variants {
            fs::write(program.data("variant.graph"), variant).unwrap();
            assert_eq!(String::from_utf8_lossy(&program.run(&["variant.graph"]).stdout), saved);
        }
    }
}

#[test]
fn every_truncation_and_wrong_file_fails_with_its_place() {
    let program = Program::build(&fs::read_to_string(stored("main.g")).unwrap());
    let saved = fs::read(stored("saved.graph")).unwrap();
    let executable = fs::read(program.0.path().join("program")).unwrap();
    let truncations = (0..saved.len() - 1).map(|length| &saved[..length]);
    for file in truncations.chain([&executable[..], PAIR.as_bytes()]) {
        fs::write(program.data("bad"), file).unwrap();
        let output = program.run(&["bad"]);
        let reason = String::from_utf8_lossy(&output.stdout);
        assert_eq!(output.status.code(), Some(1));
        assert!(reason.starts_with("bad:1:") || reason.starts_with("bad:2:"), "{output:?}");
    }
}

#[test]
fn read_file_keeps_bytes_and_names_a_wide_encoding() {
    let source = "'root' (| read_file(\"in\" -> Text) || read_error(-> Text) |) write(Text)";
    let program = Program::build(source);
    let read = |bytes: &[u8]| {
        fs::write(program.data("in"), bytes).unwrap();
        program.run(&[]).stdout
    };
    assert_eq!(read(b"\xEF\xBB\xBFa\r\n\xE9"), b"\xEF\xBB\xBFa\r\n\xE9");
    assert_eq!(read(b"one\nt\0o"), b"in:2:2: the file holds a NUL byte, which a string cannot");
    assert!(String::from_utf8(read(b"\xFF\xFEa\0")).unwrap().contains("the file is in UTF-16"));
}

#[test]
fn a_failed_write_to_standard_output_is_an_error() {
    for source in ["'root' print(1)", "'root' print(1) exit(0)", "'root' <* print(1) eq(1, 1) *>"] {
        let program = Program::build(source);
        for mut command in
            [program.command("program", &[]), program.command(GENTLY, &["run", "../main.g"])]
        {
            let output = command.stdout(File::create("/dev/full").unwrap()).output().unwrap();
            assert_error(&output, "cannot write to standard output: No space left on device");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let program = Program::build("'root' <* print(1) eq(1, 1) *>");
    for mut command in
        [program.command("program", &[]), program.command(GENTLY, &["run", "../main.g"])]
    {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
        assert_eq!(child.wait_with_output().unwrap().stderr, b"");
    }
}
