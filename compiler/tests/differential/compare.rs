//! Runs programs in every way, and compares what they do with what the interpreter did.
//!
//! Linking costs more than compiling, so a batch of programs is built as one executable: each is a
//! module, and the root calls the one that its argument names. `gently run` gets each by itself.

use crate::interpret::{State, Stop};
use crate::source::Source;
use crate::support::{Folder, Ran};
use crate::tree::Program;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

const MOST_STEPS: usize = 500_000;
/// These two end a program that was miscompiled into an endless loop.
const MOST_OUTPUT: u64 = 1 << 24;
const MOST_SECONDS: u64 = 60;

/// The line of `'root'` in a batch's main module.
const BATCH_ROOT_LINE: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mode {
    /// `run` or `build`.
    command: &'static str,
    level: &'static str,
    /// The value of `GENTLY_GC_STRESS`.
    stress: &'static str,
}

impl Mode {
    /// A period above 1 leaves several objects young at a time.
    pub const BUILT: [Mode; 5] = [
        Mode { command: "build", level: "-O1", stress: "0" },
        Mode { command: "build", level: "-O1", stress: "1" },
        Mode { command: "build", level: "-O1", stress: "7" },
        Mode { command: "build", level: "-O0", stress: "0" },
        Mode { command: "build", level: "-O0", stress: "1" },
    ];

    /// Each `run` compiles anew, so a program gets just one.
    pub fn run_for(seed: u64) -> Mode {
        Mode { command: "run", level: "-O1", stress: if seed % 2 == 1 { "1" } else { "0" } }
    }
}

impl std::fmt::Display for Mode {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} {}, GENTLY_GC_STRESS={}", self.command, self.level, self.stress)
    }
}

/// A program, and what it must do.
pub struct Case {
    pub source: Source,
    pub state: State,
    pub stop: Option<Stop>,
}

impl Case {
    pub fn of(program: &Program) -> Self {
        let (source, mut state) = (Source::of(program), State::default());
        let stop = state.run(program, &program.root, MOST_STEPS).err();
        Self { source, state, stop }
    }

    /// `root` is the file and line of `'root'`; the rest of the program is in `file`.
    fn difference(&self, ran: &Ran, file: &str, root: (&str, usize)) -> Option<String> {
        let (status, place) = match self.stop {
            None => (0, None),
            Some(Stop::Exit(status)) => (status, None),
            Some(Stop::RootFails) => (1, Some(root)),
            Some(
                Stop::NoRule(line)
                | Stop::Undefined(line)
                | Stop::DivisionByZero(line)
                | Stop::ChoiceRuleFails(line),
            ) => (1, Some((file, line))),
            Some(Stop::TooLong) => panic!("the interpreter did not finish"),
        };
        let reported = ran.stderr.lines().find_map(|line| line.trim().strip_prefix("--> "));
        let is_reported = match place {
            Some((file, line)) => {
                reported.is_some_and(|it| it.starts_with(&format!("{file}:{line}:")))
            }
            None => ran.stderr.is_empty(),
        };
        let what = if ran.status != Some(status) {
            format!("status {:?}, not {status}", ran.status)
        } else if ran.stdout != self.state.output {
            first_difference(&ran.stdout, &self.state.output)
        } else if !is_reported {
            format!("an error at {reported:?}, not at {place:?}")
        } else {
            return None;
        };
        let stderr: Vec<&str> = ran.stderr.lines().take(12).collect();
        Some(format!("{what} (the interpreter's stop: {:?})\n{}", self.stop, stderr.join("\n")))
    }
}

fn first_difference(found: &[u8], expected: &[u8]) -> String {
    let same = found.iter().zip(expected).take_while(|(left, right)| left == right).count();
    let line = 1 + found[..same].iter().filter(|&&byte| byte == b'\n').count();
    let excerpt = |bytes: &[u8]| {
        bytes[same.saturating_sub(20)..bytes.len().min(same + 40)].escape_ascii().to_string()
    };
    format!("output line {line} has `{}`, not `{}`", excerpt(found), excerpt(expected))
}

/// How the program with this position in its batch went wrong.
pub struct Difference {
    pub position: usize,
    pub mode: Mode,
    pub text: String,
}

pub struct Bench<'a> {
    compiler: &'a Path,
    folder: Folder,
}

