//! The names of the warnings.

use crate::diagnostics::Speller;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    MissingCase,
    FallibleRules,
    UnreachableRule,
    UndefinedQuery,
    NeverUpdated,
    UnusedPredicate,
    UnusedVariable,
    GrammarConflict,
    UselessNonterm,
    UnknownFieldType,
    UnknownName,
}

impl Warning {
    pub const ALL: [Self; 11] = [
        Self::MissingCase,
        Self::FallibleRules,
        Self::UnreachableRule,
        Self::UndefinedQuery,
        Self::NeverUpdated,
        Self::UnusedPredicate,
        Self::UnusedVariable,
        Self::GrammarConflict,
        Self::UselessNonterm,
        Self::UnknownFieldType,
        Self::UnknownName,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::MissingCase => "missing-case",
            Self::FallibleRules => "fallible-rules",
            Self::UnreachableRule => "unreachable-rule",
            Self::UndefinedQuery => "undefined-query",
            Self::NeverUpdated => "never-updated",
            Self::UnusedPredicate => "unused-predicate",
            Self::UnusedVariable => "unused-variable",
            Self::GrammarConflict => "grammar-conflict",
            Self::UselessNonterm => "useless-nonterm",
            Self::UnknownFieldType => "unknown-field-type",
            Self::UnknownName => "unknown-warning",
        }
    }

    pub fn is_on_by_default(self) -> bool {
        !matches!(self, Self::FallibleRules | Self::UnusedPredicate | Self::UnusedVariable)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|warning| warning.name() == name)
    }

    pub(super) fn nearest(name: &str) -> Option<&'static str> {
        Speller::default().nearest(name, Self::ALL.map(Self::name))
    }
}

impl FromStr for Warning {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::named(name).ok_or_else(|| match Self::nearest(name) {
            Some(near) => format!("no warning has this name; did you mean `{near}`?"),
            None => format!("the warnings are {}", Self::ALL.map(Self::name).join(", ")),
        })
    }
}
