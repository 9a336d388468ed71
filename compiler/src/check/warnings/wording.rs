//! The text of the warnings.

use super::Warning;
use crate::diagnostics::Diagnostic;
use crate::source::Span;

pub fn unknown_warning(span: Span, name: &str) -> Diagnostic {
    Diagnostic::warning(Warning::UnknownName.name(), format!("no warning is named `{name}`"))
        .label(span, "")
        .suggest(Warning::nearest(name))
}
