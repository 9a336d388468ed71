//! A program's C side: its classic scanner, its C and C++ files, its objects and libraries.
//!
//! [`gather`] turns all of them into objects, and works out from their symbols what the linker
//! will do. That tells the later stages which names of the library are replaced, and which
//! predicates and vars C refers to.

mod c_library;
mod compile;
mod error;
mod inputs;
mod interruption;
mod resolution;
pub mod scanner;
mod scratch;
mod symbols;
mod tools;

pub use c_library::is_in_c_library;
pub use error::Error;
pub use inputs::{FileKind, Options};
pub use interruption::uninterrupted;
pub use resolution::Resolution;
pub use scratch::Scratch;
pub use tools::{Tool, divert_messages, flags_from, show};

use crate::check::model::Program;
use compile::{Compiled, Compiler, Job};
use scanner::Files;
use std::ffi::OsString;
use std::path::PathBuf;
use symbols::Inputs;

/// What the linker is to be given beside the program's own object.
pub struct CSide {
    pub objects: Vec<PathBuf>,
    /// Archives, shared objects, and the options `-L` and `-l`.
    pub libraries: Vec<OsString>,
    /// `LDFLAGS`, then each `--link-arg`.
    pub link_arguments: Vec<OsString>,
    /// The folders of the user's shared objects.
    pub shared_folders: Vec<PathBuf>,
    /// Every file that was read, headers too.
    pub dependencies: Vec<PathBuf>,
    pub resolution: Resolution,
    /// A name and two files that define it, which explains a failed link better than the linker.
    pub defined_twice: Option<(String, [String; 2])>,
}

/// `scanner` holds the files of the classic scanner, if the source calls for one.
pub fn gather(
    model: &Program,
    scanner: Option<&Files>,
    options: &Options,
    scratch: &Scratch,
) -> Result<CSide, Error> {
    let compiler = Compiler { options, scratch };
    let sources = options.files.iter().filter(|(_, kind)| kind.is_source());
    let jobs: Vec<Job> = (sources.map(|(path, kind)| Job::Source(path, *kind)))
        .chain(scanner.map(|files| Job::Scanner(model, files)))
        .collect();
    if !jobs.is_empty() {
        scratch.write(scanner::HEADER_NAME, scanner::header(model).as_bytes())?;
    }
    let mut compiled = compiler.compile_all(&jobs)?;
    let scanner_object = scanner.and_then(|_| compiled.pop());

    let link_arguments = [flags_from("LDFLAGS")?, options.link_arguments.clone()].concat();
    let mut inputs = Inputs::default();
    let mut objects = Vec::new();
    let mut dependencies = Vec::new();
    let mut compiled = compiled.into_iter();
    for (path, kind) in &options.files {
        dependencies.push(path.clone());
        match kind.is_source().then(|| compiled.next()).flatten() {
            Some(Compiled { object, headers }) => {
                inputs.read(&object, path)?;
                objects.push(object);
                dependencies.extend(headers);
            }
            None => {
                inputs.read(path, path)?;
                objects.extend((*kind == FileKind::Object).then(|| path.clone()));
            }
        }
    }
    let libraries = options.libraries();
    for path in inputs::found_through(libraries.iter().chain(&link_arguments), &mut inputs.unseen) {
        if !options.files.iter().any(|(named, _)| *named == path) {
            inputs.read(&path, &path)?;
            dependencies.push(path);
        }
    }

    let mut resolution = Resolution::of(model, &inputs, scanner.is_some());
    // A grammar of literals has the built-in scanner, unless C counts on flex's.
    let is_wanted = resolution.uses_flex() && scanner::may_be_classic(model);
    let scanner_object = match scanner_object {
        None if is_wanted => Some(compiler.compile(
            &Job::Scanner(model, &Files::of_literals(options.word_boundary)),
            jobs.len(),
        )?),
        object => object,
    };
    if let Some(Compiled { object, headers }) = scanner_object
        && inputs.add_scanner(&object)?
    {
        objects.push(object);
        dependencies.extend(headers);
        resolution = Resolution::of(model, &inputs, true);
    }
    let (defined_twice, shared_folders) = (inputs.defined_twice(), inputs.shared_folders);
    Ok(CSide {
        objects,
        libraries,
        link_arguments,
        shared_folders,
        dependencies,
        resolution,
        defined_twice,
    })
}
