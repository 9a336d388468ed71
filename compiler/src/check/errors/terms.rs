//! Errors in expressions and patterns.

use super::{DECLARED_HERE, Demand, Described, error, with_capital};
use crate::check::rules::Ending;
use crate::diagnostics::{Diagnostic, count};
use crate::source::Span;

pub enum TermError<'a> {
    Undefined {
        name: &'a str,
        near: Option<&'a str>,
    },
    Ended {
        name: &'a str,
        definition: Span,
        ending: Ending,
    },
    DefinedTwice {
        name: &'a str,
        first: Span,
    },
    LowerVariable {
        name: &'a str,
    },
    VarAsValue(Described<'a>),
    PlaceAsValue {
        what: &'static str,
        place: String,
    },
    CallAsValue {
        name: &'a str,
    },
    PatternAsValue,
    UpperFunctor {
        name: &'a str,
    },
    ModuleBeforeFunctor {
        module: &'a str,
        name: &'a str,
    },
    UnknownFunctor {
        name: &'a str,
        owner: Option<(&'a str, Option<Span>)>,
        near: Option<&'a str>,
    },
    FunctorOfOtherType {
        name: &'a str,
        ty: String,
        owner: String,
        declaration: Span,
        demand: Demand,
    },
    AmbiguousFunctor {
        name: &'a str,
        candidates: [(&'a str, Span); 2],
    },
    FunctorArity {
        name: &'a str,
        declaration: Span,
        text: String,
        wanted: usize,
        given: usize,
        in_pattern: bool,
    },
    LiteralPattern {
        text: String,
    },
    ComputedPattern,
    ParenthesisedPattern,
    PrimaryWithoutFunctor {
        is_walk: bool,
    },
}

impl TermError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::Undefined { name, near } => {
                let error = error(span, format!("the variable `{name}` is not defined"));
                match near {
                    Some(_) => error.suggest(near),
                    None => error.note("a variable is defined by a pattern, before it is used"),
                }
            }
            Self::Ended { name, definition, ending } => {
                let (label, help) = match ending {
                    Ending::NotInEveryAlternative => {
                        ("defined here, but not in every alternative", "define it in each of them")
                    }
                    Ending::TypesDiffer => (
                        "defined here, and at another type in another alternative",
                        "give it one type",
                    ),
                    Ending::Option => (
                        "defined here, inside `[| |]`",
                        "write `(| … || … |)`, and define it in both alternatives",
                    ),
                    Ending::Loop => {
                        ("defined here, inside a loop", "keep the value in a var or a field")
                    }
                };
                error(span, format!("the variable `{name}` is no longer visible"))
                    .label(definition, label)
                    .help(help)
            }
            Self::DefinedTwice { name, first } => {
                error(span, format!("the variable `{name}` is defined twice"))
                    .label(first, "first defined here")
                    .note("a variable never changes, and a pattern never compares with it")
                    .help(format!("use a new name; to compare, add `eq({name}, {name}2)`"))
            }
            Self::LowerVariable { name } => {
                error(span, "a variable starts with a capital").suggest(Some(&with_capital(name)))
            }
            Self::VarAsValue(Described { name, declaration, .. }) => {
                error(span, format!("`{name}` is a var, and cannot stand in an expression"))
                    .label_at(declaration, DECLARED_HERE)
                    .help(format!("query it first, by `{name} -> Value`, and use `Value`"))
            }
            Self::PlaceAsValue { what, place } => {
                error(span, format!("{what} cannot stand in an expression or pattern"))
                    .help(format!("query it first, by `{place} -> Value`, and use `Value`"))
            }
            Self::CallAsValue { name } => {
                error(span, format!("`{name}` is a predicate, and cannot stand in an expression"))
                    .help(format!("call it first, by `{name}(… -> Value)`, and use `Value`"))
            }
            Self::PatternAsValue => error(span, "a pattern stands where a value is needed")
                .note("a call takes values before `->`; the head of a rule gives values after it"),
            Self::UpperFunctor { name } => error(span, format!("`{name}` cannot have arguments"))
                .note("a name with a capital is a variable; a functor starts with a small letter"),
            Self::ModuleBeforeFunctor { module, name } => error(
                span,
                format!("`{module}` is a module, but the prefix of a functor is its type"),
            )
            .help(format!("write `Type'{name}`, or with a blank `{module}'Type '{name}`")),
            Self::UnknownFunctor { name, owner, near } => {
                let error = match owner {
                    Some((ty, declaration)) => {
                        error(span, format!("`{ty}` has no functor `{name}`"))
                            .label_at(declaration, DECLARED_HERE)
                    }
                    None => error(span, format!("unknown functor `{name}`")),
                };
                match near {
                    Some(_) => error.suggest(near),
                    None => error.note(format!(
                        "a variable starts with a capital: `{}`",
                        with_capital(name)
                    )),
                }
            }
            Self::FunctorOfOtherType { name, ty, owner, declaration, demand } => demand
                .explain(error(
                    span,
                    format!("expected `{ty}`, but `{name}` is a functor of `{owner}`"),
                ))
                .label(declaration, DECLARED_HERE),
            Self::AmbiguousFunctor { name, candidates: [first, second] } => {
                error(span, format!("several types have a functor `{name}`"))
                    .label(first.1, format!("this one belongs to `{}`", first.0))
                    .label(second.1, format!("this one belongs to `{}`", second.0))
                    .help(format!(
                        "nothing tells the type here; write it, as in `{}'{name}`",
                        first.0
                    ))
            }
            Self::FunctorArity { name, declaration, text, wanted, given, in_pattern } => {
                let title = format!("the functor `{name}` has {}", count(wanted, "argument"));
                let error = Diagnostic::error(title)
                    .label(span, format!("{} here", count(given, "argument")))
                    .label(declaration, format!("declared as `{text}`"));
                if in_pattern && given < wanted {
                    return error.help("write `_` for each argument that does not matter");
                }
                error
            }
            Self::LiteralPattern { text } => error(span, "a literal cannot stand in a pattern")
                .help(format!("write a variable, say `X`, and then compare: `eq(X, {text})`")),
            Self::ComputedPattern => error(span, "a pattern cannot compute")
                .help("write a variable here, and compute with it in a member"),
            Self::ParenthesisedPattern => error(span, "a pattern cannot stand in parentheses"),
            Self::PrimaryWithoutFunctor { is_walk: false } => {
                error(span, "the first pattern of a sweep's rule must have a functor")
                    .note("it gives the rule its type; there is no rule for every node")
                    .help("`X: functor` names a term; a `'walk'` also has rules for keys")
            }
            Self::PrimaryWithoutFunctor { is_walk: true } => {
                error(span, "the first pattern of a walk's rule must show its type")
                    .help("write a functor, or `Table'K` for the keys of a table")
            }
        }
    }
}
