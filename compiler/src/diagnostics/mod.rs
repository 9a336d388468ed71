//! Errors and warnings as the user sees them.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The name by which a warning is switched on or silenced.
    pub name: Option<&'static str>,
    pub title: String,
    /// The first label is the place of the fault; the others show what is involved in it.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, None, title.into())
    }

    pub fn warning(name: &'static str, title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, Some(name), title.into())
    }

    fn new(severity: Severity, name: Option<&'static str>, title: String) -> Self {
        Self { severity, name, title, labels: Vec::new(), notes: Vec::new() }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }
}
