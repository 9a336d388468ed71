//! Errors in declarations.

use super::error;
use crate::check::signatures::MOST_FUNCTORS;
use crate::diagnostics::Diagnostic;
use crate::source::Span;

pub enum DeclarationError<'a> {
    NoRoot,
    SecondRoot {
        first: Span,
    },
    Predefined {
        name: &'a str,
    },
    DeclaredTwice {
        name: &'a str,
        first: Span,
    },
    /// A functor, field or parameter.
    PartTwice {
        what: &'static str,
        name: &'a str,
        first: Span,
    },
    CapitalFunctor {
        name: &'a str,
    },
    TooManyFunctors {
        ty: &'a str,
    },
    NoRules {
        what: &'static str,
    },
    SweepSignature {
        what: &'static str,
    },
    ChoiceSignature,
    MeaningsDiffer {
        types: [&'a str; 2],
        first: Span,
    },
}

impl DeclarationError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::NoRoot => error(span, "the program has no `'root'`")
                .help("a program starts at its root, as in `'root' print(\"hello\")`")
                .note("if this module is part of a program, name the file that has the root"),
            Self::SecondRoot { first } => {
                error(span, "the program has a second `'root'`").label(first, "the first is here")
            }
            Self::Predefined { name } => {
                error(span, format!("`{name}` is predefined, and cannot be declared"))
            }
            Self::DeclaredTwice { name, first } => {
                error(span, format!("`{name}` is declared twice"))
                    .label(first, "first declared here")
                    .note("types, tables, vars and predicates share one name space")
            }
            Self::PartTwice { what, name, first } => {
                error(span, format!("the {what} `{name}` is declared twice"))
                    .label(first, "first declared here")
            }
            Self::CapitalFunctor { name } => {
                error(span, format!("the functor `{name}` must start with a small letter"))
                    .note("in a rule, a name with a capital is a variable")
                    .suggest(Some(&(name[..1].to_ascii_lowercase() + &name[1..])))
            }
            Self::TooManyFunctors { ty } => {
                error(span, format!("the type `{ty}` has more than {MOST_FUNCTORS} functors"))
                    .help("divide them among several types")
            }
            Self::NoRules { what } => error(span, format!("{what} needs at least one rule"))
                .note("only actions and conditions can be external"),
            Self::SweepSignature { what } => {
                error(span, format!("{what} cannot have this signature"))
                    .help("it is one of `(ANY)`, `(ANY, T)` and `(ANY, T -> T)`, for any type `T`")
            }
            Self::ChoiceSignature => {
                error(span, "the first input of a choice predicate must be of a type with functors")
            }
            Self::MeaningsDiffer { types: [earlier, later], first } => {
                Diagnostic::error("the meanings of identifiers are declared with two types")
                    .label(span, format!("here a meaning has the type `{later}`"))
                    .label(first, format!("here it has the type `{earlier}`"))
                    .help("declare one type with a functor for each sort of meaning")
            }
        }
    }
}
