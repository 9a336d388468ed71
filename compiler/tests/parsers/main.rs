//! Compiled parsers, on inputs that are generated, large, interactive or wrong.

mod ambiguous;
mod input;
#[path = "../../src/grammar/tests/random.rs"]
mod random;
#[path = "../support/mod.rs"]
mod support;

use std::fs::File;
use std::io::Write;
use std::process::{Command, Output, Stdio};
use support::Folder;

/// An executable in a folder of its own.
struct Parser(Folder);

impl Parser {
    fn build(source: &str, flags: &[&str]) -> Self {
        let folder = Folder::with_main(source);
        folder.gently(&[&["build", "main.g", "-o", "parser"], flags].concat()).success();
        Self(folder)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(self.0.path().join("parser"));
        command.current_dir(self.0.path()).stdout(Stdio::piped()).stderr(Stdio::piped());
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
