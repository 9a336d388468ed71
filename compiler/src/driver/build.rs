//! `gently build`.

use super::command_line::{Build, Emit};
use super::pipeline::Pipeline;
use super::{Failure, output};
use crate::codegen::{self, Listing, Target};
use crate::{ir, link};
use std::path::PathBuf;

pub fn build(options: &Build) -> Result<(), Failure> {
    let target = Target::for_object(options.target.as_deref())?;
    if options.emit == Emit::Exe && !target.is_host() {
        let message = "an executable can be linked only for this machine; `--emit obj` writes an object for another";
        return Err(Failure::Usage(message.to_owned()));
    }
    let mut pipeline = Pipeline::check(&options.source)?;
    let path = output_path(options);
    if let Some(path) = &path {
        output::refuse_overwriting(
            path,
            pipeline.analysis.modules.iter().map(|module| module.path.as_path()),
        )?;
    }
    let program = pipeline.translate(&options.code)?;
    let bytes = make(options.emit, &program, &target, &mut pipeline)?;
    match path {
        Some(path) => {
            output::to_file(&path, &bytes, if options.emit == Emit::Exe { 0o777 } else { 0o666 })?
        }
        None => output::to_standard_output(&bytes)?,
    }
    pipeline.finish();
    std::mem::forget(program);
    Ok(())
}

/// Nothing stands for standard output.
fn output_path(options: &Build) -> Option<PathBuf> {
    let stem = options.source.root.file_stem().unwrap_or_default();
    let default = match options.emit {
        Emit::Exe => Some(stem.into()),
        Emit::Obj => Some(PathBuf::from(stem).with_added_extension("o")),
        Emit::Ir | Emit::Clif | Emit::Asm => None,
    };
    options.output.clone().or(default).filter(|path| path.as_os_str() != "-")
}

fn make(
    emit: Emit,
    program: &ir::Program,
    target: &Target,
    pipeline: &mut Pipeline<'_>,
) -> Result<Vec<u8>, Failure> {
    let listing = match emit {
        Emit::Ir => return Ok(program.to_string().into_bytes()),
        Emit::Clif => Some(Listing::Clif),
        Emit::Asm => Some(Listing::Assembly),
        Emit::Exe | Emit::Obj => None,
    };
    let timings = &mut pipeline.timings;
    let options = codegen::Options { for_linking: true, with_main: true, listing };
    let code = timings.time("codegen", || codegen::generate(program, target, options))?;
    if listing.is_some() {
        return Ok(code.listing().into_bytes());
    }
    let object = timings.time("object", || codegen::write_object(&code, target))?;
    if emit == Emit::Obj {
        return Ok(object);
    }
    timings.time("link", || {
        let scratch =
            tempfile::Builder::new().prefix("gently").tempdir().map_err(link::Error::Scratch)?;
        let executable = scratch.path().join("program");
        link::link(&object, scratch.path(), &executable)?;
        Ok(std::fs::read(executable).map_err(link::Error::Scratch)?)
    })
}
