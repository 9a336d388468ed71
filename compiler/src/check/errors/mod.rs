//! The checker's errors as data, and their wording. Each becomes a diagnostic by `at(span)`.

mod calls;
mod declarations;
mod grammar;
mod modules;
mod names;
mod places;
mod statements;
mod terms;

pub use calls::CallError;
pub use declarations::DeclarationError;
pub use grammar::{GrammarError, Misplacement};
pub use modules::ModuleError;
pub use names::NameError;
pub use places::PlaceError;
pub use statements::StatementError;
pub use terms::TermError;

use crate::diagnostics::Diagnostic;
use crate::source::Span;

const DECLARED_HERE: &str = "declared here";

/// An item that is not what its position calls for.
pub struct Described<'a> {
    pub name: &'a str,
    /// With its article.
    pub what: &'static str,
    pub declaration: Option<Span>,
}

/// Why a position has its type.
pub enum Demand {
    Plain,
    Operator,
    At(Span, String),
}

impl Demand {
    fn explain(self, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Self::Plain => diagnostic,
            Self::Operator => diagnostic.note("operators take and give `INT`"),
            Self::At(span, text) => diagnostic.label(span, text),
        }
    }
}

/// An error without text on its first label.
fn error(span: Span, title: impl Into<String>) -> Diagnostic {
    Diagnostic::error(title).label(span, "")
}

fn with_capital(name: &str) -> String {
    name[..1].to_ascii_uppercase() + &name[1..]
}
