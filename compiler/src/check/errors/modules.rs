//! Errors in the use of modules.

use super::{DECLARED_HERE, Described, error};
use crate::diagnostics::{Diagnostic, list};
use crate::source::Span;
use std::path::PathBuf;

pub enum ModuleError<'a> {
    NotFound { name: &'a str, sought: &'a [PathBuf] },
    Unreadable { reason: String },
    NameDiffers { written: &'a str, file: &'a str },
    NotExportable(Described<'a>),
    ExportOfImport { name: &'a str, owner: &'a str },
    ExportOfUndeclared { name: &'a str, near: Option<&'a str> },
    DeclaresImport { name: &'a str, module: &'a str, export: Span },
    HiddenType { part: &'a str, ty: &'a str, module: &'a str, declaration: Span },
    SeveralDefinitions { name: &'a str, definitions: [Span; 2] },
    DiffersFromDefinition { name: &'a str, declared: String, defined: String, definition: Span },
}

const STANDS_FOR: &str =
    "a declaration without rules stands for the predicate of that name in any module";

impl ModuleError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::NotFound { name, sought } => {
                let sought = list(sought.iter().map(|path| format!("`{}`", path.display())), "or");
                error(span, format!("cannot find the module `{name}`"))
                    .note(format!("there is no file {sought}"))
                    .help("`--module-path DIR` adds a folder to search")
            }
            Self::Unreadable { reason } => error(span, reason),
            Self::NameDiffers { written, file } => {
                let is_name = file.starts_with(|first: char| first.is_ascii_alphabetic())
                    && file.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                error(span, format!("the module `{written}` is in a file named `{file}`"))
                    .note(format!("it must be in `{written}.g`, letter case included"))
                    .suggest(is_name.then_some(file))
            }
            Self::NotExportable(Described { name, what, declaration }) => error(
                span,
                format!("`{name}` is {what}, which cannot be exported"),
            )
            .label_at(declaration, DECLARED_HERE)
            .note("a module exports types, tables, vars, actions, conditions, sweeps and walks"),
            Self::ExportOfImport { name, owner } => {
                error(span, format!("`{name}` belongs to `{owner}`, and cannot be exported again"))
                    .help(format!("a module that needs it must use `{owner}` itself"))
            }
            Self::ExportOfUndeclared { name, near } => {
                let error = error(span, format!("this module declares no `{name}` to export"));
                match near {
                    Some(_) => error.suggest(near),
                    None => error.note("functors and fields are exported with their type or table"),
                }
            }
            Self::DeclaresImport { name, module, export } => {
                error(span, format!("`{name}` is declared here, but also comes from `{module}`"))
                    .label(export, "exported here")
                    .help("remove this declaration, or give it another name")
            }
            Self::HiddenType { part, ty, module, declaration } => {
                error(span, format!("`{part}` belongs to `{ty}`, which this module does not see"))
                    .label(declaration, DECLARED_HERE)
                    .help(format!(
                        "`{module}` must export `{ty}`, and this module must use `{module}`"
                    ))
            }
            Self::SeveralDefinitions { name, definitions: [first, second] } => {
                error(span, format!("several modules give rules to `{name}`"))
                    .label(first, "it could be this one")
                    .label(second, "or this one")
                    .note(STANDS_FOR)
            }
            Self::DiffersFromDefinition { name, declared, defined, definition } => {
                Diagnostic::error(format!(
                    "this declaration of `{name}` differs from its definition"
                ))
                .label(span, format!("here it is {declared}"))
                .label(definition, format!("here it is {defined}"))
                .note(STANDS_FOR)
            }
        }
    }
}
