//! Errors and warnings as the user sees them.

mod excerpt;
mod render;
mod spelling;
mod task;
mod wording;

pub use render::{Format, render};
pub use spelling::Speller;
pub use task::Task;
pub use wording::{count, list, shorten};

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

/// An edit that a tool can make without asking anything further.
#[derive(Clone, Debug)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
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
    pub fix: Option<Box<Fix>>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, None, title.into())
    }

    pub fn warning(name: &'static str, title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, Some(name), title.into())
    }

    fn new(severity: Severity, name: Option<&'static str>, title: String) -> Self {
        Self { severity, name, title, labels: Vec::new(), notes: Vec::new(), fix: None }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Adds a label if there is a place for it: what is predefined has none.
    pub fn label_at(self, span: Option<Span>, text: impl Into<String>) -> Self {
        match span {
            Some(span) => self.label(span, text),
            None => self,
        }
    }

    /// Adds a note that says what to do.
    pub fn help(self, text: impl std::fmt::Display) -> Self {
        self.note(format!("help: {text}"))
    }

    pub fn fix(mut self, title: impl Into<String>, span: Span, replacement: String) -> Self {
        self.fix = Some(Box::new(Fix { title: title.into(), span, replacement }));
        self
    }

    /// Offers another spelling, if there is one, for the text of the first label.
    pub fn suggest(self, spelling: Option<&str>) -> Self {
        let (Some(spelling), Some(span)) = (spelling, self.span()) else { return self };
        let title = format!("Change to `{spelling}`");
        self.help(format!("did you mean `{spelling}`?")).fix(title, span, spelling.to_owned())
    }

    /// The place of the fault. A fault of a whole file has none, and names it in its title.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
