//! Errors and warnings for the editor, and their quick fixes.

use super::checked::Checked;
use super::documents::Documents;
use super::navigation::location;
use super::requests::Cursor;
use super::workspace::Workspace;
use crate::diagnostics::Diagnostic;
use crate::source::LineEnd;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams,
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams,
    TextEdit, WorkspaceEdit,
};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

#[derive(Default, PartialEq)]
struct Report {
    /// Of the document, if it is open.
    stamp: Option<u64>,
    diagnostics: Vec<lsp_types::Diagnostic>,
}

/// Knows what the client has been told.
#[derive(Default)]
pub struct Publisher {
    published: BTreeMap<PathBuf, Report>,
}

impl Publisher {
    /// What is new about the programs of the open documents.
    pub fn changes(&mut self, workspace: &mut Workspace) -> Vec<PublishDiagnosticsParams> {
        let reports = reports(workspace);
        let documents = &workspace.files.documents;
        let change = |path: &PathBuf, diagnostics: &[lsp_types::Diagnostic]| {
            let version = documents.get(path).map(|document| document.version);
            PublishDiagnosticsParams::new(documents.uri_of(path), diagnostics.to_vec(), version)
        };
        let is_cleared = |(path, old): &(&PathBuf, &Report)| {
            !old.diagnostics.is_empty() && !reports.contains_key(*path)
        };
        let cleared = self.published.iter().filter(is_cleared).map(|(path, _)| change(path, &[]));
        let changed = reports.iter().filter(|(path, new)| self.published.get(*path) != Some(new));
        let changes = cleared.chain(changed.map(|(path, new)| change(path, &new.diagnostics)));
        let changes = changes.collect();
        self.published = reports;
        changes
    }
}

fn reports(workspace: &mut Workspace) -> BTreeMap<PathBuf, Report> {
    let mut reports: BTreeMap<PathBuf, Report> = BTreeMap::new();
    let mut programs: Vec<Rc<Checked>> = Vec::new();
    for path in workspace.files.documents.paths() {
        let checked = workspace.program_of(&path);
        if !programs.iter().any(|known| Rc::ptr_eq(known, &checked)) {
            programs.push(checked);
        }
        let stamp = workspace.files.documents.get(&path).map(|document| document.stamp);
        reports.insert(path, Report { stamp, diagnostics: Vec::new() });
    }
    for checked in &programs {
        for diagnostic in &checked.analysis.diagnostics {
            let module = diagnostic.span().map(|span| checked.module_of(span.file));
            let path = module.map_or(&checked.root, |module| &module.path);
            let converted = convert(&workspace.files.documents, checked, diagnostic);
            reports.entry(path.clone()).or_default().diagnostics.push(converted);
        }
    }
    // A module that two programs share would have each twice.
    for Report { diagnostics, .. } in reports.values_mut() {
        diagnostics.sort_by(|a, b| (a.range.start, &a.message).cmp(&(b.range.start, &b.message)));
        diagnostics.dedup();
    }
    reports
}

fn convert(documents: &Documents, checked: &Checked, found: &Diagnostic) -> lsp_types::Diagnostic {
    let label = found.labels.first().map(|label| &label.text).filter(|text| !text.is_empty());
    let lines = [&found.title].into_iter().chain(label).chain(&found.notes);
    let related = found.labels.iter().skip(1).map(|label| DiagnosticRelatedInformation {
        location: location(documents, checked, label.span),
        message: if label.text.is_empty() { "involved here" } else { &label.text }.to_owned(),
    });
    let severity =
        if found.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    lsp_types::Diagnostic {
        range: found.span().map(|span| checked.range(span)).unwrap_or_default(),
        severity: Some(severity),
        code: found.name.map(|name| NumberOrString::String(name.to_owned())),
        source: Some("gently".to_owned()),
        message: lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
        related_information: (found.labels.len() > 1).then(|| related.collect()),
        ..lsp_types::Diagnostic::default()
    }
}

/// The fixes for the diagnostics on the lines that are asked about.
pub fn fixes(
    documents: &Documents,
    Cursor { checked, at }: &Cursor,
    asked: &CodeActionParams,
) -> Vec<CodeActionOrCommand> {
    let kinds = asked.context.only.as_ref();
    if kinds.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Vec::new();
    }
    let action = |diagnostic: &Diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        let range = checked.range(diagnostic.span().filter(|span| span.file == at.file)?);
        if range.end.line < asked.range.start.line || asked.range.end.line < range.start.line {
            return None;
        }
        let line_end = match checked.analysis.sources.file(fix.span.file).line_end {
            LineEnd::Lf => "\n",
            LineEnd::CrLf => "\r\n",
            LineEnd::Cr => "\r",
        };
        let text = fix.replacement.replace("\r\n", "\n").replace('\n', line_end);
        let place = location(documents, checked, fix.span);
        let changes = [(place.uri, vec![TextEdit::new(place.range, text)])];
        Some(CodeActionOrCommand::CodeAction(CodeAction {
            title: fix.title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![convert(documents, checked, diagnostic)]),
            edit: Some(WorkspaceEdit::new(changes.into())),
            is_preferred: Some(true),
            ..CodeAction::default()
        }))
    };
    checked.analysis.diagnostics.iter().filter_map(action).collect()
}
