//! Compiles C and C++ files, and the scanner, several at a time.

use super::scanner::{self, Files};
use super::{Error, FileKind, Options, Scratch, Tool, flags_from, tools};
use crate::check::model::Program;
use rayon::prelude::*;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::process::Output;

/// Old code counts on what optimisers now assume never happens.
const FORGIVING: [&str; 4] =
    ["-fno-strict-aliasing", "-fwrapv", "-fno-delete-null-pointer-checks", "-U_FORTIFY_SOURCE"];

/// What was good C once, and is an error or a warning in gcc or clang today.
pub(super) const OLD_HABITS: [&str; 11] = [
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-pointer-types",
    "incompatible-function-pointer-types",
    "return-type",
    "return-mismatch",
    "declaration-missing-parameter-type",
    "builtin-declaration-mismatch",
    "incompatible-library-redeclaration",
    "deprecated-non-prototype",
];

/// Tried in turn. The first takes nearly all C; the others, names that were or became keywords.
const DIALECTS: [&str; 3] = ["-std=gnu11", "-std=gnu89", "-std=gnu2x"];

pub(super) enum Job<'a> {
    Source(&'a Path, FileKind),
    Scanner(&'a Program, &'a Files),
}

pub(super) struct Compiled {
    pub object: PathBuf,
    /// Without those of the system.
    pub headers: Vec<PathBuf>,
}

pub(super) struct Compiler<'a> {
    pub options: &'a Options,
    pub scratch: &'a Scratch,
}

impl Compiler<'_> {
    /// Every file's messages are shown, also after another has failed.
    pub fn compile_all(&self, jobs: &[Job]) -> Result<Vec<Compiled>, Error> {
        let numbered = jobs.par_iter().enumerate().with_max_len(1);
        let results: Vec<_> = numbered.map(|(number, job)| self.compile(job, number)).collect();
        results.into_iter().collect()
    }

    /// The number keeps the objects of two files of one name apart.
    pub fn compile(&self, job: &Job, number: usize) -> Result<Compiled, Error> {
        let (source, tool, task) = match *job {
            Job::Source(path, kind) => {
                std::fs::File::open(path).map_err(|error| Error::unreadable(path, error))?;
                let tool = if kind == FileKind::C { Tool::C } else { Tool::Cxx };
                (path.to_owned(), tool, format!("compile `{}`", path.display()))
            }
            Job::Scanner(model, files) => {
                let code = scanner::generate(model, files, self.scratch)?;
                let path = self.scratch.write(scanner::CODE_NAME, &code)?;
                (path, Tool::C, "compile the scanner of the `.t` and `.b` files".to_owned())
            }
        };
        let object = self.scratch.path().join(format!("{number}.o"));
        let attempt = |dialect| self.attempt(tool, dialect, &source, &object, &task);
        let mut output = attempt((tool == Tool::C).then_some(DIALECTS[0]))?;
        for &dialect in DIALECTS[1..].iter().filter(|_| tool == Tool::C) {
            if !output.status.success() {
                output = Some(attempt(Some(dialect))?)
                    .filter(|next| next.status.success())
                    .unwrap_or(output);
            }
        }
        tools::show(worth_showing(&String::from_utf8_lossy(&output.stderr)).as_bytes());
        if !output.status.success() {
            return Err(Error::Failed { task });
        }
        let mut headers =
            prerequisites(&std::fs::read(object.with_extension("d")).unwrap_or_default());
        headers.retain(|path| !path.starts_with(self.scratch.path()));
        Ok(Compiled { object, headers })
    }

    fn attempt(
        &self,
        tool: Tool,
        dialect: Option<&str>,
        source: &Path,
        object: &Path,
        task: &str,
    ) -> Result<Output, Error> {
        let mut command = tool.command()?;
        command.arg(if self.options.optimise { "-O2" } else { "-O0" }).args(FORGIVING);
        if let Some(dialect) = dialect {
            command.args([dialect, "-fcommon", "-Wno-unknown-warning-option"]);
            command.args(OLD_HABITS.map(|warning| format!("-Wno-{warning}")));
        }
        let scratch = self.scratch.path().as_os_str();
        command.arg("-I").arg(scratch);
        command.arg(OsString::from_iter([
            OsStr::new("-ffile-prefix-map="),
            scratch,
            OsStr::new("=."),
        ]));
        command.args(flags_from("CPPFLAGS")?);
        command.args(flags_from(if tool == Tool::C { "CFLAGS" } else { "CXXFLAGS" })?);
        // One list of flags serves both languages, and a standard fits only one of them.
        command.args(self.options.compiler_arguments.iter().filter(|argument| {
            let standard = argument.to_str().and_then(|text| text.strip_prefix("-std="));
            standard.is_none_or(|standard| standard.contains("++") == (tool == Tool::Cxx))
        }));
        for folder in &self.options.source_folders {
            // With `-I`, a `string.h` of the user's would hide the system's.
            command.arg("-iquote").arg(folder).arg("-idirafter").arg(folder);
        }
        // The symbols must be there to read, which they are not before link-time optimisation.
        command.args(["-fno-lto", "-MD", "-MT", "object", "-MF"]).arg(object.with_extension("d"));
        command.arg("-c").arg(source).arg("-o").arg(object);
        tool.run(&mut command, task, self.scratch)
    }
}

fn worth_showing(messages: &str) -> String {
    // After any other message, gcc lists the options that only clang or a later gcc knows.
    let lines = messages.split_inclusive('\n');
    let text: String =
        lines.filter(|line| !(line.starts_with("cc1") && line.contains("-Wno-"))).collect();
    let text = text.strip_suffix("At top level:\n").unwrap_or(&text);
    match text.contains("-Wint-to-pointer-cast") {
        true => format!(
            "{text}note: C that keeps addresses in an `int` works only with `--link-arg -no-pie`\n"
        ),
        false => text.to_owned(),
    }
}

/// The files on the right of the first rule of a makefile that a C compiler wrote.
fn prerequisites(rule: &[u8]) -> Vec<PathBuf> {
    let mut words = vec![Vec::new()];
    let mut rest = rule;
    loop {
        let (byte, after) = match rest {
            [] | [b'\n', ..] => break,
            [b'\\', b'\n', after @ ..] | [b' ', after @ ..] => (None, after),
            [b'\\', byte @ (b' ' | b'#' | b'\t'), after @ ..]
            | [b'$', byte @ b'$', after @ ..]
            | [byte, after @ ..] => (Some(*byte), after),
        };
        match (byte, words.last_mut()) {
            (Some(byte), Some(word)) => word.push(byte),
            _ => words.push(Vec::new()),
        }
        rest = after;
    }
    let files = words.into_iter().skip(1).filter(|word| !word.is_empty());
    let files = files.map(|word| PathBuf::from(OsString::from_vec(word)));
    files
        .filter(|path| !["/usr/include", "/usr/lib"].iter().any(|system| path.starts_with(system)))
        .collect()
}