impl<'a> Bench<'a> {
    pub fn new(compiler: &'a Path) -> Self {
        Self { compiler, folder: Folder::new() }
    }

    pub fn accepts(&self, source: &Source) -> bool {
        self.folder.write("alone.g", source.as_program());
        self.execute(&mut self.gently(&["check", "alone.g"])).status == Some(0)
    }

    /// Runs one program in one mode.
    pub fn compare(&self, case: &Case, mode: Mode) -> Option<String> {
        if mode.command == "build" {
            return self.compare_built(&[case], &[mode]).pop().map(|difference| difference.text);
        }
        self.folder.write("alone.g", case.source.as_program());
        let mut command = self.gently(&["run", mode.level, "alone.g"]);
        let ran = self.execute(command.env("GENTLY_GC_STRESS", mode.stress));
        case.difference(&ran, "alone.g", ("alone.g", case.source.root_line))
    }

    pub fn compare_built(&self, cases: &[&Case], modes: &[Mode]) -> Vec<Difference> {
        self.write_batch(cases);
        let mut differences = Vec::new();
        for modes in modes.chunk_by(|left, right| left.level == right.level) {
            let built = self.execute(&mut self.gently(&["build", modes[0].level, "batch.g"]));
            if built.status != Some(0) {
                differences.push(self.blame(cases, modes[0], &built));
                break;
            }
            for (position, case) in cases.iter().enumerate() {
                differences.extend(modes.iter().find_map(|&mode| {
                    let mut command = self.folder.command(self.folder.path().join("batch"));
                    command.arg(position.to_string()).env("GENTLY_GC_STRESS", mode.stress);
                    let (ran, file) = (self.execute(&mut command), format!("p{position}.g"));
                    let text = case.difference(&ran, &file, ("batch.g", BATCH_ROOT_LINE))?;
                    Some(Difference { position, mode, text })
                }));
            }
        }
        differences
    }

    /// Finds the program that keeps a batch from being built, or else takes the first.
    fn blame(&self, cases: &[&Case], mode: Mode, built: &Ran) -> Difference {
        let fails_alone = |case: &&Case| cases.len() > 1 && self.compare(case, mode).is_some();
        let position = cases.iter().position(fails_alone).unwrap_or(0);
        let text = format!("the batch was not built: status {:?}\n{}", built.status, built.stderr);
        Difference { position, mode, text }
    }

    fn write_batch(&self, cases: &[&Case]) {
        let (mut modules, mut rules) = (String::new(), String::new());
        for (position, case) in cases.iter().enumerate() {
            let name = format!("p{position}");
            self.folder.write(&format!("{name}.g"), case.source.as_module(&name));
            modules += &format!(" {name}");
            rules += &format!("'rule' Start(Name): eq(Name, \"{position}\") {name}'Main\n");
        }
        let root = "'root' argument(1 -> Name) Start(Name)\n'condition' Start(STRING)";
        self.folder.write("batch.g", format!("'module' batch 'use'{modules}\n{root}\n{rules}"));
    }

    fn gently(&self, arguments: &[&str]) -> Command {
        let mut command = self.folder.command(self.compiler);
        command.args(arguments);
        for warning in [
            "missing-case",
            "fallible-rules",
            "unreachable-rule",
            "undefined-query",
            "never-updated",
            "unused-predicate",
            "unused-variable",
        ] {
            command.args(["--allow", warning]);
        }
        command
    }

    fn execute(&self, command: &mut Command) -> Ran {
        let errors = File::create(self.folder.path().join("stderr")).unwrap();
        let command = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors);
        let mut child = command.spawn().unwrap();
        let limit = libc::rlimit { rlim_cur: MOST_SECONDS, rlim_max: MOST_SECONDS };
        // SAFETY: `limit` outlives the call, and the old limit is not asked for.
        unsafe { libc::prlimit(child.id() as i32, libc::RLIMIT_CPU, &limit, std::ptr::null_mut()) };
        let mut stdout = Vec::new();
        child.stdout.take().unwrap().take(MOST_OUTPUT).read_to_end(&mut stdout).unwrap();
        let status = child.wait().unwrap().code();
        Ran { status, stdout, stderr: String::from_utf8_lossy(&self.folder.read("stderr")).into() }
    }
}
