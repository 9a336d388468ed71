//! Compiled parsers, on inputs that are generated, large, interactive or wrong.

mod ambiguous;
mod input;
#[path = "../../src/grammar/tests/random.rs"]
mod random;

use std::fs::File;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// An executable in a folder of its own.
struct Parser(TempDir);

impl Parser {
    fn build(source: &str, flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("main.g"), source).unwrap();
        let built = Command::new(env!("CARGO_BIN_EXE_gently"))
            .args(["build", "main.g", "-o", "parser"])
            .args(flags)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        Self(folder)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(self.0.path().join("parser"));
        command.current_dir(&self.0).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// With the input in a file, as standard input.
    fn run(&self, input: &[u8]) -> Output {
        let path = self.0.path().join("input");
        std::fs::write(&path, input).unwrap();
        self.command().stdin(File::open(path).unwrap()).output().unwrap()
    }

    fn run_piped(&self, input: &[u8]) -> Output {
        let mut child = self.command().stdin(Stdio::piped()).spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            // The parser may stop before it has read everything.
            scope.spawn(move || pipe.write_all(input));
            child.wait_with_output().unwrap()
        })
    }
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}
