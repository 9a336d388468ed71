//! The steps of a build that need outside programs.

use super::command_line::{COptions, CodeOptions};
use super::pipeline::{Pipeline, source_folders};
use super::{Failure, externals};
use crate::codegen::{self, Target};
use crate::native::{self, CSide, Resolution, Scratch, scanner};
use crate::{ir, link};
use std::ffi::{OsStr, OsString};
use std::path::Path;

impl COptions {
    /// Whether there is code to link with, which no program in memory can have.
    pub fn names_code(&self) -> bool {
        !(self.files.is_empty() && self.libraries.is_empty() && self.link_arg.is_empty())
    }
}

impl Pipeline<'_> {
    pub fn gather(
        &mut self,
        c: &COptions,
        code: &CodeOptions,
        scratch: &Scratch,
    ) -> Result<CSide, Failure> {
        let option = |name: &str, value: &OsStr| OsString::from_iter([name.as_ref(), value]);
        let includes = c.include_folders.iter().map(|folder| option("-I", folder.as_os_str()));
        let macros = c.macros.iter().map(|definition| option("-D", definition));
        // A tool would take a name that starts so for an option, or a file of options.
        let plain = |path: &Path| match path.as_os_str().as_encoded_bytes() {
            [] | [b'-' | b'@', ..] => Path::new(".").join(path),
            _ => path.to_owned(),
        };
        let options = native::Options {
            files: c.files.iter().map(|(path, kind)| (plain(path), *kind)).collect(),
            compiler_arguments: includes
                .chain(macros)
                .chain(code.debug.then(|| "-g".into()))
                .chain(c.cflag.iter().cloned())
                .collect(),
            source_folders: source_folders(self.options)
                .iter()
                .map(|folder| plain(folder))
                .collect(),
            library_folders: c.library_folders.clone(),
            library_names: c.libraries.clone(),
            link_arguments: c.link_arg.clone(),
            optimise: code.optimises(),
            word_boundary: self.options.word_boundary,
        };
        let (model, scanner) = (&self.analysis.program, self.scanner.as_ref());
        Ok(self.timings.time("C", || native::gather(model, scanner, &options, scratch))?)
    }

    pub fn object(
        &mut self,
        program: &ir::Program,
        target: &Target,
        resolution: &Resolution,
    ) -> Result<Vec<u8>, Failure> {
        let options =
            codegen::Options { for_linking: true, with_main: resolution.needs_main, listing: None };
        let code = self.timings.time("codegen", || codegen::generate(program, target, options))?;
        let attribute_words = scanner::attribute_words(&self.analysis.program);
        let folder = std::env::current_dir().unwrap_or_else(|_| ".".into());
        let write = || codegen::write_object(&code, target, attribute_words, &folder);
        Ok(self.timings.time("object", write)?)
    }

    pub fn link(
        &mut self,
        object: &[u8],
        c_side: &CSide,
        to_run_here: bool,
        scratch: &Scratch,
    ) -> Result<Vec<u8>, Failure> {
        let result = self.timings.time("link", || link::link(object, c_side, to_run_here, scratch));
        result.map_err(|error| match error {
            link::Error::Native(error) => error.into(),
            link::Error::Failed { messages }
                if let Some((name, [first, second])) = &c_side.defined_twice
                    && messages.contains(name.as_str()) =>
            {
                Failure::Other(format!("`{name}` is defined twice, in {first} and {second}"))
            }
            link::Error::Failed { messages } => {
                Failure::Other(format!("linking failed:\n{}", messages.trim_end()))
            }
            link::Error::Undefined(symbols) => {
                let errors =
                    externals::undefined(&self.analysis.program, &c_side.resolution, &symbols);
                self.report(&errors).err().unwrap_or(Failure::Reported)
            }
        })
    }
}
