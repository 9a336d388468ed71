//! What the warnings find, as data, and their text.

use super::Warning;
use crate::diagnostics::Diagnostic;
use crate::source::Span;

pub enum Finding<'a> {
    MissingCase { name: &'a str, examples: Vec<String> },
    FallibleRules { name: &'a str, example: String, member: Option<Span> },
    UnreachableRule { hiders: Vec<Span> },
    UndefinedQuery { what: &'static str, name: &'a str, cause: Cause },
    NeverUpdated { what: &'static str, name: &'a str, declaration: Span },
    UnusedPredicate { name: &'a str },
    UnusedLocal { name: &'a str },
    UnusedVar { name: &'a str },
    UnknownName { name: &'a str },
}

/// Why a place is undefined.
pub enum Cause {
    Fresh(Span),
    Unset(Span),
    /// With the declaration of the var.
    Start(Span),
}

const STOPS: &str = "a query of an undefined var or field stops the program";

impl Finding<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        let warning = |kind: Warning, title: String, label: &str| {
            Diagnostic::warning(kind.name(), title).label(span, label)
        };
        match self {
            Self::MissingCase { name, examples } => {
                const SHOWN: usize = 4;
                let mut examples = examples.iter().map(|example| format!("`{example}`"));
                let first = examples.next().unwrap_or_default();
                let title = format!("the action `{name}` has no rule for {first}");
                let mut missing = warning(Warning::MissingCase, title, "");
                let others: Vec<String> = examples.by_ref().take(SHOWN).collect();
                if !others.is_empty() {
                    let more = if examples.next().is_some() { ", and more" } else { "" };
                    missing = missing.note(format!("also missing: {}{more}", others.join(", ")));
                }
                missing
                    .note("a call of an action that no rule applies to stops the program")
                    .help("add the rule; or, if the call is meant to fail, declare a `'condition'`")
            }
            Self::FallibleRules { name, example, member } => {
                let title = format!("every rule of the action `{name}` for `{example}` can fail");
                warning(Warning::FallibleRules, title, "")
                    .label_at(member, "if this fails, no rule is left")
            }
            Self::UnreachableRule { mut hiders } => {
                let label = match hiders.len() {
                    1 => "this rule takes all its inputs first, and cannot fail",
                    _ => "this rule takes some of its inputs first, and cannot fail",
                };
                hiders.sort_unstable();
                let hidden =
                    warning(Warning::UnreachableRule, "this rule is never chosen".into(), "");
                hiders.into_iter().fold(hidden, |hidden, hider| hidden.label(hider, label))
            }
            Self::UndefinedQuery { what, name, cause } => {
                let (place, label) = match cause {
                    Cause::Fresh(span) => {
                        (span, "the record is made here, with all fields undefined")
                    }
                    Cause::Unset(span) => (span, "its value is taken away here"),
                    Cause::Start(span) => {
                        (span, "a var starts undefined, and no update comes earlier")
                    }
                };
                warning(
                    Warning::UndefinedQuery,
                    format!("the {what} `{name}` is undefined here"),
                    "",
                )
                .label(place, label)
                .note(STOPS)
            }
            Self::NeverUpdated { what, name, declaration } => {
                let title = format!("the {what} `{name}` is queried, but never updated");
                warning(Warning::NeverUpdated, title, "")
                    .label(declaration, "declared here")
                    .note(STOPS)
            }
            Self::UnusedPredicate { name } => {
                warning(Warning::UnusedPredicate, format!("nothing that runs calls `{name}`"), "")
            }
            Self::UnusedLocal { name } => {
                warning(Warning::UnusedVariable, format!("the variable `{name}` is never used"), "")
                    .help("in a pattern, `_` matches a value without naming it")
            }
            Self::UnusedVar { name } => {
                warning(Warning::UnusedVariable, format!("the var `{name}` is never used"), "")
            }
            Self::UnknownName { name } => {
                warning(Warning::UnknownName, format!("no warning is named `{name}`"), "")
                    .suggest(Warning::nearest(name))
            }
        }
    }
}
