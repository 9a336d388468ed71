//! `gently build`.

use super::command_line::{Build, Emit};
use super::pipeline::Pipeline;
use super::{Failure, depfile, output};
use crate::codegen::{self, Listing, Target};
use crate::native::{FileKind, Resolution, Scratch, scanner};
use std::path::{Path, PathBuf};

/// Where each product goes.
struct Outputs {
    /// Nothing stands for standard output.
    main: Option<PathBuf>,
    header: Option<PathBuf>,
    scanner: Option<PathBuf>,
    depfile: Option<PathBuf>,
}

pub fn build(options: &Build) -> Result<(), Failure> {
    let target = Target::for_object(options.target.as_deref())?;
    if options.emit == Emit::Exe && !target.is_host() {
        let message = "an executable can be linked only for this machine; `--emit obj` writes an object for another";
        return Err(Failure::Usage(message.to_owned()));
    }
    let mut pipeline = Pipeline::check(
        &options.source,
        &options.code,
        options.c.names_code() || options.emit == Emit::Obj,
    )?;
    let outputs = Outputs::of(options, &pipeline)?;
    if outputs.scanner.is_some() {
        pipeline.scanner.get_or_insert(scanner::Files::of_literals(options.source.word_boundary));
    }
    outputs.refuse_overwriting(&pipeline, options.c.files.iter().map(|(path, _)| path))?;

    let scratch = Scratch::new()?;
    let mut dependencies = Vec::new();
    let product = make(options, &target, &mut pipeline, &mut dependencies, &scratch)?;
    outputs.refuse_overwriting(&pipeline, dependencies.iter())?;
    let model = &pipeline.analysis.program;
    let mut files = Vec::new();
    files.extend(outputs.header.iter().map(|path| (path, scanner::header(model).into_bytes())));
    if let (Some(path), Some(parts)) = (&outputs.scanner, &pipeline.scanner) {
        files.push((path, scanner::generate(model, parts, &scratch)?));
    }
    drop(scratch);
    if let (Some(path), Some(main)) = (&outputs.depfile, &outputs.main) {
        let sources = pipeline.sources().chain(dependencies.iter().map(PathBuf::as_path));
        files.push((path, depfile::rule(main, sources)));
    }
    for (path, bytes) in files {
        output::to_file(path, &bytes, 0o666)?;
    }
    // Last, so that make never takes a build that failed for done.
    match &outputs.main {
        Some(path) => {
            output::to_file(path, &product, if options.emit == Emit::Exe { 0o777 } else { 0o666 })?
        }
        None => output::to_standard_output(&product)?,
    }
    pipeline.finish();
    Ok(())
}

fn make(
    options: &Build,
    target: &Target,
    pipeline: &mut Pipeline<'_>,
    dependencies: &mut Vec<PathBuf>,
    scratch: &Scratch,
) -> Result<Vec<u8>, Failure> {
    let is_open = options.emit == Emit::Obj && !options.c.names_code();
    let c_side =
        (!is_open).then(|| pipeline.gather(&options.c, &options.code, scratch)).transpose()?;
    let open;
    let resolution = match &c_side {
        Some(c_side) => &c_side.resolution,
        None => {
            open = Resolution::open(&pipeline.analysis.program, pipeline.scanner.is_some());
            &open
        }
    };
    dependencies.extend(c_side.iter().flat_map(|c_side| c_side.dependencies.iter().cloned()));
    // Freeing it piece by piece would take a good part of the time that making it did.
    let program = &*Box::leak(Box::new(pipeline.translate(&options.code, resolution)?));
    let listing = match (options.emit, &c_side) {
        (Emit::Ir, _) => return Ok(program.to_string().into_bytes()),
        (Emit::Clif, _) => Listing::Clif,
        (Emit::Asm, _) => Listing::Assembly,
        (Emit::Exe, Some(c_side)) => {
            let object = pipeline.object(program, target, resolution)?;
            return pipeline.link(&object, c_side, false, scratch);
        }
        (Emit::Exe | Emit::Obj, _) => return pipeline.object(program, target, resolution),
    };
    let options = codegen::Options {
        for_linking: true,
        with_main: resolution.needs_main,
        listing: Some(listing),
    };
    let code = pipeline.timings.time("codegen", || codegen::generate(program, target, options))?;
    Ok(code.listing().into_bytes())
}

impl Outputs {
    fn of(options: &Build, pipeline: &Pipeline<'_>) -> Result<Self, Failure> {
        let stem = options.source.root.file_stem().unwrap_or_default();
        let default = match options.emit {
            Emit::Exe => Some(stem.into()),
            Emit::Obj => Some(PathBuf::from(stem).with_added_extension("o")),
            Emit::Ir | Emit::Clif | Emit::Asm => None,
        };
        let main = options.output.clone().or(default).filter(|path| path.as_os_str() != "-");
        if options.depfile.is_some() && main.is_none() {
            return Err(Failure::Usage(
                "`--depfile` needs an output file, named by `-o`".to_owned(),
            ));
        }
        if options.scanner.is_some() && !scanner::may_be_classic(&pipeline.analysis.program) {
            let message = "`--scanner` needs a grammar without token patterns; this program has no classic scanner";
            return Err(Failure::Usage(message.to_owned()));
        }
        let is_classic = pipeline.scanner.is_some() || options.scanner.is_some();
        let beside = |name: &str| {
            let is_device = |path: &Path| path.metadata().is_ok_and(|file| !file.is_file());
            let object = main
                .as_ref()
                .filter(|path| options.emit == Emit::Obj && is_classic && !is_device(path));
            object.map(|path| path.with_file_name(name))
        };
        let header = options.header.clone().or_else(|| beside(scanner::HEADER_NAME));
        let scanner = options.scanner.clone().or_else(|| beside(scanner::CODE_NAME));
        Ok(Self { main, header, scanner, depfile: options.depfile.clone() })
    }

    fn refuse_overwriting<'a>(
        &self,
        pipeline: &'a Pipeline<'_>,
        c_files: impl Iterator<Item = &'a PathBuf> + Clone,
    ) -> Result<(), Failure> {
        if let Some(path) = self.main.as_ref().filter(|path| path.is_file() && is_c_source(path)) {
            output::refuse_overwriting(path, std::iter::once(path.as_path()))?;
        }
        let all = [&self.main, &self.header, &self.scanner, &self.depfile];
        for (index, path) in
            all.iter().enumerate().filter_map(|(index, path)| Some((index, path.as_ref()?)))
        {
            if all[..index].iter().any(|earlier| earlier.as_ref() == Some(path)) {
                return Err(Failure::Usage(format!("two outputs are named `{}`", path.display())));
            }
            // The C files may have included the header that an earlier build wrote.
            let c_files = c_files.clone().filter(|_| Some(path) != self.header.as_ref());
            output::refuse_overwriting(
                path,
                pipeline.sources().chain(c_files.map(PathBuf::as_path)),
            )?;
        }
        Ok(())
    }
}

fn is_c_source(path: &Path) -> bool {
    FileKind::of(path).is_some_and(FileKind::is_source)
        || path.extension().is_some_and(|ending| ending == "h" || ending == "hpp")
}
