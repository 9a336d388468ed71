//! Errors in the names of types, vars and predicates.

use super::{DECLARED_HERE, Described, error};
use crate::check::visibility::Wanted;
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::syntax::Keyword;

pub enum NameError<'a> {
    Unknown {
        name: &'a str,
        wanted: Wanted,
        near: Option<&'a str>,
        /// The declaration that a part of the classic library needs.
        library: Option<&'static str>,
    },
    NotVisible {
        name: &'a str,
        wanted: Wanted,
        module: &'a str,
        declaration: Span,
        is_used: bool,
        is_exported: bool,
    },
    WrongSort {
        found: Described<'a>,
        wanted: Wanted,
    },
    Ambiguous {
        name: &'a str,
        modules: [&'a str; 2],
    },
    UnknownModule {
        name: &'a str,
        near: Option<&'a str>,
    },
    NotInModule {
        name: &'a str,
        module: &'a str,
        private: Option<Span>,
        near: Option<&'a str>,
    },
    TooManyPrefixes,
}

impl NameError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::Unknown { name, wanted, near, library } => {
                let error = error(span, format!("unknown {} `{name}`", wanted.noun()));
                match (wanted, name, library) {
                    (Wanted::Predicate, _, Some(declaration)) => {
                        error.help(format!("the library has it; declare it as `{declaration}`"))
                    }
                    (Wanted::Predicate, ..) if Keyword::find(name.as_bytes()).is_some() => {
                        error.suggest(Some(&format!("'{name}'")))
                    }
                    (Wanted::Type, "ANY", _) => {
                        error.note("`ANY` is only the first parameter of a sweep or walk")
                    }
                    (Wanted::Type, "POSITION", _) => error.suggest(Some("POS")),
                    (Wanted::Type, "INTEGER" | "Integer", _) => error.suggest(Some("INT")),
                    (Wanted::Var, ..) if near.is_none() => error
                        .help(format!("declare it as `'var' {name}: Type`"))
                        .help("a local variable is defined by `X :- E` or `where(E -> X)`"),
                    _ => error.suggest(near),
                }
            }
            Self::NotVisible { name, wanted, module, declaration, is_used, is_exported } => {
                let export = format!("add `{name}` to the `'export'` clause of `{module}`");
                let usage = format!("add `{module}` to the `'use'` clause of this module");
                error(span, format!("the {} `{name}` is not visible here", wanted.noun()))
                    .label(declaration, DECLARED_HERE)
                    .help(match (is_used, is_exported) {
                        (true, _) => export,
                        (false, true) => usage,
                        (false, false) => format!("{export}, and {usage}"),
                    })
            }
            Self::WrongSort { found: Described { name, what, declaration }, wanted } => {
                let error = error(span, format!("`{name}` is {what}, not a {}", wanted.noun()))
                    .label_at(declaration, DECLARED_HERE);
                match (what, wanted) {
                    ("a var", Wanted::Predicate) => {
                        error.help(format!("query it by `{name} -> X`, update it by `{name} <- E`"))
                    }
                    ("a table", Wanted::Predicate) => {
                        error.help(format!("`K :: {name}` makes a record"))
                    }
                    (_, Wanted::Var)
                        if matches!(
                            what,
                            "an action" | "a condition" | "a nonterm" | "a token"
                        ) =>
                    {
                        error.help(format!("outputs stand inside the parentheses: `{name}(-> X)`"))
                    }
                    _ => error,
                }
            }
            Self::Ambiguous { name, modules: [first, second] } => {
                error(span, format!("both `{first}` and `{second}` export `{name}`"))
                    .help(format!("write `{first}'{name}` or `{second}'{name}`"))
            }
            Self::UnknownModule { name, near } => {
                error(span, format!("`{name}` is not a module that this one uses")).suggest(near)
            }
            Self::NotInModule { name, module, private, near } => {
                error(span, format!("the module `{module}` exports no `{name}`"))
                    .label_at(private, "declared here, but not exported")
                    .suggest(near.filter(|_| private.is_none()))
            }
            Self::TooManyPrefixes => error(span, "only a module may stand before this name"),
        }
    }
}
