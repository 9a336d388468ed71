//! Errors in heads and calls.

use super::{DECLARED_HERE, Demand, Described, error};
use crate::diagnostics::{Diagnostic, count};
use crate::source::Span;

pub enum CallError<'a> {
    ForeignHead {
        written: &'a str,
        predicate: &'a str,
        declaration: Span,
        is_near: bool,
    },
    /// The pairs count inputs and outputs.
    Arity {
        name: &'a str,
        signature: String,
        declaration: Option<Span>,
        wanted: (usize, usize),
        given: (usize, usize),
    },
    Mismatch {
        expected: String,
        found: String,
        demand: Demand,
    },
    FieldAsMember,
    AssignmentToPattern,
    NeedlessTypePrefix {
        name: &'a str,
    },
    MissingTypePrefix {
        name: &'a str,
    },
    NotVisitable {
        what: &'static str,
        ty: &'a str,
        is_key: bool,
    },
    NoOrder {
        name: &'a str,
        ty: &'a str,
    },
    NoKey {
        name: &'a str,
        ty: &'a str,
    },
    NoTextForm {
        name: &'a str,
        ty: &'a str,
        culprit: &'a str,
        declaration: Option<Span>,
    },
    RecordAction {
        role: &'static str,
        found: Described<'a>,
        table: &'a str,
    },
}

impl CallError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::ForeignHead { written, predicate, declaration, is_near } => {
                let title =
                    format!("a rule for `{written}` stands among the rules of `{predicate}`");
                let error = error(span, title).label(declaration, "the last declaration before it");
                if is_near {
                    return error.suggest(Some(predicate));
                }
                error.help(format!("the rules of `{written}` must directly follow its declaration"))
            }
            Self::Arity { name, signature, declaration, wanted, given } => {
                let counts = |(inputs, outputs)| match (wanted.0 == given.0, wanted.1 == given.1) {
                    (true, _) => count(outputs, "output"),
                    (_, true) => count(inputs, "input"),
                    _ => format!("{} and {}", count(inputs, "input"), count(outputs, "output")),
                };
                let error = Diagnostic::error(format!("`{name}` has {}", counts(wanted)))
                    .label(span, format!("{} here", counts(given)));
                let error = match declaration {
                    Some(declaration) => {
                        error.label(declaration, format!("declared as `{signature}`"))
                    }
                    None => error.note(format!("it is predefined as `{signature}`")),
                };
                if wanted.0 + wanted.1 == given.0 + given.1 {
                    return error.help("`->` stands between the inputs and the outputs");
                }
                error
            }
            Self::Mismatch { expected, found, demand } => {
                let error = Diagnostic::error(format!("expected `{expected}`, found `{found}`"))
                    .label(span, format!("this has the type `{found}`"));
                let is_operand = matches!(demand, Demand::Operator);
                let error = demand.explain(error);
                match (expected.as_str(), found.as_str()) {
                    (_, "STRING") if is_operand => error.help("`concat(A, B -> C)` joins strings"),
                    ("STRING", "INT") => error.help("`int_to_string(N -> S)` converts a number"),
                    ("STRING", "IDENT") => error.help("`id_to_string(Id -> S)` gives its text"),
                    ("IDENT", "STRING") => {
                        error.help("`string_to_id(S -> Id)` makes an identifier")
                    }
                    _ => error,
                }
            }
            Self::FieldAsMember => error(span, "a field alone is no member")
                .help("query it by `K'Field -> X`, or update it by `K'Field <- E`"),
            Self::AssignmentToPattern => {
                error(span, "the output of `wherenext` must be a variable")
                    .note("it gives a new value to a local variable that is already defined")
            }
            Self::NeedlessTypePrefix { name } => {
                error(span, format!("a call of `{name}` takes no type before it"))
                    .note("only `from_text` and `load` need one")
            }
            Self::MissingTypePrefix { name } => {
                error(span, format!("`{name}` must be told the type of what it reads"))
                    .help(format!("write the type before it: `Type'{name}(… -> X)`"))
            }
            Self::NotVisitable { what, ty, is_key } => {
                let error = error(span, format!("{what} cannot visit a value of the type `{ty}`"));
                if is_key { error.help("a `'walk'` enters records") } else { error }
            }
            Self::NoOrder { name, ty } => {
                error(span, format!("values of the type `{ty}` have no order")).note(format!(
                    "`{name}` compares `INT`, `STRING` and `POS`; `eq` and `ne`, any type"
                ))
            }
            Self::NoKey { name, ty } => error(
                span,
                format!("`{name}` needs the key of a table, but this has the type `{ty}`"),
            ),
            Self::NoTextForm { name, ty, culprit, declaration } => {
                let reason = if ty == culprit {
                    String::new()
                } else {
                    format!(", which can hold `{culprit}`")
                };
                error(span, format!("`{name}` cannot handle the type `{ty}`{reason}"))
                    .label_at(declaration, DECLARED_HERE)
                    .note("links and opaque values, such as those from C, cannot be written or rebuilt")
            }
            Self::RecordAction { role, found: Described { name, declaration, .. }, table } => {
                error(span, format!("`{name}` cannot be {role}"))
                    .label_at(declaration, DECLARED_HERE)
                    .help(format!("that must be declared like `'action' Name({table})`"))
            }
        }
    }
}
