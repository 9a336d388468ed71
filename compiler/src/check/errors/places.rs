//! Errors in the use of vars, fields, tables and links.

use super::{DECLARED_HERE, Described, error};
use crate::diagnostics::{Diagnostic, list};
use crate::source::Span;

pub enum PlaceError<'a> {
    LocalAsVar {
        name: &'a str,
        definition: Span,
    },
    VarAsKey(Described<'a>),
    ChainedFields,
    UnknownField {
        name: &'a str,
        ty: &'a str,
        declaration: Option<Span>,
        fields: &'a [&'a str],
        near: Option<&'a str>,
    },
    FieldNotUniform {
        name: &'a str,
        ty: &'a str,
        functor: Span,
        is_missing: bool,
    },
    TermsNeverChange {
        ty: &'a str,
        declaration: Option<Span>,
    },
    NoTable {
        found: Described<'a>,
        is_link: bool,
    },
    NoLinkType(Described<'a>),
}

impl PlaceError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::LocalAsVar { name, definition } => {
                error(span, format!("`{name}` is a local variable, not a var"))
                    .label(definition, "defined here")
                    .help("a local never changes: give a new value a new name, by `New :- E`")
                    .help(format!("to match it, write `where({name} -> Pattern)`"))
            }
            Self::VarAsKey(Described { name, declaration, .. }) => {
                error(span, format!("`{name}` is a var, but a key must be a local variable"))
                    .label_at(declaration, DECLARED_HERE)
                    .help(format!("query it first: `{name} -> K`, then `K'…`"))
            }
            Self::ChainedFields => error(span, "a key must be a local variable, not another field")
                .help("follow one field at a time: `K'Field -> Next`, then `Next'…`"),
            Self::UnknownField { name, ty, declaration, fields, near } => {
                let error = error(span, format!("`{ty}` has no field `{name}`"))
                    .label_at(declaration, DECLARED_HERE);
                if near.is_some() || fields.is_empty() {
                    return error.suggest(near);
                }
                error.note(format!(
                    "it has {}",
                    list(fields.iter().map(|f| format!("`{f}`")), "and")
                ))
            }
            Self::FieldNotUniform { name, ty, functor, is_missing } => {
                let fault =
                    if is_missing { "lacks it" } else { "has it at another position or type" };
                error(
                    span,
                    format!("the functors of `{ty}` do not all have the same field `{name}`"),
                )
                .label(functor, format!("this one {fault}"))
                .help("match the term against a pattern instead")
            }
            Self::TermsNeverChange { ty, declaration } => {
                error(span, "a field of a term is no place: terms never change")
                    .label_at(declaration, format!("`{ty}` is a type of terms"))
                    .help("build a new term; or, for fields that change, declare a `'table'`")
            }
            Self::NoTable { found: Described { name, what, declaration }, is_link } => {
                error(span, format!("`{name}` is {what}, not a table"))
                    .label_at(declaration, DECLARED_HERE)
                    .help(if is_link {
                        format!("a link is made for a place: `H :: {name}(K'Field)`")
                    } else {
                        "only a table has records; a term is built from its functor".to_owned()
                    })
            }
            Self::NoLinkType(Described { name, what, declaration }) => {
                error(span, format!("`{name}` is {what}, not a link type"))
                    .label_at(declaration, DECLARED_HERE)
                    .help("`K :: Table` takes no arguments; set each field by `K'Field <- E`")
            }
        }
    }
}
