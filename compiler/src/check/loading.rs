//! Finds, reads and parses the modules of a program.

use super::errors::ModuleError;
use super::model::ModuleId;
use super::{LoadedModule, Reference, Role, Target};
use crate::diagnostics::{Diagnostic, Task};
use crate::source::{Loader, SourceFile, Sources};
use crate::syntax::{self, Names, ast};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Loaded {
    pub sources: Sources,
    pub names: Names,
    pub modules: IndexVec<ModuleId, LoadedModule>,
    pub diagnostics: Vec<Diagnostic>,
    pub references: Vec<Reference>,
}

pub fn load(root: &Path, loader: &mut dyn Loader, module_path: &[PathBuf]) -> Loaded {
    let mut search =
        Search { loader, module_path, by_path: FxHashMap::default(), loaded: Loaded::default() };
    match search.read(root) {
        Ok(file) if file.bytes.trim_ascii().is_empty() => {
            let title = format!("`{}` is empty; a program needs at least a `'root'`", file.name);
            search.loaded.diagnostics.push(Diagnostic::error(title));
        }
        Ok(file) => drop(search.add(root, file)),
        Err(error) => search.loaded.diagnostics.push(Diagnostic::error(explain(root, &error))),
    }
    let mut user = ModuleId::new(0);
    while user < search.loaded.modules.len() {
        search.load_used(user);
        user += 1;
    }
    search.loaded
}

/// An empty module is allowed, but is the likely cause of errors in those that use it.
pub fn empty_modules(
    sources: &Sources,
    modules: &IndexVec<ModuleId, LoadedModule>,
) -> Vec<Diagnostic> {
    let files = modules.iter().map(|module| sources.file(module.syntax.id));
    let empty = files.filter(|file| file.bytes.trim_ascii().is_empty());
    empty
        .map(|file| Diagnostic::error(format!("`{}` is empty, so it exports nothing", file.name)))
        .collect()
}

fn explain(path: &Path, error: &io::Error) -> String {
    let path = path.display();
    match error.kind() {
        io::ErrorKind::NotFound => format!("cannot read `{path}`: there is no such file"),
        io::ErrorKind::IsADirectory => format!("`{path}` is a folder; name a `.g` file"),
        io::ErrorKind::InvalidData => format!("`{path}` {error}"),
        _ => format!("cannot read `{path}`: {error}"),
    }
}

struct Search<'a> {
    loader: &'a mut dyn Loader,
    module_path: &'a [PathBuf],
    by_path: FxHashMap<PathBuf, ModuleId>,
    loaded: Loaded,
}

impl Search<'_> {
    fn read(&mut self, path: &Path) -> io::Result<SourceFile> {
        let file = SourceFile::new(path.display().to_string(), self.loader.read(path)?);
        match file.unreadable {
            Some(reason) => Err(io::Error::new(io::ErrorKind::InvalidData, reason.to_string())),
            None => Ok(file),
        }
    }

    fn add(&mut self, path: &Path, file: SourceFile) -> ModuleId {
        let Loaded { sources, names, modules, diagnostics, references } = &mut self.loaded;
        let _task = Task::start("parsing", &file.name);
        let id = sources.insert(file);
        let syntax = syntax::parse(id, &sources.file(id).bytes, names, diagnostics);
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let module = modules.next_idx();
        if let Some(&ast::Name { word, span }) =
            syntax.module.as_ref().and_then(|m| m.names.first())
        {
            references.push(Reference {
                span,
                target: Target::Module(module),
                role: Role::Definition,
            });
            if names.text(word) != name {
                let error = ModuleError::NameDiffers { written: names.text(word), file: &name };
                diagnostics.push(error.at(span));
            }
        }
        let path = path.to_owned();
        self.by_path.insert(path.clone(), module);
        modules.push(LoadedModule { name, path, syntax, uses: Vec::new(), lacks_a_module: false })
    }

    fn load_used(&mut self, user: ModuleId) {
        let clause = &self.loaded.modules[user].syntax.uses;
        for name in clause.as_ref().map(|clause| clause.names.clone()).unwrap_or_default() {
            match self.find(user, name) {
                Ok(used) => {
                    let target = Target::Module(used);
                    self.loaded.references.push(Reference {
                        span: name.span,
                        target,
                        role: Role::Use,
                    });
                    let uses = &mut self.loaded.modules[user].uses;
                    if used != user && !uses.contains(&used) {
                        uses.push(used);
                    }
                }
                Err(error) => {
                    self.loaded.diagnostics.push(error);
                    self.loaded.modules[user].lacks_a_module = true;
                }
            }
        }
    }

    fn find(&mut self, user: ModuleId, written: ast::Name) -> Result<ModuleId, Diagnostic> {
        let name = self.loaded.names.text(written.word).to_owned();
        let beside = self.loaded.modules[user].path.parent().unwrap_or(Path::new(""));
        let folders = std::iter::once(beside).chain(self.module_path.iter().map(PathBuf::as_path));
        let paths: Vec<PathBuf> = folders.map(|folder| folder.join(format!("{name}.g"))).collect();
        for path in &paths {
            if let Some(&known) = self.by_path.get(path) {
                return Ok(known);
            }
            match self.read(path) {
                Ok(file) => {
                    // One folder may have been reached under two spellings.
                    let Loaded { modules, sources, .. } = &self.loaded;
                    let same = modules.position(|module| {
                        module.name == name && sources.file(module.syntax.id).bytes == file.bytes
                    });
                    let module = same.unwrap_or_else(|| self.add(path, file));
                    self.by_path.insert(path.clone(), module);
                    return Ok(module);
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => {
                    let reason = explain(path, &error);
                    return Err(ModuleError::Unreadable { reason }.at(written.span));
                }
            }
        }
        // A module on the module path may use the root module, which lies elsewhere.
        let root = ModuleId::new(0);
        if self.loaded.modules[root].name == name {
            return Ok(root);
        }
        Err(ModuleError::NotFound { name: &name, sought: &paths }.at(written.span))
    }
}
