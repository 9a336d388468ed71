//! Name resolution and type checking: from syntax trees to one checked [`model::Program`].

mod aside;
mod checker;
mod declarations;
mod errors;
mod loading;
mod meanings;
pub mod model;
mod predefined;
mod references;
mod rules;
mod signatures;
mod stand_ins;
#[cfg(test)]
mod tests;
mod token_patterns;
mod visibility;
mod warnings;

pub use aside::LEAST_STACK_BYTES;
pub use meanings::check_meanings;
pub use predefined::predefined_names;
pub use references::{Reference, Role, Target};
pub use warnings::{Warning, WarningFilter};

use crate::diagnostics::Diagnostic;
use crate::source::{Loader, Sources};
use crate::syntax::{Names, ast};
use checker::Checker;
use index_vec::IndexVec;
use model::{ModuleId, Program};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The folders in which a used module is sought if it is not beside its user.
    pub module_path: Vec<PathBuf>,
    /// Warnings to give although they are off by default.
    pub warn: Vec<Warning>,
    /// Warnings not to give; this beats `warn`.
    pub allow: Vec<Warning>,
    /// Whether C or flex files are part of the program; they may use its vars and predicates.
    pub has_c_files: bool,
    /// Whether the caller can do without [`Analysis::references`], which take much memory.
    pub needs_no_references: bool,
}

/// All that the front end finds out about a program.
#[derive(Debug)]
pub struct Analysis {
    pub sources: Sources,
    pub names: Names,
    pub modules: IndexVec<ModuleId, LoadedModule>,
    pub program: Program,
    /// In no particular order. Only a program without errors is searched for warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Every name in the source that could be resolved, in no particular order.
    pub references: Vec<Reference>,
    /// For the warnings of later stages; those of this one have passed it.
    pub warning_filter: WarningFilter,
}

#[derive(Debug)]
pub struct LoadedModule {
    pub name: String,
    /// As it was given to the loader.
    pub path: PathBuf,
    pub syntax: ast::File,
    /// The other modules that it uses, each once.
    pub uses: Vec<ModuleId>,
    /// Whether it uses a module that could not be read, which might have declared anything.
    lacks_a_module: bool,
}

impl Analysis {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Reads and checks the module in the file `root` and all that it uses. Trees may be 25,000 levels
/// deep, so this needs a large stack, and so does dropping the result.
pub fn analyse(root: &Path, loader: &mut dyn Loader, options: &Options) -> Analysis {
    let loading::Loaded { sources, names, modules, diagnostics, references } =
        loading::load(root, loader, &options.module_path);
    let mut about_filter = Vec::new();
    let warning_filter = WarningFilter::new(&sources, &modules, options, &mut about_filter);
    let mut checker = Checker::new(&sources, &names, &modules, diagnostics, references);
    checker.keeps_references =
        !options.needs_no_references || warning_filter.is_enabled(Warning::UnusedVariable);
    let declared = checker.declare_items();
    checker.exchange_exports();
    checker.define_signatures(&declared);
    checker.resolve_stand_ins(&declared);
    checker.check_rules(&declared);
    let Checker { program, mut diagnostics, references, .. } = checker;
    if diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(loading::empty_modules(&sources, &modules));
    }
    diagnostics.append(&mut about_filter);
    diagnostics.retain(|diagnostic| warning_filter.admits(diagnostic));
    let mut analysis =
        Analysis { sources, names, modules, program, diagnostics, references, warning_filter };
    let found = warnings::find(&analysis, options);
    analysis.diagnostics.extend(found);
    analysis
}

/// Whether this is the error that there is no `'root'`, which is no fault of a module by itself.
pub fn is_missing_root(diagnostic: &Diagnostic) -> bool {
    let title_at = |span| errors::DeclarationError::NoRoot.at(span).title;
    diagnostic.span().is_some_and(|span| diagnostic.title == title_at(span))
}
