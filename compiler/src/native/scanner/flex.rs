//! Runs flex, and makes its messages and its C name the user's files.

use super::assembly::{Assembly, line_directive};
use super::files::{Files, Part};
use crate::check::model::Program;
use crate::grammar::{self, TokenKind};
use crate::native::{Error, Scratch, Tool, tools};
use std::path::Path;

const SOURCE_NAME: &str = "gen.l";

/// The scanner as C.
pub fn generate(model: &Program, files: &Files, scratch: &Scratch) -> Result<Vec<u8>, Error> {
    let assembly = Assembly::of(model, files);
    scratch.write(SOURCE_NAME, &assembly.text)?;
    let task = "make the scanner from the `.t` and `.b` files";
    let run = |tables: &[&str]| {
        let mut command = Tool::Flex.command()?;
        if Path::new(command.get_program()).components().count() > 1 {
            // Flex runs in the temporary folder, so that the name of that is not in the C.
            let program = std::path::absolute(command.get_program()).map_err(Error::Scratch)?;
            let arguments: Vec<_> = command.get_args().map(ToOwned::to_owned).collect();
            command = std::process::Command::new(program);
            command.args(arguments);
        }
        command.current_dir(scratch.path()).args(tables).args([
            "-o",
            super::CODE_NAME,
            SOURCE_NAME,
        ]);
        Tool::Flex.run(&mut command, task, scratch)
    };
    // Flex refuses full tables for some features, such as `REJECT`.
    let fast = if may_read_ahead(model, files) { Some(run(&["-Cfe"])?) } else { None };
    let output = match fast.filter(|output| output.status.success()) {
        Some(output) => output,
        None => run(&[])?,
    };
    tools::show(relocate_messages(&String::from_utf8_lossy(&output.stderr), &assembly).as_bytes());
    if !output.status.success() {
        return Err(Error::Failed { task: task.to_owned() });
    }
    let code = std::fs::read(scratch.path().join(super::CODE_NAME)).map_err(Error::Scratch)?;
    Ok(relocate_code(&code, &assembly))
}

/// Flex's fast tables always read a character beyond the token. That is harmless unless a token
/// may end a line that someone is typing, or the program does its own reading.
fn may_read_ahead(model: &Program, files: &Files) -> bool {
    let holds =
        |part: &Part, word: &str| part.text.windows(word.len()).any(|each| each == word.as_bytes());
    let matches_line_end = |part: &Part| {
        let mut is_excluded = false;
        part.text.windows(2).any(|pair| {
            is_excluded = pair == b"[^" || is_excluded && !matches!(pair[0], b']' | b'\n');
            pair == b"\\n" && !is_excluded
        })
    };
    let is_wary = |part: &Part| {
        ["YY_INPUT", "interactive", "%option"].iter().any(|word| holds(part, word))
            || matches_line_end(part) && (holds(part, "return") || part.path.ends_with("LEXDEF.b"))
    };
    let ends_line = |token: &grammar::Token| matches!(&token.kind, TokenKind::Literal(bytes) if bytes.ends_with(b"\n"));
    !files.parts().any(is_wary) && !grammar::tokens(model).iter().any(ends_line)
}

fn relocate_messages(messages: &str, assembly: &Assembly) -> String {
    let relocate = |message: &str| {
        let (line, text) = message.strip_prefix(SOURCE_NAME)?.strip_prefix(':')?.split_once(':')?;
        let line = line.parse().ok()?;
        Some(match assembly.origin(line) {
            // It is no fault that the user's rules leave nothing for a default one.
            None if text.contains("warning") => String::new(),
            _ => {
                let (path, line) = assembly.nearest_origin(line)?;
                format!("{}:{line}:{text}", path.display())
            }
        })
    };
    let mut lines: Vec<String> = messages
        .split_inclusive('\n')
        .map(|line| relocate(line).unwrap_or(line.to_owned()))
        .collect();
    lines.dedup();
    lines.concat()
}

fn relocate_code(code: &[u8], assembly: &Assembly) -> Vec<u8> {
    let ending = format!(" \"{SOURCE_NAME}\"\n");
    let mut result = Vec::with_capacity(code.len());
    for line in code.split_inclusive(|&byte| byte == b'\n') {
        let number =
            line.strip_prefix(b"#line ").and_then(|rest| rest.strip_suffix(ending.as_bytes()));
        match number.and_then(|number| str::from_utf8(number).ok()?.parse().ok()) {
            Some(number) => {
                let (path, line) =
                    assembly.origin(number).unwrap_or((Path::new("default rules"), 1));
                result.extend(line_directive(path, line).bytes());
            }
            None => result.extend(line),
        }
    }
    result
}
