//! The commands and their options. The comments here are the text of `--help`.

use crate::check::Warning;
use crate::native::FileKind;
use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;

/// A native-code compiler for Gentle, a language for writing compilers
#[derive(Parser)]
#[command(name = "gently", version, propagate_version = true)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program in memory and run it
    Run(Run),
    /// Compile a program to a native executable
    Build(Build),
    /// Report a program's errors and warnings
    Check(Source),
    /// Lay out source files in the standard style
    Fmt(Fmt),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Draw a graph that a program has saved
    Graph(Graph),
    /// Write the runtime as an archive, to link with what `build --emit obj` makes
    Runtime(Runtime),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub fn message_format(&self) -> MessageFormat {
        match self {
            Self::Run(Run { source, .. })
            | Self::Build(Build { source, .. })
            | Self::Check(source) => source.message_format,
            _ => MessageFormat::Human,
        }
    }
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub code: CodeOptions,
    #[command(flatten)]
    pub c: COptions,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARG")]
    pub arguments: Vec<OsString>,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub code: CodeOptions,
    /// Where to write [default: FILE, or FILE.o for an object; standard output for text]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// What to make
    #[arg(long, value_enum, default_value_t = Emit::Exe, value_name = "KIND")]
    pub emit: Emit,
    /// The machine to compile for, with `--emit`: x86_64-unknown-linux-gnu or aarch64-unknown-linux-gnu
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// Write the tokens' header here [default: gen.h beside an object with a classic scanner]
    #[arg(long, value_name = "PATH")]
    pub header: Option<PathBuf>,
    /// Write the classic scanner's C here [default: lex.yy.c beside an object that has one]
    #[arg(long, value_name = "PATH")]
    pub scanner: Option<PathBuf>,
    /// Write a makefile rule that lists every file that was read
    #[arg(long, value_name = "PATH")]
    pub depfile: Option<PathBuf>,
    #[command(flatten)]
    pub c: COptions,
}

#[derive(Args)]
pub struct Runtime {
    /// Where to write
    #[arg(short, long, value_name = "PATH", default_value = "libgently.a")]
    pub output: PathBuf,
}

#[derive(Args)]
pub struct COptions {
    /// C and C++ sources (.c, .cc, .cpp), objects (.o) and libraries (.a, .so)
    #[arg(value_name = "FILE", value_parser = c_files())]
    pub files: Vec<(PathBuf, FileKind)>,
    /// Seek headers in this folder
    #[arg(short = 'I', value_name = "DIR", help_heading = "C")]
    pub include_folders: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]", help_heading = "C")]
    pub macros: Vec<OsString>,
    /// Seek libraries in this folder
    #[arg(short = 'L', value_name = "DIR", help_heading = "C")]
    pub library_folders: Vec<PathBuf>,
    /// Link with this library
    #[arg(short = 'l', value_name = "NAME", help_heading = "C")]
    pub libraries: Vec<OsString>,
    /// Pass an argument to the C and C++ compilers, after CFLAGS or CXXFLAGS
    #[arg(long, value_name = "ARG", allow_hyphen_values = true, help_heading = "C")]
    pub cflag: Vec<OsString>,
    /// Pass an argument to the compiler that links, after LDFLAGS
    #[arg(long, value_name = "ARG", allow_hyphen_values = true, help_heading = "C")]
    pub link_arg: Vec<OsString>,
}

#[derive(Args)]
pub struct Fmt {
    /// Files, and folders to search for `.g` files; `-` or none: standard input to standard output
    #[arg(value_name = "FILE|DIR")]
    pub paths: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Graph {
    /// A file that `save` wrote
    #[arg(value_name = "FILE.graph")]
    pub file: PathBuf,
    /// Where to write; the ending picks the format [default: SVG on standard output]
    #[arg(short, long, value_name = "OUT.svg|OUT.dot")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Source {
    /// The module with the 'root'
    #[arg(value_name = "FILE.g")]
    pub root: PathBuf,
    /// Also seek used modules, and `.t` and `.b` files, in this folder
    #[arg(long, value_name = "DIR")]
    pub module_path: Vec<PathBuf>,
    /// Split the parse at a conflict of the grammar, instead of settling it
    #[arg(long)]
    pub glr: bool,
    /// Let a literal that holds a blank match only before something other than a letter
    #[arg(long)]
    pub word_boundary: bool,
    /// Give a warning that is off by default
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = warning_names(), help_heading = "Messages")]
    pub warn: Vec<Warning>,
    /// Do not give a warning
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = warning_names(), hide_possible_values = true, help_heading = "Messages")]
    pub allow: Vec<Warning>,
    /// Fail if there is a warning
    #[arg(long, help_heading = "Messages")]
    pub deny_warnings: bool,
    /// How to write errors and warnings
    #[arg(long, value_enum, default_value_t = MessageFormat::Human, value_name = "FORMAT", help_heading = "Messages")]
    pub message_format: MessageFormat,
    /// Print the time that each stage took
    #[arg(long, help_heading = "Messages")]
    pub timings: bool,
}

#[derive(Args, Default)]
pub struct CodeOptions {
    /// 0 turns all optimisation off, except tail calls [default: 1, or 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3))]
    optimisation: Option<u8>,
    /// Add what a debugger needs, and inline nothing
    #[arg(short = 'g')]
    pub debug: bool,
    /// Write calls, rules and updates to standard error: all, or those of these predicates, tables and vars
    #[arg(long, value_name = "NAME", num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    pub trace: Option<Vec<String>>,
}

impl CodeOptions {
    pub fn optimises(&self) -> bool {
        self.optimisation.map_or(!self.debug, |level| level > 0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// An executable
    Exe,
    /// An object file
    Obj,
    /// Our intermediate representation, after optimisation
    Ir,
    /// Cranelift's intermediate representation
    Clif,
    /// The machine instructions, to read
    Asm,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With the source lines
    Human,
    /// One line each
    Short,
    /// One JSON object a line
    Json,
}

fn c_files() -> impl TypedValueParser<Value = (PathBuf, FileKind)> {
    PathBufValueParser::new().try_map(|path| match FileKind::of(&path) {
        Some(kind) => Ok((path, kind)),
        None => Err(match path.extension().and_then(|ending| ending.to_str()) {
            Some("g") => {
                "name only the module with the 'root'; those that it uses are found beside it"
            }
            Some("t" | "b") => {
                "scanner files are found beside the root module, or by `--module-path`"
            }
            _ => {
                "it must end in .c, .cc, .cpp, .o, .a or .so; a program's own arguments follow `--`"
            }
        }),
    })
}

fn warning_names() -> impl TypedValueParser<Value = Warning> {
    let names = PossibleValuesParser::new(Warning::ALL.iter().map(|warning| warning.name()));
    names.map(|name| name.parse().expect("the name is one of the list"))
}
