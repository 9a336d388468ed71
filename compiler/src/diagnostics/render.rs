//! Diagnostics as text, for people and for programs.

use super::excerpt::Excerpts;
use super::{Diagnostic, Severity};
use crate::source::{Sources, Span};
use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// With the source lines marked.
    Human { colour: bool },
    /// `FILE:LINE:COLUMN: error: TITLE`, one line for each.
    Short,
    /// One object on a line for each.
    Json,
}

/// All diagnostics, sorted by place.
pub fn render(sources: &Sources, diagnostics: &[Diagnostic], format: Format) -> String {
    let mut sorted: Vec<&Diagnostic> = diagnostics.iter().collect();
    sorted.sort_by_key(|diagnostic| diagnostic.span().map(|span| (span.file, span.start)));
    let render_one = |diagnostic| match format {
        Format::Human { colour } => human(sources, diagnostic, colour),
        Format::Short => short(sources, diagnostic),
        Format::Json => format!("{}\n", object(sources, diagnostic)),
    };
    sorted.into_iter().map(render_one).collect()
}

fn human(sources: &Sources, diagnostic: &Diagnostic, colour: bool) -> String {
    let excerpts = Excerpts::new(sources, &diagnostic.labels);
    let marks = excerpts.marks.iter().zip(&diagnostic.labels).enumerate();
    let labels = marks.map(|(index, ((file, range), label))| {
        let style = if index == 0 { codespan::Label::primary } else { codespan::Label::secondary };
        style(*file, range.clone()).with_message(&label.text)
    });
    let message = codespan::Diagnostic {
        severity: match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
        },
        code: diagnostic.name.map(str::to_owned),
        message: diagnostic.title.clone(),
        labels: labels.collect(),
        notes: diagnostic.notes.clone(),
    };
    let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
    if term::emit_to_write_style(&mut buffer, &term::Config::default(), &excerpts, &message)
        .is_err()
    {
        return short(sources, diagnostic);
    }
    let mut text = String::from_utf8_lossy(buffer.as_slice()).into_owned();
    if diagnostic.labels.is_empty() && diagnostic.notes.is_empty() && text.ends_with("\n\n") {
        text.pop();
    }
    text
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn short(sources: &Sources, diagnostic: &Diagnostic) -> String {
    let place = diagnostic.span().map(|span| sources.place(span) + ": ").unwrap_or_default();
    let name = diagnostic.name.map(|name| format!(" [{name}]")).unwrap_or_default();
    let line = format!("{place}{}: {}{name}", severity(diagnostic), diagnostic.title);
    line.replace(['\n', '\r'], " ") + "\n"
}

fn object(sources: &Sources, diagnostic: &Diagnostic) -> Value {
    let located = |span: Span, message: &str| {
        let (line, column) = sources.line_and_column(span);
        let (end_line, end_column) = sources.line_and_column(span.after());
        json!({
            "file": sources.file(span.file).name,
            "line": line,
            "column": column,
            "end_line": end_line,
            "end_column": end_column,
            "message": message,
        })
    };
    let mut object = match diagnostic.span() {
        Some(span) => located(span, &diagnostic.title),
        None => json!({
            "file": null,
            "line": null,
            "column": null,
            "end_line": null,
            "end_column": null,
            "message": diagnostic.title,
        }),
    };
    object["severity"] = json!(severity(diagnostic));
    object["name"] = json!(diagnostic.name);
    object["labels"] = diagnostic.labels.iter().map(|l| located(l.span, &l.text)).collect();
    object["notes"] = json!(diagnostic.notes);
    object["fix"] = diagnostic.fix.as_ref().map_or(Value::Null, |fix| {
        let mut edit = located(fix.span, &fix.title);
        edit["replacement"] = json!(fix.replacement);
        edit
    });
    object["rendered"] = json!(human(sources, diagnostic, false));
    object
}
